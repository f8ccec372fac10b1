// Package simfig draws simulated accelerograms and their spectra.
package simfig

import (
	"context"
	"fmt"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/spectrum"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/envelopefig"
)

// Title spells a scenario.
func Title(s *simulate.Simulator) string {
	return fmt.Sprintf("Simulated Mw %.3g at %.4g km on %s", s.Magnitude, s.DistanceKm, s.Site)
}

func horizontals(observed *measure.Analysis) (components []int) {
	for i := 0; observed != nil && i < len(observed.Signals); i++ {
		if !observed.Measures.Components[i].Vertical && observed.Signals[i].NoMotion == "" {
			components = append(components, i)
		}
	}
	return components
}

// Traces shows the first accelerogram over its envelopes, and under an observed record's
// horizontals if that is not nil, aligned on S and on one scale.
func Traces(s *simulate.Simulator, e *simulate.Ensemble, observed *measure.Analysis) *figure.Figure {
	f := &figure.Figure{Name: "simulated_traces", Title: Title(s), SharedX: true}
	x := figure.Axis{Label: "Time after S, s", Range: figure.Range{Min: s.PS - s.SS - 5, Max: 0.8 * (e.First.TimeS(len(e.First.Values)) - s.SS)}}
	top := 0.0
	add := func(series seis.Series, sS float64, label string, color figure.Color) {
		peak, _ := dsp.Peak(series.Values)
		series.StartS, top = series.StartS-sS, max(top, peak)
		f.Panels = append(f.Panels, figure.Panel{X: x, Y: figure.Axis{Label: "cm/s²", Symmetric: true}, Layers: []figure.Layer{
			figure.Trace{Series: series, Style: figure.Style{Color: color}},
			figure.Note{Text: fmt.Sprintf("%s, PGA %.3g cm/s²", label, peak), Corner: figure.TopRight, Color: color},
		}})
	}
	for _, i := range horizontals(observed) {
		name := observed.Measures.Components[i].Component
		add(observed.Signals[i].Acceleration, observed.Window.FromS, "observed "+name, figure.ComponentColor(name, false))
	}
	add(e.First, s.SS, "simulated", figure.Ink)
	for i := 0; len(f.Panels) > 1 && i < len(f.Panels); i++ {
		f.Panels[i].Y.Range = figure.Range{Min: -1.1 * top, Max: 1.1 * top}
	}
	envelopes := figure.Panel{X: x, Y: figure.Axis{Label: "Envelope², 1/s"}}
	for band, power := range s.Envelopes {
		power.StartS -= s.SS
		envelopes.Add(figure.Trace{Series: power, Style: figure.Style{Color: figure.Category(band), Width: 1.3, Label: envelopefig.BandName(band)}})
	}
	f.Panels = append(f.Panels, envelopes)
	return f
}

func ensemblePanel(spread simulate.Spread, count int, x, y string) figure.Panel {
	p := figure.Panel{X: figure.Axis{Label: x, Log: true}, Y: figure.Axis{Label: y, Log: true, Decades: 3.5}}
	p.Add(figure.Area{X: spread.X, Low: spread.Low, High: spread.High, Style: figure.Style{Color: figure.Muted, Label: "± σ"}},
		figure.Line{X: spread.X, Y: spread.First, Style: figure.Style{Faint: true, Label: "this one"}},
		figure.Line{X: spread.X, Y: spread.Mean, Style: figure.Style{Width: 2, Label: fmt.Sprintf("mean of %d", count)}})
	return p
}

// Spectra shows the ensemble's Fourier spectra against the target, and its response spectra,
// with an observed record's if that is not nil.
func Spectra(ctx context.Context, s *simulate.Simulator, e *simulate.Ensemble, observed *measure.Analysis) *figure.Figure {
	fourier := ensemblePanel(e.Fourier, len(e.PGA), "Frequency, Hz", "Fourier amplitude, cm/s")
	target := s.Target()
	fourier.Add(figure.Curve(spectrum.Smoother(target).Curve(e.Fourier.X), figure.Style{Color: figure.Green, Width: 2, Dashed: true, Label: "target"}))
	response := ensemblePanel(e.Response, len(e.PGA), "Period, s", "PSA at 5 % damping, cm/s²")
	var psa measure.ResponseSpectra
	if len(horizontals(observed)) > 0 {
		psa = observed.ResponseSpectra(ctx, e.Response.X, 0.05)
	}
	for _, i := range horizontals(observed) {
		name := observed.Measures.Components[i].Component
		style := figure.Style{Color: figure.ComponentColor(name, false), Width: 1.3, Label: "observed " + name}
		fourier.Add(figure.Curve(spectrum.Within(observed.Spectrum(i, observed.Window, settings.Plain), observed.Measures.Band.V), style))
		response.Add(figure.Line{X: e.Response.X[:len(psa.Components[i])], Y: psa.Components[i], Style: style})
	}
	return &figure.Figure{Name: "simulated_spectra", Title: Title(s), Panels: []figure.Panel{fourier, response}, Columns: 2}
}

// Tables returns the ensemble's spectra.
func Tables(s *simulate.Simulator, e *simulate.Ensemble) []table.Named {
	fourier, response, target := table.New("f_hz", "mean", "log_sigma", "target"), table.New("period_s", "mean", "log_sigma"), s.Target()
	row := func(spread simulate.Spread, i int) []table.Cell {
		return []table.Cell{table.Number(spread.X[i]), table.Number(spread.Mean[i]), table.Number(math.Log10(spread.High[i] / spread.Mean[i]))}
	}
	for i, f := range e.Fourier.X {
		fourier.Add(append(row(e.Fourier, i), table.Number(target(f)))...)
	}
	for i := range e.Response.X {
		response.Add(row(e.Response, i)...)
	}
	return []table.Named{{Name: "simulated_fourier", Table: fourier}, {Name: "simulated_response", Table: response}}
}
