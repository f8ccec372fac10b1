package motion

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/numeric"
)

// azimuths is the number of directions, a degree apart. The other half of the circle has the same peaks.
const azimuths = 180

type unitVector struct{ cos, sin float64 }

var directions = sync.OnceValue(func() *[azimuths]unitVector {
	var all [azimuths]unitVector
	for i := range all {
		all[i].sin, all[i].cos = math.Sincos(float64(i) * math.Pi / azimuths)
	}
	return &all
})

// RotD50 returns the median, over the azimuths θ = 0°, 1°, ... 179°, of
//
//	peak(θ) = max over t of |x(t) cos θ + y(t) sin θ|
//
// for two orthogonal components that start together (Boore, 2010). If between is set, peaks are sought
// between samples too, as by Crest, which needs a finely sampled signal.
//
// The result is that of rotating every sample, but few are rotated. The peaks of any few samples have
// a median that is no higher than the true one. A sample whose vector (x, y) is shorter than that
// floor cannot lift any peak above it, so it cannot move the median.
func RotD50(x, y []float64, between bool) float64 {
	const leastSamples = 3
	n := min(len(x), len(y))
	if n < leastSamples {
		return 0
	}
	x, y = x[:n], y[:n]
	r := rotation{x: x, y: y, between: between}
	for _, extreme := range roughExtremes(x, y) {
		r.rotate(extreme, 0, azimuths-1)
	}
	floor, _ := r.middlePeaks()

	// Within this squared length, not even a crest beside the sample reaches the floor.
	farBelow := crestShare * crestShare * floor * floor
	for i := range x {
		squaredLength := x[i]*x[i] + y[i]*y[i]
		if squaredLength <= farBelow {
			continue
		}
		if r.interpolates(i) {
			mostLength := math.Sqrt(squaredLength) + r.mostOvershoot(i)
			squaredLength = mostLength * mostLength
		}
		if squaredLength > floor*floor {
			first, last := r.peakAzimuths(i)
			r.rotate(i, first, last)
		}
	}
	lower, upper := r.middlePeaks()
	return (lower + upper) / 2
}

// roughExtremes returns samples that lie far out along the two axes and the two diagonals. It looks at
// only some samples, as all of them would give only a slightly higher floor.
func roughExtremes(x, y []float64) [4]int {
	const stride = 5
	var farthest [4]float64 // squared
	var at [4]int
	consider := func(direction, i int, along float64) {
		if along*along > farthest[direction] {
			farthest[direction] = along * along
			at[direction] = i
		}
	}
	for i := 0; i < len(x); i += stride {
		consider(0, i, x[i])
		consider(1, i, y[i])
		consider(2, i, x[i]+y[i])
		consider(3, i, x[i]-y[i])
	}
	return at
}

// rotation holds the peak at each azimuth, over the samples that have been included so far.
type rotation struct {
	x, y    []float64
	between bool
	peaks   [azimuths]float64
}

// interpolates reports whether a crest is sought beside sample i, which takes both its neighbours.
func (r *rotation) interpolates(i int) bool { return r.between && i > 0 && i < len(r.x)-1 }

// peakAzimuths returns the azimuths, in whole degrees, at which sample i can be a peak of the rotated motion.
// That is where the motion turns back, which is across the path of the vector (x, y). So they lie between the
// normals of the path's steps to and from the sample. They are few if the path is smooth.
func (r *rotation) peakAzimuths(i int) (first, last int) {
	const degrees = 180 / math.Pi
	x, y := r.x, r.y
	if i == 0 || i == len(x)-1 {
		return 0, azimuths - 1
	}
	arrivingDeg := degrees * math.Atan2(y[i]-y[i-1], x[i]-x[i-1])
	leavingDeg := degrees * math.Atan2(y[i+1]-y[i], x[i+1]-x[i])
	turnDeg := leavingDeg - arrivingDeg
	turnDeg -= 360 * math.Round(turnDeg/360)
	if math.IsNaN(turnDeg) {
		return 0, azimuths - 1
	}
	// A whole circle is added, which keeps the azimuths above 0.
	normalDeg := arrivingDeg + 90 + 360
	return int(math.Floor(normalDeg + min(turnDeg, 0))), int(math.Ceil(normalDeg + max(turnDeg, 0)))
}

// rotate turns sample i to the azimuths from first to last, and raises the peaks that it exceeds.
func (r *rotation) rotate(i, first, last int) {
	x, y := r.x, r.y
	interpolate := r.interpolates(i)
	all := directions()
	for degrees := first; degrees <= last; degrees++ {
		azimuth := degrees % azimuths
		d := all[azimuth]
		rotated := d.cos*x[i] + d.sin*y[i]
		size := math.Abs(rotated)
		if interpolate && size > crestShare*r.peaks[azimuth] {
			before := d.cos*x[i-1] + d.sin*y[i-1]
			after := d.cos*x[i+1] + d.sin*y[i+1]
			size = crest(before, rotated, after)
		}
		if size > r.peaks[azimuth] {
			r.peaks[azimuth] = size
		}
	}
}

// mostOvershoot bounds how far a crest at any azimuth rises above sample i. On a parabola that is up to
// an eighth of the second difference; a quarter leaves room for the sinusoid.
func (r *rotation) mostOvershoot(i int) float64 {
	secondX := r.x[i-1] - 2*r.x[i] + r.x[i+1]
	secondY := r.y[i-1] - 2*r.y[i] + r.y[i+1]
	return math.Sqrt(secondX*secondX+secondY*secondY) / 4
}

// middlePeaks returns the two peaks whose mean is the median.
func (r *rotation) middlePeaks() (lower, upper float64) {
	peaks := r.peaks
	lower = numeric.Select(peaks[:], azimuths/2-1)
	return lower, floats.Min(peaks[azimuths/2:])
}
