package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// usualRadius is that of a point which gives none, in pixels.
const usualRadius = 3.5

// count is the number of points that have both coordinates.
func (l Line) count() int { return min(len(l.X), len(l.Y)) }

func (l Line) extendX(x *extent) {
	if l.Backdrop {
		return
	}
	for i := range l.count() {
		if finite(l.Y[i]) {
			x.include(l.X[i])
		}
	}
}

func (l Line) extendY(y *extent, view Range) {
	if l.Backdrop {
		return
	}
	count := l.count()
	for i := range count {
		// A point counts if it, or a segment that ends in it, is in view. x may run either way.
		low, high := extremes(l.X[max(i-1, 0):min(i+2, count)])
		if high >= view.Min && low <= view.Max {
			y.include(l.Y[i])
		}
	}
}

// draw keeps at most four points in each column of the surface: the first, the two extremes and the last.
func (l Line) draw(p *painter) {
	grain := p.grain()
	var points []point
	columnStart := 0
	for i := range l.count() {
		next := point{p.x(l.X[i]), p.y(l.Y[i])}
		last := len(points) - 1
		sameColumn := last >= 0 && math.Abs(next.x-points[columnStart].x) < grain && finite(next.y+points[last].y)
		if !sameColumn {
			columnStart = len(points)
		}
		column := points[columnStart:]
		if len(column) == 4 {
			low := min(column[1].y, column[2].y, column[3].y)
			high := max(column[1].y, column[2].y, column[3].y)
			column[1].y, column[2].y = low, high
			points = points[:last]
		}
		points = append(points, next)
	}
	p.line(points, l.Style)
}

func (a Area) extendX(x *extent) {
	Line{X: a.X, Y: a.Low}.extendX(x)
	Line{X: a.X, Y: a.High}.extendX(x)
}

func (a Area) extendY(y *extent, view Range) {
	Line{X: a.X, Y: a.Low}.extendY(y, view)
	Line{X: a.X, Y: a.High}.extendY(y, view)
}

// lowerLimitY is the pixel of a lower limit. One that a log axis cannot show is put at the panel's foot.
func (p *painter) lowerLimitY(v float64) float64 {
	y := p.y(v)
	if finite(v) && !finite(y) {
		return p.area.bottom
	}
	return y
}

// draw fills a polygon for each unbroken run of finite values.
func (a Area) draw(p *painter) {
	var upper, lower []point
	fillRun := func() {
		slices.Reverse(lower)
		polygon := p.area.clipPolygon(append(upper, lower...))
		if len(polygon) > 2 {
			p.fill(polygon, p.palette.translucent(a.Style.Color, areaAlpha))
		}
		upper, lower = nil, nil
	}
	for i := range min(len(a.X), len(a.Low), len(a.High)) {
		x := p.x(a.X[i])
		high := p.y(a.High[i])
		low := p.lowerLimitY(a.Low[i])
		if !finite(x + high + low) {
			fillRun()
			continue
		}
		upper = append(upper, point{x, high})
		lower = append(lower, point{x, low})
	}
	fillRun()
}

func (q Point) hasErrorBar() bool { return q.Low != q.High }

func (s Points) extendX(x *extent) {
	for _, q := range s.Points {
		if !s.Aside || x.isNear(q.X) {
			x.include(q.X)
		}
	}
}

func (s Points) extendY(y *extent, view Range) {
	for _, q := range s.Points {
		if q.X < view.Min || q.X > view.Max || s.Aside && !y.isNear(q.Y) {
			continue
		}
		if q.hasErrorBar() {
			y.include(q.Low)
			y.include(q.High)
		}
		y.include(q.Y)
	}
}

