package envelope

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Scattering is what the delays of the peaks say of the medium, with standard errors.
type Scattering struct {
	Delays []BandDelay
	// Gamma, Alpha and Cm are as in Medium, and so is Clamped.
	Gamma, Alpha, Cm Estimate
	Clamped          bool
	// Why says why Gamma is missing, or else Alpha and Cm. It is "" if none is.
	Why string

	// gammaDeviations are the parts of γ's error, as in BandDelay. gammaMisfit is one more, which
	// has no counterpart in the bands.
	gammaDeviations []float64
	gammaMisfit     float64
}

// ScatteringOf reads tm from each band's members, by the rule of the options, and fits tm ∝ f^γ over
// the octaves. The members must have been smoothed as the options say. It gives no number for what
// is not resolved, and says why.
func ScatteringOf(bands []BandMembers, options settings.Envelope) Scattering {
	const (
		// Two points would leave the power law untested.
		leastOctaves = 3
		// With a larger error, two errors either way span all of α from 3 to 4.
		largestGammaError = 0.25
	)
	delays := delaysOf(bands, options)
	octaves := len(resolvedOctaves(delays))
	if octaves < leastOctaves {
		const why = "γ needs tm in %d octaves and has %d"
		return Scattering{Delays: delays, Why: fmt.Sprintf(why, leastOctaves, octaves)}
	}
	s := fitMedium(delays)
	gammaError := s.Gamma.Error.V
	if gammaError > largestGammaError {
		const why = "the error of γ is %.2f, and may be %g at most"
		return Scattering{Delays: delays, Why: fmt.Sprintf(why, gammaError, largestGammaError)}
	}
	alpha := s.Alpha.Value.V
	if math.Abs(alpha-tabulatedAlpha(alpha)) > 2*gammaError {
		const why = "γ is over two errors outside 0 to 1, where the theory gives no α"
		return Scattering{Delays: delays, Gamma: s.Gamma, Why: why}
	}
	return s
}

// ScatteringFrom takes delays as they are given, as from a published table, and judges nothing.
// Only γ, α and Cm have errors, from the delays' scatter about the power law.
func ScatteringFrom(given []Delay) Scattering {
	var delays []BandDelay
	for _, d := range given {
		delays = append(delays, BandDelay{Band: d.Band, TmS: Estimate{Value: seis.Some(d.TmS)}})
	}
	return fitMedium(delays)
}

func resolvedOctaves(delays []BandDelay) []BandDelay {
	var octaves []BandDelay
	for _, d := range delays {
		if isOctave(d.Band) && d.TmS.Value.V > 0 {
			octaves = append(octaves, d)
		}
	}
	return octaves
}

// fitMedium adds errors to MediumOf. That of γ is the larger of two: what the errors of tm give, and
// what their scatter about the power law gives, which is the paper's.
func fitMedium(delays []BandDelay) Scattering {
	s := Scattering{Delays: delays}
	medium, err := MediumOf(s.Resolved())
	if err != nil {
		s.Why = err.Error()
		return s
	}
	octaves := resolvedOctaves(delays)
	var logF, logDelay []float64
	for _, d := range octaves {
		logF = append(logF, math.Log(d.CentreHz()))
		logDelay = append(logDelay, math.Log(d.TmS.Value.V))
	}
	floats.AddConst(-stat.Mean(logF, nil), logF)
	floats.AddConst(-stat.Mean(logDelay, nil), logDelay)
	spread := floats.Dot(logF, logF)

	// γ = Σ ln f · ln tm / Σ (ln f)², with both logarithms about their means.
	s.gammaDeviations = make([]float64, len(octaves[0].deviations))
	squaredResiduals := 0.0
	for i, d := range octaves {
		floats.AddScaled(s.gammaDeviations, logF[i]/spread, d.deviations)
		residual := logDelay[i] - medium.Gamma*logF[i]
		squaredResiduals += residual * residual
	}
	ofDelays := floats.Dot(s.gammaDeviations, s.gammaDeviations)
	ofScatter := squaredResiduals / float64(len(octaves)-2) / spread
	s.gammaMisfit = math.Sqrt(max(ofScatter-ofDelays, 0))
	gammaError := math.Sqrt(max(ofDelays, ofScatter)) // not finite for two octaves

	s.Gamma = Estimate{Value: seis.Some(medium.Gamma), Error: seis.Finite(gammaError)}
	s.Alpha = Estimate{Value: seis.Some(medium.Alpha), Error: s.Gamma.Error}
	s.Cm = Estimate{Value: seis.Some(medium.Cm), Error: seis.Finite(medium.Cm * cmGrowth(medium.Alpha) * gammaError)}
	s.Clamped = medium.Clamped
	return s
}

