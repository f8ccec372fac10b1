package figure

import (
	"fmt"
	"math"
	"slices"
)

// Sizes, in pixels of a 96 dpi screen.
const (
	fontSize    = 12
	smallFont   = 11
	titleFont   = 15
	lineHeight  = 16
	titleHeight = 19
	noteHeight  = 13
	tickLength  = 4
	margin      = 6
	swatch      = 20
)

type point struct{ x, y float64 }

type rect struct{ left, top, right, bottom float64 }

func (r rect) holds(p point) bool {
	return p.x >= r.left && p.x <= r.right && p.y >= r.top && p.y <= r.bottom
}

// Layout is where a figure's panels lie at one size, with y running down.
type Layout struct {
	Figure *Figure
	Panels []Placed
	// Width and Height are in pixels of a 96 dpi screen.
	Width, Height float64
	// title and caption are broken into lines. They are empty on screen.
	title, caption []string
}

// Placed is a panel's scales, whose ends are the edges of its data area.
type Placed struct {
	X, Y Scale
	// labelled says that the x axis has its numbers and label.
	labelled bool
	yTicks   []tick
	// left and top are those of the whole cell; heading is its title and legend, line by line.
	left, top float64
	heading   [][]entry
}

func (p Placed) area() rect { return rect{p.X.From, p.Y.To, p.X.To, p.Y.From} }

// entry is a piece of a heading: the title, or a layer's label with its swatch.
type entry struct {
	text  string
	layer Layer
}

func (e entry) width() float64 {
	if e.layer == nil {
		return textWidth(e.text, fontSize) + 16
	}
	return swatch + 4 + textWidth(e.text, smallFont) + 12
}

func styleOf(layer Layer) Style {
	switch l := layer.(type) {
	case Trace:
		return l.Style
	case Line:
		return l.Style
	case Area:
		return l.Style
	case Points:
		return l.Style
	case Marker:
		return l.Style
	case Span:
		return l.Style
	case Veil:
		return Style{Label: l.Label}
	}
	return Style{}
}

// heading sets a panel's title and legend in at most that many lines, counting the entries that do not fit.
func heading(p *Panel, width float64, most int) [][]entry {
	var entries []entry
	if p.Title != "" {
		entries = append(entries, entry{text: shorten(p.Title, fontSize, width)})
	}
	listed := map[string]bool{"": true}
	for _, layer := range p.Layers {
		if label := styleOf(layer).Label; !listed[label] {
			listed[label], entries = true, append(entries, entry{shorten(label, smallFont, width-swatch), layer})
		}
	}
	var lines [][]entry
	used := math.Inf(1)
	for _, e := range entries {
		if used += e.width(); used > width+12 {
			lines, used = append(lines, nil), e.width()
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], e)
	}
	if len(lines) <= most {
		return lines
	}
	left := len(slices.Concat(lines[most-1:]...))
	return append(lines[:most-1], []entry{{text: fmt.Sprintf("and %d more", left)}})
}

// Arrange lays a figure out for the screen, without its title and caption.
func Arrange(f *Figure, width, height float64) *Layout { return arrange(f, width, height, false) }

func arrange(f *Figure, width, height float64, titled bool) *Layout {
	l := &Layout{Figure: f, Width: width, Height: height, Panels: make([]Placed, len(f.Panels))}
	top, bottom := 0.0, height
	if titled {
		for _, paragraph := range f.Caption {
			l.caption = append(l.caption, wrap(paragraph, smallFont, width-2*margin)...)
		}
		l.title = atMost(wrap(f.Title, titleFont, width-2*margin), 3)
		l.caption = atMost(l.caption, max(int(height/2/lineHeight), 1))
		if bottom -= float64(len(l.caption)) * lineHeight; len(l.title) > 0 {
			top = float64(len(l.title))*titleHeight + margin
		}
	}
	columns := max(f.Columns, 1)
	l.fitRanges(columns)
	l.placeRows(columns, top, bottom)
	for i := range l.Panels {
		l.Panels[i].clearNotes(&f.Panels[i])
	}
	for column := range columns {
		l.placeColumn(column, columns)
	}
	return l
}

func (l *Layout) fitRanges(columns int) {
	f := l.Figure
	xs := make([]extent, len(f.Panels))
	owner := func(i int) int {
		if f.SharedX {
			return i % columns
		}
		return i
	}
	for i, p := range f.Panels {
		xs[owner(i)].log = f.Panels[owner(i)].X.Log
		for _, layer := range p.Layers {
			layer.reach(&xs[owner(i)], nil, Range{})
		}
	}
	for i, p := range f.Panels {
		axis := f.Panels[owner(i)].X
		x, y := Scale{Range: xs[owner(i)].fit(axis), Log: axis.Log}, extent{log: p.Y.Log}
		for j := 0; j < len(p.Layers) && !p.Y.Range.Set(); j++ {
			p.Layers[j].reach(nil, &y, x.Range)
		}
		l.Panels[i] = Placed{X: x, Y: Scale{Range: y.fit(p.Y), Log: p.Y.Log}, labelled: !p.X.Hidden && (!f.SharedX || i+columns >= len(f.Panels))}
	}
}

