package sourcesite

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/site"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

type sitePage struct {
	*Screen
	content   fyne.CanvasObject
	method    *ui.Segmented
	reference *ui.Choice
	use       *widget.Button
	notes     *widget.Label
	plot      *ui.Plot
	summary   *ui.Table
	work      ui.Latest
	estimator site.Estimator
	// result was made from estimated; station is the one shown in detail.
	estimated *study.Snapshot
	result    *site.Result
	station   string
}

func newSitePage(s *Screen) *sitePage {
	p := &sitePage{Screen: s, notes: ui.Paragraph(""), plot: ui.NewPlot(), summary: ui.NewTable()}
	p.method = ui.NewSegmented([]string{"Residual", "Coda ratio", "H/V", "Surface/borehole"}, func(int) {
		p.estimated = nil
		p.show(p.state)
	})
	p.reference = ui.NewChoice(nil, func(code string) {
		if err := s.settings.Set("Set the reference station", "reference_station="+code); err != nil {
			s.host.Fail(err)
		}
	})
	p.use = widget.NewButton("Use in the peak regression", p.adopt)
	p.plot.OnTap = func(hit figure.Hit) {
		if station, ok := strings.CutPrefix(hit.ID, sourcefig.StationID); ok {
			p.choose(station)
		} else if hit.ID != "" {
			s.host.Open(seis.RecordKey(hit.ID))
		}
	}
	p.summary.OnRow = func(row int) { p.choose(p.result.Tables()[0].Table.Cell(row, 0).Text) }
	form := s.settings.Form("site_from_reference", "coda_delay_s", "coda_length_s", "least_snr")
	form.Objects = append([]fyne.CanvasObject{widget.NewLabel("Reference station"), p.reference}, form.Objects...)
	p.content = ui.Beside(container.NewBorder(p.method.Container, nil, nil, nil, ui.Above(p.plot, p.summary.Table, 0.7)), 290, form, p.use, p.notes)
	return p
}

func (p *sitePage) show(state views.State) {
	if state.Study == p.estimated {
		return
	}
	p.estimated = state.Study
	var codes []string
	for _, e := range state.Study.Entries {
		codes = append(codes, e.Station.Code)
	}
	slices.Sort(codes)
	ui.SetChoice(p.reference, slices.Compact(codes), site.Reference(state.Study))
	method := site.Methods()[p.method.Selected]
	ui.SetVisible(p.use, method == site.Coda)
	if p.result == nil || p.result.Method != method {
		p.plot.SetFigure(figure.Empty("", "Working through the records…"))
	}
	p.work.Instead(func(ctx context.Context) func() {
		result, err := p.estimator.Estimate(ctx, state.Study, method, nil)
		if err != nil {
			return nil // overtaken
		}
		return func() {
			if p.result = result; p.station == "" && state.Current != nil {
				p.station = state.Current.Station.Code
			}
			p.summary.SetSource(result.Tables()[0].Table)
			ui.SetText(p.notes, strings.Join(result.Notes, "\n"))
			p.choose(p.station)
		}
	})
}

func (p *sitePage) choose(station string) {
	p.station = station
	p.plot.SetFigure(sourcefig.Site(p.result, station))
}

func (p *sitePage) adopt() {
	if p.result == nil || p.result.Method != site.Coda || len(p.result.Responses) == 0 {
		p.host.Notify("There are no coda ratios yet: choose Coda ratio under Site response.")
		return
	}
	pga, pgv := p.result.Terms()
	if err := p.settings.Set("Use the coda corrections", "station_terms_pga="+pga, "station_terms_pgv="+pgv); err != nil {
		p.host.Fail(err)
		return
	}
	p.host.Notify("The peak regression now has fixed terms. PGA: " + pga + "; PGV: " + pgv)
}

func (p *sitePage) exports() ([]*figure.Figure, []table.Named) {
	if p.result == nil {
		return nil, nil
	}
	return []*figure.Figure{p.plot.Figure()}, p.result.Tables()
}
