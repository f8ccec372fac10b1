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

// Resolution says how closely a spectrum's neighbouring points are tied together.
type Resolution struct {
	// HalfWidth is that of the smoothing, in decades, and WindowS the length of the time window.
	HalfWidth, WindowS float64
}

// weights returns, for points that are even in log f, the share of an independent value that
// each is. Values are independent a smoothing window apart, but never closer than 1/WindowS.
func (r Resolution) weights(fHz []float64) []float64 {
	step := math.Log10(fHz[len(fHz)-1]/fHz[0]) / float64(len(fHz)-1)
	weights := make([]float64, len(fHz))
	for i, f := range fHz {
		weights[i] = min(step/max(2*r.HalfWidth, 1/(math.Ln10*f*r.WindowS)), 1)
	}
	return weights
}

// Fit finds M0, f0 and κ that bring the model's logarithm closest to the spectrum's, whose
// points are even in log f. Weights and errors allow for the resolution.
func Fit(fsa seis.Curve, path Path, resolution Resolution) (Fitted, error) {
	if err := usable(fsa); err != nil {
		return Fitted{}, err
	}
	weights, last := resolution.weights(fsa.FHz), len(fsa.FHz)-1
	freedom := floats.Sum(weights) - 3
	if !(freedom >= 1) {
		return Fitted{}, errNarrow
	}
	// For a given corner the model is a straight line in f, so only the corner is searched for.
	var best Model
	least := math.Inf(1)
	for _, f0 := range dsp.LogSpaced(fsa.FHz[0]/2, 2*fsa.FHz[last], 200) {
		if model, squares := fitAtCorner(fsa, path, f0, weights); squares < least {
			best, least = model, squares
		}
	}
	if best.F0Hz < fsa.FHz[0] || best.F0Hz > fsa.FHz[last] {
		return Fitted{}, errors.New("the best corner lies outside the band")
	}
	normal := mat.NewSymDense(3, nil)
	for i, f := range fsa.FHz {
		normal.SymRankOne(normal, weights[i], mat.NewVecDense(3, []float64{1, 2 * f * f / (f*f + best.F0Hz*best.F0Hz), -math.Pi * f}))
	}
	var inverse mat.Dense
	if inverse.Inverse(normal) != nil {
		return Fitted{}, errNarrow
	}
	errorOf := func(i int) float64 { return math.Sqrt(inverse.At(i, i) * least / freedom) }
	return Fitted{best, errorOf(0) / math.Ln10, errorOf(1) / math.Ln10, errorOf(2)}, nil
}

// fitAtCorner returns the best model with that corner and a κ that is not negative, and its misfit.
func fitAtCorner(fsa seis.Curve, path Path, f0Hz float64, weights []float64) (best Model, squares float64) {
	unit := Model{M0Nm: 1, F0Hz: f0Hz}
	y := spectrum.Map(fsa, func(f, v float64) float64 { return math.Log(v / unit.Acceleration(f, path)) }).Values
	intercept, slope := stat.LinearRegression(fsa.FHz, y, weights, false)
	if slope > 0 {
		intercept, slope = stat.Mean(y, weights), 0
	}
	for i, f := range fsa.FHz {
		miss := y[i] - intercept - slope*f
		squares += weights[i] * miss * miss
	}
	return Model{math.Exp(intercept), f0Hz, math.Abs(slope) / math.Pi}, squares
}

// FitTwoCorners finds a moment for each corner, and the corners too unless they are given.
func FitTwoCorners(fsa seis.Curve, kappaS float64, path Path, corners seis.Opt[seis.Band]) (TwoCorners, error) {
	single, err := Andrews(fsa, kappaS, path)
	if err != nil {
		return TwoCorners{}, err
	}
	band := seis.Band{LowHz: fsa.FHz[0], HighHz: fsa.FHz[len(fsa.FHz)-1]}
	// x holds the logarithms of the two moments and, if they are free, of the corners.
	modelOf := func(x []float64) TwoCorners {
		f := [2]float64{corners.V.LowHz, corners.V.HighHz}
		for i := 0; i < 2 && !corners.OK; i++ {
			f[i] = min(max(math.Exp(x[2+i]), band.LowHz), band.HighHz)
		}
		return TwoCorners{Model{math.Exp(x[0]), f[0], kappaS}, Model{math.Exp(x[1]), f[1], kappaS}}
	}
	misfit := func(x []float64) (sum float64) {
		model := modelOf(x)
		for i, f := range fsa.FHz {
			residual := math.Log(fsa.Values[i] / model.Acceleration(f, path))
			sum += residual * residual
		}
		return sum
	}
	var best *optimize.Result
	for _, spread := range []float64{1.5, 4, 10} {
		start := []float64{math.Log(single.M0Nm), math.Log(single.M0Nm / spread / spread)}
		if !corners.OK {
			start = append(start, math.Log(single.F0Hz/1.5), math.Log(min(single.F0Hz*spread, band.HighHz/1.5)))
		}
		stop := &optimize.Settings{FuncEvaluations: 600, Converger: &optimize.FunctionConverge{Absolute: 1e-6, Iterations: 30}}
		result, err := optimize.Minimize(optimize.Problem{Func: misfit}, start, stop, &optimize.NelderMead{SimplexSize: 0.5})
		if err == nil && (best == nil || result.F < best.F) {
			best = result
		}
	}
	if best == nil {
		return TwoCorners{}, errors.New("no two-corner model fits the spectrum")
	}
	model := modelOf(best.X)
	if model.Low.F0Hz > model.High.F0Hz {
		model.Low, model.High = model.High, model.Low
	}
	return model, nil
}
