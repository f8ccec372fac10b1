package sourcesite

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

// eventsPage has the study's scaling plots over a choice of tables.
type eventsPage struct {
	*Screen
	content fyne.CanvasObject
	plot    *ui.Plot
	which   *ui.Segmented
	list    *ui.Table
	work    ui.Worker
	tables  []table.Named
	// rows are, for the tables that have them, the record that each row leads to.
	rows [][]*study.Entry
}

func newEventsPage(s *Screen) *eventsPage {
	p := &eventsPage{Screen: s, plot: ui.NewPlot(), list: ui.NewTable(), work: new(ui.Latest)}
	p.which = ui.NewSegmented([]string{"By event", "By record", "Fits"}, func(int) { p.fill() })
	p.plot.OnTap = func(hit figure.Hit) {
		if records := fitfig.Records(hit); len(records) > 0 {
			p.examine(seis.RecordKey(records[0]))
		}
	}
	p.plot.OnAltTap = func(hit figure.Hit) { s.host.Open(seis.RecordKey(fitfig.Records(hit)[0])) }
	p.list.OnRow = func(row int) {
		if i := p.which.Selected; i < len(p.rows) {
			p.examine(p.rows[i][row].Key)
		}
	}
	bar := container.NewBorder(nil, nil, p.which.Container, widget.NewButton("Use the fitted κ(R) as the law", p.adoptKappa))
	p.content = ui.Above(p.plot, container.NewBorder(bar, nil, nil, nil, p.list.Table), 0.73)
	return p
}

// examine turns to a record's own spectrum.
func (p *eventsPage) examine(key seis.RecordKey) {
	p.host.Select(key)
	p.tabs.SelectIndex(0)
}

func (p *eventsPage) show(state views.State) {
	p.work.Do(func(context.Context) func() {
		current := ""
		if state.Current != nil {
			current = string(state.Current.Key)
		}
		picture, fits := sourcefig.Scaling(state.Study, current)
		records, entries := sourcefig.Records(state.Study)
		tables := []table.Named{{Name: "event_sources", Table: state.Study.EventTable()}, {Name: "record_sources", Table: records}, {Name: "source_fits", Table: fits}}
		var firsts []*study.Entry
		for _, e := range study.EventSources(state.Study.Usable()) {
			firsts = append(firsts, e.Entries[0])
		}
		return func() {
			p.tables, p.rows = tables, [][]*study.Entry{firsts, entries}
			p.plot.SetFigure(picture)
			p.fill()
		}
	})
}

func (p *eventsPage) nextChoice() {
	next(p.which)
	p.fill()
}

func (p *eventsPage) fill() {
	if len(p.tables) > 0 {
		p.list.SetSource(p.tables[p.which.Selected].Table)
	}
}

// adoptKappa makes the study's own κ(R) the law, for rock and for sediment each where it has enough records.
func (p *eventsPage) adoptKappa() {
	snapshot := p.state.Study
	if snapshot == nil {
		return
	}
	var pairs, laws []string
	for _, ground := range []struct {
		name, prefix string
		sediment     bool
	}{{"rock or unknown ground", "", false}, {"sediment", "sediment_", true}} {
		part := *snapshot
		part.Entries = slices.DeleteFunc(slices.Clone(part.Entries), func(e *study.Entry) bool { return e.Station.OnSediment() != ground.sediment })
		if fit, err := regress.Fit(part.Flatfile(), regress.Request{Model: regress.Kappa, Y: "kappa_s", Options: part.Settings.Fit}); err == nil {
			at, slope := fit.Term("kappa0").Estimate, fit.Term("slope").Estimate
			pairs = append(pairs, fmt.Sprintf("%skappa0_s=%.4g", ground.prefix, at), fmt.Sprintf("%skappa_slope_skm=%.4g", ground.prefix, slope))
			laws = append(laws, fmt.Sprintf("κ0 %.4g s and %.4g s/km on %s", at, slope, ground.name))
		}
	}
	if len(laws) == 0 {
		p.host.Notify("Too few usable records have a κ to fit a law to.")
	} else if err := p.settings.Set("Use the fitted κ(R)", append(pairs, "kappa=law")...); err != nil {
		p.host.Fail(fmt.Errorf("%s cannot serve as a law: %w", strings.Join(laws, " and "), err))
	} else {
		p.host.Notify("The law is now removed from every spectrum: " + strings.Join(laws, "; ") + ".")
	}
}

func (p *eventsPage) exports() ([]*figure.Figure, []table.Named) {
	return []*figure.Figure{p.plot.Figure()}, p.tables
}
