package figure

import "math"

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
	// halfLetter is how far the middle of a digit lies above its baseline.
	halfLetter = 4
	// leastArea is the width and height that a panel keeps however small the figure is.
	leastArea = 4
)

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

func (p Placed) area() rect {
	return rect{left: p.X.From, top: p.Y.To, right: p.X.To, bottom: p.Y.From}
}

// Arrange lays a figure out for the screen, without its title and caption.
func Arrange(f *Figure, width, height float64) *Layout {
	l := newLayout(f, width, height)
	l.placePanels(0, height)
	return l
}

// arrangeForExport lays a figure out between its title and its caption.
func arrangeForExport(f *Figure, width, height float64) *Layout {
	const mostTitleLines = 3
	l := newLayout(f, width, height)
	room := width - 2*margin
	l.title = atMost(wrap(f.Title, titleFont, room), mostTitleLines)
	for _, paragraph := range f.Caption {
		l.caption = append(l.caption, wrap(paragraph, smallFont, room)...)
	}
	linesInHalf := int(height / 2 / lineHeight)
	l.caption = atMost(l.caption, max(linesInHalf, 1))

	top := 0.0
	if len(l.title) > 0 {
		top = float64(len(l.title))*titleHeight + margin
	}
	l.placePanels(top, height-float64(len(l.caption))*lineHeight)
	return l
}

func newLayout(f *Figure, width, height float64) *Layout {
	return &Layout{Figure: f, Width: width, Height: height, Panels: make([]Placed, len(f.Panels))}
}

func (f *Figure) columns() int { return max(f.Columns, 1) }

func (f *Figure) rows() int { return (len(f.Panels) + f.columns() - 1) / f.columns() }

func (f *Figure) rowWeight(row int) float64 {
	if row < len(f.RowWeights) {
		return f.RowWeights[row]
	}
	return 1
}

// xOwner is the panel whose x axis panel i uses: itself, or with SharedX the top one of its column.
func (f *Figure) xOwner(i int) int {
	if f.SharedX {
		return i % f.columns()
	}
	return i
}

// placePanels sets the heights before the widths, which depend on the numbers that the y axes get.
func (l *Layout) placePanels(top, bottom float64) {
	l.fitRanges()
	l.placeRows(top, bottom)
	for i := range l.Panels {
		l.Panels[i].clearNotes(&l.Figure.Panels[i])
	}
	for column := range l.Figure.columns() {
		// A fixed least width keeps the data area still while the numbers change.
		const leastNumbersWidth = 34
		needed := l.placeColumn(column, leastNumbersWidth)
		l.placeColumn(column, max(needed, leastNumbersWidth))
	}
}

func (l *Layout) fitRanges() {
	f := l.Figure
	xExtents := make([]extent, len(f.Panels))
	for i, panel := range f.Panels {
		owner := f.xOwner(i)
		xExtents[owner].log = f.Panels[owner].X.Log
		xExtents[owner].gather(panel.Layers, Layer.extendX)
	}
	for i, panel := range f.Panels {
		owner := f.xOwner(i)
		xAxis := f.Panels[owner].X
		xRange := xExtents[owner].fit(xAxis)
		yExtent := extent{log: panel.Y.Log}
		if !panel.Y.Range.Set() {
			yExtent.gather(panel.Layers, func(layer Layer, y *extent) { layer.extendY(y, xRange) })
		}
		lastInColumn := i+f.columns() >= len(f.Panels)
		l.Panels[i] = Placed{
			X:        Scale{Range: xRange, Log: xAxis.Log},
			Y:        Scale{Range: yExtent.fit(panel.Y), Log: panel.Y.Log, Mercator: panel.Y.Mercator},
			labelled: !panel.X.Hidden && (lastInColumn || !f.SharedX),
		}
	}
}

