package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// These turn the values that a reader has found into a trace's even samples.

// add keeps a trace in the unit that its file names, unless it has no samples. It passes on
// readErr, the error that ended their reading.
func (in *input) add(t seis.Trace, values []float64, unitName string, readErr error) error {
	if len(values) == 0 {
		return cmp.Or(readErr, errors.New("a channel has no samples"))
	}
	err := setSamples(&t, values, unitName)
	if err != nil {
		return err
	}
	in.Traces = append(in.Traces, t)
	return readErr
}

func (in *input) lastTrace() *seis.Trace { return &in.Traces[len(in.Traces)-1] }

// setSamples gives a trace its samples and their unit. It turns the values into centimetres in place.
func setSamples(t *seis.Trace, values []float64, unitName string) error {
	unit, toCentimetres, known := seis.ParseUnit(unitName)
	if !known {
		return fmt.Errorf("the unit %q is not known", unitName)
	}
	for i := range values {
		values[i] *= toCentimetres
	}
	t.Samples = values
	t.Unit = unit
	return nil
}

// addPairs is add for times and values in turn. Evenly spaced values stay as they are, and others are resampled.
func (in *input) addPairs(t seis.Trace, pairs []float64, unitName string, readErr error) error {
	timesS, values := splitPairs(pairs)
	rateHz := evenRateHz(timesS)
	if !rateHz.OK {
		return in.addResampled(t, pairs, unitName, readErr)
	}
	t.RateHz = rateHz.V
	return in.add(t, values, unitName, readErr)
}

// addResampled is addPairs that always resamples.
func (in *input) addResampled(t seis.Trace, pairs []float64, unitName string, readErr error) error {
	values, err := in.resamplePairs(&t, pairs)
	if err != nil {
		return cmp.Or(readErr, fmt.Errorf("%s: %w", t.ID, err))
	}
	return in.add(t, values, unitName, readErr)
}

func splitPairs(pairs []float64) (timesS, values []float64) {
	for i := 0; i+1 < len(pairs); i += 2 {
		timesS = append(timesS, pairs[i])
		values = append(values, pairs[i+1])
	}
	return timesS, values
}

// evenRateHz is the whole rate that gives these times when they are printed to the millisecond.
func evenRateHz(timesS []float64) seis.Opt[float64] {
	const roundingS = 0.00051
	if len(timesS) < 2 {
		return seis.Opt[float64]{}
	}
	last := len(timesS) - 1
	rateHz := math.Round(float64(last) / (timesS[last] - timesS[0]))
	for i, timeS := range timesS {
		if !(math.Abs(timeS-timesS[0]-float64(i)/rateHz) <= roundingS) {
			return seis.Opt[float64]{}
		}
	}
	return positive(seis.Finite(rateHz))
}

// resamplePairs is resample for times and values in turn.
func (in *input) resamplePairs(t *seis.Trace, pairs []float64) ([]float64, error) {
	timesS, values := splitPairs(pairs)
	err := in.resample(t, timesS, values, suitableRate)
	return t.Samples, err
}

// suitableRate asks resample for the multiple of 200 Hz that is nearest to the points' mean rate.
const suitableRate = 0

// resample turns uneven points, as of digitised film, into even samples by linear interpolation.
// It leaves out the points at which time does not advance.
func (in *input) resample(t *seis.Trace, allTimesS, allValues []float64, rateHz float64) error {
	const rateStepHz, mostSamplesPerPoint, roundingSamples = 200, 1000, 1e-6
	timesS, values := risingPoints(allTimesS, allValues)
	points := len(timesS)
	if points < 2 || points < len(allTimesS)/2 {
		return errors.New("its times do not rise")
	}
	if points < len(allTimesS) {
		in.warnOfUnrisingTimes(len(allTimesS)-points, len(allTimesS))
	}
	lengthS := timesS[points-1] - timesS[0]
	if rateHz == suitableRate {
		meanRateHz := float64(points-1) / lengthS
		rateHz = rateStepHz * max(math.Round(meanRateHz/rateStepHz), 1)
	}
	most := min(mostSamples(), mostSamplesPerPoint*points)
	if !(lengthS*rateHz < float64(most)) {
		return fmt.Errorf("its %d points are said to span %g s", points, lengthS)
	}
	t.RateHz = rateHz
	t.Header.Film = true
	t.Samples = make([]float64, int(lengthS*rateHz+roundingSamples)+1)
	for i := range t.Samples {
		t.Samples[i] = dsp.Interpolate(timesS, values, timesS[0]+float64(i)/rateHz)
	}
	return nil
}

func (in *input) warnOfUnrisingTimes(leftOut, points int) {
	in.warn("%d of %d points were left out, as their times do not rise", leftOut, points)
}

// risingPoints keeps the points that are later than the last one kept.
func risingPoints(allTimesS, allValues []float64) (timesS, values []float64) {
	afterKept := func(timeS float64) bool { return len(timesS) == 0 || timeS > timesS[len(timesS)-1] }
	for i, timeS := range allTimesS {
		// A time that leaps past the next two is a misprint. If it were kept, all that follow it would be lost.
		leaps := i+2 < len(allTimesS) && timeS > allTimesS[i+2] && afterKept(allTimesS[i+1])
		if afterKept(timeS) && !leaps {
			timesS = append(timesS, timeS)
			values = append(values, allValues[i])
		}
	}
	return timesS, values
}
