package sourcesite

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/site"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

type recordPage struct {
	*Screen
	content         fyne.CanvasObject
	title, doubts   *widget.Label
	method          *ui.Segmented
	divide          *widget.Check
	spectrum, kappa *ui.Plot
	results         *ui.Table
	work            ui.Latest
	estimator       site.Estimator
	readings        []sourcefig.Reading
	// key is the record that the readings are of.
	key seis.RecordKey
}

func newRecordPage(s *Screen) *recordPage {
	p := &recordPage{Screen: s, title: ui.Line(""), doubts: ui.Paragraph(""), spectrum: ui.NewPlot(), kappa: ui.NewPlot(), results: ui.NewTable()}
	p.title.TextStyle.Bold, p.doubts.Importance = true, widget.WarningImportance
	p.method = ui.NewSegmented([]string{"Andrews", "Least squares", "Two corners"}, func(int) { p.draw() })
	p.divide = ui.NewCheck("Divide out the residual site response", false, func(bool) { p.show(p.state) })
	p.spectrum.OnDrag, p.kappa.OnDrag = p.dragged, p.dragged
	body := ui.Above(container.NewGridWithColumns(2, p.spectrum, p.kappa), p.results.Table, 0.66)
	p.content = ui.Beside(container.NewBorder(container.NewBorder(nil, nil, nil, p.method.Container, p.title), nil, nil, nil, body), 290,
		s.settings.Form("density_kgm3", "vs_kms", "radiation", "kappa_low_hz", "kappa_high_hz", "kappa", "kappa0_s", "kappa_slope_skm"),
		p.divide, widget.NewButton("κ band and corners to automatic", p.release), p.doubts)
	return p
}

func (p *recordPage) show(state views.State) {
	entry, a, divide := state.Current, state.Analysis, p.divide.Checked
	if a == nil {
		if entry == nil || entry.Problem != "" {
			p.readings = nil
			p.title.SetText("Choose a record that can be loaded, on the Records screen or with n.")
			p.draw()
		}
		return
	}
	p.work.Do(func(ctx context.Context) func() {
		var response seis.Curve
		if divide {
			result, _ := p.estimator.Estimate(ctx, state.Study, site.Residual, nil) // without one the title says so
			response = result.Find(entry.Station.Code).Mean
		}
		readings := sourcefig.Read(a, response)
		return func() {
			if p.readings = readings; p.key != entry.Key {
				p.spectrum.Reset()
				p.kappa.Reset()
			}
			p.key = entry.Key
			remark := map[bool]string{true: "   · site response divided out, on this page only", false: "   · no site response to divide out"}[len(response.FHz) > 0]
			ui.SetText(p.title, recordfig.Title(entry)+map[bool]string{true: remark}[divide])
			p.draw()
		}
	})
}

func (p *recordPage) table() *table.Rows {
	return &table.Rows{Header: sourcefig.Columns(), Cells: sourcefig.Rows(p.readings)}
}

func (p *recordPage) draw() {
	p.spectrum.SetFigure(sourcefig.Spectrum(p.readings, sourcefig.Method(p.method.Selected)))
	p.kappa.SetFigure(sourcefig.Kappa(p.readings))
	p.results.SetSource(p.table())
	var doubts []string
	for _, r := range p.readings {
		if len(r.Doubts) > 0 {
			doubts = append(doubts, r.Component+": "+strings.Join(r.Doubts, "; ")+".")
		}
	}
	ui.SetText(p.doubts, strings.Join(doubts, "\n"))
}

// dragged moves one end of the κ band or one corner, stopping short of the other.
func (p *recordPage) dragged(handle string, fHz float64, done bool) {
	const apart, lowestHz = 1.1, 0.005
	entry := p.state.Current
	if entry == nil || entry.Key != p.key || len(p.readings) == 0 {
		return
	}
	d := entry.Decision
	field, band, plot, label := &d.KappaBand, p.readings[0].KappaBand, p.kappa, "Move the κ band"
	if handle == sourcefig.CornerLow || handle == sourcefig.CornerHigh {
		field, band, plot, label = &d.Corners, sourcefig.Corners(p.readings), p.spectrum, "Move a corner"
	}
	if band = field.Or(band); handle == sourcefig.KappaLow || handle == sourcefig.CornerLow {
		fHz = min(max(fHz, lowestHz), band.HighHz/apart)
		band.LowHz = fHz
	} else {
		fHz = max(min(fHz, entry.RateHz/2), band.LowHz*apart)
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
	figures := []*figure.Figure{p.spectrum.Figure(), p.kappa.Figure()}
	for _, f := range figures {
		f.Title += ": " + p.title.Text
	}
	return figures, []table.Named{{Name: "source_parameters", Table: p.table()}}
}
