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
	"avacha/views/records/roster"
	"avacha/views/words"
)

// eventChooser is the dialog that gives a record another event.
type eventChooser struct {
	host   views.Host
	entry  *study.Entry
	events []*seis.Event
	// referenceS is the time in the record that origins are compared with.
	referenceS float64
	found      []roster.Candidate

	dialog *dialog.CustomDialog
	search *field
	rows   *widget.List
	status *line
}

func (s *Screen) chooseEvent() {
	if entry, ok := s.editor.entry(); ok {
		newEventChooser(s.host, entry, s.editor.state.Study.Events).show()
	}
}

func newEventChooser(host views.Host, entry *study.Entry, events []*seis.Event) *eventChooser {
	c := &eventChooser{host: host, entry: entry, events: events, status: newLine(lineStyle{small: true, ink: quietInk})}
	reference := "From the start"
	if m := entry.Measures; m != nil && m.P.OK {
		c.referenceS, reference = m.P.V.TimeS, "From P"
	}
	c.search = newField(host, "Name, id, date, M>4, R<100")
	c.search.OnChanged = func(string) { c.find() }
	c.search.onEnter = func() {
		if len(c.found) > 0 && c.search.Text != "" {
			c.pick(0)
		}
	}
	c.search.onEscape = func() { c.dialog.Hide() }
	c.rows = widget.NewList(func() int { return len(c.found) }, func() fyne.CanvasObject { return newEventRow(lineStyle{}) }, c.fill)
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
	filter, err := roster.ParseFilter(c.search.Text, roster.Class{})
	if err != nil {
		c.status.setInked(err.Error(), theme.ColorNameWarning)
		return
	}
	c.found = roster.Candidates(c.events, &c.entry.RecordInfo, c.referenceS, filter)
	status := fmt.Sprintf("%d of %s, nearest in time first. Click one to choose it.", len(c.found), words.Count(len(c.events), "event"))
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
	found, origin := c.found[i], "unknown"
	event := found.Event
	if seis.Dated(event.Time) {
		origin = event.Time.UTC().Format("2006-01-02 15:04:05.0")
	}
	name, ink := strings.TrimSpace(event.ID+"  "+event.Name), theme.ColorNameForeground
	if c.entry.Event != nil && c.entry.Event.ID == event.ID {
		name, ink = "(now) "+name, theme.ColorNamePrimary
	}
	setCells(row, ink, origin, roster.Magnitude(event), lead(found.LeadS), roster.Distance(found.EpicentralKm), name)
}

func lead(seconds seis.Opt[float64]) string {
	side := "before"
	if seconds.V < 0 {
		side = "after"
	}
	switch s := math.Abs(seconds.V); {
	case !seconds.OK:
		return ""
	case s < 600:
		return fmt.Sprintf("%.1f s %s", s, side)
	case s < 7200:
		return fmt.Sprintf("%.0f min %s", s/60, side)
	case s < 2*86400:
		return fmt.Sprintf("%.0f h %s", s/3600, side)
	default:
		return fmt.Sprintf("%.0f days %s", s/86400, side)
	}
}

func (c *eventChooser) pick(i widget.ListItemID) { c.decide(seis.Some(c.found[i].Event.ID)) }

func (c *eventChooser) decide(event seis.Opt[string]) {
	c.dialog.Hide()
	d := c.entry.Decision
	d.Event = event
	c.host.Decide("Change the event of "+c.entry.Label(), map[seis.RecordKey]seis.Decision{c.entry.Key: d})
}

func newEventRow(style lineStyle) *fyne.Container {
	row := container.New(columns{165, 100, 125, 85, 0})
	for range 5 {
		row.Add(newLine(style))
	}
	return row
}

func setCells(row fyne.CanvasObject, ink fyne.ThemeColorName, texts ...string) {
	for i, cell := range row.(*fyne.Container).Objects {
		cell.(*line).setInked(texts[i], ink)
	}
}
