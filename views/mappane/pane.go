// Package mappane is the map of a study, with its controls, as a part of a screen.
package mappane

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/assets"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/mapfig"
	"avacha/views/ui"
	"avacha/views/words"
)

const usualHint = "Click to choose, and again to open the record. Shift+drag selects records."

// Pane shows the study's stations and epicentres. It implements views.Screen.
//
// One event and one station are chosen. They are the current record's whenever another record becomes current.
// The callbacks may be nil. They tell of what the user does on the map, and the Choose methods do not call them.
type Pane struct {
	// OnEvent and OnStation hear of a click on an epicentre or a station. The pane selects a record of it by itself.
	OnEvent   func(id string)
	OnStation func(network, code string)
	// OnRegion gets the records of a region that was dragged over, and none when the region is cleared.
	OnRegion func(records []*study.Entry)

	host  views.Host
	state views.State
	// places is the map of state's study, and view how it is drawn.
	places mapfig.Map
	view   mapfig.View
	colors coloring
	// notes are about the map as it is drawn.
	notes []string

	content     fyne.CanvasObject
	plot        *ui.Plot
	controls    *controls
	region      *regionBar
	hint        *widget.Label
	notesButton *widget.Button
}

// New returns the pane.
func New(host views.Host) *Pane {
	p := &Pane{host: host, plot: ui.NewPlot(), hint: ui.Line(usualHint), colors: newColoring()}
	p.plot.OnTap = p.tapped
	p.controls = newControls(p)
	p.region = newRegionBar(p)
	p.plot.OnRegion = p.region.take
	p.notesButton = ui.QuietButton("", func() {
		ui.ShowText(host.Window(), "Notes on this map", strings.Join(p.notes, "\n"))
	})
	p.notesButton.Hide()
	foot := container.NewBorder(nil, nil, nil, p.notesButton, p.hint)
	bottom := container.NewVBox(p.controls.sectionRow, container.NewStack(foot, p.region.content))
	p.region.replaces = foot
	p.content = container.NewBorder(p.controls.content, bottom, nil, nil, p.plot)
	return p
}

// Content implements views.Screen.
func (p *Pane) Content() fyne.CanvasObject { return p.content }

// Show implements views.Screen.
func (p *Pane) Show(state views.State) {
	before := p.state
	p.state = state
	switch {
	case state.Study == before.Study:
	case len(state.Study.Entries) > 0 && views.SameTies(before.Study, state.Study):
		p.places.Records = state.Study.Entries
		p.region.follow(state.Study)
	default:
		p.takeStudy()
	}
	moved := state.Current != nil && !samePath(state.Current, before.Current)
	if moved {
		p.view.Station = mapfig.StationID(state.Current.Station)
		p.setEvent(eventOf(state.Current))
	}
	if moved || state.Study != before.Study {
		p.draw()
	}
}

// takeStudy keeps the zoom unless it is another study, with none of the same stations.
func (p *Pane) takeStudy() {
	known := map[string]bool{}
	for _, s := range p.places.Stations {
		known[mapfig.StationID(s)] = true
	}
	s := p.state.Study
	p.places = mapfig.Of(s)
	if len(s.Entries)+len(s.Events)+len(p.places.Inventory) == 0 {
		p.places = kamchatka()
	} else {
		p.followEvent(s.Register().Event(p.view.Event))
	}
	p.region.follow(s)
	for _, station := range p.places.Stations {
		if known[mapfig.StationID(station)] {
			return
		}
	}
	if len(known)+len(p.places.Stations) > 0 {
		p.plot.Reset()
	}
}

// followEvent keeps an event chosen when it is renamed or merged. row is nil if the event is gone.
func (p *Pane) followEvent(row *study.RegisterRow) {
	p.view.Event = ""
	if row != nil {
		p.view.Event = row.Event.ID
	}
}

// kamchatka is what an empty study shows: the places behind the built-in spectra.
func kamchatka() mapfig.Map {
	m := mapfig.Map{Title: "Stations and earthquakes of Petukhin et al. (1999)"}
	for _, name := range []string{"stations", "events"} {
		data, _ := assets.Papers.ReadFile("papers/kamchatka1999_" + name + ".csv") // a test reads both
		content := formats.Read(name, data, settings.Import{})[0]
		m.Stations = append(m.Stations, content.Stations...)
		for _, event := range content.Events {
			event.ID = event.Time.Format("2006-01-02")
			m.Events = append(m.Events, &event)
		}
	}
	return m
}

