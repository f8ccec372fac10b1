package response

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
)

// Domain is the variable that a stage's roots or coefficients are given in.
type Domain int

// The domains.
const (
	Radians Domain = iota
	Hertz
	Digital
)

// Stage is one step from ground motion to counts: a gain, with at most one kind of filter.
type Stage struct {
	// Gain is stated at GainHz. It is 0 if the stage has none.
	Gain, GainHz float64
	Domain       Domain
	// A0 scales Poles and Zeros to 1 at A0Hz.
	Poles, Zeros []complex128
	A0, A0Hz     float64
	// Numerators alone make a FIR filter; a symmetric one is given in full.
	Numerators, Denominators []float64
	// List is a response given point by point, by rising frequency.
	List []Point
	// InputRateHz and CorrectionS belong to digital stages.
	InputRateHz, CorrectionS float64
}

// Point is a response at one frequency.
type Point struct {
	FHz, Amplitude, PhaseDeg float64
}

// Mirror completes the coefficients of a FIR filter of which only the first half is given.
// With odd symmetry the last one given is the middle one.
func Mirror(half []float64, odd bool) []float64 {
	secondHalf := reversed(half)
	if odd && len(secondHalf) > 0 {
		secondHalf = secondHalf[1:]
	}
	return append(slices.Clone(half), secondHalf...)
}

func reversed(x []float64) []float64 {
	x = slices.Clone(x)
	slices.Reverse(x)
	return x
}

// transfer is a stage's shape, without its gain. at is nil for a flat one.
type transfer struct {
	at func(fHz float64) complex128
	// lengthS is the length of a FIR filter, else 0.
	lengthS float64
}

// transfer evaluates the stage by the conventions of evalresp.
func (s Stage) transfer() (transfer, error) {
	hasRoots := len(s.Poles)+len(s.Zeros) > 0
	hasCoefficients := len(s.Numerators) > 1 || len(s.Denominators) > 0
	// A0 is believed if it is stated at the gain's frequency.
	a0Holds := s.A0 != 0 && s.A0Hz == s.GainHz
	switch {
	case s.Domain == Digital && (hasRoots || hasCoefficients) && !(s.InputRateHz > 0):
		return transfer{}, errors.New("a digital filter has no input sample rate")
	case hasRoots && hasCoefficients:
		return transfer{}, errors.New("it has both roots and coefficients")
	case len(s.List) > 0:
		return s.listed(), nil
	case hasRoots && a0Holds:
		return transfer{at: s.fromRoots}, nil
	case hasRoots:
		return s.normalised(transfer{at: s.fromRoots}), nil
	}
	var filter transfer
	if hasCoefficients {
		filter = s.normalised(s.coefficientFilter())
	}
	if a0Holds && s.A0 != 1 {
		return filter.times(s.A0), nil // without roots, A0 is a plain factor
	}
	return filter, nil
}

// coefficientFilter is the shape of a stage that has coefficients.
func (s Stage) coefficientFilter() transfer {
	if len(s.Denominators) > 0 || s.Domain != Digital {
		return transfer{at: s.fromCoefficients}
	}
	return s.fir()
}

// times multiplies a shape, which may be flat, by a factor.
func (t transfer) times(factor float64) transfer {
	shape := t.at
	t.at = func(fHz float64) complex128 {
		if shape == nil {
			return complex(factor, 0)
		}
		return numeric.Scale(shape(fHz), factor)
	}
	return t
}

// normalised scales a shape to 1 at the gain's frequency, since the gain is the stage's whole amplitude
// there. It leaves the shape alone if there is no gain, or a zero or a pole lies on that frequency.
func (s Stage) normalised(t transfer) transfer {
	shape := t.at
	amplitude := cmplx.Abs(shape(s.GainHz))
	nearby := cmplx.Abs(shape(s.GainHz + 0.1))
	onZero := !(amplitude > 1e-9*nearby)
	onPole := math.IsInf(amplitude, 0)
	if s.Gain == 0 || onZero || onPole {
		return t
	}
	t.at = func(fHz float64) complex128 { return numeric.Scale(shape(fHz), 1/amplitude) }
	return t
}

