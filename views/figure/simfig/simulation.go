// Package simfig draws simulated accelerograms and their spectra.
package simfig

import (
	"context"
	"fmt"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/spectrum"
	"avacha/views/figure"
	"avacha/views/figure/envelopefig"
	"avacha/views/figure/recordfig"
)

func title(s *simulate.Simulator) string {
	band := recordfig.BandText(s.Band())
	return fmt.Sprintf("Simulated Mw %.3g at %.4g km on %s, %s", s.Magnitude, s.DistanceKm, s.Site, band)
}

// horizontals returns the indices of the horizontal components that have ground motion. observed may be nil.
func horizontals(observed *measure.Analysis) []int {
	if observed == nil {
		return nil
	}
	var components []int
	for i, signal := range observed.Signals {
		if !observed.Measures.Components[i].Vertical && signal.NoMotion == "" {
			components = append(components, i)
		}
	}
	return components
}

// accelerogram is a trace that is to be drawn in time after its S onset.
type accelerogram struct {
	series seis.Series
	onsetS float64
	label  string
	band   seis.Band
	color  figure.Color
}

// recorded is a component of a record. Only some kinds of window start at S, so the window stands in for
// S only if there is no onset, and the label then says so.
func recorded(observed *measure.Analysis, component int) accelerogram {
	m := observed.Measures
	name := m.Components[component].Component
	a := accelerogram{
		series: observed.Signals[component].Acceleration,
		onsetS: m.S.V.TimeS,
		label:  "observed " + name,
		band:   m.Band.V,
		color:  figure.ComponentColor(name, false),
	}
	if !m.S.OK {
		a.onsetS = observed.Window.FromS
		a.label += " (no S: 0 is its window's start)"
	}
	return a
}

func (a accelerogram) pga() float64 {
	peak, _ := dsp.Peak(a.series.Values)
	return peak
}

func (a accelerogram) panel(x, y figure.Axis) figure.Panel {
	aligned := a.series
	aligned.StartS -= a.onsetS
	text := fmt.Sprintf("%s, %s, PGA %.3g cm/s²", a.label, recordfig.BandText(a.band), a.pga())
	panel := figure.Panel{X: x, Y: y}
	panel.Add(figure.Trace{Series: aligned, Style: figure.Style{Color: a.color}})
	panel.Add(figure.Note{Text: text, Corner: figure.TopRight, Color: a.color})
	return panel
}

// Traces shows the first accelerogram above its envelopes. If observed is not nil, that record's
// horizontals come first, aligned on S and on the same scale.
func Traces(s *simulate.Simulator, e *simulate.Ensemble, observed *measure.Analysis) *figure.Figure {
	var shown []accelerogram
	for _, i := range horizontals(observed) {
		shown = append(shown, recorded(observed, i))
	}
	simulated := accelerogram{series: e.First, onsetS: s.SS, label: "simulated", band: s.Band(), color: figure.Ink}
	shown = append(shown, simulated)

	// The view leaves out most of the quiet time at both ends.
	afterOnsetS := e.First.TimeS(len(e.First.Values)) - s.SS
	x := figure.Axis{Label: "Time after S, s", Range: figure.Range{Min: s.PS - s.SS - 5, Max: 0.8 * afterOnsetS}}
	y := figure.Axis{Label: "Acceleration, cm/s²", Symmetric: true}
	if len(shown) > 1 {
		largest := 0.0
		for _, a := range shown {
			largest = max(largest, a.pga())
		}
		y.Range = figure.Range{Min: -1.1 * largest, Max: 1.1 * largest}
	}

	f := &figure.Figure{Name: "simulated_traces", Title: title(s), SharedX: true}
	for _, a := range shown {
		f.Panels = append(f.Panels, a.panel(x, y))
	}
	envelopes := figure.Panel{X: x, Y: figure.Axis{Label: "Envelope², 1/s"}}
	for octave, power := range s.Envelopes {
		power.StartS -= s.SS
		style := figure.Style{Color: figure.Category(octave), Width: 1.3, Label: envelopefig.BandName(octave)}
		envelopes.Add(figure.Trace{Series: power, Style: style})
	}
	f.Panels = append(f.Panels, envelopes)
	return f
}

func ensemblePanel(spread simulate.Spread, count int, xLabel, yLabel string) figure.Panel {
	panel := figure.Panel{
		X: figure.Axis{Label: xLabel, Log: true},
		Y: figure.Axis{Label: yLabel, Log: true, Decades: 3.5},
	}
	sigma := figure.Style{Color: figure.Purple, Label: "± σ"} // grey is for what lies outside the band
	first := figure.Style{Faint: true, Label: "this one"}
	mean := figure.Style{Width: 2, Label: fmt.Sprintf("mean of %d", count)}
	panel.Add(
		figure.Area{X: spread.X, Low: spread.Low, High: spread.High, Style: sigma},
		figure.Line{X: spread.X, Y: spread.First, Style: first},
		figure.Line{X: spread.X, Y: spread.Mean, Style: mean})
	return panel
}

// Spectra shows the ensemble's Fourier spectra against the target, and its response spectra,
// with an observed record's if that is not nil. What the simulation's band does not carry is shaded,
// and what the record's does not is left out.
func Spectra(
	ctx context.Context, s *simulate.Simulator, e *simulate.Ensemble, observed *measure.Analysis,
) *figure.Figure {
	count := len(e.PGA)
	fourier := ensemblePanel(e.Fourier, count, "Frequency, Hz", "Fourier amplitude, cm/s")
	response := ensemblePanel(e.Response, count, "Period, s", "PSA at 5 % damping, cm/s²")
	target := spectrum.Smoother(s.Target()).Curve(e.Fourier.X)
	fourier.Add(figure.Curve(target, figure.Style{Color: figure.Green, Width: 2, Dashed: true, Label: "target"}))

	components := horizontals(observed)
	var observedResponse measure.ResponseSpectra
	if len(components) > 0 {
		observedResponse = observed.ResponseSpectra(ctx, e.Response.X, simulate.Damping)
	}
	for _, i := range components {
		name := observed.Measures.Components[i].Component
		style := figure.Style{Color: figure.ComponentColor(name, false), Width: 1.3, Label: "observed " + name}
		// It is smoothed by the same method as the ensemble's.
		amplitudes := observed.Spectrum(i, observed.Window, settings.Plain)
		fourier.Add(figure.Curve(spectrum.Within(amplitudes, observed.Measures.Band.V), style))
		psa := observedResponse.Components[i] // short if ctx was cancelled
		line := figure.Line{X: e.Response.X[:len(psa)], Y: psa, Style: style}
		response.Add(lineWithin(line, recordfig.CarriedPeriodsS(observed.Measures)))
	}
	shadeFrequencies(&fourier, s)
	shadePeriods(&response, s, e.Response.X)
	panels := []figure.Panel{fourier, response}
	return &figure.Figure{Name: "simulated_spectra", Title: title(s), Panels: panels, Columns: 2}
}