// ChooseEvent marks the event with that ID, and brings it into view.
func (p *Pane) ChooseEvent(id string) {
	p.setEvent(id)
	p.draw()
	p.revealEvent()
}

func (p *Pane) revealEvent() {
	event := p.places.Event(p.view.Event)
	if event != nil {
		p.reveal(event.Place.V)
	}
}

// ChooseStation marks a station, and brings it into view.
func (p *Pane) ChooseStation(network, code string) {
	p.view.Station = mapfig.StationID(seis.Station{Network: network, Code: code})
	p.draw()
	sites := p.places.Sites(p.view.Station)
	if len(sites) > 0 {
		p.reveal(sites[0].Place.V)
	}
}

// setEvent also undoes the section's zoom, since the section passes through the chosen event.
func (p *Pane) setEvent(id string) {
	if id != p.view.Event {
		p.view.Event = id
		p.plot.ResetPanel(mapfig.SectionPanel)
	}
}

func (p *Pane) reveal(place seis.Place) {
	x, y := p.places.Position(p.view, place)
	p.plot.Reveal(mapfig.MapPanel, x, y)
}

func (p *Pane) draw() {
	if p.state.Study == nil {
		return
	}
	values, problem := p.values()
	p.view.Values = values
	p.view.Selected = p.region.places()
	p.plot.SetFigure(p.places.Figure(p.view))
	p.notes = p.places.Notes(p.view)
	if problem != "" {
		p.notes = append([]string{problem}, p.notes...)
	}
	p.showNotes()
}

// showNotes puts the first in place of the hint. The button gives them all, whole.
func (p *Pane) showNotes() {
	switch {
	case len(p.notes) > 0:
		ui.SetText(p.hint, p.notes[0])
		p.notesButton.SetText(words.Count(len(p.notes), "note") + "…")
	case len(p.places.Records) == 0 && len(p.places.Stations) > 0:
		ui.SetText(p.hint, p.places.Title+".")
	default:
		ui.SetText(p.hint, usualHint)
	}
	if p.notesButton.Visible() != (len(p.notes) > 0) {
		ui.SetVisible(p.notesButton, len(p.notes) > 0)
		p.region.replaces.Refresh()
	}
}

// Wait implements views.Screen.
func (p *Pane) Wait() { p.colors.work.Wait() }

// Exports implements views.Screen.
func (p *Pane) Exports() ([]*figure.Figure, []table.Named) {
	figures := []*figure.Figure{p.plot.Figure()}
	if p.view.Values == nil {
		return figures, nil
	}
	return figures, []table.Named{{Name: "map_values", Table: p.view.Values.Table()}}
}

// Commands implements views.Screen.
func (p *Pane) Commands() []views.Command {
	const menu = "Map"
	return []views.Command{
		{Menu: menu, Label: "Whole map", Keys: []string{"w"}, Run: p.plot.Reset},
		{Menu: menu, Label: "Zoom to the event's records", Keys: []string{"z"}, Run: p.zoomToEvent},
		{Menu: menu, Label: "Previous event", Keys: []string{"["}, Run: func() { p.stepEvent(-1) }},
		{Menu: menu, Label: "Next event", Keys: []string{"]"}, Run: func() { p.stepEvent(1) }},
		{Menu: menu, Label: "Next colouring", Keys: []string{"c"}, Run: func() { ui.SelectNext(p.controls.quantity) }},
		{Menu: menu, Label: "Depth section", Keys: []string{"d"}, Run: p.controls.toggleSection},
		{Menu: menu, Label: views.Separator},
		{Menu: menu, Label: "Select a region", Keys: []string{"r"}, Run: p.controls.toggleSelecting},
		{Menu: menu, Label: "List the selected records", Run: p.region.list},
		{Menu: menu, Label: "Accept the selected records", Run: p.region.accept},
		{Menu: menu, Label: "Reject the selected records", Run: p.region.reject},
		{Menu: menu, Label: "Clear the selection", Run: p.region.clear},
		{Label: "Zoom the map", Keys: []string{"wheel"}},
		{Label: "Pan the map", Keys: []string{"drag"}},
		{Label: "Select the records of a region", Keys: []string{"Shift+drag"}},
	}
}