// placeRows gives the data areas their shares of the height that the headings and axes leave.
func (l *Layout) placeRows(top, bottom float64) {
	const (
		gap        = 2
		yAxisWidth = 70 // roughly: the columns are not placed yet
	)
	f := l.Figure
	rows, columns := f.rows(), f.columns()
	// A heading may take a third of its row, or three lines.
	mostHeadingLines := max(int((bottom-top)/float64(rows)/3/lineHeight), 3)

	// above and below are the room that each row needs around its data areas.
	above := make([]float64, rows)
	below := make([]float64, rows)
	listed := map[string]bool{}
	for i := range f.Panels {
		p := &l.Panels[i]
		row := i / columns
		if !f.OneLegend {
			clear(listed)
		}
		headingWidth := l.cellWidth(i) - yAxisWidth
		p.heading = heading(entriesOf(&f.Panels[i], headingWidth, listed), headingWidth, mostHeadingLines)
		above[row] = max(above[row], p.headingHeight()+margin-gap)
		below[row] = max(below[row], gap)
		if p.labelled {
			below[row] = 2*lineHeight + margin
		}
	}
	free := bottom - top
	totalWeight := 0.0
	for row := range rows {
		free = free - above[row] - below[row]
		totalWeight += f.rowWeight(row)
	}
	for row := range rows {
		height := max(free*f.rowWeight(row)/totalWeight, leastArea)
		for i := row * columns; i < min((row+1)*columns, len(f.Panels)); i++ {
			p := &l.Panels[i]
			p.Y.To = math.Round(top + above[row])
			p.Y.From = math.Round(top + above[row] + height)
			p.top = p.Y.To - p.headingHeight() - gap
		}
		top += above[row] + height + below[row]
	}
}

// cellWidth is that of panel i with its axis.
func (l *Layout) cellWidth(i int) float64 {
	f := l.Figure
	spanned := 1
	if i == len(f.Panels)-1 && !f.SharedX {
		spanned = f.columns() - i%f.columns()
	}
	return l.Width / float64(f.columns()) * float64(spanned)
}

func (p *Placed) headingHeight() float64 { return float64(len(p.heading)) * lineHeight }

// placeColumn leaves that much room for the numbers of the y axes, and returns how much they need.
func (l *Layout) placeColumn(column int, numbersWidth float64) (needed float64) {
	const widthStep = 8
	f := l.Figure
	left := l.Width / float64(f.columns()) * float64(column)
	for i := column; i < len(f.Panels); i += f.columns() {
		panel := &f.Panels[i]
		p := &l.Panels[i]
		p.left = left
		p.X.From = math.Round(left + lineHeight + margin + numbersWidth)
		right := left + l.cellWidth(i) - 2*margin - panel.Colors.barWidth()
		p.X.To = max(math.Round(right), p.X.From+leastArea)
		if panel.Aspect > 0 {
			p.keepAspect(panel.Aspect, panel.Y.Downward)
		}
		if !panel.Y.Hidden {
			p.yTicks = p.Y.verticalTicks(panel.Y)
		}
		for _, t := range p.yTicks {
			needed = max(needed, math.Ceil((t.width()+tickLength)/widthStep)*widthStep)
		}
	}
	return needed
}

// clearNotes widens a scatter's fitted y range so that no note in a corner covers a point.
func (p *Placed) clearNotes(panel *Panel) {
	var notes [BottomRight + 1]float64 // by corner
	hasPoints := false
	for _, layer := range panel.Layers {
		switch l := layer.(type) {
		case Note:
			notes[l.Corner]++
		case Points:
			hasPoints = true
			if l.beyondNote(p.X.Range, p.Y.Range) != "" {
				notes[TopRight]++
			}
		}
	}
	above := noteHeight * max(notes[TopLeft], notes[TopRight])
	below := noteHeight * max(notes[BottomLeft], notes[BottomRight])
	rangeIsFree := !panel.Y.Range.Set() && panel.Aspect == 0
	notesFit := above+below > 0 && above+below < p.area().height()/2
	if hasPoints && rangeIsFree && notesFit {
		inner := Scale{Range: p.Y.Range, Log: p.Y.Log, From: p.Y.From - below, To: p.Y.To + above}
		p.Y.Range = Range{inner.Value(p.Y.From), inner.Value(p.Y.To)}
	}
}

// keepAspect widens one range until both are drawn to scale. Depths grow downwards only.
func (p *Placed) keepAspect(aspect float64, downward bool) {
	area := p.area()
	perX := area.width() / p.X.linearSpan()
	perY := area.height() / p.Y.linearSpan() / aspect
	switch {
	case perX > perY:
		p.X.Range = p.X.Zoomed(area.centre().x, perX/perY, 0)
	case downward:
		p.Y.Range = p.Y.Zoomed(area.top, perY/perX, 0)
	default:
		p.Y.Range = p.Y.Zoomed(area.centre().y, perY/perX, 0)
	}
}
