package figure

import "slices"

// Block is a piece of a document's text. Any of its parts may be left out.
type Block struct {
	Heading    string
	Paragraphs []string
	// Columns head a table of Rows, again on each page that it runs on to.
	Columns []string
	Rows    [][]string
}

const (
	columnGap = 18
	// linesKeptTogether is how many lines of a block, or of a table's row, a page must have room for to start it.
	linesKeptTogether = 4
)

// flow writes lines down a document's pages.
type flow struct {
	painter
	newPage func() painter
	// y is the baseline of the last line.
	y float64
}

// AddText starts a page with a title, and takes as many more as the blocks need.
func (d *Document) AddText(title string, blocks []Block, size Size, marginMM float64) {
	f := flow{newPage: func() painter { return d.newPage(size, marginMM) }, y: titleHeight - 1}
	f.painter = f.newPage()
	f.text(title, point{margin, f.y}, titleFont, Ink, alignLeft)
	for _, b := range blocks {
		f.y += lineHeight / 2
		f.need(linesKeptTogether)
		if b.Heading != "" {
			f.y += 1.4 * lineHeight
			f.text(b.Heading, point{margin, f.y}, fontSize+1, Blue, alignLeft)
		}
		for _, paragraph := range b.Paragraphs {
			f.row([]string{paragraph}, []float64{f.width()}, Ink)
		}
		if len(b.Rows) > 0 {
			f.table(b)
		}
	}
}

func (f *flow) width() float64 { return f.area.right - 3*margin }

// need turns the page unless that many more lines fit on it.
func (f *flow) need(lines int) (turned bool) {
	if f.y+float64(lines)*lineHeight <= f.area.bottom {
		return false
	}
	f.painter = f.newPage()
	f.y = 0
	return true
}

func wrapCells(cells []string, widths []float64) (wrapped [][]string, lines int) {
	for i, cell := range cells {
		wrapped = append(wrapped, wrap(cell, smallFont, widths[i]))
		lines = max(lines, len(wrapped[i]))
	}
	return wrapped, lines
}

func (f *flow) row(cells []string, widths []float64, c Color) {
	wrapped, lines := wrapCells(cells, widths)
	for line := range lines {
		f.need(1)
		f.y += lineHeight
		x := float64(margin)
		for i, cell := range wrapped {
			if line < len(cell) {
				f.text(cell[line], point{x, f.y}, smallFont, c, alignLeft)
			}
			x += widths[i] + columnGap
		}
	}
}

func (f *flow) table(b Block) {
	widths := columnWidths(append([][]string{b.Columns}, b.Rows...), f.width())
	for i, cells := range b.Rows {
		_, lines := wrapCells(cells, widths)
		turned := f.need(min(lines, linesKeptTogether))
		if turned || i == 0 {
			f.row(b.Columns, widths, Muted)
		}
		f.row(cells, widths, Ink)
		ruleY := f.y + 4.5
		f.stroke([]point{{margin, ruleY}, {margin + f.width(), ruleY}}, f.palette.Grid, 0.5)
	}
}

// columnWidths gives each column what it needs, and narrows the widest until all fit.
func columnWidths(rows [][]string, room float64) (widths []float64) {
	for _, cells := range rows {
		for i, cell := range cells {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], textWidth(cell, smallFont))
		}
	}
	room -= columnGap * float64(len(widths)-1)
	for i, width := range slices.Sorted(slices.Values(widths)) {
		share := room / float64(len(widths)-i) // of each column that is at least this wide
		if width > share {
			for j := range widths {
				widths[j] = min(widths[j], share)
			}
			break
		}
		room -= width
	}
	return widths
}
