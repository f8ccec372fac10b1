package mend

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/records/recordlist"
	"avacha/views/ui"
	"avacha/views/words"
)

const newEventOption = "A new event"

// recordEditor is the dialog that gives one record an event, a magnitude and a distance.
type recordEditor struct {
	*box
	host views.Host
	// latest returns the state after an edit, and study is the one that the dialog was opened on.
	latest   func() views.State
	study    *study.Snapshot
	register *study.Register
	entry    *study.Entry

	choice *ui.Choice
	// offered are the choice's events after newEventOption.
	offered        []*seis.Event
	eventBox       *fyne.Container
	event, station *form
	distances      *distances
}

// Record opens the form for a record's event, magnitude and distance. latest returns the screen's present state.
func Record(host views.Host, latest func() views.State, entry *study.Entry) {
	if entry != nil {
		newRecordEditor(host, latest, entry)
	}
}

func newRecordEditor(host views.Host, latest func() views.State, entry *study.Entry) *recordEditor {
	s := latest().Study
	e := &recordEditor{
		box: newBox(host.Window()), host: host, latest: latest, study: s, register: s.Register(), entry: entry,
		eventBox: container.NewHBox(),
	}
	e.saves = []*widget.Button{ui.MainButton("Save", e.submit)}
	if e.nextLacking(s) != nil {
		e.saves = append(e.saves, widget.NewButton("Save, and next record", e.saveAndGoOn))
	}
	e.station = newForm(e.register, e.register.Station(entry.Station.Network, entry.Station.Code), e.check, e.submit)
	e.distances = newDistances(s, entry, e.check, e.submit)
	e.choice = ui.NewChoice(nil, func(string) { e.choose(e.chosen()) })
	e.choose(entry.Event)
	e.offer("")
	search := ui.NewEntry("")
	search.PlaceHolder = "Search the events"
	search.OnChanged = e.offer
	place := container.NewVBox(
		ui.Heading("Station "+e.station.row.Name()),
		e.station.find(latKey).line(distanceWidths), e.station.find(lonKey).line(distanceWidths), e.distances.content())
	top := container.NewHBox(ui.Heading("Event"), ui.Wide(480, e.choice), ui.Wide(180, search))
	title := "Event and distance of " + entry.Label() + " (" + filepath.Base(entry.Files[0]) + ")"
	e.show(title, container.NewVBox(top, container.NewHBox(e.eventBox, place)), e.firstToType())
	return e
}

func (e *recordEditor) firstToType() *input {
	switch {
	case e.entry.Event == nil:
		return e.event.find(idKey)
	case !e.entry.Event.Magnitude().OK:
		return e.event.find("mw")
	}
	return e.distances.epicentral
}

// offer lists the chosen event, and the nearest in time of those that a search finds.
func (e *recordEditor) offer(search string) {
	const most = 25
	filter, _ := recordlist.ParseFilter(search, recordlist.Class{}) // half a condition filters nothing
	e.offered = nil
	selected := 0
	if e.event.row.Name() != "" {
		e.offered = append(e.offered, e.event.row.Event)
		selected = 1
	}
	for _, found := range recordlist.Candidates(e.study.Events, &e.entry.RecordInfo, 0, filter) {
		if len(e.offered) < most && found.Event.ID != e.event.row.Name() {
			e.offered = append(e.offered, found.Event)
		}
	}
	options := []string{newEventOption}
	for _, event := range e.offered {
		title := words.Event(event)
		if !strings.Contains(title, event.ID) {
			title += "   " + event.ID
		}
		options = append(options, freeOption(options, title, event.ID))
	}
	ui.SetChoice(e.choice, options, options[selected])
}

// freeOption tells an event from another of the same title by its id.
func freeOption(options []string, title, id string) string {
	if slices.Contains(options, title) {
		return title + "   (" + id + ")"
	}
	return title
}

func (e *recordEditor) chosen() *seis.Event {
	at := e.choice.SelectedIndex()
	if at <= 0 {
		return nil
	}
	return e.offered[at-1]
}

// choose shows the form of an event or, for nil, of a new one.
func (e *recordEditor) choose(event *seis.Event) {
	row := study.NewRegisterRow(study.EventRows)
	if event != nil {
		row = e.register.Event(event.ID)
	}
	e.event = newForm(e.register, row, e.check, e.submit)
	e.eventBox.Objects = []fyne.CanvasObject{
		e.event.group(originGroup, originWidths), e.event.group(magnitudeGroup, magnitudeWidths),
	}
	e.check()
	e.eventBox.Refresh()
}

func (e *recordEditor) check() {
	event, eventErr := e.event.check()
	station, stationErr := e.station.check()
	decision, distanceErr := e.distances.decision()
	err := cmp.Or(eventErr, stationErr, distanceErr)
	if err != nil {
		e.say(err, "")
		return
	}
	e.say(nil, e.outlook(event.Event, station.Station, decision))
}

func (e *recordEditor) submit() { e.save() }

// save makes it all one edit, and reports whether that is stored.
func (e *recordEditor) save() bool {
	draft := e.register.Draft()
	decision, distanceErr := e.distances.decision()
	_, stationErr := draft.Set(e.station.row, e.station.typed())
	var eventErr error
	// A new event of which nothing is typed is none.
	if e.event.row.Name() != "" || len(e.event.typed()) > 0 {
		var event *study.RegisterRow
		event, eventErr = draft.Set(e.event.row, e.event.typed())
		if eventErr == nil && !e.isOwnEvent() {
			decision.Event = seis.Some(event.ListedAs())
		}
	}
	if cmp.Or(eventErr, stationErr, distanceErr) != nil {
		return false // the form shows why
	}
	decisions := map[seis.RecordKey]seis.Decision{}
	if !decision.Equal(e.entry.Decision) {
		decisions[e.entry.Key] = decision
	}
	stored := e.host.Amend("Event and distance of "+e.entry.Label(), draft.Edits(), decisions)
	if stored {
		e.dialog.Hide()
		e.host.Notify("Stored the event and distance of " + e.entry.Label() + ".")
	}
	return stored
}

func (e *recordEditor) saveAndGoOn() {
	if !e.save() {
		return
	}
	next := e.nextLacking(e.latest().Study)
	if next == nil {
		e.host.Notify("No other record lacks an event, a magnitude or a distance.")
		return
	}
	e.host.Select(next.Key)
	Record(e.host, e.latest, next)
}

// nextLacking returns the first record after this one that lacks something, going round, or nil.
func (e *recordEditor) nextLacking(s *study.Snapshot) *study.Entry {
	lacking := Lacking(s)
	at := slices.IndexFunc(lacking, func(other *study.Entry) bool { return other.Key == e.entry.Key })
	if len(lacking) == 0 || len(lacking) == 1 && at == 0 {
		return nil
	}
	return lacking[(at+1)%len(lacking)]
}
