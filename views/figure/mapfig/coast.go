package mapfig

import (
	"math"

	"avacha/assets"
	"avacha/views/figure"
)

// coast returns the shores that lie in a view or within reach of zooming out from it.
func (b Base) coast(x, y figure.Range) figure.Line {
	const leastReachDeg = 12
	reachDeg := leastReachDeg + max(x.Max-x.Min, y.Max-y.Min)
	inReach := func(lonDeg, latDeg float64) bool {
		return lonDeg > x.Min-2*reachDeg && lonDeg < x.Max+2*reachDeg &&
			latDeg > y.Min-reachDeg && latDeg < y.Max+reachDeg
	}
	line := figure.Line{Style: figure.Style{Color: figure.Muted}, Backdrop: true}
	add := func(lonDeg, latDeg float64) {
		line.X = append(line.X, lonDeg)
		line.Y = append(line.Y, latDeg)
	}
	breakLine := func() {
		if len(line.X) > 0 && !math.IsNaN(line.X[len(line.X)-1]) {
			add(math.NaN(), math.NaN())
		}
	}
	assets.Coast(func(lons, lats []float64) {
		breakLine()
		for i, lon := range lons {
			if i > 0 && !b.isShore(lons[i-1], lon) {
				breakLine()
			}
			unwrapped := b.unwrap(lon)
			if inReach(unwrapped, lats[i]) {
				add(unwrapped, lats[i])
			} else {
				breakLine()
			}
		}
	})
	return line
}

// isShore reports whether a segment between two longitudes is to be drawn. It is not if it leaps from one
// edge of the map to the other, or runs along the date line, where Natural Earth cuts the land.
func (b Base) isShore(fromDeg, toDeg float64) bool {
	leaps := math.Abs(b.unwrap(toDeg)-b.unwrap(fromDeg)) > 90
	onDateLine := math.Abs(fromDeg) > 179.99 && math.Abs(toDeg) > 179.99
	return !leaps && !onDateLine
}
