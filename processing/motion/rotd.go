package motion

import (
	"math"
	"slices"
	"sync"
)

const azimuths = 180

var directions = sync.OnceValue(func() (d [azimuths]struct{ cos, sin float64 }) {
	for i := range d {
		d[i].sin, d[i].cos = math.Sincos(float64(i) * math.Pi / azimuths)
	}
	return d
})

// RotD50 returns the median, over 180 azimuths, of the peak of two orthogonal components
// rotated to that azimuth (Boore, 2010). If between is set, peaks are sought between
// samples too, which needs a finely sampled signal.
func RotD50(x, y []float64, between bool) float64 {
	n := min(len(x), len(y))
	if n < 3 {
		return 0
	}
	x, y = x[:n], y[:n]
	// The extremes along four directions give a floor under the median. Samples nearer to
	// the origin than that can only raise peaks that stay below it, so few need rotating.
	var reach [4]float64
	var extreme [4]int
	for i := 0; i < n; i += 5 { // any samples give a floor; all would only give a slightly higher one
		u, v := x[i], y[i]
		if math.Abs(u) > reach[0] {
			reach[0], extreme[0] = math.Abs(u), i
		}
		if math.Abs(v) > reach[1] {
			reach[1], extreme[1] = math.Abs(v), i
		}
		if math.Abs(u+v) > reach[2] {
			reach[2], extreme[2] = math.Abs(u+v), i
		}
		if math.Abs(u-v) > reach[3] {
			reach[3], extreme[3] = math.Abs(u-v), i
		}
	}
	var peaks [azimuths]float64
	turns := directions()
	rotate := func(i int) {
		inner := between && i > 0 && i < n-1
		for a, d := range &turns {
			v := d.cos*x[i] + d.sin*y[i]
			if inner && math.Abs(v) > crestShare*peaks[a] {
				v = crest(d.cos*x[i-1]+d.sin*y[i-1], v, d.cos*x[i+1]+d.sin*y[i+1])
			}
			if v = math.Abs(v); v > peaks[a] {
				peaks[a] = v
			}
		}
	}
	for _, i := range extreme {
		for j := max(i-2, 0); j <= min(i+2, n-1); j++ {
			rotate(j)
		}
	}
	sorted := peaks
	slices.Sort(sorted[:])
	floor := sorted[azimuths/2-1]
	near := crestShare * crestShare * floor * floor
	for i, u := range x {
		radius := u*u + y[i]*y[i]
		if radius <= near {
			continue
		}
		if between && i > 0 && i < n-1 {
			// A crest exceeds its sample by about an eighth of the second difference.
			du, dv := x[i-1]-2*u+x[i+1], y[i-1]-2*y[i]+y[i+1]
			bound := math.Sqrt(radius) + math.Sqrt(du*du+dv*dv)/4
			radius = bound * bound
		}
		if radius > floor*floor {
			rotate(i)
		}
	}
	slices.Sort(peaks[:])
	return (peaks[azimuths/2-1] + peaks[azimuths/2]) / 2
}
