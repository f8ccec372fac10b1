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

// sitePage has all stations' mean responses beside one station's records.
type sitePage struct {
	*Screen
	content   fyne.CanvasObject
	method    *ui.Segmented
	reference *ui.Choice
	// Each of these is shown for the methods that it bears on.
	referenceRow, residualRows, codaRows fyne.CanvasObject
	use, drop                            *widget.Button
	about, notes                         *widget.Label
	plot                                 *ui.Plot
	summary                              *ui.Table
	work                                 ui.Worker

	// requested is the study that the latest estimate is of, and result is nil until that method has one.
	requested *study.Snapshot
	result    *site.Result
	// station is the one shown in detail. It follows the current record, whose key is followed.
	station  string
	followed seis.RecordKey
}

func describe(method site.Method) string {
	return map[site.Method]string{
		site.Residual: "Each S-wave spectrum over its event's source model, averaged in log by station.",
		site.Coda:     "Each station's late coda over the reference station's, where both stand above the noise.",
		site.HV:       "The horizontals over the vertical, in the S window.",
		site.Borehole: "A station's surface horizontals over those in its borehole, in the S window.",
	}[method]
}

func newSitePage(s *Screen) *sitePage {
	p := &sitePage{Screen: s, about: ui.Paragraph(""), notes: ui.Paragraph(""), plot: ui.NewPlot(), summary: ui.NewTable(), work: new(ui.Latest)}
	p.notes.Importance = widget.WarningImportance
	p.method = ui.NewSegmented([]string{"Residual", "Coda ratio", "H/V", "Surface/borehole"}, func(int) { p.restart() })
	p.reference = ui.NewChoice(nil, func(code string) { p.set("Set the reference station", "reference_station="+code) })
	p.use, p.drop = widget.NewButton("Use in the peak regression", p.adopt), widget.NewButton("Take the fixed terms out again", p.withdraw)
	p.plot.OnTap = func(hit figure.Hit) {
		if station, ok := strings.CutPrefix(hit.ID, sourcefig.StationID); ok {
			p.choose(station)
		} else if hit.ID != "" {
			s.host.Open(seis.RecordKey(hit.ID))
		}
	}
	p.summary.OnRow = func(row int) { p.choose(p.result.Tables()[0].Table.Cell(row, 0).Text) }
	p.referenceRow, p.residualRows = ui.Form(widget.NewLabel("Reference station"), p.reference), s.settings.Form("site_from_reference", "kappa")
	p.codaRows = container.NewVBox(s.settings.Form("coda_delay_s", "coda_length_s", "least_snr"), p.use, p.drop)
	p.content = ui.Beside(container.NewBorder(p.method.Container, nil, nil, nil, ui.Above(p.plot, p.summary.Table, 0.68)), 290,
		p.about, p.referenceRow, p.residualRows, p.codaRows, p.notes)
	return p
}

func (p *sitePage) set(label string, pairs ...string) bool {
	err := p.settings.Set(label, pairs...)
	if err != nil {
		p.host.Fail(err)
	}
	return err == nil
}

func (p *sitePage) nextChoice() {
	next(p.method)
	p.restart()
}

func (p *sitePage) restart() {
	p.requested, p.result = nil, nil
	p.Show(p.state)
}

func (p *sitePage) show(state views.State) {
	if entry := state.Current; entry != nil && entry.Key != p.followed {
		p.followed = entry.Key
		p.choose(site.Name(entry))
	}
	if state.Study == p.requested {
		return
	}
	p.requested = state.Study
	method := site.Methods()[p.method.Selected]
	p.showControls(state.Study, method)
	p.use.Disable()
	if p.result == nil {
		p.plot.Await()
		p.summary.SetSource(table.New())
		ui.SetText(p.notes, "")
	}
	p.work.Instead(func(ctx context.Context) func() {
		result, err := p.estimator.Estimate(ctx, state.Study, method, p.plot.Counting(ctx))
		if err != nil {
			return nil // overtaken
		}
		return func() {
			if state.Study != p.requested || method != site.Methods()[p.method.Selected] {
				return
			}
			if p.result = result; len(result.Responses) > 0 {
				p.use.Enable()
			}
			p.summary.SetSource(result.Tables()[0].Table)
			ui.SetText(p.notes, strings.Join(result.Notes, "\n"))
			p.choose(p.station)
		}
	})
}

func (p *sitePage) showControls(s *study.Snapshot, method site.Method) {
	var codes []string
	for _, e := range s.Usable() {
		codes = append(codes, e.Station.Code)
	}
	slices.Sort(codes)
	ui.SetChoice(p.reference, slices.Compact(codes), site.Reference(s))
	ui.SetText(p.about, describe(method))
	ui.SetVisible(p.referenceRow, method == site.Coda || method == site.Residual && s.Settings.Site.FromReference)
	ui.SetVisible(p.residualRows, method == site.Residual)
	ui.SetVisible(p.codaRows, method == site.Coda)
	ui.SetVisible(p.drop, s.Settings.Fit.FixedPGA+s.Settings.Fit.FixedPGV != "")
}

func (p *sitePage) choose(station string) {
	if p.station = station; p.result != nil {
		p.plot.SetFigure(sourcefig.Site(p.result, station))
	}
}

// adopt hands over the corrections only while they are in sight and of the present study.
func (p *sitePage) adopt() {
	if p.use.Disabled() || p.result == nil || p.result.Method != site.Coda || p.requested != p.state.Study {
		p.host.Notify("There are no coda ratios to use: choose Coda ratio under Site response.")
		return
	}
	if pga, pgv := p.result.Terms(); p.set("Use the coda corrections", "station_terms_pga="+pga, "station_terms_pgv="+pgv) {
		p.host.Notify("The peak regression now has fixed terms. PGA: " + pga + "; PGV: " + pgv)
	}
}

func (p *sitePage) withdraw() {
	if p.state.Study != nil && p.set("Remove the fixed station terms", "station_terms_pga=", "station_terms_pgv=") {
		p.host.Notify("The peak regression has no fixed station terms.")
	}
}

func (p *sitePage) exports() ([]*figure.Figure, []table.Named) {
	if p.result == nil {
		return nil, nil
	}
	return []*figure.Figure{p.plot.Figure()}, p.result.Tables()
}
