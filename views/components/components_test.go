package components

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/ui"
	"avacha/views/viewtest"
)

// studyOf has a file for each channel, all of one station and time, without a unit.
func studyOf(channels ...string) *study.Snapshot {
	var sources []*study.Source
	for i, channel := range channels {
		trace := seis.Trace{
			ID:    seis.ID{Station: "PET", Channel: channel},
			Start: time.Date(2021, 3, 4, 5, 0, 0, 0, time.UTC), RateHz: 20,
		}
		for n := range 400 {
			trace.Samples = append(trace.Samples, float64(100*i+n%7))
		}
		contents := []formats.Content{{Traces: []seis.Trace{trace}}}
		sources = append(sources, study.InMemory(fmt.Sprintf("data/file%d", i), contents))
	}
	return study.NewIndex(sources, settings.Default()).Snapshot(nil, settings.Default())
}

// stored spells the records that the host's stored assignments make.
func stored(t *testing.T, host *viewtest.Host, s *study.Snapshot) string {
	t.Helper()
	assignments, err := study.ParseAssignments(host.State.Study.Documents[study.AssignmentsDocument])
	if err != nil {
		t.Fatal(err)
	}
	s = s.Assign(assignments)
	var records []string
	for _, e := range s.Entries {
		text := e.Label() + ":"
		for _, c := range s.Channels(e.Key) {
			channel := fmt.Sprintf(" %s %s %s", c.Orientation.Component, azimuthText(c.Orientation), c.Unit)
			text += strings.TrimRight(channel, " ")
		}
		records = append(records, text)
	}
	slices.Sort(records)
	return strings.Join(records, "; ")
}

func all[T fyne.CanvasObject](within fyne.CanvasObject) []T {
	own, is := within.(T)
	if is {
		return []T{own}
	}
	var found []T
	parent, isContainer := within.(*fyne.Container)
	if isContainer {
		for _, child := range parent.Objects {
			found = append(found, all[T](child)...)
		}
	}
	return found
}

// line returns the fields of the nth channel that is shown.
func (e *editor) line(n int) fyne.CanvasObject {
	hasNoTick := func(o fyne.CanvasObject) bool { return len(all[*widget.Check](o)) == 0 }
	return slices.DeleteFunc(slices.Clone(e.list.Objects), hasNoTick)[n]
}

func (e *editor) tick(lines ...int) {
	for _, n := range lines {
		test.Tap(all[*widget.Check](e.line(n))[0])
		all[*widget.Check](e.line(n))[0].SetChecked(true)
	}
}

func TestThreeNamelessChannelsAreJoinedNamedAndOriented(t *testing.T) {
	s := studyOf("", "", "")
	host := viewtest.New(t, s)
	e := newEditor(host, s, s.Entries[0])
	if !e.join.Disabled() || !e.split.Disabled() || !e.reset.Disabled() {
		t.Error("a button is offered with nothing to do")
	}
	e.tick(0, 1, 2)
	test.Tap(e.join)
	if !e.save.Disabled() || !strings.Contains(e.status.Text, "two components are named 1") {
		t.Errorf("three components named 1 can be applied: %q", e.status.Text)
	}
	all[*ui.Entry](e.line(0))[1].SetText("north")
	if !strings.Contains(e.status.Text, "named 1") || !e.save.Disabled() {
		t.Errorf("the status is %q", e.status.Text)
	}
	all[*ui.Entry](e.line(0))[1].SetText("20")
	all[*ui.Entry](e.line(1))[1].SetText("110")
	all[*ui.Choice](e.line(2))[0].SetSelected(down)
	all[*ui.Choice](e.line(2))[1].SetSelected("g")
	test.Tap(e.save)
	got := stored(t, host, s)
	if got != "PET: 1 20 2 110 Z  g" || len(host.Edits) != 1 {
		t.Errorf("the records are %q, after the edits %v", got, host.Edits)
	}
}

func TestAChannelIsSplitOffUnderAnotherName(t *testing.T) {
	s := studyOf("HNN", "HNE", "HNZ")
	host := viewtest.New(t, s)
	e := newEditor(host, s, s.Entries[0])
	e.tick(1)
	test.Tap(e.split)
	sensor := all[*ui.Entry](e.list)[9]
	sensor.SetText("HN")
	if !e.save.Disabled() || !strings.Contains(e.status.Text, "another record has these names") {
		t.Errorf("the status is %q", e.status.Text)
	}
	sensor.SetText("deck")
	test.Tap(e.save)
	got := stored(t, host, s)
	if got != "PET HN: N Z; PET deck: E" {
		t.Errorf("the records are %q", got)
	}
}

func TestOnlyTheListedAndTickedFilesGetTheUnit(t *testing.T) {
	s := studyOf("HNN", "HNE", "HHZ")
	host := viewtest.New(t, s)
	c := newUnitChooser(host, s, s.Entries[1])
	if !c.apply.Disabled() || c.apply.Text != "Apply to 2 files" {
		t.Errorf("the button says %q before a unit is chosen", c.apply.Text)
	}
	c.search.SetText("FILE1")
	c.unit.SetSelected("m/s2")
	test.Tap(c.apply)
	got := stored(t, host, s)
	if got != "PET HH: Z; PET HN: N E  m/s2" {
		t.Errorf("the records are %q", got)
	}
}
