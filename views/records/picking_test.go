package records

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"avacha/processing/seis"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func near(a, b, within float64) bool { return math.Abs(a-b) <= within }

func TestPlaceNudgeAndRelease(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	proposal := h.State.Analysis.Measures.P
	viewtest.Point(s.traces.plot, 25.5)
	h.Press("p", "Shift+Right", "Left")
	p := h.State.Analysis.Measures.P.V
	if !near(p.TimeS, 25.5+9.0/50, 1e-3) || p.Source != seis.FromAnalyst {
		t.Errorf("P is %+v", p)
	}
	h.Press("BackSpace")
	if h.State.Analysis.Measures.P != proposal {
		t.Errorf("P went back to %+v, not to %+v", h.State.Analysis.Measures.P, proposal)
	}
}

func TestSBeforeTheProposedPIsStopped(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	viewtest.Point(s.traces.plot, 25)
	h.Press("s")
	if len(h.Edits) > 0 || !strings.Contains(h.Said(), "S must come after P") {
		t.Errorf("edits %v, message %q", h.Edits, h.Said())
	}
	m := h.State.Analysis.Measures
	viewtest.Drag(s.traces.plot, m.S.V.TimeS, 29, 25)
	s.traces.plot.DragEnd()
	got := h.State.Analysis.Measures.S.V.TimeS
	if !near(got, m.P.V.TimeS+1.0/50, 1e-5) {
		t.Errorf("S was dragged to %g, with P at %g", got, m.P.V.TimeS)
	}
}

func TestTracesFollowADraggedBandWhichIsOneEdit(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	before := s.summary.text
	viewtest.Drag(s.spectrum.plot, h.State.Analysis.Measures.Band.V.HighHz, 10, 5)
	drawnF2Hz := s.traces.analysis.Measures.Band.V.HighHz
	if h.Previews != 2 || len(h.Edits) > 0 || s.summary.text == before || drawnF2Hz != 5 {
		t.Errorf("during the drag: %d previews, edits %v, %q", h.Previews, h.Edits, s.summary.text)
	}
	s.spectrum.plot.DragEnd()
	d := h.State.Current.Decision
	if !slices.Equal(h.Edits, []string{"Move f2"}) || d.F2Hz.V != 5 || d.F1Hz.OK || s.spectrum.f2.Text != "5" {
		t.Errorf("after it: edits %v, %+v", h.Edits, d)
	}
}

func TestADragDoesNotReachTheNextRecord(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	viewtest.Drag(s.traces.plot, h.State.Analysis.Measures.S.V.TimeS, 33)
	h.Press("n")
	s.traces.plot.DragEnd()
	if len(h.Edits) > 0 {
		t.Errorf("edits %v", h.Edits)
	}
}

func TestTypedBandSpreadsToTheStation(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	for _, bad := range []string{"26", "wide", "0.01"} {
		h.Press("d")
		enter(s.spectrum.f2, bad)
		if len(h.Edits) > 0 || s.spectrum.f2.Text != "" || !strings.HasPrefix(h.Said(), "Stopped") {
			t.Fatalf("f2 = %s: edits %v, message %q", bad, h.Edits, h.Said())
		}
	}
	h.Press("d")
	enter(s.spectrum.f1, "0,35")
	h.Press("Apply the band to this station's records")
	entries := h.State.Study.Entries
	if len(h.Edits) != 2 || entries[2].Decision.F1Hz != seis.Some(0.35) || entries[1].Decision.F1Hz.OK {
		t.Errorf("edits %v, the station's other record has %+v", h.Edits, entries[2].Decision)
	}
}

func TestAPickFromTheMenuWaitsForAClick(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("Segment's end at the pointer")
	s.traces.plot.Tapped(&fyne.PointEvent{Position: viewtest.Point(s.traces.plot, 30)})
	m := h.State.Analysis.Measures
	if !near(m.Segment.ToS, 30, 1e-3) || m.Components[0].PGATimeS.V > 30 {
		t.Errorf("the segment is %+v", m.Segment)
	}
}

func TestUncertainty(t *testing.T) {
	_, h := open(t, quakes.Small(t))
	h.Press("z", "z", "k")
	enter(h.Window().Canvas().Focused().(*field), "0.25")
	d := h.State.Current.Decision
	if d.P.OK || d.S.V.UncertaintyS != seis.Some(0.25) {
		t.Errorf("the decision is %+v", d)
	}
}

func TestViews(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	m, plot := h.State.Analysis.Measures, s.traces.plot
	first := plot.XRange()
	if first.Min >= m.P.V.TimeS || first.Max <= m.SWindow.V.ToS || first.Min == 0 {
		t.Errorf("the first view is %v", first)
	}
	h.Press("z")
	if !near((plot.XRange().Min+plot.XRange().Max)/2, m.P.V.TimeS, 1e-9) || s.editor.active != edit.P {
		t.Errorf("the close-up is %v", plot.XRange())
	}
	closeUp := plot.XRange()
	h.Press("Right", "v")
	if plot.XRange() != closeUp {
		t.Error("an edit moved the view")
	}
	for range 20 {
		h.Press("+")
	}
	if !near(s.traces.width(), 8.0/50, 1e-9) {
		t.Errorf("zoomed in to %g s", s.traces.width())
	}
	h.Press("w")
	if plot.XRange() != (figure.Range{Max: h.State.Current.DurationS()}) {
		t.Errorf("the whole record is %v", plot.XRange())
	}
	viewtest.Point(plot, 30)
	if !strings.Contains(s.traces.readout.text, "t = 30.000 s   05:00:30.000 UTC   N: ") {
		t.Errorf("the readout is %q", s.traces.readout.text)
	}
}
