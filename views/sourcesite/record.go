package sourcesite

import (
	"context"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/site"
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
	content, law    fyne.CanvasObject
	title, doubts   *widget.Label
	method          *ui.Segmented
	divide          *widget.Check
	automatic       *widget.Button
	spectrum, kappa *ui.Plot
	results         *ui.Table
	work            ui.Worker

	// readings are of the record with that key, whose usable band is band. Without any, absent says why.
	readings []measure.SourceReading
	key      seis.RecordKey
	band     seis.Band
	absent   string
}

func newRecordPage(s *Screen) *recordPage {
	p := &recordPage{Screen: s, title: ui.Line(""), doubts: ui.Paragraph(""), spectrum: ui.NewPlot(), kappa: ui.NewPlot(), results: ui.NewTable(), work: new(ui.Latest)}
	p.title.TextStyle.Bold, p.doubts.Importance = true, widget.WarningImportance
	p.method = ui.NewSegmented([]string{"Andrews", "Least squares", "Two corners"}, func(int) { p.draw() })
	p.divide = ui.NewCheck("Divide out the residual site response", false, func(bool) { p.Show(p.state) })
	p.automatic = widget.NewButton("κ band and corners to automatic", p.release)
	p.spectrum.OnDrag, p.kappa.OnDrag = p.dragged, p.dragged
	p.law = s.settings.Form("kappa0_s", "kappa_slope_skm", "sediment_kappa0_s", "sediment_kappa_slope_skm")
	body := ui.Above(container.NewGridWithColumns(2, p.spectrum, p.kappa), p.results.Table, 0.68)
	p.content = ui.Beside(container.NewBorder(container.NewBorder(nil, nil, nil, p.method.Container, p.title), nil, nil, nil, body), 290,
		p.divide, p.automatic, p.doubts, ui.Heading("Settings of the whole study"),
		s.settings.Form("density_kgm3", "vs_kms", "radiation", "kappa_low_hz", "kappa_high_hz", "kappa"), p.law)
	return p
}

func (p *recordPage) show(state views.State) {
	entry, a, divide := state.Current, state.Analysis, p.divide.Checked
	ui.SetVisible(p.law, state.Study.Settings.Source.Kappa == settings.KappaLaw)
	if entry != nil && (entry.Decision.KappaBand.OK || entry.Decision.Corners.OK) {
		p.automatic.Enable()
	} else {
		p.automatic.Disable()
	}
	if a == nil {
		p.work.Instead(func(context.Context) func() { return func() { p.showNone(entry) } })
		return
	}
	if divide && entry.Key != p.key {
		ui.SetText(p.title, "Working out the site response…")
	}
	p.work.Do(func(ctx context.Context) func() {
		var response seis.Curve
		title := recordfig.Title(entry)
		if divide {
			result, _ := p.estimator.Estimate(ctx, state.Study, site.Residual, nil) // it fails only when overtaken
			own := result.Find(site.Name(entry))
			if response = own.Mean; len(own.Members) > 0 {
				title += fmt.Sprintf("   · site (n = %d) divided out, on this page only", len(own.Members))
			} else {
				title += "   · no site response to divide out"
			}
		}
		readings := a.SourceReadings(response)
		return func() {
			if p.key != entry.Key {
				p.spectrum.Reset()
				p.kappa.Reset()
			}
			p.readings, p.key, p.band, p.absent = readings, entry.Key, a.Resolved(a.Window), ""
			ui.SetText(p.title, title)
			p.draw()
		}
	})
}

func (p *recordPage) showNone(entry *study.Entry) {
	title := ""
	if p.absent = "Choose a record on the Records screen, or press n."; entry != nil {
		if title, p.absent = recordfig.Title(entry), "Loading…"; entry.Problem != "" {
			p.absent = "This record cannot be shown: " + entry.Problem
		}
	}
	p.readings = nil
	ui.SetText(p.title, title)
	p.draw()
}

func (p *recordPage) nextChoice() {
	next(p.method)
	p.draw()
}

func (p *recordPage) draw() {
	method := sourcefig.Methods()[p.method.Selected]
	left, right := figure.Empty("source_spectrum", p.absent), figure.Empty("kappa", "")
	if p.absent == "" {
		left = sourcefig.Spectrum(p.readings, method)
	}
	if len(p.readings) > 0 {
		right = sourcefig.Kappa(p.readings)
	}
	p.spectrum.SetFigure(left)
	p.kappa.SetFigure(right)
	// The remarks stand beside the table, where they have room.
	models := sourcefig.Models(p.readings, method)
	models.Header = models.Header[:len(models.Header)-1]
	p.results.SetSource(models)
	remarks := sourcefig.Remarks(p.readings, method)
	ui.SetText(p.doubts, strings.Join(remarks, "\n"))
	ui.SetVisible(p.doubts, len(remarks) > 0)
}

// dragged moves one end of the κ band or one corner, stopping at the usable band's edge and short of the other.
func (p *recordPage) dragged(handle string, fHz float64, done bool) {
	const apart = 1.1
	entry := p.state.Current
	if entry == nil || entry.Key != p.key || len(p.readings) == 0 {
		return
	}
	d := entry.Decision
	field, band, plot, label := &d.KappaBand, p.readings[0].KappaBand, p.kappa, "Move the κ band"
	if handle == sourcefig.CornerLow || handle == sourcefig.CornerHigh {
		field, band, plot, label = &d.Corners, sourcefig.Corners(p.readings), p.spectrum, "Move a corner"
	}
	fHz = min(max(fHz, p.band.LowHz), p.band.HighHz)
	if band = field.Or(band); handle == sourcefig.KappaLow || handle == sourcefig.CornerLow {
		fHz = min(fHz, band.HighHz/apart)
		band.LowHz = fHz
	} else {
		fHz = max(fHz, band.LowHz*apart)
		band.HighHz = fHz
	}
	if *field = seis.Some(band); done {
		p.host.Decide(label, map[seis.RecordKey]seis.Decision{entry.Key: d})
		return
	}
	plot.HoldAt(fHz)
	p.host.Preview(entry.Key, d)
}

func (p *recordPage) release() {
	if entry := p.state.Current; entry != nil {
		d := entry.Decision
		d.KappaBand, d.Corners = seis.Opt[seis.Band]{}, seis.Opt[seis.Band]{}
		p.host.Decide("κ band and corners back to automatic", map[seis.RecordKey]seis.Decision{entry.Key: d})
	}
}

func (p *recordPage) exports() ([]*figure.Figure, []table.Named) {
	if len(p.readings) == 0 {
		return nil, nil
	}
	figures := []*figure.Figure{p.spectrum.Figure(), p.kappa.Figure()}
	for _, f := range figures {
		f.Name, f.Title = string(p.key)+"-"+f.Name, f.Title+": "+p.title.Text
	}
	return figures, []table.Named{{Name: string(p.key) + "-source_parameters", Table: sourcefig.Models(p.readings, sourcefig.Methods()...)}}
}
