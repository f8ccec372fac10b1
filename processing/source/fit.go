package source

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// Fitted is a least-squares model with its standard errors, those of M0 and f0 in log10.
type Fitted struct {
	Model
	LogM0Error, LogF0Error, KappaErrorS float64
}

// fittedParameters counts M0, f0 and κ.
const fittedParameters = 3

// Fit finds M0, f0 and κ together, by weighted least squares on a spectrum whose points are
// even in log f. Weights and errors allow for the resolution. The method is ours, as a check
// on Andrews', which takes κ as given and has no errors.
func Fit(fsa seis.Curve, path Path, resolution Resolution) (Fitted, error) {
	err := checkSpectrum(fsa)
	if err != nil {
		return Fitted{}, err
	}
	weights := resolution.weights(fsa.FHz)
	independent := floats.Sum(weights)
	if !(independent >= fittedParameters+1) {
		return Fitted{}, errNarrow
	}

	// The search runs over ln M0, ln f0 and κ times the band's top, which are of like scale.
	band := bandOf(fsa)
	modelAt := func(x []float64) Model {
		return Model{M0Nm: math.Exp(x[0]), F0Hz: math.Exp(x[1]), KappaS: math.Abs(x[2]) / band.HighHz}
	}
	misfitAt := func(x []float64) float64 { return misfit(fsa, path, weights, modelAt(x).Acceleration) }
	start := startingModel(fsa, path, weights)
	result, err := minimise(misfitAt, []float64{math.Log(start.M0Nm), math.Log(start.F0Hz), start.KappaS * band.HighHz})
	if err != nil {
		return Fitted{}, errors.New("no model fits the spectrum")
	}
	best := modelAt(result.X)
	if best.F0Hz < band.LowHz || best.F0Hz > band.HighHz {
		return Fitted{}, errors.New("the best corner lies outside the band")
	}
	return withErrors(best, fsa, path, weights)
}

// misfit is Whittle's likelihood of a spectrum, with q the observed amplitude over the model's:
//
//	Σ weight · ((q² - 1)/2 - ln q)
//
// Near q = 1 each term is (ln q)², as in plain least squares. But plain squares follow the
// troughs of a spectrum that holds few independent values, and give a moment that is a fifth
// too low; this form leaves the mean power unbiased. Nil weights are all 1.
func misfit(fsa seis.Curve, path Path, weights []float64, model func(fHz float64, path Path) float64) float64 {
	sum := 0.0
	for i, f := range fsa.FHz {
		weight := 1.0
		if weights != nil {
			weight = weights[i]
		}
		q := fsa.Values[i] / model(f, path)
		sum += weight * ((q*q-1)/2 - math.Log(q))
	}
	return sum
}

// minimise runs the Nelder-Mead simplex search.
func minimise(objective func([]float64) float64, start []float64) (*optimize.Result, error) {
	stop := &optimize.Settings{
		FuncEvaluations: 600,
		Converger:       &optimize.FunctionConverge{Absolute: 1e-6, Iterations: 30},
	}
	return optimize.Minimize(optimize.Problem{Func: objective}, start, stop, &optimize.NelderMead{SimplexSize: 0.5})
}

// startingModel tries corners from an octave below the band to an octave above it, so that the
// search does not start near a false minimum.
func startingModel(fsa seis.Curve, path Path, weights []float64) Model {
	const cornersPerDecade = 10
	band := bandOf(fsa)
	var best Model
	leastSquares := math.Inf(1)
	for _, f0Hz := range dsp.LogSpaced(band.LowHz/2, 2*band.HighHz, cornersPerDecade) {
		model, squares := fitAtCorner(fsa, path, f0Hz, weights)
		if squares < leastSquares {
			best = model
			leastSquares = squares
		}
	}
	return best
}

// fitAtCorner returns the best model with that corner and a κ that is not negative, and its sum
// of squared residuals. Over a source of 1 N m with that corner, the spectrum is a straight line:
//
//	y = ln M0 - πκf
func fitAtCorner(fsa seis.Curve, path Path, f0Hz float64, weights []float64) (best Model, squares float64) {
	unit := Model{M0Nm: 1, F0Hz: f0Hz}
	y := spectrum.Map(fsa, func(f, v float64) float64 { return math.Log(v / unit.Acceleration(f, path)) }).Values
	intercept, slope := stat.LinearRegression(fsa.FHz, y, weights, false)
	if slope > 0 {
		intercept = stat.Mean(y, weights)
		slope = 0
	}
	for i, f := range fsa.FHz {
		residual := y[i] - intercept - slope*f
		squares += weights[i] * residual * residual
	}
	return Model{M0Nm: math.Exp(intercept), F0Hz: f0Hz, KappaS: math.Abs(slope) / math.Pi}, squares
}

// gradient is the derivative of the model's ln FSA by ln M0, ln f0 and κ.
func (m Model) gradient(fHz float64) *mat.VecDense {
	byLnM0 := 1.0
	byLnF0 := 2 * fHz * fHz / (fHz*fHz + m.F0Hz*m.F0Hz)
	byKappa := -math.Pi * fHz
	return mat.NewVecDense(fittedParameters, []float64{byLnM0, byLnF0, byKappa})
}

// withErrors adds heteroscedasticity-consistent standard errors (HC3 of MacKinnon and White,
// 1985), since a spectrum scatters more at its low end. With g the gradient at a point, w its
// weight and q its amplitude over the model's:
//
//	N = Σ w g gᵀ,  leverage h = gᵀN⁻¹g,  residual e = (q² - 1)/2,  variance = Σ w (N⁻¹g e/(1 - h))²
func withErrors(m Model, fsa seis.Curve, path Path, weights []float64) (Fitted, error) {
	// Our cap keeps one point at the band's end from making the errors infinite.
	const mostLeverage = 0.75
	normal := mat.NewSymDense(fittedParameters, nil)
	for i, f := range fsa.FHz {
		normal.SymRankOne(normal, weights[i], m.gradient(f))
	}
	var inverse mat.Dense
	err := inverse.Inverse(normal)
	if err != nil {
		return Fitted{}, errNarrow
	}

	var variance [fittedParameters]float64
	var influence mat.VecDense
	for i, f := range fsa.FHz {
		gradient := m.gradient(f)
		influence.MulVec(&inverse, gradient)
		leverage := min(mat.Dot(&influence, gradient), mostLeverage)
		q := fsa.Values[i] / m.Acceleration(f, path)
		for j := range variance {
			shift := influence.AtVec(j) * (q*q - 1) / 2 / (1 - leverage)
			variance[j] += weights[i] * shift * shift
		}
	}
	return Fitted{
		Model:       m,
		LogM0Error:  math.Sqrt(variance[0]) / math.Ln10,
		LogF0Error:  math.Sqrt(variance[1]) / math.Ln10,
		KappaErrorS: math.Sqrt(variance[2]),
	}, nil
}
