package records

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

// settled waits for the live fit, as the test driver has no UI goroutine to hand it to.
type settled struct{ *Screen }

func (s settled) Show(state views.State) {
	s.Screen.Show(state)
	s.live.Wait()
}

func open(t testing.TB, snapshot *study.Snapshot) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, snapshot)
	s := New(host)
	host.Attach(settled{s})
	return s, host
}

func enter(f *field, text string) {
	f.SetText(text)
	f.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
}

func position(h *viewtest.Host) int { return slices.Index(h.State.Study.Entries, h.State.Current) }

func TestKeysAreUnique(t *testing.T) {
	s, _ := open(t, &study.Snapshot{})
	seen := map[string]bool{}
	for _, c := range s.Commands() {
		for _, key := range c.Keys {
			if seen[key] {
				t.Errorf("%q is bound twice", key)
			}
			seen[key] = true
		}
	}
}

func TestNoCommandEditsWithoutARecordOnScreen(t *testing.T) {
	s, h := open(t, &study.Snapshot{Settings: settings.Default()})
	for _, c := range s.Commands() {
		call(c.Run)
	}
	loading := quakes.Small(t)
	settled{s}.Show(views.State{Study: loading, Current: loading.Entries[0]})
	h.Press("p", "Left", "z", "k", "a")
	if len(h.Edits) > 0 || !strings.Contains(h.Said(), "still loading") {
		t.Errorf("edits %v, message %q", h.Edits, h.Said())
	}
}

func TestOneKeyARecord(t *testing.T) {
	s, h := openDoubting(t, noDoubts)
	before := h.State.Analysis.Measures
	h.Press("a", "x", "n", "a", "a")
	if position(h) != 2 || s.list.progress.text != "4 of 5 reviewed" {
		t.Errorf("at record %d, with %q; want the one passed over", position(h), s.list.progress.text)
	}
	first, second := h.State.Study.Entries[0], h.State.Study.Entries[1]
	d := first.Decision
	if d.Verdict != seis.Accepted || !d.P.OK || !d.S.OK || d.F1Hz.V != before.Band.V.LowHz {
		t.Errorf("accepted: %+v", d)
	}
	was, is := before.Components[0], first.Measures.Components[0]
	if !near(is.PGV.V/was.PGV.V, 1, 1e-6) || !near(is.FSA[2].V/was.FSA[2].V, 1, 1e-6) {
		t.Errorf("accepting changed the measures from %+v to %+v", was, is)
	}
	if !second.Decision.Equal(seis.Decision{Verdict: seis.Rejected}) {
		t.Errorf("rejected: %+v", second.Decision)
	}
	h.Press("b", "r")
	if h.State.Current.Decision.Verdict != seis.Unreviewed {
		t.Error("the verdict was not taken back")
	}
}

func TestReviewFollowsTheListsOrderAndFilter(t *testing.T) {
	s, h := openDoubting(t, noDoubts)
	s.list.class.SetSelected("Unreviewed")
	s.list.order.SetSelected("By magnitude")
	h.Press("/")
	enter(s.list.search, "far")
	if position(h) != 3 || h.Window().Canvas().Focused() != nil {
		t.Fatalf("the search opened record %d, or kept the keys", position(h))
	}
	h.Press("a")
	if position(h) != 1 || s.list.progress.text != "1 of 5 reviewed, 1 shown" {
		t.Errorf("at record %d, with %q", position(h), s.list.progress.text)
	}
}

func TestClickingTheListLeavesTheKeysFree(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("t")
	test.Type(s.verdict.note, "spike")
	const secondRecordY = 60
	corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(s.list.rows)
	test.TapCanvas(h.Window().Canvas(), corner.AddXY(60, secondRecordY))
	if position(h) != 1 || h.Window().Canvas().Focused() != nil {
		t.Errorf("at record %d, with the focus on %T", position(h), h.Window().Canvas().Focused())
	}
	entries := h.State.Study.Entries
	if entries[0].Decision.Note != "spike" || entries[1].Decision.Note != "" || s.verdict.note.Text != "" {
		t.Errorf("the half-typed note went astray: %q, %q", entries[0].Decision.Note, entries[1].Decision.Note)
	}
}

