package response

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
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
	back := slices.Clone(half)
	if slices.Reverse(back); odd && len(back) > 0 {
		back = back[1:]
	}
	return append(slices.Clone(half), back...)
}

// transfer is a stage's shape, without its gain. at is nil for a flat one.
type transfer struct {
	at func(fHz float64) complex128
	// lengthS is the length of a FIR filter, else 0.
	lengthS float64
}

func (s Stage) transfer() (transfer, error) {
	var t transfer
	normalise := s.Gain != 0
	filtered := len(s.Poles)+len(s.Zeros)+len(s.Denominators) > 0 || len(s.Numerators) > 1
	switch {
	case s.Domain == Digital && filtered && !(s.InputRateHz > 0):
		return t, errors.New("a digital filter has no input sample rate")
	case len(s.Poles)+len(s.Zeros) > 0 && (len(s.Numerators) > 1 || len(s.Denominators) > 0):
		return t, errors.New("it has both roots and coefficients")
	case len(s.List) > 0:
		return s.listed(), nil
	case len(s.Poles)+len(s.Zeros) > 0:
		t.at, normalise = s.roots, normalise && (s.A0Hz != s.GainHz || s.A0 == 0)
	case s.A0 != 0 && s.A0 != 1 && s.A0Hz == s.GainHz:
		t.at = s.roots
		return t, nil
	case !filtered:
		return t, nil
	case len(s.Denominators) > 0 || s.Domain != Digital:
		t.at = s.rational
	default:
		t = s.finite()
	}
	// The gain is the stage's whole amplitude at its frequency.
	if size, shape := cmplx.Abs(t.at(s.GainHz)), t.at; normalise && size > 1e-9*cmplx.Abs(t.at(s.GainHz+0.1)) && !math.IsInf(size, 0) {
		t.at = func(fHz float64) complex128 { return dsp.Scale(shape(fHz), 1/size) }
	}
	return t, nil
}

func (s Stage) variable(fHz float64) complex128 {
	switch s.Domain {
	case Hertz:
		return complex(0, fHz)
	case Digital:
		return cmplx.Rect(1, 2*math.Pi*fHz/s.InputRateHz)
	}
	return complex(0, 2*math.Pi*fHz)
}

func (s Stage) roots(fHz float64) complex128 {
	x, over, under := s.variable(fHz), complex(s.A0, 0), complex(1, 0)
	if s.A0 == 0 {
		over = 1
	}
	for _, zero := range s.Zeros {
		over *= x - zero
	}
	for _, pole := range s.Poles {
		under *= x - pole
	}
	return over / under
}

func polynomial(coefficients []float64, x complex128) complex128 {
	if len(coefficients) == 0 {
		return 1
	}
	var sum complex128
	for _, c := range slices.Backward(coefficients) {
		sum = sum*x + complex(c, 0)
	}
	return sum
}

func (s Stage) rational(fHz float64) complex128 {
	x := s.variable(fHz)
	if s.Domain == Digital {
		x = cmplx.Conj(x)
	}
	return polynomial(s.Numerators, x) / polynomial(s.Denominators, x)
}

// finite gives a symmetric FIR filter zero phase, however it was declared, and moves any
// other ahead by the correction that the recorder applied.
func (s Stage) finite() transfer {
	back := slices.Clone(s.Numerators)
	slices.Reverse(back)
	lengthS, advanceS := float64(len(back)-1)/s.InputRateHz, s.CorrectionS
	if floats.EqualApprox(back, s.Numerators, 1e-9) {
		advanceS = lengthS / 2
	}
	return transfer{
		func(fHz float64) complex128 { return s.rational(fHz) * cmplx.Rect(1, 2*math.Pi*fHz*advanceS) },
		max(lengthS, math.Abs(advanceS)),
	}
}

func (s Stage) listed() transfer {
	var fs, amplitudes, phases []float64
	for i, p := range s.List {
		phase := p.PhaseDeg
		if i > 0 {
			phase = phases[i-1] + math.Remainder(phase-phases[i-1], 360)
		}
		fs, amplitudes, phases = append(fs, p.FHz), append(amplitudes, p.Amplitude), append(phases, phase)
	}
	return transfer{at: func(fHz float64) complex128 {
		fHz = min(max(fHz, fs[0]), fs[len(fs)-1])
		return cmplx.Rect(dsp.Interpolate(fs, amplitudes, fHz), dsp.Interpolate(fs, phases, fHz)*math.Pi/180)
	}}
}