// placeRows gives the data areas their shares of the height that the headings and axes leave.
func (l *Layout) placeRows(columns int, top, bottom float64) {
	f := l.Figure
	rows := (len(f.Panels) + columns - 1) / columns
	above, below, weights := make([]float64, rows), make([]float64, rows), make([]float64, rows)
	for i := range f.Panels {
		p, row := &l.Panels[i], i/columns
		p.heading = heading(&f.Panels[i], l.Width/float64(columns)-70, max(int((bottom-top)/float64(rows)/3/lineHeight), 3))
		above[row] = max(above[row], float64(len(p.heading))*lineHeight+margin-2)
		if below[row] = max(below[row], 2); p.labelled {
			below[row] = 2*lineHeight + margin
		}
		if weights[row] = 1; row < len(f.RowWeights) {
			weights[row] = f.RowWeights[row]
		}
	}
	free, total := bottom-top, 0.0
	for row := range rows {
		free, total = free-above[row]-below[row], total+weights[row]
	}
	for row := range rows {
		height := max(free*weights[row]/total, 4)
		for i := row * columns; i < min((row+1)*columns, len(f.Panels)); i++ {
			p := &l.Panels[i]
			p.Y.To, p.Y.From = math.Round(top+above[row]), math.Round(top+above[row]+height)
			p.top = p.Y.To - float64(len(p.heading))*lineHeight - 2
		}
		top += above[row] + height + below[row]
	}
}

func (l *Layout) placeColumn(column, columns int) {
	f, width := l.Figure, l.Width/float64(columns)
	left := width * float64(column)
	// A fixed least width keeps the data area still while the numbers change.
	numbers := 34.0
	for pass := range 2 {
		for i := column; i < len(f.Panels); i += columns {
			p := &l.Panels[i]
			p.left, p.X.From = left, math.Round(left+lineHeight+margin+numbers)
			p.X.To = max(math.Round(left+width-2*margin), p.X.From+4)
			if aspect := f.Panels[i].Aspect; aspect > 0 {
				p.keepAspect(aspect)
			}
			// A wide map must not reach past a pole.
			if y := &p.Y.Range; f.Panels[i].X.Degrees && y.Max-y.Min < 180 {
				past := max(y.Max-90, 0) + min(y.Min+90, 0)
				y.Min, y.Max = y.Min-past, y.Max-past
			}
			if !f.Panels[i].Y.Hidden {
				p.yTicks = p.Y.ticks(36, false)
			}
			for _, t := range p.yTicks {
				if pass == 0 {
					numbers = max(numbers, math.Ceil((t.width()+tickLength)/8)*8)
				}
			}
		}
	}
}

// clearNotes widens a scatter's fitted y range so that no note in a corner covers a point.
func (p *Placed) clearNotes(panel *Panel) {
	var lines [BottomRight + 1]float64
	scatter := false
	for _, layer := range panel.Layers {
		switch l := layer.(type) {
		case Note:
			lines[l.Corner]++
		case Points:
			scatter = true
		}
	}
	above, below := noteHeight*max(lines[TopLeft], lines[TopRight]), noteHeight*max(lines[BottomLeft], lines[BottomRight])
	if scatter && above+below > 0 && above+below < (p.Y.From-p.Y.To)/2 && !panel.Y.Range.Set() && panel.Aspect == 0 {
		inner := Scale{Range: p.Y.Range, Log: p.Y.Log, From: p.Y.From - below, To: p.Y.To + above}
		p.Y.Range = Range{inner.Value(p.Y.From), inner.Value(p.Y.To)}
	}
}

// keepAspect widens one range until both are drawn to scale.
func (p *Placed) keepAspect(aspect float64) {
	perX := (p.X.To - p.X.From) / (p.X.Range.Max - p.X.Range.Min)
	perY := (p.Y.From - p.Y.To) / (p.Y.Range.Max - p.Y.Range.Min) / aspect
	if perX > perY {
		p.X.Range = p.X.Zoomed((p.X.From+p.X.To)/2, perX/perY, 0)
	} else {
		p.Y.Range = p.Y.Zoomed((p.Y.From+p.Y.To)/2, perY/perX, 0)
	}
}
