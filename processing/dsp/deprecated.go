package dsp

import "avacha/processing/internal/numeric"

// Scale multiplies a complex number by a real one.
//
// Deprecated: write z * complex(by, 0).
func Scale(z complex128, by float64) complex128 { return numeric.Scale(z, by) }

// Power is |z|².
//
// Deprecated: square cmplx.Abs.
func Power(z complex128) float64 { return numeric.Power(z) }

// Rise is a half cosine that goes from 0 at x = 0 to 1 at x = 1.
//
// Deprecated: use Taper, of which it is a step.
func Rise(x float64) float64 { return numeric.Rise(x) }

// Sample interpolates x linearly at a fractional index. Beyond the ends it returns the end's value.
//
// Deprecated: use gonum's interp.PiecewiseLinear.
func Sample(x []float64, at float64) float64 { return numeric.Sample(x, at) }

// RunningSum returns len(x)+1 values, the i-th being the sum of x[:i].
//
// Deprecated: use gonum's floats.CumSum.
func RunningSum(x []float64) []float64 { return numeric.RunningSum(x) }
