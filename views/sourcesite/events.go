package sourcesite

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/sourcestudy"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

// The positions of the page's tables.
const (
	byEvent = iota
	byRecord
	_ // the fits
	byCornerPair
)

// eventsPage has the study's scaling plots over a choice of tables.
type eventsPage struct {
	*Screen
	content            fyne.CanvasObject
	plot               *ui.Plot
	tableChoice        *ui.Segmented
	list               *ui.Table
	notes, cornerNotes *widget.Label
	warnings           *ui.Warnings
	medium             mediumForm
	work               ui.Worker
	corners            cornerSearch

	// These are what is shown.
	summary sourcestudy.Summary
	pairs   []sourcestudy.CornerPair
	tables  []table.Named
	scaling *figure.Figure
}

func newEventsPage(s *Screen) *eventsPage {
	p := &eventsPage{
		Screen:      s,
		plot:        ui.NewPlot(),
		list:        ui.NewTable(),
		notes:       ui.Paragraph(""),
		warnings:    ui.NewWarnings(),
		cornerNotes: ui.Paragraph(""),
		medium:      newMediumForm(s.settings),
		work:        new(ui.Latest),
	}
	p.corners.work = new(ui.Latest)
	p.tableChoice = ui.NewSegmented([]string{"By event", "By record", "Fits", "Second corners"}, func(int) { p.draw() })
	p.plot.OnTap = p.tapped
	p.plot.OnAltTap = func(hit figure.Hit) {
		key, _ := recordAt(hit)
		if key != "" {
			s.host.Open(key)
		}
	}
	p.list.OnRow = p.examineRow

	useLaws := widget.NewButton("Use the fitted κ(R) as the law", p.useKappaLaws)
	bar := container.NewBorder(nil, nil, p.tableChoice.Container, useLaws)
	body := ui.Above(p.plot, container.NewBorder(bar, nil, nil, nil, p.list.Table), 0.73)
	p.content = ui.Beside(body, sideWidth,
		ui.Heading("Records behind the sources"),
		s.settings.Form("sources_from_rock", "sources_within_km"),
		p.notes,
		p.warnings,
		ui.Heading("Medium at the source"),
		p.medium.content,
		ui.Heading("Second corners"),
		p.cornerNotes,
	)
	return p
}

// recordAt returns the record of a point, or "", and whether the point is one of two corners.
func recordAt(hit figure.Hit) (key seis.RecordKey, ofPair bool) {
	records := fitfig.Records(hit)
	if len(records) == 0 {
		return "", false
	}
	id, ofPair := strings.CutPrefix(records[0], sourcefig.PairID)
	return seis.RecordKey(id), ofPair
}

func (p *eventsPage) tapped(hit figure.Hit) {
	key, ofPair := recordAt(hit)
	switch {
	case ofPair:
		p.examineCorners(key)
	case key != "":
		p.examine(key)
	}
}

// examine turns to a record's own spectrum.
func (p *eventsPage) examine(key seis.RecordKey) {
	p.host.Select(key)
	p.tabs.SelectIndex(recordTab)
}

// examineCorners turns to a record's two-corner model.
func (p *eventsPage) examineCorners(key seis.RecordKey) {
	p.record.method.Select(slices.Index(sourcestudy.Methods(), sourcestudy.TwoCorners))
	p.examine(key)
}

// examineRow turns to a row's record, or to the first of its event's.
func (p *eventsPage) examineRow(row int) {
	switch p.tableChoice.Selected {
	case byEvent:
		event := p.summary.Events[row]
		p.examine(slices.Concat(event.Entries, event.LeftOut)[0].Key)
	case byRecord:
		p.examine(p.summary.Records[row].Key)
	case byCornerPair:
		p.examineCorners(p.pairs[row].Entries[0].Key)
	}
}

func (p *eventsPage) show(state views.State) {
	p.medium.show(state.Study.Settings.Source)
	p.summarise(state)
	p.searchCorners(state.Study)
}

// summarise works from the stored measures, and from the second corners if they have been found.
func (p *eventsPage) summarise(state views.State) {
	second := p.corners.of(state.Study)
	p.work.Do(func(context.Context) func() {
		current := ""
		if state.Current != nil {
			current = string(state.Current.Key)
		}
		summary := sourcestudy.Summarise(state.Study)
		scaling := sourcefig.Scaling(state.Study, summary, second, current)
		tables := append(slices.Clip(summary.Tables), second.Table(state.Study.Settings.Source))
		return func() {
			p.summary = summary
			p.pairs = second.Pairs()
			p.tables = tables
			p.scaling = scaling
			ui.SetLines(p.notes, summary.Notes...)
			p.warnings.Set(slices.Concat(summary.Warnings, markedSentences(summary))...)
			p.draw()
		}
	})
}

func (p *eventsPage) nextChoice() {
	selectNext(p.tableChoice)
	p.draw()
}

func (p *eventsPage) draw() {
	if p.scaling == nil {
		return
	}
	picture := p.scaling
	if p.tableChoice.Selected == byCornerPair {
		picture = sourcefig.MomentAndCorner(p.scaling)
	}
	p.plot.SetFigure(picture)
	p.list.SetSource(readable(remarksLast(p.tables[p.tableChoice.Selected].Table), p.state.Study))
}

// markedSentences tell of the doubtful values in the events' means, whose column may be out of sight.
func markedSentences(summary sourcestudy.Summary) []string {
	var marked, all int
	for _, event := range summary.Events {
		marked += event.Doubtful
		all += event.LogM0.Count
	}
	if marked == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%d of the %d horizontals in the means are in doubt; By record says why.", marked, all)}
}

// remarksLast moves a table's remarks to its end, as they are long and would hide the columns after them.
func remarksLast(t table.Source) table.Source {
	remarks := table.Index(t, "remarks")
	if remarks < 0 {
		return t
	}
	header := slices.Delete(slices.Clone(t.Columns()), remarks, remarks+1)
	shown := table.New(append(header, "remarks")...)
	for row := range t.Len() {
		var cells []table.Cell
		for _, name := range shown.Header {
			cells = append(cells, t.Cell(row, table.Index(t, name)))
		}
		shown.Add(cells...)
	}
	return shown
}

func (p *eventsPage) exports() ([]*figure.Figure, []table.Named) {
	// An empty table would say that there are no second corners, while they are still being looked for.
	if p.corners.finished != p.state.Study {
		return []*figure.Figure{p.plot.Figure()}, p.summary.Tables
	}
	return []*figure.Figure{p.plot.Figure()}, p.tables
}
