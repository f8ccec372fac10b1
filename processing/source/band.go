package source

import (
	"errors"
	"math"

	"avacha/processing/seis"
)

var errNarrow = errors.New("the band is too narrow to show a source spectrum")

// bandOf is the band that a spectrum covers. It must not be empty.
func bandOf(fsa seis.Curve) seis.Band {
	return seis.Band{LowHz: fsa.FHz[0], HighHz: fsa.FHz[len(fsa.FHz)-1]}
}

// checkSpectrum says why no source can be read from a spectrum, or returns nil. The limits
// are ours: a corner needs an octave on each side of it to show.
func checkSpectrum(fsa seis.Curve) error {
	const leastPoints = 8
	const twoOctaves = 4
	if len(fsa.FHz) < leastPoints {
		return errNarrow
	}
	band := bandOf(fsa)
	if band.HighHz < twoOctaves*band.LowHz {
		return errNarrow
	}
	for _, amplitude := range fsa.Values {
		if !(amplitude > 0) {
			return errors.New("the spectrum is empty")
		}
	}
	return nil
}

// EdgeDoubt is the remark on a corner that is NearEdge.
const EdgeDoubt = "the corner is within an octave of the band's edge"

// NearEdge reports whether a corner lies within an octave of a band's edge, where the band
// and not the source may have set it. The octave is our choice.
func NearEdge(f0Hz float64, band seis.Band) bool {
	return f0Hz < 2*band.LowHz || f0Hz > band.HighHz/2
}

// Resolution says how far apart two points of a smoothed spectrum must be to be independent.
type Resolution struct {
	// HalfWidth is that of the smoothing, in decades, and WindowS the length of the time window.
	HalfWidth, WindowS float64
}

// weights returns, for points that are even in log f, the share of an independent value that
// each is. Values are independent a smoothing window apart, but never closer than 1/WindowS.
// The rule is ours: without it, errors would shrink as the spectrum is sampled more finely.
func (r Resolution) weights(fHz []float64) []float64 {
	last := len(fHz) - 1
	stepDecades := math.Log10(fHz[last]/fHz[0]) / float64(last)
	smoothingDecades := 2 * r.HalfWidth
	weights := make([]float64, len(fHz))
	for i, f := range fHz {
		// A step of df = 1/WindowS is df/(f ln 10) in log10 f.
		windowDecades := 1 / (math.Ln10 * f * r.WindowS)
		weights[i] = min(stepDecades/max(smoothingDecades, windowDecades), 1)
	}
	return weights
}
