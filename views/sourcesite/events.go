package sourcesite

import (
	"context"
	"fmt"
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

// The positions of two of the summary's tables. The third has the fits.
const (
	byEvent = iota
	byRecord
)

// eventsPage has the study's scaling plots over a choice of tables.
type eventsPage struct {
	*Screen
	content     fyne.CanvasObject
	plot        *ui.Plot
	tableChoice *ui.Segmented
	list        *ui.Table
	work        ui.Worker
	summary     sourcestudy.Summary
}

func newEventsPage(s *Screen) *eventsPage {
	p := &eventsPage{Screen: s, plot: ui.NewPlot(), list: ui.NewTable(), work: new(ui.Latest)}
	p.tableChoice = ui.NewSegmented([]string{"By event", "By record", "Fits"}, func(int) { p.showTable() })
	p.plot.OnTap = func(hit figure.Hit) {
		records := fitfig.Records(hit)
		if len(records) > 0 {
			p.examine(seis.RecordKey(records[0]))
		}
	}
	p.plot.OnAltTap = func(hit figure.Hit) { s.host.Open(seis.RecordKey(fitfig.Records(hit)[0])) }
	p.list.OnRow = p.examineRow

	useLaws := widget.NewButton("Use the fitted κ(R) as the law", p.useKappaLaws)
	bar := container.NewBorder(nil, nil, p.tableChoice.Container, useLaws)
	p.content = ui.Above(p.plot, container.NewBorder(bar, nil, nil, nil, p.list.Table), 0.73)
	return p
}

// examine turns to a record's own spectrum.
func (p *eventsPage) examine(key seis.RecordKey) {
	p.host.Select(key)
	p.tabs.SelectIndex(recordTab)
}

// examineRow turns to a row's record, or to the first of its event's.
func (p *eventsPage) examineRow(row int) {
	switch p.tableChoice.Selected {
	case byEvent:
		p.examine(p.summary.Events[row].Entries[0].Key)
	case byRecord:
		p.examine(p.summary.Records[row].Key)
	}
}

func (p *eventsPage) show(state views.State) {
	p.work.Do(func(context.Context) func() {
		current := ""
		if state.Current != nil {
			current = string(state.Current.Key)
		}
		summary := sourcestudy.Summarise(state.Study)
		picture := sourcefig.Scaling(state.Study, summary.Fits, current)
		return func() {
			p.summary = summary
			p.plot.SetFigure(picture)
			p.showTable()
		}
	})
}

func (p *eventsPage) nextChoice() {
	selectNext(p.tableChoice)
	p.showTable()
}

func (p *eventsPage) showTable() {
	if len(p.summary.Tables) > 0 {
		p.list.SetSource(p.summary.Tables[p.tableChoice.Selected].Table)
	}
}

// useKappaLaws makes the study's own κ(R) the law that is removed from the spectra.
func (p *eventsPage) useKappaLaws() {
	if p.state.Study == nil {
		return
	}
	laws := sourcestudy.FitKappaLaws(p.state.Study)
	if len(laws) == 0 {
		p.host.Notify("Too few usable records have a κ to fit a law to.")
		return
	}
	err := p.settings.Set("Use the fitted κ(R)", laws.Settings()...)
	if err != nil {
		p.host.Fail(fmt.Errorf("%s cannot serve as a law: %w", strings.Join(laws.Sentences(), " and "), err))
		return
	}
	p.host.Notify("The law is now removed from every spectrum: " + strings.Join(laws.Sentences(), "; ") + ".")
}

func (p *eventsPage) exports() ([]*figure.Figure, []table.Named) {
	return []*figure.Figure{p.plot.Figure()}, p.summary.Tables
}
