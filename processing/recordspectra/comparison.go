package recordspectra

import (
	"context"
	"math"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// Comparison is a record's spectra for comparing with other records': one curve of each kind,
// cut to what the record's band supports. Either may be empty.
type Comparison struct {
	// acceleration is the Fourier spectrum.
	acceleration seis.Curve
	// PSA follows PeriodsS. It is NaN at the periods that the band does not carry.
	PSA []float64
}

// ComparisonOf reduces an analysis to a Comparison. The component must not be Each or EachRotated.
func ComparisonOf(
	ctx context.Context, a *measure.Analysis, component Component, window Window, damping float64,
) Comparison {
	var c Comparison
	a = component.Analysis(a)
	groups := component.groups(a)
	if len(groups) == 0 {
		return c
	}
	span, missing := window.Span(a)
	if missing == "" {
		smoothed := groups[0].smoothed(a, span, a.Options.Processing.Smoothing)
		c.acceleration = spectrum.Within(smoothed, a.Measures.Band.V)
	}
	// Without RotD50, no single curve stands for two horizontals.
	responses := Respond(ctx, a, damping).Spectra(a, component)
	if len(responses) != 1 {
		return c
	}
	c.PSA = slices.Clone(responses[0].PSA)
	for i, periodS := range PeriodsS()[:len(c.PSA)] {
		if !carried(a.Measures, periodS) {
			c.PSA[i] = math.NaN()
		}
	}
	return c
}

// Fourier returns the Fourier spectrum of acceleration, velocity or displacement.
func (c Comparison) Fourier(motion seis.Unit) seis.Curve {
	return FourierOptions{Motion: motion}.inMotion(c.acceleration)
}

// Empty reports whether the record has neither spectrum.
func (c Comparison) Empty() bool { return len(c.acceleration.FHz) == 0 && len(c.PSA) == 0 }
