package motion

import (
	"math"
	"slices"
	"sort"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Energy holds the integral measures of an accelerogram.
type Energy struct {
	// AriasCmS is the Arias intensity π/(2g) ∫a²dt, and CAVCmS the cumulative absolute velocity ∫|a|dt.
	AriasCmS, CAVCmS float64
	// HalfPeakS is the time from the first to the last sample that reaches half the peak.
	HalfPeakS float64
	// Husid is the share of the Arias intensity that has arrived, or empty if there is none.
	Husid seis.Series
}

// ariasFactor is π/(2g), in s²/cm.
const ariasFactor = math.Pi / (2 * seis.StandardGravityCmS2)

// EnergyOf measures an acceleration in cm/s².
func EnergyOf(a seis.Series) Energy {
	husid := make([]float64, len(a.Values))
	var squares, absolutes float64
	for i, v := range a.Values {
		squares += v * v
		absolutes += math.Abs(v)
		husid[i] = squares
	}
	if squares == 0 {
		return Energy{}
	}
	for i := range husid {
		husid[i] /= squares
	}
	return Energy{
		AriasCmS:  ariasFactor * squares * a.StepS,
		CAVCmS:    absolutes * a.StepS,
		HalfPeakS: halfPeakS(a),
		Husid:     seis.Series{StartS: a.StartS, StepS: a.StepS, Values: husid},
	}
}

func halfPeakS(a seis.Series) float64 {
	peak, _ := dsp.Peak(a.Values)
	strong := func(v float64) bool { return math.Abs(v) >= peak/2 }
	first := slices.IndexFunc(a.Values, strong)
	last := len(a.Values) - 1
	for last > 0 && !strong(a.Values[last]) {
		last--
	}
	return float64(last-first) * a.StepS
}

// LessNoise returns the energy with that mean square of noise, in (cm/s²)², taken off the Husid
// curve and the Arias intensity. They are left empty if the noise has over 80 % of it.
//
// The rule is ours, and keeps a weak record's duration from being that of its noise. Steady noise
// adds a straight line to the Husid curve H. If it has the share q of the energy over a length T,
// the earthquake's own curve is (H(t) − q t/T) / (1 − q).
func (e Energy) LessNoise(noisePower float64) Energy {
	const mostNoise = 0.8
	count := len(e.Husid.Values)
	if count == 0 || !(noisePower > 0) {
		return e
	}
	noiseCmS := ariasFactor * noisePower * float64(count) * e.Husid.StepS
	noiseShare := noiseCmS / e.AriasCmS
	if noiseShare > mostNoise {
		return Energy{CAVCmS: e.CAVCmS, HalfPeakS: e.HalfPeakS}
	}
	husid := make([]float64, count)
	var highest float64
	for i, share := range e.Husid.Values {
		own := (share - noiseShare*float64(i+1)/float64(count)) / (1 - noiseShare)
		// Where the noise happens to be below its mean, the curve stands still and does not fall.
		highest = min(max(highest, own), 1)
		husid[i] = highest
	}
	e.Husid.Values = husid
	e.AriasCmS -= noiseCmS
	return e
}

// Between returns the span in which the Husid curve rises from one share to another.
func (e Energy) Between(from, to float64) seis.Span {
	at := func(share float64) float64 { return e.Husid.TimeS(sort.SearchFloat64s(e.Husid.Values, share)) }
	return seis.Span{FromS: at(from), ToS: at(to)}
}
