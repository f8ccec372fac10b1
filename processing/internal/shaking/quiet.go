package shaking

import (
	"slices"

	"avacha/processing/seis"
)

const (
	// pieceS is the length of the pieces that are judged quiet or loud.
	pieceS = 1.0
	// backgroundQuantile is the share of the pieces that lie below the background's level.
	backgroundQuantile = 0.2
	// loudRatio is how far above the background a loud piece is: four times in amplitude.
	loudRatio = 16
)

// Quiet returns the longest quiet stretch within some time, of at most longestS. Of equal
// ones it takes the latest. It keeps clear of the gaps, in which nothing was recorded.
func (e Envelope) Quiet(within seis.Span, longestS float64, gaps []seis.Span) seis.Span {
	// The pieces are counted back from the end, so that a quiet end is kept exactly.
	var pieces []seis.Span
	for to := within.ToS; to > within.FromS; to -= pieceS {
		pieces = append(pieces, seis.Span{FromS: max(to-pieceS, within.FromS), ToS: to})
	}
	inGap := func(piece seis.Span) bool {
		return slices.ContainsFunc(gaps, func(gap seis.Span) bool { return Overlap(gap, piece).LengthS() > 0 })
	}
	var powers []float64
	for _, piece := range pieces {
		if !inGap(piece) && e.Power(piece) > 0 {
			powers = append(powers, e.Power(piece))
		}
	}
	var background float64
	if len(powers) > 0 {
		slices.Sort(powers)
		background = powers[int(backgroundQuantile*float64(len(powers)))]
	}

	var best seis.Span
	runEndS := within.ToS
	for _, piece := range pieces {
		if inGap(piece) || e.Power(piece) > loudRatio*background {
			runEndS = piece.FromS
			continue
		}
		run := seis.Span{FromS: max(piece.FromS, runEndS-longestS), ToS: runEndS}
		if run.LengthS() > best.LengthS()+1e-6 {
			best = run
		}
	}
	return best
}

// Overlap is the time that two stretches share. Its length is not positive if they share none.
func Overlap(a, b seis.Span) seis.Span {
	return seis.Span{FromS: max(a.FromS, b.FromS), ToS: min(a.ToS, b.ToS)}
}
