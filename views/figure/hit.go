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

// nearPixels is how close the pointer must be to something to hit it.
const nearPixels = 7

// At returns what lies at a pixel, and whether that is in a panel.
func (l *Layout) At(x, y float64) (Hit, bool) {
	at := point{x, y}
	for i, placed := range l.Panels {
		if !placed.area().holds(at) {
			continue
		}
		layers := l.Figure.Panels[i].Layers
		hit := Hit{Panel: i, X: placed.X.Value(x), Y: placed.Y.Value(y)}
		hit.ID, hit.Hint = placed.nearestData(layers, at)
		hit.Handle = placed.nearestHandle(layers, x)
		return hit, true
	}
	return Hit{}, false
}

func (p Placed) nearestHandle(layers []Layer, x float64) (handle string) {
	nearest := float64(nearPixels)
	for _, layer := range layers {
		marker, isMarker := layer.(Marker)
		if !isMarker || marker.Handle == "" {
			continue
		}
		distance := math.Abs(p.X.Pixel(marker.At) - x)
		if distance < nearest {
			nearest = distance
			handle = marker.Handle
		}
	}
	return handle
}

// nearestData returns the ID and hint of the nearest point, line or trace that has either.
func (p Placed) nearestData(layers []Layer, at point) (id, hint string) {
	nearest := float64(nearPixels)
	consider := func(distance float64, itsID, itsHint string) {
		if distance <= nearest && (itsID != "" || itsHint != "") {
			nearest = distance
			id, hint = itsID, itsHint
		}
	}
	xPixel, yPixel := p.X.mapper(), p.Y.mapper()
	for _, layer := range layers {
		switch layer := layer.(type) {
		case Points:
			for _, q := range layer.Points {
				distance := math.Hypot(xPixel(q.X)-at.x, yPixel(q.Y)-at.y)
				consider(distance-q.Radius/2, q.ID, q.Hint)
			}
		case Line:
			if layer.ID == "" && layer.Hint == "" {
				continue
			}
			for j := 1; j < layer.count(); j++ {
				a := point{xPixel(layer.X[j-1]), yPixel(layer.Y[j-1])}
				b := point{xPixel(layer.X[j]), yPixel(layer.Y[j])}
				// The added pixel lets a point on the line win.
				consider(at.distanceTo(a, b)+1, layer.ID, layer.Hint)
			}
		case Trace:
			// A trace is found by its zero line, and so from four times as far.
			consider(math.Abs(yPixel(layer.Offset)-at.y)/4, layer.ID, layer.Hint)
		}
	}
	return id, hint
}
