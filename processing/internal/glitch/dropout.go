package glitch

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/internal/padding"
	"avacha/processing/seis"
)

// Dropouts finds the stretches within a recording that hold one value while the ground moved:
// gaps that were filled before the file was written.
func Dropouts(x seis.Series) []seis.Span {
	const leastS, leastSamples = 0.2, 10
	// A quiet trace repeats a value by chance, but then its neighbours are within a few counts.
	const leastCounts = 20
	x = x.Cut(padding.Recorded(x))
	least := max(int(leastS/x.StepS), leastSamples)
	var dropouts []seis.Span
	var oneCount float64
	for from := 0; from < len(x.Values); {
		to := from + 1
		for to < len(x.Values) && x.Values[to] == x.Values[from] {
			to++
		}
		if to-from >= least && from >= least && to+least <= len(x.Values) {
			if oneCount == 0 {
				oneCount = quantum(x.Values)
			}
			moving := min(rangeOf(x.Values[from-least:from]), rangeOf(x.Values[to:to+least]))
			if moving > leastCounts*oneCount && !nearExtreme(x.Values, x.Values[from]) {
				dropouts = append(dropouts, seis.Span{FromS: x.TimeS(from), ToS: x.TimeS(to)})
			}
		}
		from = to
	}
	return dropouts
}

// nearExtreme reports whether a value is one of the trace's highest or lowest, where a held
// one is saturation.
func nearExtreme(x []float64, v float64) bool {
	const share = 0.1
	top, bottom := floats.Max(x), floats.Min(x)
	return min(top-v, v-bottom) < share*(top-bottom)
}

// LevelPadding returns x with its padding at the level of the recording next to it. Zeros
// beside counts that have an offset would otherwise be a step far larger than the motion.
func LevelPadding(x seis.Series) seis.Series {
	const nearS, farDeviations = 2, 3
	recorded := padding.Recorded(x)
	from, to := x.Index(recorded.FromS), x.Index(recorded.ToS)
	if to-from == len(x.Values) || to-from < 2 {
		return x
	}
	near := min(max(int(nearS/x.StepS), 2), to-from)
	x.Values = slices.Clone(x.Values)
	level := func(pad, beside []float64) {
		mean, deviation := stat.MeanStdDev(beside, nil)
		for i := range pad {
			if math.Abs(pad[i]-mean) > farDeviations*deviation {
				pad[i] = mean
			}
		}
	}
	level(x.Values[:from], x.Values[from:from+near])
	level(x.Values[to:], x.Values[to-near:to])
	return x
}
