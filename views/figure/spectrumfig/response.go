package spectrumfig

import (
	"context"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// Quantity is what a response spectrum gives.
type Quantity string

// The quantities.
const (
	PSA Quantity = "PSA"
	PSV Quantity = "PSV"
	SD  Quantity = "SD"
)

// of turns pseudo-accelerations at periodsS into the quantity.
func (q Quantity) of(psa []float64) []float64 {
	power := map[Quantity]float64{PSV: 1, SD: 2}[q]
	values, periods := make([]float64, len(psa)), periodsS()
	for i, v := range psa {
		values[i] = v * math.Pow(periods[i]/(2*math.Pi), power)
	}
	return values
}

func (q Quantity) label() string {
	return map[Quantity]string{PSA: "Pseudo-acceleration, cm/s²", PSV: "Pseudo-velocity, cm/s", SD: "Spectral displacement, cm"}[q]
}

func periodsS() []float64 { return dsp.LogSpaced(0.00999, 10.01, 30) }

// carried reports whether a record's band carries its response spectrum at a period.
func carried(a *measure.Analysis, periodS float64) bool {
	periods := recordfig.CarriedPeriodsS(a.Measures)
	return periodS >= periods.Min && periodS <= periods.Max
}

// Responses are a record's response spectra at one damping, finer than the tables have them.
type Responses struct {
	Damping float64
	spectra measure.ResponseSpectra
}

// Respond drives the oscillators, which takes long enough to be kept off the UI goroutine.
// The result is incomplete if ctx is cancelled.
func Respond(ctx context.Context, a *measure.Analysis, damping float64) Responses {
	if !a.Measures.Band.OK {
		return Responses{Damping: damping}
	}
	return Responses{damping, a.ResponseSpectra(ctx, periodsS(), damping)}
}

// responseCurve is one line of pseudo-accelerations.
type responseCurve struct {
	group
	psa []float64
}

// curves has RotD50 for the horizontals or, where there is none, each of them.
func (r Responses) curves(a *measure.Analysis, component Component) (curves []responseCurve) {
	rotated := r.spectra.RotD50 != nil
	for _, g := range component.groups(a) {
		for _, i := range g.members {
			if v := a.Measures.Components[i]; (component != Horizontals || !rotated) && i < len(r.spectra.Components) {
				curves = append(curves, responseCurve{group{name: v.Component, colour: figure.ComponentColor(v.Component, v.Vertical)}, r.spectra.Components[i]})
			}
		}
	}
	if rotated && (component == Each || component == Horizontals) {
		curves = append(curves, responseCurve{group{name: "RotD50", colour: figure.Ink}, r.spectra.RotD50})
	}
	return curves
}

func percent(damping float64) string { return recordfig.Number(100*damping) + " %" }

// Response draws response spectra. With several dampings, those are told apart by colour if
// there is one curve to each, and else by the weight of the line. Others are at the first damping.
func Response(entry *study.Entry, a *measure.Analysis, responses []Responses, component Component, quantity Quantity, others []Other) *figure.Figure {
	name := string(entry.Key) + "-" + string(quantity)
	if len(component.groups(a)) == 0 {
		return figure.Empty(name, noMotion(a))
	}
	panel := figure.Panel{
		X: figure.Axis{Label: "Period, s", Log: true, Range: figure.Range{Min: 0.01, Max: 10}},
		Y: figure.Axis{Label: quantity.label(), Log: true},
	}
	for i, other := range others {
		panel.Add(other.line(periodsS()[:len(other.psa)], quantity.of(other.psa), i, len(others))...)
	}
	for d, r := range responses {
		curves := r.curves(a, component)
		for _, c := range curves {
			style := figure.Style{Color: c.colour, Width: 1.8, Label: c.name}
			switch {
			case len(others) > 0 && d == 0:
				style = figure.Style{Width: 2.2, Label: entry.Label() + ", " + c.name}
			case len(curves) == 1 && len(others) == 0 && len(responses) > 1:
				style.Color, style.Label = figure.Category(d), c.name+", "+percent(r.Damping)
			case d > 0:
				style.Width, style.Dashed, style.Faint, style.Label = 1, d%2 == 1, d > 2, c.name+", "+percent(r.Damping)
			}
			panel.Add(figure.Line{X: periodsS()[:len(c.psa)], Y: quantity.of(c.psa), Style: style, Hint: c.name + ", " + percent(r.Damping) + " damping"})
		}
		if d == 0 && (len(responses) == 1 || len(curves) > 1 || len(others) > 0) {
			panel.Title = percent(r.Damping) + " damping"
		}
	}
	for _, span := range recordfig.PeriodShading(a.Measures, panel.X.Range) {
		panel.Add(span)
	}
	return figure.Single(name, "Response spectrum of "+recordfig.Title(entry), panel)
}
