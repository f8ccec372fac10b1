package measure

import (
	"context"
	"math"

	"avacha/processing/internal/direction"
	"avacha/processing/internal/shaking"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// ResponseSpectra are pseudo-accelerations in cm/s², a value to a period.
type ResponseSpectra struct {
	// Components follow the record's; one without ground motion has nil.
	Components [][]float64
	// RotD50 is nil unless the record has two orthogonal horizontals.
	RotD50 []float64
}

// ResponseSpectra drives oscillators with the band-limited acceleration and its pads, and
// takes their peaks within the span.
// The result is incomplete if ctx is cancelled.
func (a *Analysis) ResponseSpectra(ctx context.Context, periodsS []float64, damping float64) ResponseSpectra {
	out := ResponseSpectra{Components: make([][]float64, len(a.Signals))}
	rate := motion.ExcitationRateHz(a.Measures.Band.V.HighHz)
	if a.AsIs {
		rate = motion.ExcitationRateHz(0.8 * a.NyquistHz) // no filter vouches for the band
	}
	span := a.ringingSpan()
	pair, _ := a.horizontalPair()
	var groups [][]int
	for i, s := range a.Signals {
		if s.NoMotion == "" && (pair == nil || i != pair[0] && i != pair[1]) {
			groups = append(groups, []int{i})
		}
	}
	if pair != nil {
		groups = append(groups, pair)
	}
	parallel(len(groups), func(g int) {
		group := groups[g]
		drives, responses := make([]motion.Excitation, len(group)), make([]seis.Series, len(group))
		for j, i := range group {
			drives[j] = motion.Excite(a.Signals[i].limited, rate).Until(span.ToS)
		}
		for p := 0; p < len(periodsS) && ctx.Err() == nil; p++ {
			for j, i := range group {
				responses[j] = drives[j].Respond(periodsS[p], damping, responses[j].Values)
				out.Components[i] = append(out.Components[i], motion.Crest(responses[j].Cut(span).Values))
			}
			if len(group) == 2 {
				x, y := aligned(responses[0], responses[1], shaking.Overlap(span, a.commonSpan(pair, true)))
				out.RotD50 = append(out.RotD50, motion.RotD50(x, y, true))
			}
		}
	})
	return out
}

// ringingSpan is the span, left open where it ends with the segment, so that the oscillators
// can ring on in the pads.
func (a *Analysis) ringingSpan() seis.Span {
	span, segment := a.Measures.Span, a.Measures.Segment
	if span.FromS <= segment.FromS {
		span.FromS = math.Inf(-1)
	}
	if span.ToS >= segment.ToS {
		span.ToS = math.Inf(1)
	}
	return span
}

// horizontalPair returns the two components that RotD50 rotates, or why there are none.
func (a *Analysis) horizontalPair() (pair []int, problem string) {
	if pair = a.leading(); len(pair) != 2 || a.Measures.Components[pair[0]].Vertical {
		return nil, ""
	}
	first, second := a.Record.Components[pair[0]].Trace, a.Record.Components[pair[1]].Trace
	firstDeg, secondDeg := first.Header.AzimuthDeg, second.Header.AzimuthDeg
	askew := firstDeg.OK && secondDeg.OK && !direction.AtRightAngles(firstDeg.V, secondDeg.V)
	named := a.Record.Components[pair[0]].Name+a.Record.Components[pair[1]].Name == "NE"
	switch {
	case math.Abs(first.RateHz/second.RateHz-1) > 1e-6:
		return nil, "the horizontals differ in sampling rate"
	case askew && !named:
		return nil, "the horizontals are not at right angles"
	case a.commonSpan(pair, false).LengthS() < a.Window.LengthS()/2:
		return nil, "the horizontals share too little time"
	}
	return pair, ""
}

// commonSpan is the time that both components cover. With pads, it is left open on a side
// where they end together, so that the oscillators can ring on.
func (a *Analysis) commonSpan(pair []int, pads bool) seis.Span {
	const togetherS = 1
	var from, to [2]float64
	for j, i := range pair {
		s := a.Signals[i].limited
		from[j], to[j] = s.StartS, s.StartS+float64(s.Count)*s.StepS
	}
	span := seis.Span{FromS: max(from[0], from[1]), ToS: min(to[0], to[1])}
	if pads && math.Abs(from[0]-from[1]) < togetherS {
		span.FromS = math.Inf(-1)
	}
	if pads && math.Abs(to[0]-to[1]) < togetherS {
		span.ToS = math.Inf(1)
	}
	return span
}

// aligned cuts two series of one rate so that they start with the same sample.
func aligned(x, y seis.Series, span seis.Span) (xs, ys []float64) {
	span.FromS = max(span.FromS, x.StartS, y.StartS)
	x = x.Cut(span)
	span.FromS = x.StartS
	return x.Values, y.Cut(span).Values
}

func (r run) driveOscillators(ctx context.Context) {
	periods := PeriodsS()
	spectra := r.ResponseSpectra(ctx, periods[:], r.Options.Processing.Damping)
	fill := func(v *Values, psa []float64) {
		for p, value := range psa {
			v.PSA[p] = seis.Finite(value)
		}
	}
	for i, psa := range spectra.Components {
		fill(&r.Measures.Components[i], psa)
	}
	pair, problem := r.horizontalPair()
	if problem != "" {
		r.note("There is no RotD50, as %s.", problem)
	}
	if pair == nil {
		return
	}
	first, second := r.Signals[pair[0]], r.Signals[pair[1]]
	peak := func(x, y seis.Series) seis.Opt[float64] {
		xs, ys := aligned(x, y, shaking.Overlap(r.Measures.Span, r.commonSpan(pair, false)))
		return seis.Finite(motion.RotD50(xs, ys, false))
	}
	r.Measures.RotD50 = &Values{
		Component: "rotd50", PGA: peak(first.Acceleration, second.Acceleration),
		PGV: peak(first.Velocity, second.Velocity), PGD: peak(first.Displacement, second.Displacement),
	}
	fill(r.Measures.RotD50, spectra.RotD50)
}
