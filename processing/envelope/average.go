package envelope

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// ReferenceKm is the distance to which envelopes are stretched.
const ReferenceKm = 200

// The grid of stretched time after S. It starts early so that smoothing has room.
const (
	gridStartS = -5
	gridStepS  = 0.1
	gridLength = 1051
)

func smooth(x []float64, widthS float64) []float64 {
	return dsp.MovingAverage(x, int(math.Round(widthS/gridStepS/2)))
}

// Stretch takes the unbroken positive stretch of a squared envelope that holds its peak in
// the window, stretches the time after the window's start by 200 km over the distance,
// smooths, and scales to unit energy after S. It returns nothing if there is no such stretch.
func Stretch(power seis.Series, window seis.Span, distanceKm, smoothingS float64) seis.Series {
	peak := power.Index(window.FromS)
	for i := peak; i < power.Index(window.ToS); i++ {
		if power.Values[i] > power.Values[peak] {
			peak = i
		}
	}
	if peak >= len(power.Values) || !(power.Values[peak] > 0) {
		return seis.Series{}
	}
	// Fading takes an envelope to 0 for an instant; only a lasting return to the noise ends the stretch.
	scale := distanceKm / ReferenceKm
	level := dsp.MovingAverage(power.Values, int(smoothingS*scale/power.StepS/2))
	from, to := peak, peak
	for from > 0 && level[from-1] > 0 {
		from--
	}
	for to+1 < len(level) && level[to+1] > 0 {
		to++
	}
	sums := dsp.RunningSum(power.Values[from : to+1])
	until := func(timeS float64) float64 { return (window.FromS+timeS*scale-power.TimeS(from))/power.StepS + 0.5 }
	out := seis.Series{StartS: gridStartS, StepS: gridStepS}
	for i := 0; i < gridLength && until(out.TimeS(i)) < float64(len(sums)-1); i++ {
		out.Values = append(out.Values, dsp.Sample(sums, until(out.TimeS(i)+gridStepS/2))-dsp.Sample(sums, until(out.TimeS(i)-gridStepS/2)))
	}
	out.Values = smooth(out.Values, smoothingS)
	energy := MomentsOf(out, seis.Span{ToS: math.Inf(1)})[0]
	if !(energy > 0) {
		return seis.Series{}
	}
	for i := range out.Values {
		out.Values[i] /= energy
	}
	return out
}

// Average is the mean of stretched envelopes, in 1/s, with what is known at each time of its
// reliability. Deviation and Error are NaN where fewer than two envelopes reach.
type Average struct {
	Mean                    seis.Series
	Deviation, Error, Count []float64
}

// AverageOf averages what Stretch returned, and smooths again.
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
		mean, deviation := stat.MeanStdDev(values, nil)
		a.Mean.Values, a.Count = append(a.Mean.Values, mean), append(a.Count, float64(len(values)))
		a.Deviation, a.Error = append(a.Deviation, deviation), append(a.Error, stat.StdErr(deviation, float64(len(values))))
	}
	a.Mean.Values = smooth(a.Mean.Values, smoothingS)
	return a
}

// DelayS is tm, the time from the onset to the peak. It is missing if the envelope only falls.
func DelayS(mean seis.Series) seis.Opt[float64] {
	after := mean.Cut(seis.Span{ToS: math.Inf(1)})
	_, at := dsp.Peak(after.Values)
	return seis.Opt[float64]{V: after.TimeS(at), OK: at > 0}
}
