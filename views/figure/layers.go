package figure

import (
	"cmp"
	"image/color"
	"math"

	"avacha/processing/seis"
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

func (t Trace) visible(view Range) seis.Series {
	s := t.Series
	return s.Cut(seis.Span{FromS: view.Min - s.StepS, ToS: view.Max + 2*s.StepS})
}

func (t Trace) level(v float64) float64 { return t.Offset + cmp.Or(t.Scale, 1)*v }

func extremes(values []float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if v < low {
			low = v
		}
		if v > high {
			high = v
		}
	}
	return low, high
}

func (t Trace) reach(x, y *extent, view Range) {
	if n := len(t.Series.Values); x != nil && n > 0 {
		x.hold(t.Series.StartS)
		x.hold(t.Series.TimeS(n - 1))
		x.tight = true
	} else if y != nil {
		low, high := extremes(t.visible(view).Values)
		y.hold(t.level(low))
		y.hold(t.level(high))
	}
}

// draw keeps only the extremes of each column of the surface, so that no peak is lost.
func (t Trace) draw(p *painter) {
	s := t.visible(p.scale.Range)
	if len(s.Values) == 0 {
		return
	}
	spacing := p.x(s.StartS+s.StepS) - p.x(s.StartS)
	if spacing >= p.grain()/2 || p.scale.Log {
		points := make([]point, len(s.Values))
		for i, v := range s.Values {
			points[i] = point{p.x(s.TimeS(i)), p.y(t.level(v))}
		}
		p.line(points, t.Style)
		for i := 0; spacing > 7 && !t.Undotted && !p.scale.Log && i < len(points); i++ {
			if p.area.holds(points[i]) {
				p.glyph(Dot, points[i], 2, t.Style)
			}
		}
		return
	}
	var bars []bar
	first, grain := p.x(s.StartS), p.grain()
	for column := math.Floor(max(first, p.area.left) / grain); column*grain < p.area.right; column++ {
		from := max(int((column*grain-first)/spacing), 0)
		if from >= len(s.Values) {
			break
		}
		// Neighbours share a sample, which joins them.
		low, high := extremes(s.Values[from:min(int(((column+1)*grain-first)/spacing)+1, len(s.Values))])
		a, b := p.y(t.level(low)), p.y(t.level(high))
		if top, bottom := max(min(a, b), p.area.top), min(max(a, b), p.area.bottom); low <= high && top <= bottom {
			bars = append(bars, bar{column * grain, top, bottom})
		}
	}
	p.bars(bars, p.inkOf(t.Style), cmp.Or(t.Style.Width, 1))
}

// bar is the reach of a trace within one column.
type bar struct{ x, top, bottom float64 }

func (p *painter) bars(bars []bar, c color.NRGBA, width float64) {
	if r, ok := p.surface.(*raster); ok {
		r.bars(bars, c, width)
		return
	}
	outline := make([]point, 2*len(bars))
	for i, b := range bars {
		outline[i], outline[len(outline)-1-i] = point{b.x, b.top}, point{b.x, b.bottom}
	}
	if len(bars) > 1 {
		p.fill(outline, c)
		p.stroke(outline, c, 0.6*width)
	}
}

func (l Line) reach(x, y *extent, view Range) {
	for i := 0; i < len(l.X) && !l.Backdrop; i++ {
		if x != nil && finite(l.Y[i]) {
			x.hold(l.X[i])
		} else if y != nil && l.X[min(i+1, len(l.X)-1)] >= view.Min && l.X[max(i-1, 0)] <= view.Max {
			y.hold(l.Y[i])
		}
	}
}

func (l Line) draw(p *painter) {
	// Of a run of points within one column, the first, the extremes and the last are enough.
	var points []point
	start, grain := 0, p.grain()
	for i, x := range l.X {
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
	for i, value := range a.X {
		x, high, low := p.x(value), p.y(a.High[i]), p.y(a.Low[i])
		if !finite(low) && finite(a.Low[i]) {
			low = p.area.bottom // below what a log axis shows
		}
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
			p.line([]point{{at.x, p.y(q.Low)}, {at.x, p.y(q.High)}}, Style{Color: s.Style.Color, Faint: s.Style.Faint})
		}
		radius := cmp.Or(q.Radius, usualRadius)
		p.glyph(s.Glyph, at, radius, s.Style)
		if width := textWidth(q.Text, smallFont); at.x+radius+4+width > p.area.right {
			at.x -= width + 2*radius + 8
		}
		p.label(q.Text, point{at.x + radius + 4, at.y + 4}, s.Style.Color, 13, 2)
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
	at, step := point{p.area.left + 5, p.area.top + 14}, 13.0
	if n.Corner == TopRight || n.Corner == BottomRight {
		at.x = p.area.right
	}
	if n.Corner >= BottomLeft {
		at.y, step = p.area.bottom-5, -step
	}
	p.label(n.Text, at, n.Color, step, 6)
}
