package recordfig

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// recipe identifies a series that is made for display: by what it is, and from which samples.
type recipe struct {
	kind   string
	source *float64
	filter seis.Band
}

// derived keeps the series of the latest two figures, so that the next need not make them again.
type derived struct{ now, before map[recipe]seis.Series }

func (d *derived) turn() { d.now, d.before = map[recipe]seis.Series{}, d.now }

func (d *derived) get(kind string, source seis.Series, filter seis.Band, build func() seis.Series) seis.Series {
	if len(source.Values) == 0 {
		return seis.Series{}
	}
	key := recipe{kind, &source.Values[0], filter}
	s, ok := d.now[key]
	if !ok {
		if s, ok = d.before[key]; !ok {
			s = build()
		}
		d.now[key] = s
	}
	return s
}

func mapped(x seis.Series, change func(float64) float64) seis.Series {
	values := make([]float64, len(x.Values))
	for i, v := range x.Values {
		values[i] = change(v)
	}
	x.Values = values
	return x
}

// baseline is the level that a raw trace starts at. The mean of all of it would follow the signal.
func baseline(x seis.Series) float64 {
	const samples = 500
	return seis.Finite(dsp.Median(x.Values[:min(len(x.Values), samples)])).Or(0)
}

func centred(x seis.Series) seis.Series {
	level := baseline(x)
	return mapped(x, func(v float64) float64 { return v - level })
}

// filtered is causal, so that it shows nothing before an onset.
func filtered(x seis.Series, band seis.Band) seis.Series {
	x.Values = dsp.Causal(x.Values, band, 1/x.StepS)
	return x
}

// envelopeOf is the rms over a second of the traces' vector, scaled to a peak of 1.
func envelopeOf(traces []seis.Series, span seis.Span) seis.Series {
	step := max(0.1, traces[0].StepS)
	out := seis.Series{StartS: span.FromS + step/2, StepS: step, Values: make([]float64, max(int(span.LengthS()/step), 1))}
	for _, x := range traces {
		for i := range out.Values {
			block := x.Cut(seis.Span{FromS: out.TimeS(i) - step/2, ToS: out.TimeS(i) + step/2}).Values
			for _, v := range block {
				out.Values[i] += v * v / float64(len(block))
			}
		}
	}
	out.Values = dsp.MovingAverage(out.Values, int(0.5/step))
	peak, _ := dsp.Peak(out.Values)
	return mapped(out, func(v float64) float64 { return math.Sqrt(max(v, 0) / peak) })
}

// outline shortens a series to about n values that keep every stretch's lowest and highest.
func outline(x seis.Series, n int) seis.Series {
	stride := 2 * len(x.Values) / n
	if stride < 3 {
		return mapped(x, func(v float64) float64 { return v })
	}
	out := seis.Series{StartS: x.StartS + float64(stride)*x.StepS/4, StepS: float64(stride) * x.StepS / 2}
	for from := 0; from < len(x.Values); from += stride {
		low, high := from, from
		for i := from; i < min(from+stride, len(x.Values)); i++ {
			if x.Values[i] < x.Values[low] {
				low = i
			} else if x.Values[i] > x.Values[high] {
				high = i
			}
		}
		out.Values = append(out.Values, x.Values[min(low, high)], x.Values[max(low, high)])
	}
	return out
}
