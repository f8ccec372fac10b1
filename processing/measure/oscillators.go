package measure

import (
	"context"
	"math"
	"slices"

	"avacha/processing/internal/parallel"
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
	topHz := a.Measures.Band.V.HighHz
	if a.AsIs {
		// An agency's data are not filtered again, so they may hold motion above their stated f2.
		topHz = accelerometerNyquistShare * a.NyquistHz
	}
	oscillators := motion.Oscillators{
		PeriodsS: periodsS,
		Damping:  damping,
		RateHz:   motion.ExcitationRateHz(topHz),
		Span:     a.ringingSpan(),
	}
	groups := a.oscillatorGroups()
	parallel.Each(len(groups), func(g int) {
		first := groups[g][0]
		if len(groups[g]) == 1 {
			psa, _ := oscillators.Peaks(ctx, a.Signals[first].limited)
			out.Components[first] = psa[0]
			return
		}
		second := groups[g][1]
		ofPair := oscillators
		ofPair.SharedSpan = shaking.Overlap(oscillators.Span, a.commonSpan(groups[g], true))
		psa, rotD50 := ofPair.Peaks(ctx, a.Signals[first].limited, a.Signals[second].limited)
		out.Components[first], out.Components[second], out.RotD50 = psa[0], psa[1], rotD50
	})
	return out
}

// oscillatorGroups divides the components that have ground motion among workers. The two horizontals
// of RotD50 go together, and every other goes alone.
func (a *Analysis) oscillatorGroups() [][]int {
	pair, _ := a.horizontalPair()
	var groups [][]int
	for i, s := range a.Signals {
		if s.NoMotion == "" && !slices.Contains(pair, i) {
			groups = append(groups, []int{i})
		}
	}
	if pair != nil {
		groups = append(groups, pair)
	}
	return groups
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

// measureResponseSpectra gives PSA at the tables' periods, and the RotD50 of that and of the peaks.
func (r run) measureResponseSpectra(ctx context.Context) {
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
		Component: "rotd50",
		PGA:       peak(first.Acceleration, second.Acceleration),
		PGV:       peak(first.Velocity, second.Velocity),
		PGD:       peak(first.Displacement, second.Displacement),
	}
	fill(r.Measures.RotD50, spectra.RotD50)
}
