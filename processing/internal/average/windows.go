package average

import (
	"maps"
	"math"
	"slices"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/seis"
)

// TrialKs lists the lengths of window that are tried, in S-P times.
func TrialKs() []float64 { return []float64{0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4} }

// TrmsAgainstK returns, in s, the Trms of a squared envelope in the windows from S to S + K (S − P), for
// the TrialKs. No window goes beyond endS. It returns nil unless every window gives a Trms, so that the
// means at all K are over the same horizontals.
func TrmsAgainstK(power seis.Series, pS, sS, endS float64) []float64 {
	var curve []float64
	for _, k := range TrialKs() {
		window := seis.Span{FromS: sS, ToS: min(sS+k*(sS-pS), endS)}
		trms := envelope.MomentsOf(power, window).TrmsS()
		if !trms.OK {
			return nil
		}
		curve = append(curve, trms.V)
	}
	return curve
}

// TryWindows returns TrmsAgainstK for each of a record's horizontals that gives it in one of measure.Bands.
func TryWindows(a *measure.Analysis, band int) [][]float64 {
	m := a.Measures
	var curves [][]float64
	for _, h := range horizontals(a, band) {
		curve := TrmsAgainstK(h.Power, m.P.V.TimeS, m.S.V.TimeS, m.Segment.ToS)
		if curve != nil {
			curves = append(curves, curve)
		}
	}
	return curves
}

// WindowCurve is TrmsAgainstK of one horizontal, with its hypocentral distance, which is above 0.
type WindowCurve struct {
	DistanceKm float64
	TrmsS      []float64
}

// DistanceBin is the arithmetic mean of the Count curves from FromKm up to, but not at, ToKm.
type DistanceBin struct {
	FromKm, ToKm float64
	Count        int
	K, TrmsS     []float64
}

// BinByDistance averages curves in octaves of distance, nearest first. One octave begins at 100 km.
// The plot is Figure 3 of Petukhin and Gusev (2003); the choice of bins is ours.
func BinByDistance(curves []WindowCurve) []DistanceBin {
	const edgeKm = 100
	byStart := map[float64]*DistanceBin{}
	for _, curve := range curves {
		fromKm := edgeKm * math.Exp2(math.Floor(math.Log2(curve.DistanceKm/edgeKm)))
		bin := byStart[fromKm]
		if bin == nil {
			bin = &DistanceBin{FromKm: fromKm, ToKm: 2 * fromKm, K: TrialKs(), TrmsS: make([]float64, len(curve.TrmsS))}
			byStart[fromKm] = bin
		}
		bin.Count++
		for i, trmsS := range curve.TrmsS {
			bin.TrmsS[i] += (trmsS - bin.TrmsS[i]) / float64(bin.Count)
		}
	}
	var bins []DistanceBin
	for _, fromKm := range slices.Sorted(maps.Keys(byStart)) {
		bins = append(bins, *byStart[fromKm])
	}
	return bins
}
