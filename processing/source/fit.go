package source

import (
	"errors"
	"math"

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

// Fit finds M0, f0 and κ that bring the model's logarithm closest to the spectrum's, whose
// points are even in log f. Smoothing over halfWidth decades ties neighbouring points
// together, and the errors allow for that.
func Fit(fsa seis.Curve, path Path, halfWidth float64) (Fitted, error) {
	if err := usable(fsa); err != nil {
		return Fitted{}, err
	}
	n := len(fsa.FHz)
	// For a given corner the model is a straight line in f, so only the corner is searched for.
	var best Model
	least := math.Inf(1)
	for _, f0 := range dsp.LogSpaced(fsa.FHz[0]/2, 2*fsa.FHz[n-1], 200) {
		unit := Model{M0Nm: 1, F0Hz: f0}
		y := spectrum.Map(fsa, func(f, v float64) float64 { return math.Log(v / unit.Acceleration(f, path)) }).Values
		intercept, slope := stat.LinearRegression(fsa.FHz, y, nil, false)
		if slope > 0 {
			intercept, slope = stat.Mean(y, nil), 0
		}
		var squares float64
		for i, f := range fsa.FHz {
			squares += math.Pow(y[i]-intercept-slope*f, 2)
		}
		if squares < least {
			best, least = Model{math.Exp(intercept), f0, math.Abs(slope) / math.Pi}, squares
		}
	}
	if best.F0Hz < fsa.FHz[0] || best.F0Hz > fsa.FHz[n-1] {
		return Fitted{}, errors.New("the best corner lies outside the band")
	}
	jacobian := mat.NewDense(n, 3, nil)
	for i, f := range fsa.FHz {
		jacobian.SetRow(i, []float64{1, 2 * f * f / (f*f + best.F0Hz*best.F0Hz), -math.Pi * f})
	}
	var normal, inverse mat.Dense
	normal.Mul(jacobian.T(), jacobian)
	independent := min(float64(n), math.Log10(fsa.FHz[n-1]/fsa.FHz[0])/(2*halfWidth))
	if inverse.Inverse(&normal) != nil || independent <= 3 {
		return Fitted{}, errNarrow
	}
	errorOf := func(i int) float64 { return math.Sqrt(inverse.At(i, i) * least / (independent - 3)) }
	return Fitted{best, errorOf(0) / math.Ln10, errorOf(1) / math.Ln10, errorOf(2)}, nil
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
