package measure

import (
	"context"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// leastWindowSamples is the shortest window that has a spectrum.
const leastWindowSamples = 8

// chooseWindow sets the S window. If the segment has none, the spectra are of what it holds after P.
func (r run) chooseWindow(context.Context) {
	m := r.Measures
	r.roughSpan = r.firstSpan()
	window := r.sWindow()
	window = seis.Span{FromS: max(window.FromS, m.Segment.FromS), ToS: min(window.ToS, m.Segment.ToS)}
	if window.LengthS() >= leastWindowSamples/r.Record.RateHz {
		r.Window = window
		m.SWindow = seis.Some(window)
		return
	}
	r.Window = m.Segment
	if within(m.Segment, m.P).OK {
		r.Window.FromS = m.P.V.TimeS
	}
	r.note("The segment holds no S window: peaks are those of the segment, and the S-wave measures are empty.")
}

// sWindow ends where the analyst says, or else by the rule of the settings. The rule auto is ours: it adds
// the source's duration to the sp window, so that a large near earthquake is not cut off.
func (r run) sWindow() seis.Span {
	m, p := r.Measures, r.Options.Processing
	if r.Decision.SEnd.OK {
		window := seis.Span{FromS: m.S.V.TimeS, ToS: r.Record.Offset(r.Decision.SEnd.V)}
		if !m.S.OK {
			window.FromS = r.husidWindow().FromS
		}
		return window
	}
	sp, hasSP := r.SPWindow()
	switch {
	case p.SWindow == settings.WindowWhole:
		return m.Segment
	case p.SWindow == settings.WindowHalfPeak && m.S.OK:
		return seis.Span{FromS: m.S.V.TimeS, ToS: r.halfPeakEnd()}
	case p.SWindow == settings.WindowSP && hasSP:
		return sp
	case p.SWindow == settings.WindowAuto && hasSP:
		magnitude := r.magnitude()
		if magnitude.OK {
			sp.ToS += source.DurationS(magnitude.V, 0)
		}
		return sp
	}
	return r.husidWindow()
}

// SPWindow is the stretch from S that lasts K times S-P (Petukhin and Gusev, 2003). It is not cut at
// the segment's end.
func (a *Analysis) SPWindow() (seis.Span, bool) {
	p, s := a.Measures.P, a.Measures.S
	lengthS := a.Options.Processing.WindowK * (s.V.TimeS - p.V.TimeS)
	return seis.Span{FromS: s.V.TimeS, ToS: s.V.TimeS + lengthS}, p.OK && s.OK
}

// horizontalMotion is the length of the horizontal motion's vector over the span, on the first one's samples.
// Without ground motion it is that of the counts.
func (r run) horizontalMotion() seis.Series {
	var traces []seis.Series
	for _, i := range r.leading() {
		traces = append(traces, r.Signals[i].Wide.Cut(r.roughSpan))
	}
	for _, ch := range r.chain.channels {
		x := ch.segment.Cut(r.roughSpan)
		if len(traces) == 0 && len(x.Values) > 0 {
			x.Values = dsp.Detrend(x.Values)
			traces = append(traces, x)
		}
	}
	if len(traces) == 0 {
		return seis.Series{StepS: 1}
	}
	sum := traces[0]
	sum.Values = make([]float64, len(sum.Values))
	for _, x := range traces {
		for i := range sum.Values {
			j := x.Index(sum.TimeS(i))
			if j < len(x.Values) {
				sum.Values[i] = math.Hypot(sum.Values[i], x.Values[j])
			}
		}
	}
	return sum
}

// husidWindow holds 5-95 % of the horizontals' energy (Mahdavian and Sasatani, 1996).
func (r run) husidWindow() seis.Span {
	energy := motion.EnergyOf(r.horizontalMotion())
	if energy.AriasCmS > 0 {
		return energy.Between(0.05, 0.95)
	}
	return r.Measures.Segment
}

// halfPeakEnd is when the envelope, the rms over a second, has finally fallen to half its peak after S
// (Petukhin et al., 1999).
func (r run) halfPeakEnd() float64 {
	const halfWindowS = 0.5
	power := r.horizontalMotion()
	for i, v := range power.Values {
		power.Values[i] = v * v
	}
	power.Values = dsp.MovingAverage(power.Values, int(halfWindowS/power.StepS))
	power = power.Cut(seis.Span{FromS: r.Measures.S.V.TimeS, ToS: math.Inf(1)})
	peak, _ := dsp.Peak(power.Values)
	last := len(power.Values)
	// Half the amplitude is a quarter of the power.
	for last > 0 && power.Values[last-1] < peak/4 {
		last--
	}
	return power.TimeS(last)
}

// PWindow runs from P to S, within the segment.
func (a *Analysis) PWindow() (seis.Span, bool) {
	m := a.Measures
	window := seis.Span{FromS: max(m.P.V.TimeS, m.Segment.FromS), ToS: min(m.S.V.TimeS, m.Segment.ToS)}
	return window, m.P.OK && m.S.OK && window.LengthS() > 0
}
