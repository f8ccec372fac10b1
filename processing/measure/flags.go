package measure

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

func (r run) raiseFlags(context.Context) {
	m := r.Measures
	raised := map[seis.Flag]bool{seis.FlagNoEvent: r.Record.Event == nil, seis.FlagNoNoise: !m.Noise.OK, seis.FlagWeakComponent: r.hasWeakComponent()}
	for _, flag := range slices.Concat(m.Flags, r.Record.Flags) {
		// The flags of a response go with it when the analyst replaces it.
		raised[flag] = r.Decision.Instrument == nil || flag != seis.FlagSensitivityMismatch && flag != seis.FlagAmbiguousResponse
	}
	for i, ch := range r.chain.channels {
		if ch.calibrated.value.problem != "" {
			raised[seis.FlagNoResponse] = true
		}
		if clipped(ch.raw.Cut(m.Segment).Values, &ch.component.Trace) {
			raised[seis.FlagClipped] = true
		}
		if m.Components[i].PGA.V > 5*seis.StandardGravityCmS2 {
			raised[seis.FlagImplausible] = true
		}
	}
	m.Flags = slices.DeleteFunc(seis.AllFlags(), func(flag seis.Flag) bool { return !raised[flag] })
	m.Span = m.Segment
	for _, flag := range m.Flags {
		m.Doubts = append(m.Doubts, seis.Doubt{Flag: flag, Sentence: flag.Explain()})
	}
}

// hasWeakComponent compares the components' rms in the window: as ground motion if all
// have it, else as recorded.
func (r run) hasWeakComponent() bool {
	moving := !slices.ContainsFunc(r.Signals, func(s Signals) bool { return s.NoMotion != "" })
	var levels []float64
	for _, s := range r.Signals {
		x := s.Raw
		if moving {
			x = s.Wide
		}
		if values := x.Cut(r.Window).Values; len(values) > 1 {
			levels = append(levels, stat.StdDev(values, nil))
		}
	}
	slices.Sort(levels)
	n := len(levels)
	return n > 0 && levels[0] == 0 || n > 1 && (levels[0] < 0.02*levels[n-1] || n > 2 && levels[0] < 0.1*levels[1])
}

// clipped looks for the three ways in which recorders saturate.
func clipped(x []float64, trace *seis.Trace) bool {
	if len(x) < 16 || trace.Header.Corrected {
		return false
	}
	peak, _ := dsp.Peak(x)
	if scale := trace.Header.FullScale; scale > 0 && peak >= 0.95*scale {
		return true
	}
	if !trace.Unit.Physical() && trace.Header.Scale == 0 && atFullScale(x, peak) {
		return true
	}
	top, bottom := floats.Max(x), floats.Min(x)
	return !trace.Header.Film && (flatTop(x, top, top-bottom) || flatTop(x, bottom, top-bottom))
}

// atFullScale finds counts that come close to the 24 bits of most digitisers, where sensors
// saturate too, or that jump from one end of a binary range to the other.
func atFullScale(x []float64, peak float64) bool {
	// The decimation filters overshoot a saturated input.
	if share := peak / (1 << 23); share > 0.9 && share < 1.05 {
		return !slices.ContainsFunc(x, func(v float64) bool { return v != math.Trunc(v) })
	}
	scale := math.Exp2(math.Ceil(math.Log2(peak)))
	for i := 2; i < len(x)-1 && scale >= 1<<11; i++ {
		// A wrapped signal goes on the way it was going, against the jump.
		if jump := x[i] - x[i-1]; math.Abs(jump) > 1.6*scale && jump*(x[i-1]-x[i-2]) < 0 && jump*(x[i+1]-x[i]) < 0 &&
			math.Abs(x[i-1]-x[i-2]) < 0.4*scale && math.Abs(x[i+1]-x[i]) < 0.4*scale {
			return true
		}
	}
	return false
}

// flatTop finds an extreme that is held for several samples after a steep approach, or that
// many separate swings reach alike.
func flatTop(x []float64, extreme, span float64) bool {
	const leastHeld, leastSwings = 3, 8
	held, swings, away := 0, 0, true
	for i, v := range x {
		distance := math.Abs(v - extreme)
		if distance > 2e-4*span {
			held, away = 0, away || distance > 0.2*span
			continue
		}
		if held++; away {
			swings, away = swings+1, false
		}
		if held >= leastHeld && i >= held && math.Abs(x[i-held]-extreme) > 0.02*span || swings >= leastSwings {
			return finelyQuantised(x, span)
		}
	}
	return false
}

// finelyQuantised rules out weak records, whose few levels repeat by chance.
func finelyQuantised(x []float64, span float64) bool {
	for i := 1; i < len(x); i++ {
		if step := math.Abs(x[i] - x[i-1]); step > 0 && step < span/500 {
			return true
		}
	}
	return false
}
