package mapscreen

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/ui"
)

// merger is the dialog that makes two listings one event.
type merger struct {
	screen *Screen
	event  item

	dialog              *dialog.CustomDialog
	others              *grid[item]
	status              *widget.Label
	keepThis, keepOther *widget.Button
}

func (s *Screen) merge() {
	if s.kind == study.EventRows && s.events.chosen != nil && len(s.register.Events) > 1 {
		newMerger(s, s.events.chosen)
	}
}

func newMerger(s *Screen, event item) *merger {
	m := &merger{screen: s, event: event, status: ui.Paragraph("")}
	const ownColumns = 8
	columns := slices.Concat(s.eventColumns()[:ownColumns], []column[item]{
		{"From", 110, false, originCell},
		{"Apart, s", 86, true, func(other item) cell { return numberCell(m.apartS(other), 1) }},
		{"Apart, km", 74, true, func(other item) cell { return numberCell(m.apartKm(other), 1) }},
	})
	m.others = newGrid(columns, m.show, m.show)
	m.keepThis = ui.MainButton("Keep "+event.Name(), func() { m.keep(event, m.others.chosen) })
	m.keepOther = widget.NewButton("", func() { m.keep(m.others.chosen, event) })
	search := ui.NewEntry("")
	search.PlaceHolder = "Search the other events, which are listed nearest in time first"
	search.OnChanged = func(text string) { _ = m.others.search(text) } // half a condition filters nothing

	others := slices.DeleteFunc(slices.Clone(s.register.Events), func(other item) bool { return other == event })
	slices.SortStableFunc(others, func(a, b item) int {
		return cmp.Compare(m.apartS(a).Or(math.Inf(1)), m.apartS(b).Or(math.Inf(1)))
	})
	m.others.setRows(others, others[0])
	m.show(others[0])
	title := "Merge " + event.Name()
	if seis.Dated(event.Event.Time) {
		title += " of " + timeCell(event).text
	}
	window := s.host.Window()
	body := container.NewBorder(search, m.status, nil, nil, m.others.content())
	m.dialog = dialog.NewCustomWithoutButtons(title+" with another listing of it", body, window)
	m.dialog.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", m.dialog.Hide), m.keepOther, m.keepThis})
	m.dialog.SetOnClosed(window.Canvas().Unfocus)
	m.dialog.Resize(fyne.NewSize(1000, 480))
	m.dialog.Show()
	return m
}

func (m *merger) apartS(other item) seis.Opt[float64] {
	a, b := m.event.Event.Time, other.Event.Time
	return seis.Opt[float64]{V: math.Abs(a.Sub(b).Seconds()), OK: seis.Dated(a) && seis.Dated(b)}
}

func (m *merger) apartKm(other item) seis.Opt[float64] {
	a, b := m.event.Event.Place, other.Event.Place
	return seis.Opt[float64]{V: a.V.DistanceKm(b.V), OK: a.OK && b.OK}
}

func (m *merger) show(other item) {
	// Agencies differ by seconds and tens of kilometres, and a header may give only the minute.
	const doubtfulS, doubtfulKm = 90, 100
	text := "The one that you keep has its id and its values. It gets the other's records and picks, " +
		"and the values that it lacks. The merge can be taken back."
	m.status.Importance = widget.MediumImportance
	apartS, apartKm := m.apartS(other), m.apartKm(other)
	if apartS.OK && apartS.V > doubtfulS || apartKm.OK && apartKm.V > doubtfulKm {
		text = "These two lie too far apart for one earthquake, unless one is wrong. " + text
		m.status.Importance = widget.WarningImportance
	}
	m.status.SetText(text)
	m.keepOther.SetText("Keep " + other.Name())
}

func (m *merger) keep(kept, other item) {
	s := m.screen
	draft := s.register.Draft()
	err := draft.Merge(s.present(kept), s.present(other))
	if err != nil {
		s.host.Fail(err)
		return
	}
	if s.host.Amend(fmt.Sprintf("Merge %s into %s", other.Name(), kept.Name()), draft.Edits(), nil) {
		m.dialog.Hide()
		views.AfterEdit(s.host, func() { s.goTo(s.present(kept)) })
	}
}
