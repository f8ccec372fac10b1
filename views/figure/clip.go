package figure

import (
	"cmp"
	"math"
)

func between(a, b point, share float64) point {
	return point{a.x + share*(b.x-a.x), a.y + share*(b.y-a.y)}
}

// insides gives how far a point lies within each of a rectangle's four sides.
func (r rect) insides(p point) [4]float64 {
	return [4]float64{p.x - r.left, r.right - p.x, p.y - r.top, r.bottom - p.y}
}

// nearest pulls in a point that rounding has left outside, as when it was cut from very far away.
func (r rect) nearest(p point) point {
	if r.holds(p) {
		return p
	}
	if !finite(p.x + p.y) {
		return point{r.left, r.bottom}
	}
	return point{min(max(p.x, r.left), r.right), min(max(p.y, r.top), r.bottom)}
}

// line draws those parts of a line that lie in the panel, broken at points that are not finite.
func (p *painter) line(points []point, style Style) {
	var run []point
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		enter, leave := 0.0, 1.0
		if !p.area.holds(a) || !p.area.holds(b) {
			inB := p.area.insides(b)
			for side, inA := range p.area.insides(a) {
				if inA < 0 && inB[side] < 0 {
					leave = -1
				} else if inA < 0 {
					enter = max(enter, inA/(inA-inB[side]))
				} else if inB[side] < 0 {
					leave = min(leave, inA/(inA-inB[side]))
				}
			}
		}
		shown := finite(a.x+a.y+b.x+b.y) && enter < leave
		if shown && len(run) == 0 {
			run = append(run, p.area.nearest(between(a, b, enter)))
		}
		if shown {
			run = append(run, p.area.nearest(between(a, b, leave)))
		}
		if !shown || leave < 1 || i == len(points)-1 {
			p.styled(run, style)
			run = run[:0]
		}
	}
}

// styled strokes a line, cutting it into dashes here so that all surfaces agree.
func (p *painter) styled(points []point, style Style) {
	const dash, period = 5, 9
	c, width := p.inkOf(style), cmp.Or(style.Width, 1)
	if !style.Dashed && len(points) > 1 {
		p.stroke(points, c, width)
		return
	}
	phase := 0.0
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		length := math.Hypot(b.x-a.x, b.y-a.y)
		for from := -phase; from < length; from += period {
			if start, end := max(from, 0), min(from+dash, length); end > start {
				p.stroke([]point{between(a, b, start/length), between(a, b, end/length)}, c, width)
			}
		}
		phase = math.Mod(phase+length, period)
	}
}

// clipPolygon cuts a polygon to a rectangle, one side at a time.
func clipPolygon(polygon []point, r rect) []point {
	for side := range 4 {
		var kept []point
		for i, b := range polygon {
			a := polygon[(i+len(polygon)-1)%len(polygon)]
			inA, inB := r.insides(a)[side], r.insides(b)[side]
			if (inA < 0) != (inB < 0) {
				kept = append(kept, between(a, b, inA/(inA-inB)))
			}
			if inB >= 0 {
				kept = append(kept, b)
			}
		}
		polygon = kept
	}
	for i, p := range polygon {
		polygon[i] = r.nearest(p)
	}
	return polygon
}
