package figure

import (
	"cmp"
	"image/color"
	"math"
)

const (
	usualRadius = 3.5
	areaAlpha   = 40
)

func (p *painter) inkOf(style Style) color.NRGBA {
	if style.Faint {
		return p.palette.thinned(style.Color, 105)
	}
	return p.palette.Of(style.Color)
}

func (l Line) reach(x, y *extent, view Range) {
	l.X = l.X[:min(len(l.X), len(l.Y))]
	for i := 0; i < len(l.X) && !l.Backdrop; i++ {
		if x != nil && finite(l.Y[i]) {
			x.hold(l.X[i])
		} else if y != nil && l.near(i, view) {
			y.hold(l.Y[i])
		}
	}
}

// near reports whether a point, or a segment that ends in it, is in view. x may run either way.
func (l Line) near(i int, view Range) bool {
	low, high := extremes(l.X[max(i-1, 0):min(i+2, len(l.X))])
	return high >= view.Min && low <= view.Max
}

func (l Line) draw(p *painter) {
	// Of a run of points within one column, the first, the extremes and the last are enough.
	var points []point
	start, grain := 0, p.grain()
	for i, x := range l.X[:min(len(l.X), len(l.Y))] {
		q := point{p.x(x), p.y(l.Y[i])}
		switch n := len(points); {
		case n == 0 || !(math.Abs(q.x-points[start].x) < grain) || !finite(q.y+points[n-1].y):
			start = n
		case n-start == 4:
			points[start+1].y, points[start+2].y = min(points[start+1].y, points[start+2].y, points[n-1].y), max(points[start+1].y, points[start+2].y, points[n-1].y)
			points = points[:n-1]
		}
		points = append(points, q)
	}
	p.line(points, l.Style)
}

func (a Area) reach(x, y *extent, view Range) {
	Line{X: a.X, Y: a.Low}.reach(x, y, view)
	Line{X: a.X, Y: a.High}.reach(x, y, view)
}

// foot is where a lower limit lies, which may be below all that a log axis shows.
func (p *painter) foot(v float64) float64 {
	if y := p.y(v); finite(y) || !finite(v) {
		return y
	}
	return p.area.bottom
}

func (a Area) draw(p *painter) {
	var upper, lower []point
	flush := func() {
		for i := len(lower) - 1; i >= 0; i-- {
			upper = append(upper, lower[i])
		}
		if polygon := clipPolygon(upper, p.area); len(polygon) > 2 {
			p.fill(polygon, p.palette.thinned(a.Style.Color, areaAlpha))
		}
		upper, lower = nil, nil
	}
	for i, value := range a.X[:min(len(a.X), len(a.Low), len(a.High))] {
		x, high, low := p.x(value), p.y(a.High[i]), p.foot(a.Low[i])
		if finite(x + high + low) {
			upper, lower = append(upper, point{x, high}), append(lower, point{x, low})
		} else {
			flush()
		}
	}
	flush()
}

func (s Points) reach(x, y *extent, view Range) {
	for _, q := range s.Points {
		switch {
		case x != nil:
			x.hold(q.X)
		case q.X < view.Min || q.X > view.Max:
		case q.Low != q.High:
			y.hold(q.Low)
			y.hold(q.High)
			fallthrough
		default:
			y.hold(q.Y)
		}
	}
}

func (s Points) draw(p *painter) {
	for _, q := range s.Points {
		at := point{p.x(q.X), p.y(q.Y)}
		if !p.area.holds(at) {
			continue
		}
		if q.Low != q.High {
			p.line([]point{{at.x, p.foot(q.Low)}, {at.x, p.y(q.High)}}, Style{Color: s.Style.Color, Faint: s.Style.Faint})
		}
		radius := cmp.Or(q.Radius, usualRadius)
		p.glyph(s.Glyph, at, radius, s.Style)
		if q.Text == "" {
			continue
		}
		if width := textWidth(q.Text, smallFont); at.x+radius+4+width > p.area.right {
			at.x -= width + 2*radius + 8
		}
		p.label(q.Text, point{at.x + radius + 4, at.y + 4}, s.Style.Color, 13, 3)
	}
}

func (p *painter) glyph(shape Glyph, at point, radius float64, style Style) {
	c := p.inkOf(style)
	corners, turn := 14, 0.0
	switch shape {
	case Cross:
		p.stroke([]point{{at.x - radius, at.y - radius}, {at.x + radius, at.y + radius}}, c, 1.3)
		p.stroke([]point{{at.x - radius, at.y + radius}, {at.x + radius, at.y - radius}}, c, 1.3)
		return
	case Triangle:
		corners, radius = 3, 1.4*radius
	case Square:
		corners, turn, radius = 4, 0.5, 1.25*radius
	case Diamond:
		corners, radius = 4, 1.3*radius
	}
	outline := make([]point, corners+1)
	for i := range outline {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / float64(corners))
		outline[i] = point{at.x + radius*sin, at.y - radius*cos}
	}
	if shape == Ring {
		p.stroke(outline, c, cmp.Or(style.Width, 1.3))
	} else {
		p.fill(outline, c)
	}
}

func (m Marker) reach(_, y *extent, _ Range) {
	if m.Horizontal && y != nil {
		y.hold(m.At)
	}
}

func (m Marker) draw(p *painter) {
	a := p.area
	if m.Horizontal {
		if y := p.y(m.At); y >= a.top && y <= a.bottom {
			p.styled([]point{{a.left, y}, {a.right, y}}, m.Style)
			p.label(m.Text, point{a.right, y - 4}, m.Style.Color, -13, 2)
		}
	} else if x := p.x(m.At); x >= a.left && x <= a.right {
		p.styled([]point{{x, a.top}, {x, a.bottom}}, m.Style)
		at, step := point{x + 5, a.top}, 13.0
		if m.AtFoot {
			at.y, step = a.bottom, -step
		}
		if m.Before {
			at.x -= 10 + textWidth(m.Text, smallFont)
		}
		p.label(m.Text, at, m.Style.Color, step, 4)
	}
}

func (Span) reach(_, _ *extent, _ Range) {}

func (s Span) draw(p *painter) {
	if p.scale.Log {
		s.From = max(s.From, p.scale.Range.Min)
	}
	if left, right := max(p.x(s.From), p.area.left), min(p.x(s.To), p.area.right); right > left {
		p.box(rect{left, p.area.top, right, p.area.bottom}, p.palette.thinned(s.Style.Color, areaAlpha*2/3))
	}
}

func (Note) reach(_, _ *extent, _ Range) {}

func (n Note) draw(p *painter) {
	at, step := point{p.area.left + 5, p.area.top + 14}, float64(noteHeight)
	if n.Corner == TopRight || n.Corner == BottomRight {
		at.x = p.area.right
	}
	if n.Corner >= BottomLeft {
		at.y, step = p.area.bottom-5, -step
	}
	p.label(n.Text, at, n.Color, step, 6)
}
