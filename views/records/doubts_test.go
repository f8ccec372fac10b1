package records

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func openDoubting(t *testing.T, witness func(*study.Entry) []seis.Doubt) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, quakes.Small(t))
	host.Witness = witness
	s := New(host)
	host.Attach(settled{s})
	return s, host
}

func noDoubts(*study.Entry) []seis.Doubt { return nil }

// troubled has four doubts against every record. Each of the first two goes with its remedy.
func troubled(e *study.Entry) []seis.Doubt {
	var doubts []seis.Doubt
	if !e.Decision.SpanEnd.OK {
		end := seis.Decision{SpanEnd: seis.Some(e.At(55))}
		doubts = append(doubts, seis.Doubt{
			Flag: seis.FlagSecondEvent, Sentence: "The envelope rises again at 56 s, to 0.9 of its peak.",
			Time:   seis.Some(seis.Span{FromS: 56, ToS: 60}),
			Remedy: &seis.Remedy{Label: "End the span at 55 s", Choices: end},
		})
	}
	if !e.Decision.F2Hz.OK {
		doubts = append(doubts, seis.Doubt{
			Flag: seis.FlagLowSNR, Sentence: "The signal is 3 times the noise only from 15 to 22 Hz.",
			Band:   seis.Some(seis.Band{LowHz: 15, HighHz: 22}),
			Remedy: &seis.Remedy{Label: "Widen the band", Choices: seis.Decision{F2Hz: seis.Some(22.0)}},
		})
	}
	drift := seis.Some(seis.Span{FromS: 2, ToS: 6})
	return append(doubts,
		seis.Doubt{Flag: seis.FlagDrift, Sentence: "E drifts by 2 cm, and PGD is 3 cm.", Component: "E", Time: drift},
		seis.Doubt{Flag: seis.FlagStationGain, Sentence: "The station is 10 times too weak in 12 events."})
}

func tags(s *Screen) (tags []string) {
	for _, row := range s.remarks.Rows() {
		if row.Tag != "" {
			tags = append(tags, row.Tag)
		}
	}
	return tags
}

func centreOf(o fyne.CanvasObject) fyne.Position {
	corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(o)
	return corner.AddXY(o.Size().Width/2, o.Size().Height/2)
}

// click presses whatever lies over the middle of the button or sentence that holds a text.
func click(t *testing.T, h *viewtest.Host, text string) {
	t.Helper()
	for _, o := range test.LaidOutObjects(h.Window().Content()) {
		shown := ""
		switch w := o.(type) {
		case *widget.Button:
			shown = w.Text
		case *widget.RichText:
			shown = w.String()
		}
		if o.Visible() && strings.Contains(shown, text) {
			test.TapCanvas(h.Window().Canvas(), centreOf(o))
			return
		}
	}
	t.Fatalf("nothing on the screen says %q", text)
}

func TestAClickOnADoubtShowsItsPlace(t *testing.T) {
	s, h := openDoubting(t, troubled)
	want := []string{"(1) second event", "(2) low SNR", "(3) station gain", "(4) drift"}
	if !slices.Equal(tags(s), want) {
		t.Fatalf("the rows are %q", tags(s))
	}
	click(t, h, "E drifts")
	view := s.traces.plot.XRange()
	if view.Min > 2 || view.Max < h.State.Analysis.Window.ToS || s.traces.view.Mode != recordfig.Disp {
		t.Errorf("the drift is shown in %v of %s", view, s.traces.view.Mode)
	}
	if !s.remarks.Rows()[3].Chosen || len(h.Edits) > 0 {
		t.Errorf("its row is not marked, or the click made the edits %v", h.Edits)
	}
	h.Press("n")
	if s.traces.view.Mode != recordfig.Acc || s.remarks.Rows()[3].Chosen {
		t.Errorf("the next record opens in %s, or with a doubt chosen", s.traces.view.Mode)
	}
}

func TestAMendedSpikeIsShownCloseUpOnTheRawTrace(t *testing.T) {
	s, h := openDoubting(t, func(*study.Entry) []seis.Doubt {
		place := seis.Some(seis.Span{FromS: 9.9, ToS: 10.1})
		return []seis.Doubt{{Sentence: "A spike on Z was bridged.", Component: "Z", Time: place}}
	})
	h.Press("F7", "j")
	view := s.traces.plot.XRange()
	if !near(view.Min, 6, 1e-9) || !near(view.Max, 14, 1e-9) || s.traces.view.Mode != recordfig.Raw {
		t.Errorf("it is shown in %v of %s", view, s.traces.view.Mode)
	}
	h.Press("j")
	if s.traces.view.Mode != recordfig.Vel {
		t.Errorf("the view went back to %s", s.traces.view.Mode)
	}
}

func TestASpanThatEndsWithTheRecordCanBeDragged(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	whole := h.State.Study.Settings
	whole.Processing.MotionSpan = settings.SpanSegment
	h.Configure("Take the whole segment", whole)
	h.Press("w")
	viewtest.Drag(s.traces.plot, h.State.Current.DurationS()-0.1, 60)
	s.traces.plot.DragEnd()
	m := h.State.Analysis.Measures
	husid := h.State.Analysis.Signals[0].Husid
	if !near(m.Span.ToS, 60, 1e-3) || !near(husid.TimeS(len(husid.Values)-1), 60, 0.1) {
		t.Errorf("the span is %+v, after the edits %v", m.Span, h.Edits)
	}
}

