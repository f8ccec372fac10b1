package sourcesite

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

type eventsPage struct {
	host    views.Host
	state   views.State
	content fyne.CanvasObject
	plot    *ui.Plot
	list    *ui.Table
	tables  []table.Named
	work    ui.Latest
}

func newEventsPage(host views.Host) *eventsPage {
	p := &eventsPage{host: host, plot: ui.NewPlot(), list: ui.NewTable()}
	p.plot.OnTap = func(hit figure.Hit) {
		if records := fitfig.Records(hit); len(records) > 0 {
			host.Open(seis.RecordKey(records[0]))
		}
	}
	p.content = ui.Above(p.plot, p.list.Table, 0.76)
	return p
}

func (p *eventsPage) show(state views.State) {
	p.state = state
	p.work.Do(func(context.Context) func() {
		current := ""
		if state.Current != nil {
			current = string(state.Current.Key)
		}
		picture, coefficients := sourcefig.Scaling(state.Study, current)
		events := state.Study.EventTable()
		return func() {
			p.tables = []table.Named{{Name: "event_sources", Table: events}, {Name: "source_fits", Table: coefficients}}
			p.plot.SetFigure(picture)
			p.list.SetSource(events)
		}
	})
}

// adoptKappa makes the study's own κ(R) the law, for all ground.
func (p *eventsPage) adoptKappa() {
	if p.state.Study == nil {
		p.host.Notify("Look at the fit first, under Events and scaling.")
		return
	}
	s := p.state.Study.Settings
	result, err := regress.Fit(p.state.Study.Flatfile(), regress.Request{Model: regress.Kappa, Y: "kappa_s", Options: s.Fit})
	if err == nil {
		at, slope := fmt.Sprintf("%.4g", result.Term("kappa0").Estimate), fmt.Sprintf("%.4g", result.Term("slope").Estimate)
		err = s.SetAll("kappa=law", "kappa0_s="+at, "sediment_kappa0_s="+at, "kappa_slope_skm="+slope, "sediment_kappa_slope_skm="+slope)
	}
	if err != nil {
		p.host.Fail(err)
	} else if p.host.Configure("Use the fitted κ(R)", s) {
		p.host.Notify(fmt.Sprintf("κ = %g + %g R is now removed from every spectrum.", s.Source.Kappa0S, s.Source.KappaSlopeSKm))
	}
}

func (p *eventsPage) exports() ([]*figure.Figure, []table.Named) {
	return []*figure.Figure{p.plot.Figure()}, p.tables
}
