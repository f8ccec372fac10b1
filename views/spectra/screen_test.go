package spectra

import (
	"slices"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/ui"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

// open returns the screen with its work done at once, as the test driver has no UI goroutine to hand it to.
func open(t *testing.T, snapshot *study.Snapshot) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, snapshot)
	s := New(host)
	atOnce := viewtest.AtOnce{}
	s.work = workers{fourier: atOnce, response: atOnce, others: atOnce}
	host.Attach(s)
	return s, host
}

func overlaid(plot *ui.Plot) (keys []string) {
	for _, layer := range plot.Figure().Panels[0].Layers {
		line, ok := layer.(figure.Line)
		if ok && line.ID != "" {
			keys = append(keys, line.ID)
		}
	}
	return keys
}

func TestComparing(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	entries := h.State.Study.Entries
	expect := func(when string, want ...*study.Entry) {
		t.Helper()
		var keys []string
		for _, e := range want {
			keys = append(keys, string(e.Key))
		}
		if !slices.Equal(overlaid(s.fourier), keys) || !slices.Equal(overlaid(s.response), keys) {
			t.Errorf("%s: %v and %v are laid over, want %v", when, overlaid(s.fourier), overlaid(s.response), keys)
		}
	}
	h.Press("k")
	h.Select(entries[3].Key)
	expect("pinned", entries[0])
	s.controls.selection.SetSelected(string(sameStation))
	expect("of the station", entries[1])
	s.controls.selection.SetSelected(string(sameEvent))
	expect("of the event", entries[2])
	got := s.controls.status.Text
	if got != "1 drawn; 1 without this spectrum." {
		t.Errorf("the status is %q", got)
	}
	h.Press("Unpin all records")
	s.controls.selection.SetSelected(string(pinned))
	expect("unpinned")
}

func TestEditsReachSpectraAndTables(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	err := s.setDampings("2, 5 %")
	if err != nil {
		t.Fatal(err)
	}
	viewtest.Drag(s.fourier, h.State.Analysis.Measures.Band.V.HighHz, 8)
	s.fourier.DragEnd()
	err = s.controls.settings.Set("rule", "s_window=husid")
	if err != nil {
		t.Fatal(err)
	}
	a := s.responsesOf
	if a.Measures.Band.V.HighHz != 8 || a.Options.Processing.SWindow != "husid" {
		t.Errorf("the spectra have the band %v and the rule %s", a.Measures.Band, a.Options.Processing.SWindow)
	}
	figures, tables := s.Exports()
	if len(s.responses) != 2 || len(figures) != 3 || len(tables) != 3 {
		t.Errorf("%d dampings, %d figures, %d tables", len(s.responses), len(figures), len(tables))
	}
	for _, bad := range []string{"0", "five", "1 2 3 4 5 6"} {
		if s.setDampings(bad) == nil {
			t.Errorf("dampings of %q were taken", bad)
		}
	}
}

func TestNothingToShow(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Select(h.State.Study.Entries[4].Key)
	if s.fourier.Figure().Message == "" || s.response.Figure().Message == "" {
		t.Error("a record without a response does not say so")
	}
	s.Show(views.State{Study: &study.Snapshot{Settings: h.State.Study.Settings}})
	h.Press("k", "c", "v", "1", "e", "BackSpace")
	figures, _ := s.Exports()
	if len(figures) > 0 || len(h.Edits) > 0 {
		t.Errorf("an empty study gives %d figures and edits %v", len(figures), h.Edits)
	}
}

func TestTheDoubtsSentencesAreShown(t *testing.T) {
	const sentence = "The station is 10 times too weak in 12 events."
	s, h := open(t, quakes.Small(t))
	h.Witness = func(*study.Entry) []seis.Doubt {
		return []seis.Doubt{{Flag: seis.FlagStationGain, Sentence: sentence}}
	}
	h.Select(h.State.Study.Entries[1].Key)
	rows := s.doubts.Rows()
	if len(rows) != 1 || rows[0].Tag != "(1) station gain" || rows[0].Text != sentence {
		t.Errorf("the rows are %+v", rows)
	}
}

func TestAnotherScreenOnTheStudyHasItsPinsAndDampings(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("k")
	err := s.setDampings("2, 10")
	if err != nil {
		t.Fatal(err)
	}
	again, other := open(t, h.State.Study)
	entries := other.State.Study.Entries
	other.Select(entries[3].Key)
	pinnedIsDrawn := slices.Contains(overlaid(again.fourier), string(entries[0].Key))
	if !pinnedIsDrawn || len(again.responses) != 2 {
		t.Errorf("%v are laid over, at %d dampings", overlaid(again.fourier), len(again.responses))
	}
}

func TestTheLateCodaBringsItsSettings(t *testing.T) {
	s, _ := open(t, quakes.Small(t))
	if s.controls.codaRows.Visible() {
		t.Error("the coda's settings stand beside the S window")
	}
	s.controls.window.SetSelected(lateCoda)
	if !s.controls.codaRows.Visible() || s.controls.sWindowRows.Visible() {
		t.Error("the coda's settings are not at hand")
	}
}
