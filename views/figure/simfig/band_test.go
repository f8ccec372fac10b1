package simfig

import (
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

// shaded returns the ends of a panel's spans.
func shaded(panel figure.Panel) (ends []float64) {
	for _, layer := range panel.Layers {
		span, ok := layer.(figure.Span)
		if ok {
			ends = append(ends, span.From, span.To)
		}
	}
	return ends
}

func TestWhatLiesOutsideTheBandIsShaded(t *testing.T) {
	simulator, ensemble := known(t)
	ensemble.Response.X = []float64{0.02, 5}
	f := Spectra(t.Context(), simulator, ensemble, nil)
	same(t, "frequencies", shaded(f.Panels[0]), 0.08, 0.5, 16, 50)
	same(t, "periods", shaded(f.Panels[1]), 0.02, 1.25/16, 1.6, 5)

	simulator.Options.Broadband = true
	f = Spectra(t.Context(), simulator, ensemble, nil)
	same(t, "broadband frequencies", shaded(f.Panels[0]), 0.08, 0.1, 40, 50)
	same(t, "broadband periods", shaded(f.Panels[1]), 0.02, 1.25/40)
}

func TestARecordsResponseIsDrawnOnlyWhereItsOwnBandCarriesIt(t *testing.T) {
	simulator, ensemble := known(t)
	_, observed := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	narrow, measures := *observed, *observed.Measures
	narrow.Measures = &measures
	for f1Hz, wantS := range map[float64][]float64{0.8: {0.1, 1}, 1: {0.1}} {
		measures.Band.V.LowHz = f1Hz
		response := Spectra(t.Context(), simulator, ensemble, &narrow).Panels[1]
		same(t, "periods", lineLabelled(t, response, "observed "+measures.Components[0].Component).X, wantS...)
	}
}

func TestARecordIsAlignedOnSWhateverItsWindow(t *testing.T) {
	simulator, ensemble := known(t)
	_, usual := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	for _, window := range []settings.WindowRule{settings.WindowHusid, settings.WindowWhole} {
		options := usual.Options
		options.Processing.SWindow = window
		observed, err := measure.NewChain(usual.Record).Analyse(t.Context(), usual.Decision, options, measure.Quick)
		if err != nil {
			t.Fatal(err)
		}
		shift := func() []float64 {
			drawn := Traces(simulator, ensemble, observed).Panels[0].Layers[0].(figure.Trace).Series
			return []float64{observed.Signals[0].Acceleration.StartS - drawn.StartS}
		}
		same(t, string(window), shift(), observed.Measures.S.V.TimeS)

		observed.Measures.S = seis.Opt[measure.Onset]{}
		same(t, string(window)+" without S", shift(), observed.Window.FromS)
		note := Traces(simulator, ensemble, observed).Panels[0].Layers[1].(figure.Note).Text
		if !strings.Contains(note, "no S") {
			t.Errorf("without S the note is %q", note)
		}
	}
}
