package published

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/residual"
	"avacha/processing/seis"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/gmmfig"
	"avacha/views/ui"
	"avacha/views/words"
)

// open opens what was clicked in the plot.
func (p *Pane) open(hit figure.Hit) {
	kind, name := gmmfig.Target(hit)
	switch kind {
	case gmmfig.Record:
		point, found := p.outcome.point(name)
		if found {
			p.openRecord(point)
		}
	case gmmfig.Event, gmmfig.Station:
		p.openGroup(kind, name, hit.X)
	}
}

func (o *outcome) point(id string) (residual.Point, bool) {
	if o.result != nil {
		for _, p := range slices.Concat(o.result.Points, o.result.Excluded) {
			if p.ID == id {
				return p, true
			}
		}
	}
	return residual.Point{}, false
}

func (p *Pane) toggle(hit figure.Hit) {
	kind, id := gmmfig.Target(hit)
	point, found := p.outcome.point(id)
	if kind == gmmfig.Record && found {
		p.frame.Toggle(point.ID, point.Why)
	} else if kind != "" {
		p.frame.Host.Notify("Only records can be left out. A click lists those of the " + string(kind) + ".")
	}
}

func (p *Pane) tapRow(row int) {
	if p.outcome.page == pageTable {
		r := p.outcome.ranked()[row]
		p.y, p.shown = r.Y, r.Name
		p.turnTo(pageResiduals)
		return
	}
	point := p.outcome.result.Excluded[row]
	if point.Why == regress.ByAnalyst {
		p.frame.Toggle(point.ID, point.Why)
	} else {
		p.openRecord(point)
	}
}

// openRecord goes to one of the study's records, or shows a table's row.
func (p *Pane) openRecord(point residual.Point) {
	data := p.outcome.data
	if data.OfStudy {
		p.frame.Host.Open(seis.RecordKey(point.ID))
		return
	}
	cells := table.New("column", "value")
	for column, name := range data.Table.Columns() {
		text := data.Table.Cell(point.Row, column).String()
		if name != "" && text != "" {
			cells.Add(table.Text(name), table.Text(text))
		}
	}
	about := "The table's cells, as they were read."
	for _, caveat := range point.Caveats() {
		about += " " + caveat + "."
	}
	p.showList(fmt.Sprintf("Line %d of the file", point.Line), about, cells)
}

// openGroup lists the records of an event or a station, of which a click opens one. x is where the plot was clicked.
func (p *Pane) openGroup(kind gmmfig.Kind, name string, x float64) {
	r := p.outcome.result
	if p.outcome.page == pagePeriods {
		r = gmmfig.NearestResult(p.outcome.all, p.outcome.shown, x)
	}
	if r == nil {
		return
	}
	terms := r.Events
	if kind == gmmfig.Station {
		terms = r.Stations
	}
	at := slices.IndexFunc(terms, func(t residual.Term) bool { return t.Name == name })
	if at < 0 {
		return
	}
	term := terms[at]
	var points []residual.Point
	for _, place := range term.Points {
		points = append(points, r.Points[place])
	}
	about := fmt.Sprintf("%s: its term is %+.3f ± %.3f, from %s. Click one to open it.",
		gmmfig.Title(r), term.Estimate, term.SE, words.Count(len(points), "record"))
	whole := func(point residual.Point) table.Cell { return rounded(seis.Finite(point.Residual)) }
	title := ui.Worded(string(kind)) + " " + gmmfig.TermName(r, kind, term, p.outcome.data.Events)
	box, list := p.showList(title, about, p.outcome.recordTable(r, points, "residual", whole))
	list.OnRow = func(row int) {
		if p.outcome.data.OfStudy {
			box.Hide()
		}
		p.openRecord(points[row])
	}
	if !p.outcome.data.OfStudy {
		return
	}
	review := widget.NewButton("Go through them in Records", func() {
		var keys []seis.RecordKey
		for _, point := range points {
			keys = append(keys, seis.RecordKey(point.ID))
		}
		box.Hide()
		p.frame.Host.List(title, keys)
	})
	box.SetButtons([]fyne.CanvasObject{review, widget.NewButton("Close", box.Hide)})
}

func (p *Pane) showList(title, about string, rows table.Source) (*dialog.CustomDialog, *ui.Table) {
	list := ui.NewTable()
	list.SetSource(rows)
	window := p.frame.Host.Window()
	box := dialog.NewCustom(title, "Close", container.NewBorder(ui.Paragraph(about), nil, nil, nil, list.Table), window)
	box.Resize(fyne.NewSize(820, 520).Min(window.Canvas().Size()))
	box.Show()
	return box, list
}

// recordTable lists records, after a first column of the caller's.
func (o *outcome) recordTable(
	r *residual.Result, points []residual.Point, first string, cell func(residual.Point) table.Cell,
) table.Source {
	t := table.New(first, "station", "event", "magnitude", r.Distance.Symbol()+", km", "Vs30, m/s")
	for _, p := range points {
		s := p.Case.Scenario
		t.Add(cell(p), table.Text(p.StationName), table.Text(o.data.Events.When(p.EventName)), table.Number(s.Mw),
			table.Optional(s.DistanceKm(r.Distance)), table.Optional(p.OwnVs30MS()))
	}
	return t
}

// rounded is a number to three decimals, so that those of a column line up.
func rounded(v seis.Opt[float64]) table.Cell {
	if !v.OK {
		return table.Cell{}
	}
	return table.Cell{Text: strconv.FormatFloat(v.V, 'f', 3, 64), Number: v}
}
