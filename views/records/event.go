package records

import (
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/records/recordlist"
	"avacha/views/words"
)

// eventChooser is the dialog that gives a record another event.
type eventChooser struct {
	host   views.Host
	entry  *study.Entry
	events []*seis.Event
	// referenceS is the time in the record that origins are compared with.
	referenceS float64
	found      []recordlist.Candidate

	dialog *dialog.CustomDialog
	search *field
	rows   *widget.List
	status *line
}

func (s *Screen) chooseEvent() {
	entry, ok := s.editor.entry()
	if ok {
		newEventChooser(s.host, entry, s.editor.state.Study.Events).show()
	}
}

func newEventChooser(host views.Host, entry *study.Entry, events []*seis.Event) *eventChooser {
	c := &eventChooser{host: host, entry: entry, events: events, status: newLine(lineStyle{small: true, ink: quietInk})}
	reference := "From the start"
	if entry.Measures != nil && entry.Measures.P.OK {
		reference = "From P"
		c.referenceS = entry.Measures.P.V.TimeS
	}
	c.search = newField(host, "Name, id, date, M>4, R<100")
	c.search.OnChanged = func(string) { c.find() }
	c.search.onEnter = func() {
		if len(c.found) > 0 && c.search.Text != "" {
			c.pick(0)
		}
	}
	c.search.onEscape = func() { c.dialog.Hide() }
	c.rows = widget.NewList(
		func() int { return len(c.found) },
		func() fyne.CanvasObject { return newEventRow(lineStyle{}) },
		c.fill)
	c.rows.OnSelected = c.pick
	heading := newEventRow(lineStyle{bold: true})
	setCells(heading, "", "Origin (UTC)", "Magnitude", reference, "Epicentral", "Event")
	body := container.NewBorder(container.NewVBox(c.search, heading), c.status, nil, nil, c.rows)
	c.dialog = dialog.NewCustomWithoutButtons("Event of "+entry.Label(), body, host.Window())
	c.dialog.SetButtons([]fyne.CanvasObject{
		widget.NewButton("Choose automatically", func() { c.decide(seis.Opt[string]{}) }),
		widget.NewButton("No event", func() { c.decide(seis.Some("")) }),
		widget.NewButton("Cancel", c.dialog.Hide),
	})
	c.dialog.SetOnClosed(host.Window().Canvas().Unfocus)
	return c
}

func (c *eventChooser) show() {
	c.find()
	c.dialog.Resize(fyne.NewSize(860, 520))
	c.dialog.Show()
	c.search.edit()
}

func (c *eventChooser) find() {
	filter, err := recordlist.ParseFilter(c.search.Text, recordlist.Class{})
	if err != nil {
		c.status.setInked(err.Error(), theme.ColorNameWarning)
		return
	}
	c.found = recordlist.Candidates(c.events, &c.entry.RecordInfo, c.referenceS, filter)
	total := words.Count(len(c.events), "event")
	status := fmt.Sprintf("%d of %s, nearest in time first. Click one to choose it.", len(c.found), total)
	if len(c.events) == 0 {
		status = "The study has no events. Add a catalogue as QuakeML, CSV or xlsx."
	}
	c.status.setInked(status, quietInk)
	c.rows.Refresh()
	c.rows.ScrollToTop()
}

func (c *eventChooser) fill(i widget.ListItemID, row fyne.CanvasObject) {
	if i >= len(c.found) {
		return
	}
	found := c.found[i]
	event := found.Event
	origin := "unknown"
	if seis.Dated(event.Time) {
		origin = event.Time.UTC().Format("2006-01-02 15:04:05.0")
	}
	name := strings.TrimSpace(event.ID + "  " + event.Name)
	ink := theme.ColorNameForeground
	if c.entry.Event != nil && c.entry.Event.ID == event.ID {
		name = "(now) " + name
		ink = theme.ColorNamePrimary
	}
	distance := recordlist.Distance(found.EpicentralKm)
	setCells(row, ink, origin, words.Magnitude(event), leadText(found.LeadS), distance, name)
}

// leadText spells how long before the reference time an event began: "12.5 s before", "3 h after".
func leadText(leadS seis.Opt[float64]) string {
	const minute, hour, day = 60, 3600, 86400
	if !leadS.OK {
		return ""
	}
	side := "before"
	if leadS.V < 0 {
		side = "after"
	}
	seconds := math.Abs(leadS.V)
	switch {
	case seconds < 10*minute:
		return fmt.Sprintf("%.1f s %s", seconds, side)
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min %s", seconds/minute, side)
	case seconds < 2*day:
		return fmt.Sprintf("%.0f h %s", seconds/hour, side)
	}
	return fmt.Sprintf("%.0f days %s", seconds/day, side)
}

func (c *eventChooser) pick(i widget.ListItemID) { c.decide(seis.Some(c.found[i].Event.ID)) }

func (c *eventChooser) decide(event seis.Opt[string]) {
	c.dialog.Hide()
	d := c.entry.Decision
	d.Event = event
	c.host.Decide("Change the event of "+c.entry.Label(), map[seis.RecordKey]seis.Decision{c.entry.Key: d})
}

func newEventRow(style lineStyle) *fyne.Container {
	widths := columns{165, 100, 125, 85, 0}
	row := container.New(widths)
	for range widths {
		row.Add(newLine(style))
	}
	return row
}

func setCells(row fyne.CanvasObject, ink fyne.ThemeColorName, texts ...string) {
	for i, cell := range row.(*fyne.Container).Objects {
		cell.(*line).setInked(texts[i], ink)
	}
}
