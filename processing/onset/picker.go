// Package onset finds P and S onsets, and predicts them from travel times.
package onset

import (
	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Picker finds the onsets of one record. Its filters are causal, so no onset is moved ahead.
type Picker struct {
	// sharp are the traces that P is timed on, and shear those that S is.
	sharp, shear []seis.Series
	// vertical and horizontal are in the band of sharp, and with the noise made white.
	vertical, horizontal, shearEnergy energy
}

// Pick is an onset in seconds after the record's start.
type Pick struct {
	TimeS, UncertaintyS float64
}

// Guide is what is known of the event. All of it is optional.
type Guide struct {
	// P is the stretch in which P can arrive.
	P seis.Opt[seis.Span]
	// LatestPS is a time that P precedes for certain, such as a known S.
	LatestPS seis.Opt[float64]
	// ExpectedPS is when P most likely arrives.
	ExpectedPS seis.Opt[float64]
	// SMinusPS is the expected S-P time.
	SMinusPS seis.Opt[float64]
	// RuptureS is how long the source lasts, or 0.
	RuptureS float64
}

// Trace is a component as it was recorded.
type Trace struct {
	seis.Series
	Vertical bool
	// Gaps are stretches whose samples only bridge missing data.
	Gaps []seis.Span
}

// NewPicker takes a record's components, in any one unit. Either the vertical or the horizontals may be absent.
func NewPicker(traces []Trace) *Picker {
	var verticals, horizontals, shear []seis.Series
	for _, x := range traces {
		switch {
		case len(x.Values) < 2:
		case x.Vertical:
			verticals = append(verticals, x.filtered(2, 25))
		default:
			horizontals, shear = append(horizontals, x.filtered(2, 25)), append(shear, x.filtered(0.7, 10))
		}
	}
	const deadShare = 1e-4
	switch v, h := meanSquare(verticals), meanSquare(horizontals); {
	case v <= deadShare*h:
		verticals = horizontals
	case h <= deadShare*v:
		horizontals, shear = verticals, nil
		for _, x := range traces {
			if x.Vertical && len(x.Values) > 1 {
				shear = append(shear, x.filtered(0.7, 10))
			}
		}
	}
	noise := energyOf(verticals).quietest(longWindow)
	shear = whitened(shear, noise)
	return &Picker{
		sharp: verticals, shear: shear, shearEnergy: energyOf(shear),
		vertical: energyOf(whitened(verticals, noise)), horizontal: energyOf(whitened(horizontals, noise)),
	}
}

func meanSquare(traces []seis.Series) (mean float64) {
	for _, x := range traces {
		mean += floats.Dot(x.Values, x.Values) / float64(len(x.Values)*len(traces))
	}
	return mean
}

// filtered fills each gap with the mirror image of what came before it, as the end of a
// silence would look like an onset.
func (x Trace) filtered(lowHz, highHz float64) seis.Series {
	// Slowly sampled data hold regional events, whose energy lies lower. Near the Nyquist
	// frequency a digitiser's filter rings ahead of a sharp onset.
	x.Values = dsp.Causal(x.Values, seis.Band{LowHz: min(lowHz, 0.05/x.StepS), HighHz: min(highHz, 0.25/x.StepS)}, 1/x.StepS)
	for _, gap := range x.Gaps {
		from := x.Index(gap.FromS)
		reach := min(from, int(2/x.StepS))
		for i := from; i < x.Index(gap.ToS) && reach > 0; i++ {
			x.Values[i] = x.Values[from-1-(i-from)%reach]
		}
	}
	return x.Series
}

// whitened returns traces less what a model of their noise predicts of them.
func whitened(traces []seis.Series, noise seis.Span) (out []seis.Series) {
	for _, x := range traces {
		if filter := whitener(x.Cut(noise).Values); filter != nil {
			values := make([]float64, len(x.Values))
			for lag, a := range filter {
				floats.AddScaled(values[lag:], a, x.Values[:len(values)-lag])
			}
			x.Values = values
		}
		out = append(out, x)
	}
	return out
}
