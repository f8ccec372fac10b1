package witness

import (
	"fmt"
	"slices"

	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

// gaps holds what was not recorded against the shaking on both sides of it.
func gaps(e *Evidence) []seis.Doubt {
	const mostLost, besideS = 0.1, 1
	var worst seis.Doubt
	worstShare := -1.0
	for i := range e.Components {
		c := &e.Components[i]
		missing := slices.Concat(c.Gaps, c.Faults.Dropouts)
		if len(missing) == 0 {
			continue
		}
		envelope := shaking.OfCounts(e.Segment, c.Recorded)
		var lost, most float64
		place := missing[0]
		for _, gap := range missing {
			beside := (envelope.Before(gap.FromS, besideS) + envelope.After(gap.ToS, besideS)) / 2
			energy := beside * max(shaking.Overlap(gap, e.Span).LengthS(), 0)
			lost += energy
			if energy > most {
				most, place = energy, gap
			}
		}
		var share float64
		if lost > 0 {
			share = lost / (lost + envelope.Energy(e.Span))
		}
		if share > worstShare {
			worstShare = share
			worst = seis.Doubt{Flag: seis.FlagGap, Component: c.Name, Time: seis.Some(place)}
			worst.Sentence = fmt.Sprintf("%s lacks %.3g s from %.2f s%s, with about %.0f %% of the span's energy.",
				c.Name, place.LengthS(), place.FromS, andMore(len(missing)-1), 100*share)
		}
	}
	switch {
	case worstShare > mostLost:
		serious := worst
		serious.Flag = seis.FlagLostShaking
		worst.Sentence = seis.FlagGap.Explain()
		return []seis.Doubt{serious, worst}
	case worstShare >= 0:
		return one(worst)
	}
	return e.loaded(seis.FlagGap)
}
