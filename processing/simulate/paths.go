package simulate

import (
	"errors"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/internal/numeric"
	"avacha/processing/patheffect"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Octaves is the number of bands that are simulated, from 0.5-1 Hz to 8-16 Hz.
const Octaves = 5

// Paths are the squared envelopes of the path at 200 km, by octave, in time after S.
type Paths [Octaves]seis.Series

func lengthS(path seis.Series) float64 { return path.TimeS(len(path.Values)) }

func (p Paths) longestS() float64 {
	longest := 0.0
	for _, path := range p {
		longest = max(longest, lengthS(path))
	}
	return longest
}

func (p Paths) check() error {
	const tooLongS = 1000
	for _, path := range p {
		peak, _ := dsp.Peak(path.Values)
		usable := peak > 0 && path.StepS > 0 && lengthS(path) < tooLongS
		if !usable || slices.Min(path.Values) < 0 {
			return errors.New("there is no usable average envelope")
		}
	}
	return nil
}

// sMinusPS is the S-P time at the default speeds.
func sMinusPS(distanceKm float64) float64 {
	speeds := settings.Default().Onsets
	return distanceKm/speeds.VsKmS - distanceKm/speeds.VpKmS
}

// PublishedPaths approximates the average envelopes of Petukhin and Gusev (2003), which
// survive only as a figure, by smooth shapes with a power-law tail that have each band's
// published tm, and its T100 within the sp window.
func PublishedPaths() Paths {
	const windowK = 2 // the paper's window lasts twice the S-P time (eq. 8)
	windowS := windowK * sMinusPS(envelope.ReferenceKm)
	var paths Paths
	for octave, published := range patheffect.Kamchatka() {
		// Trms is taken to be proportional to distance.
		trmsS := published.T100S * envelope.ReferenceKm / 100
		paths[octave] = shapeWithDuration(published.TmS, trmsS, windowS)
	}
	return paths
}

// shapeWithDuration finds the pathShape that has a given Trms within the window, by bisection on
// the logarithm of its exponent. A larger exponent gives a shorter duration.
func shapeWithDuration(tmS, trmsS, windowS float64) seis.Series {
	var shape seis.Series
	low, high := 0.3, 30.0
	for high/low > 1.001 {
		exponent := math.Sqrt(low * high)
		shape = pathShape(tmS, exponent, windowS)
		if envelope.MomentsOf(shape, seis.Span{ToS: windowS}).TrmsS().V > trmsS {
			low = exponent
		} else {
			high = exponent
		}
	}
	return shape
}

// pathShape is x / (1 + x/k)^(1+k), with x = t/tm, faded out over a second window after the first.
// The form is ours. It rises linearly, peaks at tm whatever k is, and falls as t^-k, so that
// tm and Trms can be matched one at a time.
func pathShape(tmS, k, windowS float64) seis.Series {
	const stepS = 0.1
	shape := seis.Series{StepS: stepS, Values: make([]float64, int(2*windowS/stepS))}
	for i := range shape.Values {
		x := shape.TimeS(i) / tmS
		fade := numeric.Rise(2 - shape.TimeS(i)/windowS)
		shape.Values[i] = x / math.Pow(1+x/k, 1+k) * fade
	}
	return shape
}

// PathsFrom takes averaged envelopes by octave. An octave without one borrows the nearest,
// and the lower of two that are as near.
func PathsFrom(averages []envelope.Average) (Paths, error) {
	var own Paths
	for octave := range min(len(averages), Octaves) {
		own[octave] = reliablePart(averages[octave])
	}
	var paths Paths
	for octave := range paths {
		paths[octave] = own.nearest(octave)
	}
	return paths, paths.check()
}

// nearest returns the path that is closest to an octave and not empty, if there is one.
func (p Paths) nearest(octave int) seis.Series {
	for apart := range Octaves {
		for _, other := range []int{octave - apart, octave + apart} {
			if other >= 0 && other < Octaves && len(p[other].Values) > 0 {
				return p[other]
			}
		}
	}
	return seis.Series{}
}

// reliablePart keeps an average from S on, for as long as half of its envelopes last,
// and tapers the last tenth of that.
func reliablePart(a envelope.Average) seis.Series {
	if len(a.Count) == 0 {
		return seis.Series{}
	}
	end := slices.IndexFunc(a.Count, func(count float64) bool { return 2*count < a.Count[0] })
	if end < 0 {
		end = len(a.Count)
	}
	kept := a.Mean.Cut(seis.Span{ToS: a.Mean.TimeS(end)})
	values := make([]float64, len(kept.Values))
	for i, v := range kept.Values {
		values[i] = max(v, 0) // taking off the noise may have left less
	}
	dsp.Taper(values, 0, len(values)/10)
	return seis.Series{StepS: kept.StepS, Values: values}
}
