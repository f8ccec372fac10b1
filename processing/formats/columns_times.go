package formats

import (
	"errors"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/missing"
	"avacha/processing/seis"
)

// timeSamples gives a column's values their times. Even times keep their samples as they are,
// also where rows are missing, and uneven ones, as of digitised film, are resampled. Whatever is
// missing is bridged with a straight line and listed in the trace's Gaps.
func (in *input) timeSamples(t *seis.Trace, timesS []float64) error {
	places, stepS := evenPlaces(timesS)
	if places == nil {
		return in.resampleColumn(t, timesS)
	}
	count := places[len(places)-1] + 1
	// The nearest whole rate is taken, if the last sample then stays within a fifth of a step of its time.
	const mostDriftSamples, rateTolerance = 0.2, 1e-3
	t.RateHz = math.Round(1 / stepS)
	if math.Abs(t.RateHz*stepS-1) > min(mostDriftSamples/float64(count), rateTolerance) {
		t.RateHz = rateOf(stepS)
	}
	if count == len(places) && len(slices.Compact(slices.Clone(places))) == count {
		return nil
	}
	samples := slices.Repeat([]float64{math.NaN()}, count)
	repeated := 0
	for i, place := range places {
		if i > 0 && place == places[i-1] {
			repeated++
			continue
		}
		samples[place] = t.Samples[i]
	}
	if repeated > 0 {
		in.warnOfUnrisingTimes(repeated, len(timesS))
	}
	t.Samples = samples
	return nil
}

// evenPlaces returns each time's place on an even grid, and that grid's step. It returns nil
// unless all times are within their rounding of the grid and most follow each other on it.
func evenPlaces(timesS []float64) (places []int, stepS float64) {
	const tolerance, leastShare, mostSamplesARow = 0.2, 0.75, 100
	steps := stepsOf(timesS)
	usualS := upperMedian(steps)
	// Rounded times make the median too coarse to count the samples of a long gap with.
	var sumS, single float64
	for _, step := range steps {
		if math.Round(step/usualS) == 1 {
			sumS += step
			single++
		}
	}
	spanS := timesS[len(timesS)-1] - timesS[0]
	if !(usualS > 0) || single < leastShare*float64(len(steps)) {
		return nil, 0
	}
	mostPlaces := float64(min(mostSamples(), mostSamplesARow*len(timesS)))
	places = make([]int, len(timesS))
	for i, step := range steps {
		rows := math.Round(step * single / sumS)
		if !(rows >= 0 && float64(places[i])+rows < mostPlaces) {
			return nil, 0
		}
		places[i+1] = places[i] + int(rows)
	}
	stepS = spanS / float64(places[len(places)-1])
	for i, at := range timesS {
		if !(math.Abs(at-timesS[0]-float64(places[i])*stepS) < tolerance*stepS) {
			return nil, 0
		}
	}
	return places, stepS
}

func stepsOf(timesS []float64) []float64 {
	steps := make([]float64, len(timesS)-1)
	for i := range steps {
		steps[i] = timesS[i+1] - timesS[i]
	}
	return steps
}

// upperMedian is always one of the values: of two in the middle it takes the larger, not their mean.
func upperMedian(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}

// resampleColumn resamples uneven times. Film is digitised at its crests and bends, so only a
// stretch far longer than the usual one between points is a gap.
func (in *input) resampleColumn(t *seis.Trace, timesS []float64) error {
	const leastSteps, leastGapS = 20, 0.5
	var knownS, values []float64
	for i, v := range t.Samples {
		if !math.IsNaN(v) {
			knownS = append(knownS, timesS[i])
			values = append(values, v)
		}
	}
	if len(knownS) < len(timesS) {
		in.warn("%d rows have no value for %s, and are left out", len(timesS)-len(knownS), t.Component())
	}
	if len(knownS) < len(timesS) && len(knownS) > 0 && knownS[0] != timesS[0] {
		// The components must begin together.
		knownS = slices.Insert(knownS, 0, timesS[0])
		values = slices.Insert(values, 0, values[0])
	}
	err := in.resample(t, knownS, values, t.RateHz)
	if err != nil {
		return err
	}
	sortedS := slices.Sorted(slices.Values(knownS))
	longestS := max(leastSteps*upperMedian(stepsOf(sortedS)), leastGapS)
	for i := 1; i < len(sortedS); i++ {
		gap := seis.Span{FromS: sortedS[i-1] - knownS[0], ToS: sortedS[i] - knownS[0]}
		if gap.LengthS() > longestS && gap.FromS >= 0 && gap.ToS < t.DurationS()+1/t.RateHz {
			t.Gaps = append(t.Gaps, gap)
		}
	}
	return nil
}

// dropMarks takes values such as -999 as missing, if they stand far outside all others. In
// counts, or in strong motion, such a number may be a sample like any other.
func (in *input) dropMarks(t *seis.Trace) {
	const leastTimesPeak = 1.5
	var peak float64
	for _, v := range t.Samples {
		if math.Abs(v) > peak && !missing.IsMark(v) {
			peak = math.Abs(v)
		}
	}
	for i, v := range t.Samples {
		if math.Abs(v) > leastTimesPeak*peak && missing.IsMark(v) {
			in.warn("%g is taken to mark missing samples of %s", v, t.Component())
			t.Samples[i] = math.NaN()
		}
	}
}

// bridgeGaps puts a straight line through each run of missing samples, and tells of all gaps.
func (in *input) bridgeGaps(t *seis.Trace) error {
	for from := 0; from < len(t.Samples); from++ {
		if !math.IsNaN(t.Samples[from]) {
			continue
		}
		to := from
		for to < len(t.Samples) && math.IsNaN(t.Samples[to]) {
			to++
		}
		var places, values []float64
		for _, beside := range []int{from - 1, to} {
			if beside >= 0 && beside < len(t.Samples) {
				places = append(places, float64(beside))
				values = append(values, t.Samples[beside])
			}
		}
		if len(values) == 0 {
			return errors.New("the column of " + t.Component() + " has no values")
		}
		for i := from; i < to; i++ {
			t.Samples[i] = dsp.Interpolate(places, values, float64(i))
		}
		t.Gaps = append(t.Gaps, seis.Span{FromS: float64(from) / t.RateHz, ToS: float64(to) / t.RateHz})
	}
	var lostS float64
	for _, gap := range t.Gaps {
		lostS += gap.LengthS()
	}
	if lostS > 0 {
		in.warn("%.4g s of samples are missing, the first at %.6g s, and are bridged with a straight line",
			lostS, t.Gaps[0].FromS)
	}
	return nil
}
