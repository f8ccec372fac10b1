package records

import (
	"slices"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
)

// spikyFar doubts the two records of FAR, until their spikes are bridged.
func spikyFar(e *study.Entry) []seis.Doubt {
	if e.Station.Code != "FAR" || e.Decision.Spikes != "" {
		return nil
	}
	remedy := &seis.Remedy{Label: "Bridge it", Choices: seis.Decision{Spikes: seis.BridgeSpikes}}
	return []seis.Doubt{{Flag: seis.FlagSpike, Sentence: "One sample is 40 times its neighbours.", Remedy: remedy}}
}

func verdicts(state views.State) string {
	var initials strings.Builder
	for _, e := range state.Study.Entries {
		initials.WriteString(e.Decision.Verdict.String()[:1])
	}
	return initials.String()
}

func TestReviewByDoubt(t *testing.T) {
	s, h := openDoubting(t, spikyFar)
	if s.list.left.text != "2 doubted records left to look at" {
		t.Errorf("the progress reads %q", s.list.left.text)
	}
	click(t, h, "Review 2 doubted")
	if position(h) != 1 || s.list.order.Selected != "By doubt" {
		t.Fatalf("at record %d, %s", position(h), s.list.order.Selected)
	}
	h.Press("m", "a")
	if position(h) != 3 {
		t.Fatalf("after a remedy the review went on at record %d", position(h))
	}
	h.Press("x")
	if !strings.Contains(h.Said(), "Ctrl+U accepts the other 3") {
		t.Errorf("after the last doubted record: %q", h.Said())
	}
	click(t, h, "Accept 3 undoubted")
	if verdicts(h.State) != "aaara" || !s.list.acceptUndoubted.Disabled() || !s.list.reviewDoubted.Disabled() {
		t.Errorf("the verdicts are %s, or a button is still on offer", verdicts(h.State))
	}
}

func TestAcceptingTheUndoubtedIsOneEditAndLikeAcceptingEach(t *testing.T) {
	s, h := openDoubting(t, spikyFar)
	h.Press("/")
	enter(s.list.search, "M<5")
	h.Press("Ctrl+U")
	if verdicts(h.State) != "auuuu" {
		t.Errorf("with the first event listed, the verdicts are %s", verdicts(h.State))
	}
	enter(s.list.search, "")
	h.Press("Ctrl+U", "Ctrl+U")
	want := []string{"Accept 1 undoubted record", "Accept 2 undoubted records"}
	if verdicts(h.State) != "auaua" || !slices.Equal(h.Edits, want) {
		t.Errorf("the verdicts are %s, after the edits %v", verdicts(h.State), h.Edits)
	}
	said := h.Messages[len(h.Messages)-2]
	if !strings.Contains(said, "Accepted 2") || !strings.Contains(said, "leaves 2 doubted") {
		t.Errorf("it said %q", said)
	}
	together := h.State.Study.Entries[0].Decision
	_, h = openDoubting(t, spikyFar)
	h.Press("a")
	alone := h.State.Study.Entries[0].Decision
	if !together.Equal(alone) {
		t.Errorf("accepted together %+v, alone %+v", together, alone)
	}
}

func TestNothingIsAcceptedUntilTheStudyIsMeasured(t *testing.T) {
	s, h := openDoubting(t, noDoubts)
	waiting, last := *h.State.Study, *h.State.Study.Entries[4]
	last.Measures = nil
	waiting.Entries = append(slices.Clone(waiting.Entries[:4]), &last)
	settled{s}.Show(views.State{Study: &waiting, Current: h.State.Current, Analysis: h.State.Analysis})
	h.Press("Ctrl+U")
	if len(h.Edits) > 0 || !s.list.acceptUndoubted.Disabled() || !strings.Contains(h.Said(), "1 record still") {
		t.Errorf("edits %v, message %q", h.Edits, h.Said())
	}
}

func TestAFlagStaysOnOfferWhileTheListIsLimitedToIt(t *testing.T) {
	s, h := openDoubting(t, spikyFar)
	if slices.Contains(s.list.class.Options, "clipped") {
		t.Errorf("a flag that no record has is among %q", s.list.class.Options)
	}
	s.list.class.SetSelected("spike")
	h.Press("Ctrl+D", "m", "a", "m", "a")
	if s.list.class.Selected != "spike" || verdicts(h.State) != "uauau" {
		t.Errorf("the list is limited to %q, with the verdicts %s", s.list.class.Selected, verdicts(h.State))
	}
	s.list.class.SetSelected("All")
	if slices.Contains(s.list.class.Options, "spike") {
		t.Errorf("a flag that is gone is among %q", s.list.class.Options)
	}
}
