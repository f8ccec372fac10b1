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

// sitePage has one station's response among the others, beside its records. Its last choice is the
// comparison of two sensors.
type sitePage struct {
	*Screen
	content   fyne.CanvasObject
	method    *ui.Segmented
	reference *ui.Choice
	// Each of these is shown for the methods that it bears on.
	referenceRow, residualRows, codaRows fyne.CanvasObject
	use, remove, paperBands              *widget.Button
	about                                *widget.Label
	notes                                *ui.Warnings
	plot                                 *ui.Plot
	summary                              *ui.Table
	// responses holds plot and summary, and gives way to the body of sensors.
	responses       fyne.CanvasObject
	sensors         *sensorsView
	work, traceWork ui.Worker

	// requested is the study for which an estimate was last started.
	requested *study.Snapshot
	// result is nil until the chosen method has one.
	result *site.Result
	// station is the one shown in detail. It changes whenever the current record does, whose
	// key was last currentKey.
	station    string
	currentKey seis.RecordKey
}

func describe(method site.Method) string {
	switch method {
	case site.Residual:
		return "Each S-wave spectrum over its event's source model, averaged in log by station."
	case site.Coda:
		return "Each station's late coda over the reference station's, where both stand above the noise."
	case site.HV:
		return "The horizontals over the vertical, in the S window."
	case site.Borehole:
		return "A station's surface horizontals over those in its borehole, in the S window."
	}
	return "A check of calibration: two sensors that stand side by side should give the same ground motion."
}

func newSitePage(s *Screen) *sitePage {
	p := &sitePage{
		Screen:    s,
		about:     ui.Paragraph(""),
		notes:     ui.NewWarnings(),
		plot:      ui.NewPlot(),
		summary:   ui.NewTable(),
		work:      new(ui.Latest),
		traceWork: new(ui.Latest),
	}
	methods := []string{"Residual", "Coda ratio", "H/V", "Surface/borehole", "Two sensors"}
	p.method = ui.NewSegmented(methods, func(int) { p.restart() })
	p.reference = ui.NewChoice(nil, func(code string) {
		p.set("Set the reference station", "reference_station="+code)
	})
	p.use = widget.NewButton("Use in the peak regression", p.useCorrections)
	p.remove = widget.NewButton("Take the fixed terms out again", p.removeCorrections)
	p.paperBands = widget.NewButton("Back to the paper's bands", p.restoreBands)
	p.sensors = newSensorsView(p)
	p.plot.OnTap = p.tapped
	p.plot.OnDrag = p.bandDragged
	p.summary.OnRow = func(row int) {
		const stationColumn = 0
		p.showStation(p.summaryTable().Cell(row, stationColumn).Text)
	}

	p.referenceRow = ui.Form(widget.NewLabel("Reference station"), p.reference)
	p.residualRows = s.settings.Form("site_from_reference", "kappa")
	p.codaRows = container.NewVBox(
		s.settings.Form("coda_delay_s", "coda_length_s", "least_snr"), p.bandRows(), p.paperBands, p.use, p.remove)
	p.responses = ui.AboveTable(p.plot, p.summary, 0.68)
	body := container.NewBorder(p.method.Container, nil, nil, nil, container.NewStack(p.responses, p.sensors.body))
	p.content = ui.Beside(body, sideWidth,
		p.about, p.referenceRow, p.residualRows, p.codaRows, p.sensors.controls, p.notes)
	return p
}

// tapped shows the station whose mean was clicked, or opens the record whose ratio was.
func (p *sitePage) tapped(hit figure.Hit) {
	station, isStation := strings.CutPrefix(hit.ID, sourcefig.StationID)
	if isStation {
		p.showStation(station)
	} else if hit.ID != "" {
		p.host.Open(seis.RecordKey(hit.ID))
	}
}

func (p *sitePage) comparesSensors() bool { return p.method.Selected == len(site.Methods()) }

// chosenMethod is "" while the page compares sensors.
func (p *sitePage) chosenMethod() site.Method {
	if p.comparesSensors() {
		return ""
	}
	return site.Methods()[p.method.Selected]
}

func (p *sitePage) summaryTable() table.Source { return p.result.Tables()[0].Table }

func (p *sitePage) nextChoice() {
	selectNext(p.method)
	p.restart()
}

