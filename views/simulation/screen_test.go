package simulation

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func open(t *testing.T, snapshot *study.Snapshot) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, snapshot)
	s := New(host)
	s.work = viewtest.AtOnce{}
	s.count.set(2)
	host.Attach(s)
	return s, host
}

func empty() *study.Snapshot { return &study.Snapshot{Settings: settings.Default()} }

func samples(s *Screen) []float64 {
	return s.traces.Figure().Panels[0].Layers[0].(figure.Trace).Series.Values
}

func TestTheTraceFollowsTheControls(t *testing.T) {
	s, h := open(t, empty())
	first := samples(s)
	h.Press("r")
	if slices.Equal(samples(s), first) {
		t.Error("the next seed gave the same samples")
	}
	s.seed.slider.OnChanged(1)
	if !slices.Equal(samples(s), first) {
		t.Error("the first seed gave other samples")
	}
	s.distance.slider.OnChanged(300)
	peak := slices.Max(samples(s))
	if !(peak <= slices.Max(first)/2) || !strings.Contains(s.notes.Text, "200 km") {
		t.Errorf("at 300 km the peak is %g, after %g, and the notes say %q", peak, slices.Max(first), s.notes.Text)
	}
}

func TestTheNotesSayTheBand(t *testing.T) {
	s, _ := open(t, empty())
	if !strings.Contains(s.notes.Text, "0.5 to 16 Hz") || !strings.Contains(s.notes.Text, "PGD 15 %") {
		t.Errorf("the notes say %q", s.notes.Text)
	}
}

func TestSimulatingARecordTakesItsScenario(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("t")
	for _, entry := range h.State.Study.Usable()[:3] {
		h.Select(entry.Key)
		got := s.simulator
		sameDistance := math.Abs(got.DistanceKm-entry.DistanceKm().V) <= 0.01
		if got.Magnitude != entry.Event.Magnitude().V.Value || !sameDistance {
			t.Errorf("%s is simulated as %+v", entry.Label(), got.Case)
		}
	}
	h.Select(h.State.Study.Entries[0].Key)
	panels := len(s.traces.Figure().Panels)
	if panels != 4 {
		t.Errorf("%d panels for two horizontals, the synthetic and its envelopes", panels)
	}
}

func TestWithoutARecordThereIsNoneToSimulate(t *testing.T) {
	s, h := open(t, empty())
	h.Press("t")
	if s.thisRecord.Checked || !strings.Contains(h.Said(), "magnitude and a distance") {
		t.Errorf("it says %q", h.Said())
	}
}

func TestABrokenModelIsExplainedAndLeavesNothingToExport(t *testing.T) {
	s, h := open(t, empty())
	h.Store("model", views.ModelDocument, "{")
	s.model.choice.SetSelected(ownOption)
	h.Press("Export the ensemble…")
	if !strings.Contains(s.traces.Figure().Message, "model") || !strings.Contains(h.Said(), "no simulation") {
		t.Errorf("the plot says %q, and the export %q", s.traces.Figure().Message, h.Said())
	}
	h.Store("undo", views.ModelDocument, "")
	if s.simulator == nil {
		t.Error("the published model did not come back")
	}
}