// cmGrowth is d ln Cm / dα, over the stretch of the table that is nearest to alpha.
func cmGrowth(alpha float64) float64 {
	const halfStep = 0.1
	low := tabulatedAlpha(tabulatedAlpha(alpha) - halfStep)
	high := tabulatedAlpha(tabulatedAlpha(alpha) + halfStep)
	return math.Log(cmOf(high)/cmOf(low)) / (high - low)
}

// Remark says why a part of the medium is missing, or that Cm is clamped. It is "" if neither is so.
func (s Scattering) Remark() string {
	if s.Clamped {
		return "α is outside 3 to 4, so Cm is that of the nearer end"
	}
	return s.Why
}

// Resolved returns the delays that have a value.
func (s Scattering) Resolved() []Delay {
	var delays []Delay
	for _, d := range s.Delays {
		if d.TmS.Value.OK {
			delays = append(delays, Delay{Band: d.Band, TmS: d.TmS.Value.V})
		}
	}
	return delays
}

// TabulatedKm are the distances at which the paper gives the mean free path, in its Table 2.
func TabulatedKm() [3]float64 { return [...]float64{ReferenceKm, 100, 50} }

// FreePath is the scattering in one band, as it appears at one distance R.
type FreePath struct {
	// LengthKm is the transport mean free path l, and Qs the scattering quality factor.
	LengthKm, Qs Estimate
	// OpticalLength is ρ = R/l. It is the same at all distances, since tm ∝ R makes l ∝ R.
	OpticalLength Estimate
	// Albedo is scattering's share of the loss, B = Qs⁻¹ / (Qi⁻¹ + Qs⁻¹). It needs the intrinsic Qi.
	Albedo Estimate
}

// FreePathAt applies Medium.FreePath to one of the Delays. All is missing without that tm or without Cm.
// The errors are those of tm and γ: the table of Cm, vS and Qi are taken as exact.
func (s Scattering) FreePathAt(d BandDelay, distanceKm, vsKmS float64, intrinsicQ seis.Opt[float64]) FreePath {
	if !d.TmS.Value.OK || !s.Cm.Value.OK {
		return FreePath{}
	}
	delay := Delay{Band: d.Band, TmS: d.TmS.Value.V}
	lengthKm, qs := Medium{Cm: s.Cm.Value.V}.FreePath(delay, distanceKm, vsKmS)
	relativeError := s.freePathError(d)
	estimate := func(value, relativeError float64) Estimate {
		return Estimate{Value: seis.Some(value), Error: seis.Finite(value * relativeError)}
	}
	path := FreePath{
		LengthKm:      estimate(lengthKm, relativeError),
		Qs:            estimate(qs, relativeError),
		OpticalLength: estimate(distanceKm/lengthKm, relativeError),
	}
	if intrinsicQ.OK {
		albedo := intrinsicQ.V / (intrinsicQ.V + qs)
		path.Albedo = estimate(albedo, (1-albedo)*relativeError)
	}
	return path
}

// freePathError is the relative error of l ∝ Cm/tm, or NaN if tm has none. Cm falls as γ grows, and γ
// is made of the bands' tm, so the two are not independent.
func (s Scattering) freePathError(d BandDelay) float64 {
	if !d.TmS.Error.OK {
		return math.NaN()
	}
	growth := cmGrowth(s.Alpha.Value.V)
	deviations := make([]float64, len(d.deviations))
	floats.AddScaledTo(deviations, d.deviations, growth, s.gammaDeviations)
	return math.Hypot(floats.Norm(deviations, 2), growth*s.gammaMisfit)
}
