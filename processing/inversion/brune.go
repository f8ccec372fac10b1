package inversion

import (
	"math"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// bruneFit fits one event's source terms S, by weighted least squares, with the ω² model at 1 km:
//
//	S(f) = ln M0 + ln U(f) - ln(1 + (f/f0)²) - πκf
//
// U is the acceleration spectrum of a moment of 1 N m with no corner (source.Model). κ is that
// of the reference stations, and all events share it.
type bruneFit struct {
	event int
	// places are those of the frequencies that take part. The other slices follow them.
	places []int
	hz     []float64
	// weights are 1 over the variance of S.
	weights []float64
	// levels are S - ln U.
	levels []float64

	lnM0, lnF0 float64
}

// newBruneFit returns nil if the event's band is under two octaves wide, which can show no corner.
func newBruneFit(s *solution, event int, medium settings.Source, topHz float64) *bruneFit {
	const twoOctaves = 3.9
	const leastPoints = 8
	unit := source.Model{M0Nm: 1, F0Hz: math.Inf(1)}
	at1Km := source.Path{HypocentralKm: 1, Medium: medium}
	b := &bruneFit{event: event}
	for k, f := range s.frequencies {
		if f.ofEvent[event] == 0 || f.hz > topHz {
			continue
		}
		b.places = append(b.places, k)
		b.hz = append(b.hz, f.hz)
		// S is a mean of its records, carried back to the source by an uncertain attenuation.
		variance := f.sigma*f.sigma/float64(f.ofEvent[event]) + s.pathVariances[k]
		b.weights = append(b.weights, 1/variance)
		b.levels = append(b.levels, s.terms[k].event[event]-math.Log(unit.Acceleration(f.hz, at1Km)))
	}
	if len(b.hz) < leastPoints || b.band().HighHz < twoOctaves*b.band().LowHz {
		return nil
	}
	return b
}

func (b *bruneFit) band() seis.Band { return seis.Band{LowHz: b.hz[0], HighHz: b.hz[len(b.hz)-1]} }

// lnM0At is the ln M0 that point i alone would give.
func (b *bruneFit) lnM0At(i int, f0Hz, kappaS float64) float64 {
	overCorner := b.hz[i] / f0Hz
	return b.levels[i] + math.Log(1+overCorner*overCorner) + math.Pi*kappaS*b.hz[i]
}

// fitMoment finds ln M0 for a given corner and κ. It is the weighted mean of the points' own.
func (b *bruneFit) fitMoment(lnF0, kappaS float64) (lnM0, misfit float64) {
	f0Hz := math.Exp(lnF0)
	// Sums about the first point keep their digits.
	first := b.lnM0At(0, f0Hz, kappaS)
	var weights, sum, squares float64
	for i, weight := range b.weights {
		deviation := b.lnM0At(i, f0Hz, kappaS) - first
		weights += weight
		sum += weight * deviation
		squares += weight * deviation * deviation
	}
	return first + sum/weights, squares - sum*sum/weights
}

// fitCorner sets M0 and f0 for a given κ. The corner is sought up to two octaves outside the band.
func (b *bruneFit) fitCorner(kappaS float64) (misfit float64) {
	const steps = 12
	band := b.band()
	b.lnF0 = minimum(math.Log(band.LowHz/4), math.Log(4*band.HighHz), steps, func(lnF0 float64) float64 {
		_, misfit := b.fitMoment(lnF0, kappaS)
		return misfit
	})
	b.lnM0, misfit = b.fitMoment(b.lnF0, kappaS)
	return misfit
}

// mostKappaS is the upper end of the search for κ.
const mostKappaS = 0.3

// fitSources finds the κ with which the events together fit best, and sets their sources.
func fitSources(fits []*bruneFit) (kappaS float64) {
	const steps = 15
	misfitAt := func(kappaS float64) float64 {
		sum := 0.0
		for _, b := range fits {
			sum += b.fitCorner(kappaS)
		}
		return sum
	}
	kappaS = minimum(0, mostKappaS, steps, misfitAt)
	misfitAt(kappaS)
	return kappaS
}
