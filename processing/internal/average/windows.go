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
// the TrialKs. It stops before the first window that goes beyond endS. It returns nil if an earlier one
// gives no Trms, so that the means at all K are over the same horizontals.
func TrmsAgainstK(power seis.Series, pS, sS, endS float64) []float64 {
	curve := []float64{}
	for _, k := range TrialKs() {
		window := seis.Span{FromS: sS, ToS: sS + k*(sS-pS)}
		if window.ToS > endS {
			break
		}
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
	// K goes as far as half of the bin's curves do. Short counts those that end sooner, and are left out.
	K, TrmsS []float64
	Short    int
}

// BinByDistance averages curves in octaves of distance, nearest first. One octave begins at 100 km.
// The plot is Figure 3 of Petukhin and Gusev (2003); the choice of bins is ours.
func BinByDistance(curves []WindowCurve) []DistanceBin {
	const edgeKm = 100
	byStart := map[float64][][]float64{}
	for _, curve := range curves {
		fromKm := edgeKm * math.Exp2(math.Floor(math.Log2(curve.DistanceKm/edgeKm)))
		byStart[fromKm] = append(byStart[fromKm], curve.TrmsS)
	}
	var bins []DistanceBin
	for _, fromKm := range slices.Sorted(maps.Keys(byStart)) {
		bins = append(bins, binOf(fromKm, byStart[fromKm]))
	}
	return bins
}

// binOf averages the same curves at every K. If each K took those that reach it, the mean would
// jump wherever one of them ends.
func binOf(fromKm float64, curves [][]float64) DistanceBin {
	var lengths []int
	for _, curve := range curves {
		lengths = append(lengths, len(curve))
	}
	slices.Sort(lengths)
	length := lengths[len(lengths)/2]
	bin := DistanceBin{FromKm: fromKm, ToKm: 2 * fromKm, K: TrialKs()[:length], TrmsS: make([]float64, length)}
	for _, curve := range curves {
		if len(curve) < max(length, 1) {
			bin.Short++
			continue
		}
		bin.Count++
		for i := range bin.TrmsS {
			bin.TrmsS[i] += (curve[i] - bin.TrmsS[i]) / float64(bin.Count)
		}
	}
	return bin
}
