package figure

import "math"

// point is in a layout's pixels, with y running down.
type point struct{ x, y float64 }

// finite is false for NaN and ±Inf. Of a sum, it tests all the terms at once.
func finite(v float64) bool { return v-v == 0 }

func (p point) scaled(by float64) point { return point{p.x * by, p.y * by} }

// between is the point at that share of the way from a to b.
func between(a, b point, share float64) point {
	return point{a.x + share*(b.x-a.x), a.y + share*(b.y-a.y)}
}

// distanceTo is the distance to the nearest point of the segment from a to b.
func (p point) distanceTo(a, b point) float64 {
	dx, dy := b.x-a.x, b.y-a.y
	squaredLength := dx*dx + dy*dy + 1e-12 // a and b may be one point
	share := ((p.x-a.x)*dx + (p.y-a.y)*dy) / squaredLength
	share = min(max(share, 0), 1)
	return math.Hypot(p.x-a.x-share*dx, p.y-a.y-share*dy)
}

type rect struct{ left, top, right, bottom float64 }

func (r rect) width() float64 { return r.right - r.left }

func (r rect) height() float64 { return r.bottom - r.top }

func (r rect) centre() point { return point{(r.left + r.right) / 2, (r.top + r.bottom) / 2} }

// corners run clockwise from the top left.
func (r rect) corners() []point {
	return []point{{r.left, r.top}, {r.right, r.top}, {r.right, r.bottom}, {r.left, r.bottom}}
}

func (r rect) holds(p point) bool {
	return p.x >= r.left && p.x <= r.right && p.y >= r.top && p.y <= r.bottom
}

// overlaps is false for rectangles that only touch.
func (r rect) overlaps(other rect) bool {
	apart := r.right <= other.left || r.left >= other.right || r.bottom <= other.top || r.top >= other.bottom
	return !apart
}

// depths gives how far a point lies within each of the four sides. It is negative beyond a side.
func (r rect) depths(p point) [4]float64 {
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

// clipSegment returns the shares of the way from a to b at which the segment enters and leaves
// the rectangle, by the Liang-Barsky method. It misses the rectangle unless enter < leave.
func (r rect) clipSegment(a, b point) (enter, leave float64) {
	if r.holds(a) && r.holds(b) {
		return 0, 1
	}
	leave = 1
	depthsB := r.depths(b)
	for side, depthA := range r.depths(a) {
		depthB := depthsB[side]
		switch {
		case depthA < 0 && depthB < 0:
			return 0, 0
		case depthA < 0:
			enter = max(enter, depthA/(depthA-depthB))
		case depthB < 0:
			leave = min(leave, depthA/(depthA-depthB))
		}
	}
	return enter, leave
}

// clipPolygon cuts a polygon to the rectangle one side at a time, by the Sutherland-Hodgman method.
func (r rect) clipPolygon(polygon []point) []point {
	for side := range 4 {
		var kept []point
		for i, b := range polygon {
			a := polygon[(i+len(polygon)-1)%len(polygon)]
			depthA, depthB := r.depths(a)[side], r.depths(b)[side]
			if (depthA < 0) != (depthB < 0) {
				kept = append(kept, between(a, b, depthA/(depthA-depthB)))
			}
			if depthB >= 0 {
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