// variable is Laplace's s, as 2πi·f or i·f, or for a digital stage z = exp(2πi·f/rate).
func (s Stage) variable(fHz float64) complex128 {
	switch s.Domain {
	case Hertz:
		return complex(0, fHz)
	case Digital:
		return cmplx.Rect(1, 2*math.Pi*fHz/s.InputRateHz)
	}
	return complex(0, 2*math.Pi*fHz)
}

// fromRoots is A0·Π(x - zero) / Π(x - pole), where x is the stage's variable.
func (s Stage) fromRoots(fHz float64) complex128 {
	x := s.variable(fHz)
	numerator := complex(s.A0, 0)
	if s.A0 == 0 {
		numerator = 1
	}
	for _, zero := range s.Zeros {
		numerator *= x - zero
	}
	denominator := complex(1, 0)
	for _, pole := range s.Poles {
		denominator *= x - pole
	}
	return numerator / denominator
}

// polynomial is Σ coefficients[k]·x^k, or 1 if there are none. It takes the even and the odd powers by
// Horner's rule in x², which the processor does side by side.
func polynomial(coefficients []float64, x complex128) complex128 {
	if len(coefficients) == 0 {
		return 1
	}
	var even, odd complex128
	k := len(coefficients)
	if k%2 == 1 {
		k--
		even = complex(coefficients[k], 0)
	}
	square := x * x
	for ; k > 0; k -= 2 {
		odd = odd*square + complex(coefficients[k-1], 0)
		even = even*square + complex(coefficients[k-2], 0)
	}
	return even + x*odd
}

// fromCoefficients is the ratio of two polynomials in s or, for a digital stage, in 1/z.
func (s Stage) fromCoefficients(fHz float64) complex128 {
	x := s.variable(fHz)
	if s.Domain == Digital {
		x = cmplx.Conj(x)
	}
	return polynomial(s.Numerators, x) / polynomial(s.Denominators, x)
}

// fir gives a symmetric FIR filter zero phase, however it was declared, and moves any
// other ahead by the correction that the recorder applied.
func (s Stage) fir() transfer {
	lengthS := float64(len(s.Numerators)-1) / s.InputRateHz
	advanceS := s.CorrectionS
	symmetric := floats.EqualApprox(reversed(s.Numerators), s.Numerators, 1e-9)
	if symmetric {
		advanceS = lengthS / 2
	}
	at := func(fHz float64) complex128 {
		return s.fromCoefficients(fHz) * cmplx.Rect(1, 2*math.Pi*fHz*advanceS)
	}
	return transfer{at: at, lengthS: max(lengthS, math.Abs(advanceS))}
}

// listed interpolates amplitude and unwrapped phase linearly. Beyond the list it holds the end's values.
func (s Stage) listed() transfer {
	var frequenciesHz, amplitudes, phasesDeg []float64
	for i, p := range s.List {
		phaseDeg := p.PhaseDeg
		if i > 0 {
			phaseDeg = phasesDeg[i-1] + math.Remainder(phaseDeg-phasesDeg[i-1], 360)
		}
		frequenciesHz = append(frequenciesHz, p.FHz)
		amplitudes = append(amplitudes, p.Amplitude)
		phasesDeg = append(phasesDeg, phaseDeg)
	}
	return transfer{at: func(fHz float64) complex128 {
		fHz = min(max(fHz, frequenciesHz[0]), frequenciesHz[len(frequenciesHz)-1])
		amplitude := dsp.Interpolate(frequenciesHz, amplitudes, fHz)
		phaseDeg := dsp.Interpolate(frequenciesHz, phasesDeg, fHz)
		return cmplx.Rect(amplitude, phaseDeg*math.Pi/180)
	}}
}
