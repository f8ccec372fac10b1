package envelope

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// ReferenceKm is the distance to which envelopes are stretched.
const ReferenceKm = 200

// The grid of stretched time after S, up to 100 s. It starts early so that smoothing has room.
const (
	gridStartS = -5
	gridStepS  = 0.1
	gridLength = 1051
)

// afterOnset is all time from 0 on.
func afterOnset() seis.Span { return seis.Span{ToS: math.Inf(1)} }

// smooth is a moving average of values on the grid.
func smooth(x []float64, widthS float64) []float64 {
	return dsp.MovingAverage(x, int(math.Round(widthS/gridStepS/2)))
}

// Stretch returns a squared envelope as it would be at 200 km, if durations grow in proportion to
// distance. The noise must have been taken off power (eq. 5), and the window starts at S. Stretch
//
//   - keeps the unbroken part above the noise that holds the window's peak,
//   - multiplies the time after S by 200 km over the distance,
//   - smooths over smoothingS of that time, and
//   - scales to unit energy after S, so that the result is in 1/s.
//
// It returns nothing if no part is above the noise.
func Stretch(power seis.Series, window seis.Span, distanceKm, smoothingS float64) seis.Series {
	peak := highestIn(power, window)
	if peak >= len(power.Values) || !(power.Values[peak] > 0) {
		return seis.Series{}
	}
	distanceRatio := distanceKm / ReferenceKm
	signal := aboveNoise(power, peak, smoothingS*distanceRatio)
	stretched := ontoGrid(signal, window.FromS, distanceRatio)
	stretched.Values = smooth(stretched.Values, smoothingS)
	energy := MomentsOf(stretched, afterOnset())[0]
	if !(energy > 0) {
		return seis.Series{}
	}
	for i := range stretched.Values {
		stretched.Values[i] /= energy
	}
	return stretched
}

// highestIn returns the index of the largest value in a window.
func highestIn(power seis.Series, window seis.Span) int {
	highest := power.Index(window.FromS)
	for i := highest; i < power.Index(window.ToS); i++ {
		if power.Values[i] > power.Values[highest] {
			highest = i
		}
	}
	return highest
}

// aboveNoise returns the samples around the peak whose smoothed level is positive. Judging the
// smoothed level is our choice: fading takes an envelope to 0 for an instant, long before it ends.
func aboveNoise(power seis.Series, peak int, smoothingS float64) seis.Series {
	level := dsp.MovingAverage(power.Values, int(smoothingS/power.StepS/2))
	first, last := peak, peak
	for first > 0 && level[first-1] > 0 {
		first--
	}
	for last+1 < len(level) && level[last+1] > 0 {
		last++
	}
	return seis.Series{StartS: power.TimeS(first), StepS: power.StepS, Values: power.Values[first : last+1]}
}

// ontoGrid resamples an envelope in stretched time. Each point of the grid gets the sum of the
// samples within its step, so that no energy falls between points.
func ontoGrid(power seis.Series, onsetS, distanceRatio float64) seis.Series {
	sums := numeric.RunningSum(power.Values)
	samplesBefore := func(stretchedS float64) float64 {
		return (onsetS+stretchedS*distanceRatio-power.StartS)/power.StepS + 0.5
	}
	grid := seis.Series{StartS: gridStartS, StepS: gridStepS}
	for i := 0; i < gridLength && samplesBefore(grid.TimeS(i)) < float64(len(power.Values)); i++ {
		untilStart := numeric.Sample(sums, samplesBefore(grid.TimeS(i)-gridStepS/2))
		untilEnd := numeric.Sample(sums, samplesBefore(grid.TimeS(i)+gridStepS/2))
		grid.Values = append(grid.Values, untilEnd-untilStart)
	}
	return grid
}

// Average is the mean of stretched envelopes, in 1/s.
type Average struct {
	Mean seis.Series
	// At each of Mean's times, Count envelopes last that long. Deviation is their standard deviation,
	// and Error the standard error of their mean. Both are NaN where Count is below 2.
	Deviation, Error, Count []float64
}

// AverageOf averages what Stretch returned, and smooths the mean again.
func AverageOf(envelopes []seis.Series, smoothingS float64) Average {
	a := Average{Mean: seis.Series{StartS: gridStartS, StepS: gridStepS}}
	for i := range gridLength {
		var values []float64
		for _, e := range envelopes {
			if i < len(e.Values) {
				values = append(values, e.Values[i])
			}
		}
		if len(values) == 0 {
			break
		}
		count := float64(len(values))
		mean, deviation := stat.MeanStdDev(values, nil)
		a.Mean.Values = append(a.Mean.Values, mean)
		a.Deviation = append(a.Deviation, deviation)
		a.Error = append(a.Error, stat.StdErr(deviation, count))
		a.Count = append(a.Count, count)
	}
	a.Mean.Values = smooth(a.Mean.Values, smoothingS)
	return a
}

// DelayS is tm, the time from the onset to the peak. It is missing if the envelope only falls.
func DelayS(mean seis.Series) seis.Opt[float64] {
	after := mean.Cut(afterOnset())
	_, peakAt := dsp.Peak(after.Values)
	return seis.Opt[float64]{V: after.TimeS(peakAt), OK: peakAt > 0}
}
