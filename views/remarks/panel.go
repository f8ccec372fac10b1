// Package remarks puts the sentences about a record under its plots, a row each.
package remarks

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"avacha/processing/seis"
	"avacha/views/figure/recordfig"
	"avacha/views/ui"
)

// Row is a sentence with what can be done about it.
type Row struct {
	Look
	// OnTap follows a click on the row, and OnButton one on its button. Either may be nil.
	OnTap, OnButton func()
}

// Look is all that a row shows.
type Look struct {
	// Tag stands before the Text. Both it and Button may be "".
	Tag, Text, Button string
	// Severity gives the sign and the tag's colour. A row that is no doubt has none.
	Severity seis.Opt[seis.Severity]
	// Chosen says that the plots show this row's place.
	Chosen bool
}

// OfDoubt returns a doubt's row, without a button.
func OfDoubt(d recordfig.Doubt) Row {
	return Row{Look: Look{Tag: d.Tag(), Text: d.Sentence, Severity: seis.Some(d.Severity())}}
}

// largestShare is how much of the height the rows take before they scroll.
const largestShare = 0.33

// Panel is the plots over the rows.
type Panel struct {
	Content *fyne.Container

	plots  fyne.CanvasObject
	scroll *container.Scroll
	column *fyne.Container
	// pool holds every row widget made so far; the first of them show rows.
	pool []*rowWidget
	rows []Row
	// height is the rows' share of the panel, which stays as it is while held is set.
	height float32
	held   bool
}

// New returns a panel without rows.
func New(plots fyne.CanvasObject) *Panel {
	p := &Panel{plots: plots}
	p.column = container.New(column{})
	p.scroll = container.NewVScroll(p.column)
	p.scroll.Hide()
	p.Content = container.New(p, plots, p.scroll)
	return p
}

// Rows returns what is shown.
func (p *Panel) Rows() []Row { return p.rows }

// Show sets the rows. While held is set the plots keep their size, so that doubts which come and go
// during a drag do not move them under the pointer.
func (p *Panel) Show(rows []Row, held bool) {
	same := held == p.held && slices.EqualFunc(rows, p.rows, func(a, b Row) bool { return a.Look == b.Look })
	p.rows = rows
	p.held = held
	for len(p.pool) < len(rows) {
		p.pool = append(p.pool, newRowWidget())
	}
	var objects []fyne.CanvasObject
	for i, row := range rows {
		p.pool[i].show(row)
		objects = append(objects, p.pool[i])
	}
	if same {
		return
	}
	p.column.Objects = objects
	p.Layout(nil, p.Content.Size())
	p.scroll.Refresh()
	p.revealChosen()
}

func (p *Panel) revealChosen() {
	at := slices.IndexFunc(p.rows, func(row Row) bool { return row.Chosen })
	if at < 0 {
		return
	}
	top := p.pool[at].Position().Y
	bottom := top + p.pool[at].Size().Height
	// Scroll no further than it takes to show the row's bottom, and never past its top.
	offset := min(max(p.scroll.Offset.Y, bottom-p.height), top)
	p.scroll.ScrollToOffset(fyne.NewPos(0, offset))
}

// ScrollToTop shows the first rows, which are the most serious.
func (p *Panel) ScrollToTop() { p.scroll.ScrollToTop() }

// stack lays the rows out at a width and returns their height.
func (p *Panel) stack(width float32) float32 {
	var y float32
	for _, row := range p.pool[:len(p.rows)] {
		height := row.heightAt(width)
		row.Move(fyne.NewPos(0, y))
		row.Resize(fyne.NewSize(width, height))
		y += height
	}
	return y
}

// Layout implements fyne.Layout.
func (p *Panel) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	needed := p.stack(size.Width)
	if !p.held {
		p.height = min(needed, largestShare*size.Height)
	}
	p.plots.Resize(size.SubtractWidthHeight(0, p.height))
	ui.SetVisible(p.scroll, p.height > 0)
	p.scroll.Move(fyne.NewPos(0, size.Height-p.height))
	p.scroll.Resize(fyne.NewSize(size.Width, p.height))
}

// MinSize implements fyne.Layout.
func (p *Panel) MinSize([]fyne.CanvasObject) fyne.Size { return p.plots.MinSize() }

// column tells the scroller how high the rows are. The panel lays them out.
type column struct{}

func (column) Layout([]fyne.CanvasObject, fyne.Size) {}

func (column) MinSize(rows []fyne.CanvasObject) fyne.Size {
	var height float32
	for _, row := range rows {
		height += row.Size().Height
	}
	return fyne.NewSize(0, height)
}