func TestAKeyGoesRoundTheDoubtsPlaces(t *testing.T) {
	s, h := openDoubting(t, troubled)
	first := s.traces.plot.XRange()
	var visited []int
	for range 4 {
		h.Press("j")
		visited = append(visited, s.editor.focus().Doubt)
	}
	if !slices.Equal(visited, []int{1, 2, 4, 0}) {
		t.Errorf("went through %v", visited)
	}
	if s.traces.plot.XRange() != first || s.traces.view.Mode != recordfig.Acc {
		t.Errorf("ended at %v of %s", s.traces.plot.XRange(), s.traces.view.Mode)
	}
}

func TestARemedyIsOneEdit(t *testing.T) {
	s, h := openDoubting(t, troubled)
	click(t, h, "Widen the band")
	if !h.State.Current.Decision.Equal(seis.Decision{F2Hz: seis.Some(22.0)}) {
		t.Errorf("the button gave %+v", h.State.Current.Decision)
	}
	h.Press("m", "m")
	if !slices.Equal(h.Edits, []string{"Widen the band", "End the span at 55 s"}) {
		t.Errorf("edits %v", h.Edits)
	}
	if !slices.Equal(tags(s), []string{"(1) station gain", "(2) drift"}) || !strings.HasPrefix(h.Said(), "No doubt") {
		t.Errorf("the rows are %q, and the message is %q", tags(s), h.Said())
	}
}

func TestTheKeyAppliesTheRemedyOfTheDoubtInView(t *testing.T) {
	s, h := openDoubting(t, troubled)
	h.Press("j", "j")
	rows := s.remarks.Rows()
	if rows[0].Button != "End the span at 55 s" || rows[1].Button != "Widen the band (m)" {
		t.Errorf("the buttons read %q and %q", rows[0].Button, rows[1].Button)
	}
	h.Press("m")
	if !slices.Equal(h.Edits, []string{"Widen the band"}) || s.editor.focus().Doubt != 0 {
		t.Errorf("edits %v, with doubt %d chosen", h.Edits, s.editor.focus().Doubt)
	}
}

func TestThePlotsHoldStillWhileADragAnswersADoubt(t *testing.T) {
	s, h := openDoubting(t, troubled)
	before := s.traces.plot.Size()
	if before.Height < 300 {
		t.Errorf("four doubts leave the traces %v", before)
	}
	viewtest.Drag(s.spectrum.plot, h.State.Analysis.Measures.Band.V.HighHz, 10)
	if len(tags(s)) != 3 || s.traces.plot.Size() != before {
		t.Errorf("during the drag the rows are %q, and the traces %v", tags(s), s.traces.plot.Size())
	}
	s.spectrum.plot.DragEnd()
	if s.traces.plot.Size().Height <= before.Height {
		t.Error("the traces did not get the answered doubt's room")
	}
}

func TestGainAndSpikesAreSetSeenAndReleased(t *testing.T) {
	s, h := openDoubting(t, noDoubts)
	h.Press("Take the gain from the stages", "Keep the spikes")
	chosen := seis.Decision{Gain: seis.StagesGain, Spikes: seis.KeepSpikes}
	if !h.State.Current.Decision.Equal(chosen) || !slices.Equal(tags(s), []string{"Your choice", "Your choice"}) {
		t.Fatalf("the decision is %+v, and the rows are %q", h.State.Current.Decision, tags(s))
	}
	click(t, h, "Back to automatic")
	if !h.State.Current.Decision.Equal(seis.Decision{Spikes: seis.KeepSpikes}) {
		t.Errorf("the gain's button left %+v", h.State.Current.Decision)
	}
	h.Press(automaticSpikes)
	if !h.State.Current.Decision.Equal(seis.Decision{}) || len(tags(s)) > 0 {
		t.Errorf("the decision is %+v, and the rows are %q", h.State.Current.Decision, tags(s))
	}
}

// veilFromS returns where the traces are set back after the span.
func veilFromS(s *Screen) (fromS float64) {
	for _, layer := range s.traces.plot.Figure().Panels[0].Layers {
		veil, ok := layer.(figure.Veil)
		if ok {
			fromS = max(fromS, veil.From)
		}
	}
	return fromS
}

func TestTheSpansEndIsPlacedDraggedAndReleased(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	proposalS := h.State.Analysis.Measures.Span.ToS
	endS := func() float64 { return h.State.Current.Offset(h.State.Current.Decision.SpanEnd.V) }
	h.Press("w")
	viewtest.Point(s.traces.plot, 29)
	h.Press("q")
	if len(h.Edits) > 0 || !strings.Contains(h.Said(), "after S") {
		t.Errorf("an end before S gives the edits %v and says %q", h.Edits, h.Said())
	}
	viewtest.Point(s.traces.plot, 36)
	h.Press("q", "Right")
	if !near(endS(), 36.02, 1e-3) || !near(veilFromS(s), endS(), 1e-9) {
		t.Errorf("the span ends at %g s, and the veil starts at %g s", endS(), veilFromS(s))
	}
	viewtest.Drag(s.traces.plot, endS(), 37, 38)
	s.traces.plot.DragEnd()
	if !near(endS(), 38, 1e-3) || h.Edits[len(h.Edits)-1] != "Move the span's end" {
		t.Errorf("the drag took it to %g s, with the edits %v", endS(), h.Edits)
	}
	h.Press("BackSpace")
	if h.State.Current.Decision.SpanEnd.OK || veilFromS(s) != proposalS {
		t.Errorf("the veil went back to %g s, not to %g s", veilFromS(s), proposalS)
	}
}