func TestADismissedDropDownLeavesTheKeysFree(t *testing.T) {
	s, h := open(t, &study.Snapshot{})
	test.Tap(s.list.order)
	h.Window().Canvas().Overlays().Top().Hide()
	if h.Window().Canvas().Focused() != nil {
		t.Errorf("the focus is on %T", h.Window().Canvas().Focused())
	}
}

func TestRecordWithoutAResponse(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Select(h.State.Study.Entries[4].Key)
	label := s.traces.plot.Figure().Panels[0].Y.Label
	if label != "N, counts" {
		t.Errorf("the axis reads %q", label)
	}
	if !slices.ContainsFunc(tags(s), func(tag string) bool { return strings.HasSuffix(tag, "no response") }) {
		t.Errorf("the rows are %q", tags(s))
	}
	viewtest.Point(s.traces.plot, 33)
	h.Press("c", "p")
	if !h.State.Current.Decision.P.OK {
		t.Errorf("P was not placed: %q", h.Said())
	}
}

func TestUnreadableRecordSaysWhyAndCanBeRejected(t *testing.T) {
	snapshot := quakes.Small(t)
	broken := *snapshot.Entries[0]
	broken.Problem, broken.Measures = "near.mseed is missing", nil
	snapshot.Entries[0] = &broken
	s, h := open(t, snapshot)
	message := s.traces.plot.Figure().Message
	if !strings.Contains(message, broken.Problem) {
		t.Errorf("the traces say %q", message)
	}
	h.Press("a", "x")
	if !slices.Equal(h.Edits, []string{"Reject XX.NEAR HN"}) {
		t.Errorf("edits %v", h.Edits)
	}
}

func TestChangingTheEvent(t *testing.T) {
	_, h := open(t, quakes.Small(t))
	h.Press("o")
	enter(h.Window().Canvas().Focused().(*field), "M>5")
	e := h.State.Current.Event
	if e == nil || e.ID != "second" || h.Window().Canvas().Overlays().Top() != nil {
		t.Errorf("the event is %+v, or the dialog is still open", e)
	}
}

func TestExportedTracesReadBack(t *testing.T) {
	snapshot := quakes.Small(t)
	folder := filepath.Join(t.TempDir(), "new")
	request := traceExport{snapshot, snapshot.Entries, seis.Velocity, formats.SAC, folder, false}
	skipped, _, err := request.write(t.Context(), nil)
	files, _ := os.ReadDir(request.folder)
	if err != nil || len(files) != 12 || len(skipped) != 1 || !strings.Contains(skipped[0], "no ground motion") {
		t.Fatalf("%d files, skipped %v, %v", len(files), skipped, err)
	}
	read := formats.ReadFile(filepath.Join(request.folder, files[0].Name()), settings.Default().Import)
	if len(read[0].Traces) != 1 || read[0].Traces[0].Unit != seis.Velocity {
		t.Errorf("read back %+v", read[0].Err)
	}
}

func TestEveryViewOfEveryRecordExports(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	for _, entry := range []*study.Entry{h.State.Study.Entries[0], h.State.Study.Entries[4]} {
		h.Select(entry.Key)
		for range 5 {
			h.Press("v", "f")
			figures, tables := s.Exports()
			if len(figures) < 3 || len(figures[0].Panels) < 4 || tables[0].Table.Len() != 5 {
				t.Fatalf("%s in view %s gives %d figures", entry.Label(), s.traces.view.Mode, len(figures))
			}
			err := figure.WriteFile(filepath.Join(t.TempDir(), "traces.svg"), figures[0], figure.SizeFor(figures[0]))
			if err != nil {
				t.Error(err)
			}
		}
	}
}

func TestFitsASmallWindow(t *testing.T) {
	s, _ := open(t, quakes.Small(t))
	size := s.Content().MinSize()
	if size.Width > 1100 || size.Height > 560 {
		t.Errorf("the screen needs %v", size)
	}
}