func (s Points) draw(p *painter) {
	for _, q := range s.Points {
		at := point{p.x(q.X), p.y(q.Y)}
		if !p.area.holds(at) {
			continue
		}
		if q.hasErrorBar() {
			errorBar := []point{{at.x, p.lowerLimitY(q.Low)}, {at.x, p.y(q.High)}}
			p.line(errorBar, Style{Color: s.Style.Color, Faint: s.Style.Faint})
		}
		radius := cmp.Or(q.Radius, usualRadius)
		if s.Shaded {
			p.shadedGlyph(s.Glyph, at, radius, p.colors.At(q.Value), s.Style)
		} else {
			p.glyph(s.Glyph, at, radius, s.Style)
		}
		if q.Text != "" {
			p.labelBeside(q.Text, at, radius, s.Style.Color)
		}
	}
	Note{Text: s.beyondNote(p.xScale.Range, p.yScale.Range), Corner: TopRight, Color: Muted}.draw(p)
}

// beyondNote counts the labelled points that stand aside and are out of view, or is "".
func (s Points) beyondNote(x, y Range) string {
	if !s.Aside || s.Style.Label == "" {
		return ""
	}
	beyond := 0
	for _, q := range s.Points {
		if !x.Holds(q.X) || !y.Holds(q.Y) {
			beyond++
		}
	}
	if beyond == 0 {
		return ""
	}
	return fmt.Sprintf("%s, beyond the axes: %d", s.Style.Label, beyond)
}

// labelBeside writes to the right of a glyph, or to its left at the panel's edge.
func (p *painter) labelBeside(text string, centre point, radius float64, c Color) {
	const gap = 4
	width := textWidth(text, smallFont)
	if centre.x+radius+gap+width > p.area.right {
		centre.x -= width + 2*radius + 2*gap
	}
	at := point{centre.x + radius + gap, centre.y + halfLetter}
	p.label(text, at, c, places{count: 3, step: noteHeight})
}

func (Marker) extendX(*extent) {}

func (m Marker) extendY(y *extent, _ Range) {
	if m.Horizontal {
		y.include(m.At)
	}
}

func (m Marker) draw(p *painter) {
	if m.Horizontal {
		m.drawHorizontal(p)
	} else {
		m.drawVertical(p)
	}
}

func (m Marker) drawHorizontal(p *painter) {
	const gap = 4
	a := p.area
	y := p.y(m.At)
	if !(y >= a.top && y <= a.bottom) {
		return
	}
	p.styled([]point{{a.left, y}, {a.right, y}}, m.Style)
	p.label(m.Text, point{a.right, y - gap}, m.Style.Color, places{count: 2, step: -noteHeight})
}

func (m Marker) drawVertical(p *painter) {
	const gap = 5
	a := p.area
	x := p.x(m.At)
	if !(x >= a.left && x <= a.right) {
		return
	}
	p.styled([]point{{x, a.top}, {x, a.bottom}}, m.Style)
	at := point{x + gap, a.top}
	tries := places{count: 4, step: noteHeight}
	if m.AtFoot {
		at.y = a.bottom
		tries.step = -noteHeight
	}
	if m.Before {
		at.x -= 2*gap + textWidth(m.Text, smallFont)
	}
	p.label(m.Text, at, m.Style.Color, tries)
}

func (Span) extendX(*extent) {}

func (Span) extendY(*extent, Range) {}

func (s Span) draw(p *painter) {
	from := s.From
	if p.xScale.Log {
		from = max(from, p.xScale.Range.Min) // it may be 0
	}
	p.shade(p.x(from), p.x(s.To), p.palette.translucent(s.Style.Color, spanAlpha))
}

func (Veil) extendX(*extent) {}

func (Veil) extendY(*extent, Range) {}

func (v Veil) draw(p *painter) {
	haze := p.palette.Grid
	haze.A = veilAlpha
	p.shade(p.x(v.From), p.x(v.To), haze)
}

func (Note) extendX(*extent) {}

func (Note) extendY(*extent, Range) {}

func (n Note) draw(p *painter) {
	const inset = 5
	at := point{p.area.left + inset, p.area.top + noteHeight + 1}
	tries := places{count: 6, step: noteHeight}
	if n.Corner == TopRight || n.Corner == BottomRight {
		at.x = p.area.right // label moves it back into the panel
	}
	if n.Corner == BottomLeft || n.Corner == BottomRight {
		at.y = p.area.bottom - inset
		tries.step = -noteHeight
	}
	p.label(n.Text, at, n.Color, tries)
}
