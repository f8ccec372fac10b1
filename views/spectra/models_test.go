package spectra

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/gmm"
	"avacha/processing/recordspectra"
	"avacha/processing/seis"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

// modelAt returns the drawn median of boore2014 at 1 s, or NaN.
func modelAt(s *Screen) float64 {
	for _, layer := range s.response.Figure().Panels[0].Layers {
		line, isLine := layer.(figure.Line)
		if isLine && line.Style.Label == "Boore 2014" {
			return line.Y[slices.Index(line.X, 1)]
		}
	}
	return math.NaN()
}

func TestAModelFollowsTheRecordTheDefaultsAndTheQuantity(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	expect := func(when string, vs30MS, factor float64) {
		t.Helper()
		entry := h.State.Current
		mw := entry.Event.Magnitude().V.Value
		scenario := gmm.Scenario{Mw: mw, RjbKm: entry.EpicentralKm, Vs30MS: seis.Some(vs30MS)}
		want, err := gmm.Models()[0].Predict("psa_1", scenario)
		if err != nil || !(math.Abs(modelAt(s)/(factor*want.Median)-1) < 1e-6) {
			t.Errorf("%s: %g is drawn, want %g; %v", when, modelAt(s), factor*want.Median, err)
		}
	}
	h.Press("m")
	expect("at first", 760, 1)
	h.Select(h.State.Study.Entries[3].Key)
	expect("on another record", 760, 1)
	next := h.State.Study.Settings
	next.Fit.GMM.Vs30MS = 250
	h.Configure("Set default_vs30_ms", next)
	expect("with another default", 250, 1)
	rows := s.doubts.Rows()
	if !strings.Contains(rows[len(rows)-1].Text, "Vs30 is taken as 250 m/s") {
		t.Errorf("the remarks are %+v", rows)
	}
	s.quantity = recordspectra.PSV
	s.changed()
	expect("as PSV", 250, 1/(2*math.Pi))
	s.controls.component.SetSelected(string(recordspectra.Vertical))
	if !math.IsNaN(modelAt(s)) {
		t.Error("a model of horizontal motion is drawn over the vertical")
	}
}
