package figure

import "math"

// Hit is what lies under the pointer.
type Hit struct {
	// Panel is the panel's position in the figure, and X and Y are in its units.
	Panel int
	X, Y  float64
	// ID and Hint are those of the nearest point or curve, if one is near.
	ID, Hint string
	// Handle names a draggable marker, if one is near.
	Handle string
}

// At returns what lies at a pixel, and whether that is in a panel.
func (l *Layout) At(x, y float64) (Hit, bool) {
	const reach = 7
	at := point{x, y}
	for i, p := range l.Panels {
		if !p.area().holds(at) {
			continue
		}
		hit := Hit{Panel: i, X: p.X.Value(x), Y: p.Y.Value(y)}
		nearest, nearestHandle := float64(reach), float64(reach)
		consider := func(distance float64, id, hint string) {
			if distance <= nearest && (id != "" || hint != "") {
				nearest, hit.ID, hit.Hint = distance, id, hint
			}
		}
		px, py := p.X.mapper(), p.Y.mapper()
		for _, layer := range l.Figure.Panels[i].Layers {
			switch layer := layer.(type) {
			case Marker:
				if distance := math.Abs(px(layer.At) - x); layer.Handle != "" && distance < nearestHandle {
					nearestHandle, hit.Handle = distance, layer.Handle
				}
			case Points:
				for _, q := range layer.Points {
					consider(math.Hypot(px(q.X)-x, py(q.Y)-y)-q.Radius/2, q.ID, q.Hint)
				}
			case Line:
				for j := 1; j < min(len(layer.X), len(layer.Y)) && (layer.ID != "" || layer.Hint != ""); j++ {
					consider(at.distanceTo(point{px(layer.X[j-1]), py(layer.Y[j-1])}, point{px(layer.X[j]), py(layer.Y[j])})+1, layer.ID, layer.Hint)
				}
			case Trace:
				consider(math.Abs(py(layer.Offset)-y)/4, layer.ID, layer.Hint)
			}
		}
		return hit, true
	}
	return Hit{}, false
}

func (p point) distanceTo(a, b point) float64 {
	dx, dy := b.x-a.x, b.y-a.y
	t := min(max(((p.x-a.x)*dx+(p.y-a.y)*dy)/(dx*dx+dy*dy+1e-12), 0), 1)
	return math.Hypot(p.x-a.x-t*dx, p.y-a.y-t*dy)
}
