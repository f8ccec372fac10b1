package inversion

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// frequency is the problem at one frequency.
type frequency struct {
	// index is the place in data.fHz.
	index int
	hz    float64
	design
	// lnFSA and the three measures of distance follow the observations. near and beyond are
	// the parts of ln R on the two sides of the hinge.
	lnFSA            []float64
	near, beyond, km distances
	// kmSquares is the sum of the squares of km.rest.
	kmSquares float64
	// sigma is the standard deviation of one ln FSA about the solution.
	sigma float64
}

// distances are values of one measure of distance, with their rest: what event and station
// terms cannot take up. Only the rest can tell the path from the sources and sites, and the
// path's coefficients are those of a regression of ln FSA on it (Frisch and Waugh's theorem).
type distances struct {
	values, rest []float64
	// slopePerKm is how a part of ln R goes with R: the cause of the trade-off between n and Q.
	slopePerKm float64
}

// leastRecords is the least number of records at a frequency that is solved.
const leastRecords = 3

// frequenciesOf sets up each frequency that has enough records, and a reference station among them.
func frequenciesOf(d data, o options) []*frequency {
	var frequencies []*frequency
	for k, hz := range d.fHz {
		var inBand []int
		for i, spectrum := range d.spectra {
			if !math.IsNaN(spectrum.lnFSA[k]) {
				inBand = append(inBand, i)
			}
		}
		observations := linked(d, inBand, func(station int) bool { return o.isReference[station] })
		if len(observations) < leastRecords {
			continue
		}
		f := &frequency{index: k, hz: hz, design: newDesign(d, observations)}
		for _, i := range observations {
			spectrum := d.spectra[i]
			near, beyond := o.path.LnDistances(spectrum.hypocentralKm)
			f.lnFSA = append(f.lnFSA, spectrum.lnFSA[k])
			f.near.values = append(f.near.values, near)
			f.beyond.values = append(f.beyond.values, beyond)
			f.km.values = append(f.km.values, spectrum.hypocentralKm)
		}
		f.near.rest = f.rest(f.near.values, f.split(f.near.values))
		f.beyond.rest = f.rest(f.beyond.values, f.split(f.beyond.values))
		f.km.rest = f.rest(f.km.values, f.split(f.km.values))
		f.kmSquares = floats.Dot(f.km.rest, f.km.rest)
		f.near.slopePerKm = f.slopePerKm(f.near.values)
		f.beyond.slopePerKm = f.slopePerKm(f.beyond.values)
		frequencies = append(frequencies, f)
	}
	return frequencies
}

func (f *frequency) meanKm() float64 { return floats.Sum(f.km.values) / float64(len(f.km.values)) }

// leastFreedom is the least number of degrees of freedom from which a scatter is estimated.
const leastFreedom = 4

// hasScatter reports whether there are enough records to spare for a sigma, after the attenuation has taken one.
func (f *frequency) hasScatter() bool { return f.freedom > leastFreedom }

// fitsExactly reports whether an observation can have no residual, as an event's or a station's only one.
func (f *frequency) fitsExactly(row int) bool {
	return !f.hasScatter() || f.ofEvent[f.event[row]] == 1 || f.ofStation[f.station[row]] == 1
}

// showsDistance reports whether the distances vary in a way that event and station terms cannot
// take up. They do not for a swarm, which each station sees at one distance. The limits are ours.
// Below them, the errors of the hypocentres and the radiation pattern pass for attenuation.
func (f *frequency) showsDistance() bool {
	const leastKm = 3
	const leastShareOfDistance = 0.03
	if !f.hasScatter() {
		return false
	}
	rmsKm := math.Sqrt(f.kmSquares / float64(f.freedom))
	return rmsKm >= max(leastKm, leastShareOfDistance*f.meanKm())
}

// slopePerKm is the slope of values against the distance, beside event and station terms.
func (f *frequency) slopePerKm(values []float64) float64 {
	return floats.Dot(values, f.km.rest) / f.kmSquares
}

// withoutPath takes a path off ln FSA, which leaves source, site and scatter.
func (f *frequency) withoutPath(lnFSA []float64, s spreading, attenuationPerKm float64) []float64 {
	left := make([]float64, len(lnFSA))
	floats.AddScaledTo(left, lnFSA, s.near, f.near.values)
	floats.AddScaled(left, s.beyond, f.beyond.values)
	floats.AddScaled(left, attenuationPerKm, f.km.values)
	return left
}

// nearest returns the place of the frequency that is closest to place k and for which ok holds, or -1.
func nearest(frequencies []*frequency, k int, ok func(place int) bool) int {
	for step := range frequencies {
		for _, place := range [...]int{k - step, k + step} {
			if place >= 0 && place < len(frequencies) && ok(place) {
				return place
			}
		}
	}
	return -1
}
