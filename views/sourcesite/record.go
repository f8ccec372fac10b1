package sourcesite

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/site"
	"avacha/processing/sourcestudy"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

// recordPage has the current record's source spectrum beside its high-frequency decay.
type recordPage struct {
	*Screen
	content, lawForm fyne.CanvasObject
	title            *widget.Label
	doubts           *ui.Warnings
	notes            *widget.Label
	medium           mediumForm
	method           *ui.Segmented
	divideSite       *widget.Check
	rotate           *widget.Check
	automatic        *widget.Button
	spectrum, kappa  *ui.Plot
	results          *ui.Table
	work             ui.Worker

	// key is that of the record that is shown, and band what its S window resolves.
	key      seis.RecordKey
	band     seis.Band
	readings []measure.SourceReading
	// whyNoRecord is "" while a record is shown.
	whyNoRecord string
	// whyNotRotated is "" unless R and T were asked for and cannot be had.
	whyNotRotated string
}

func newRecordPage(s *Screen) *recordPage {
	p := &recordPage{
		Screen:   s,
		title:    ui.Line(""),
		doubts:   ui.NewWarnings(),
		notes:    ui.Paragraph(""),
		medium:   newMediumForm(s.settings),
		spectrum: ui.NewPlot(),
		kappa:    ui.NewPlot(),
		results:  ui.NewTable(),
		work:     new(ui.Latest),
	}
	p.title.TextStyle.Bold = true
	p.method = ui.NewSegmented([]string{"Andrews", "Least squares", "Two corners"}, func(int) { p.draw() })
	p.divideSite = ui.NewCheck("Divide out the residual site response", false, func(bool) { p.Show(p.state) })
	p.rotate = ui.NewCheck("Radial and transverse (y)", false, func(bool) { p.Show(p.state) })
	p.automatic = widget.NewButton("κ band and corners to automatic", p.release)
	p.spectrum.OnDrag = p.dragged
	p.kappa.OnDrag = p.dragged
	p.lawForm = s.settings.Form("kappa0_s", "kappa_slope_skm", "sediment_kappa0_s", "sediment_kappa_slope_skm")

	header := container.NewBorder(nil, nil, s.finder.Button, p.method.Container, p.title)
	body := ui.AboveTable(container.NewGridWithColumns(2, p.spectrum, p.kappa), p.results, 0.68)
	p.content = ui.Beside(container.NewBorder(header, nil, nil, nil, body), sideWidth,
		p.rotate,
		p.divideSite,
		p.automatic,
		p.notes,
		p.doubts,
		ui.Heading("Settings of the whole study"),
		s.settings.Form("density_kgm3", "vs_kms", "radiation", "kappa_low_hz", "kappa_high_hz"),
		s.settings.Form("kappa"), // its choices need the room that the longer labels take
		p.lawForm,
		p.medium.content,
	)
	return p
}

func (p *recordPage) show(state views.State) {
	entry := state.Current
	a := state.Analysis
	ui.SetVisible(p.lawForm, state.Study.Settings.Source.Kappa == settings.KappaLaw)
	p.medium.show(state.Study.Settings.Source)
	if entry != nil && (entry.Decision.KappaBand.OK || entry.Decision.Corners.OK) {
		p.automatic.Enable()
	} else {
		p.automatic.Disable()
	}
	if a == nil {
		// This goes through the worker so that it cancels the work on the record before.
		p.work.Instead(func(context.Context) func() {
			return func() { p.showNoRecord(entry) }
		})
		return
	}
	divideSite := p.divideSite.Checked
	rotate := p.rotate.Checked
	if divideSite && entry.Key != p.key {
		ui.SetText(p.title, "Working out the site response…")
	}
	p.work.Do(func(ctx context.Context) func() {
		var response site.Response
		a, title, whyNotRotated := rotatedIf(ctx, rotate, a, recordfig.DatedTitle(entry))
		if divideSite {
			// The estimate fails only when it is overtaken, and nil then has no responses.
			result, _ := p.estimator.Estimate(ctx, state.Study, site.Residual, nil)
			response = result.Find(site.Name(entry))
			title += "   · " + dividedOutText(response)
		}
		readings := a.SourceReadings(response.Mean)
		return func() {
			if p.key != entry.Key {
				p.spectrum.Reset()
				p.kappa.Reset()
			}
			p.key = entry.Key
			p.band = a.Resolved(a.Window)
			p.readings = readings
			p.whyNoRecord = ""
			p.whyNotRotated = whyNotRotated
			ui.SetText(p.title, title)
			ui.SetLines(p.notes, sourcestudy.RecordNotes(readings, a.Options)...)
			p.draw()
		}
	})
}

func dividedOutText(response site.Response) string {
	if len(response.Members) == 0 {
		return "no site response to divide out"
	}
	return fmt.Sprintf("site (n = %d) divided out, on this page only", len(response.Members))
}

// showNoRecord says why there is no analysis of a record, which may be nil.
func (p *recordPage) showNoRecord(entry *study.Entry) {
	switch {
	case entry == nil:
		p.whyNoRecord = "Choose a record with the Records button, or press n."
	case entry.Problem != "":
		p.whyNoRecord = "This record cannot be shown: " + entry.Problem
	default:
		p.whyNoRecord = "Loading…"
	}
	title := ""
	if entry != nil {
		title = recordfig.DatedTitle(entry)
	}
	p.readings = nil
	ui.SetLines(p.notes)
	ui.SetText(p.title, title)
	p.draw()
}

func (p *recordPage) nextChoice() {
	selectNext(p.method)
	p.draw()
}

func (p *recordPage) draw() {
	method := sourcestudy.Methods()[p.method.Selected]
	if p.whyNoRecord == "" {
		p.spectrum.SetFigure(sourcefig.Spectrum(p.readings, method))
	} else {
		p.spectrum.SetFigure(figure.Empty("source_spectrum", p.whyNoRecord))
	}
	if len(p.readings) > 0 {
		p.kappa.SetFigure(sourcefig.Kappa(p.readings))
	} else {
		p.kappa.SetFigure(figure.Empty("kappa", ""))
	}
	// What the last columns say stands beside the table instead, where it has room.
	models := sourcestudy.ModelTable(p.readings, method)
	models.Header = models.Header[:len(models.Header)-sourcestudy.WordColumns]
	p.results.SetSource(models)
	remarks := sourcestudy.Remarks(p.readings, method)
	if p.whyNotRotated != "" && len(p.readings) > 0 {
		remarks = append([]string{p.whyNotRotated}, remarks...)
	}
	p.doubts.Set(remarks...)
}

func (p *recordPage) exports() ([]*figure.Figure, []table.Named) {
	if len(p.readings) == 0 {
		return nil, nil
	}
	stem := string(p.key) + "-"
	figures := []*figure.Figure{p.spectrum.Figure(), p.kappa.Figure()}
	for _, f := range figures {
		f.Name = stem + f.Name
		f.Title += ": " + p.title.Text
	}
	models := sourcestudy.ModelTable(p.readings, sourcestudy.Methods()...)
	return figures, []table.Named{{Name: stem + "source_parameters", Table: models}}
}