func (p *sitePage) restart() {
	p.requested = nil
	p.result = nil
	p.sensors.forget()
	p.Show(p.state)
}

func (p *sitePage) show(state views.State) {
	if state.Current != nil && state.Current.Key != p.currentKey {
		p.currentKey = state.Current.Key
		p.showStation(site.Name(state.Current))
		p.sensors.follow(state.Current.Key)
	}
	if state.Study == p.requested {
		return
	}
	p.requested = state.Study
	method := p.chosenMethod()
	p.showControls(state.Study, method)
	p.use.Disable()
	if p.comparesSensors() {
		p.sensors.check(state.Study)
		return
	}
	if p.result == nil {
		p.plot.Await()
		p.summary.SetSource(table.New())
		p.notes.Set()
	}
	p.work.Instead(func(ctx context.Context) func() {
		result, err := p.estimator.Estimate(ctx, state.Study, method, ui.Counting(ctx, p.plot))
		if err != nil {
			return nil // overtaken
		}
		return func() {
			if state.Study == p.requested && method == p.chosenMethod() {
				p.showResult(result)
			}
		}
	})
}

func (p *sitePage) showResult(result *site.Result) {
	p.result = result
	if len(result.Responses) > 0 {
		p.use.Enable()
	}
	p.summary.SetSource(p.summaryTable())
	p.notes.Set(slices.Concat(p.termsNote(result), result.Notes)...)
	p.showStation(p.station)
}

func (p *sitePage) showControls(s *study.Snapshot, method site.Method) {
	var codes []string
	for _, e := range s.Usable() {
		codes = append(codes, e.Station.Code)
	}
	slices.Sort(codes)
	usesReference := method == site.Coda || (method == site.Residual && s.Settings.Site.FromReference)
	hasFixedTerms := s.Settings.Fit.FixedPGA != "" || s.Settings.Fit.FixedPGV != ""
	ui.SetChoice(p.reference, slices.Compact(codes), site.Reference(s))
	ui.SetText(p.about, describe(method))
	ui.SetVisible(p.referenceRow, usesReference)
	ui.SetVisible(p.residualRows, method == site.Residual)
	ui.SetVisible(p.codaRows, method == site.Coda)
	ui.SetVisible(p.remove, hasFixedTerms)
	pga, pgv := s.Settings.Site.CodaBands()
	paperPGA, paperPGV := site.CorrectionBands()
	ui.SetVisible(p.paperBands, pga != paperPGA || pgv != paperPGV)
	ui.SetVisible(p.responses, !p.comparesSensors())
	ui.SetVisible(p.sensors.body, p.comparesSensors())
	ui.SetVisible(p.sensors.controls, p.comparesSensors())
}

func (p *sitePage) showStation(station string) {
	p.station = station
	if p.result == nil {
		return
	}
	p.plot.SetFigure(sourcefig.Site(p.result, station))
	// The figure shows the first station in place of one that has no response.
	row := slices.IndexFunc(p.result.Responses, func(r site.Response) bool { return r.Station == station })
	p.summary.Mark(max(row, 0))
}

// useCorrections makes the coda corrections fixed terms of the peak regression, but only while
// they are in sight and of the present study.
func (p *sitePage) useCorrections() {
	inSight := p.result != nil && p.result.Method == site.Coda && !p.use.Disabled()
	if !inSight || p.requested != p.state.Study {
		p.host.Notify("There are no coda ratios to use: choose Coda ratio under Site response.")
		return
	}
	pga, pgv := p.result.Terms()
	taken := p.set("Use the coda corrections", "station_terms_pga="+pga, "station_terms_pgv="+pgv)
	if taken {
		p.host.Notify("The peak regression now has fixed terms. PGA: " + pga + "; PGV: " + pgv)
	}
}

func (p *sitePage) removeCorrections() {
	if p.state.Study == nil {
		return
	}
	taken := p.set("Remove the fixed station terms", "station_terms_pga=", "station_terms_pgv=")
	if taken {
		p.host.Notify("The peak regression has no fixed station terms.")
	}
}

func (p *sitePage) exports() ([]*figure.Figure, []table.Named) {
	if p.comparesSensors() {
		return p.sensors.exports()
	}
	if p.result == nil {
		return nil, nil
	}
	return []*figure.Figure{p.plot.Figure()}, p.result.Tables()
}
