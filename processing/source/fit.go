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

// misfit is the weighted sum of squared log residuals, in the form that leaves the mean power
// unbiased (Whittle's likelihood). Plain squares follow the troughs of a spectrum that holds few
// independent values, and give a moment that is a fifth too low. weights may be nil.
func misfit(fsa seis.Curve, path Path, weights []float64, model func(float64, Path) float64) (sum float64) {
	for i, f := range fsa.FHz {
		ratio, weight := fsa.Values[i]/model(f, path), 1.0
		if weights != nil {
			weight = weights[i]
		}
		sum += weight * ((ratio*ratio-1)/2 - math.Log(ratio))
	}
	return sum
}

func minimise(of func([]float64) float64, start []float64) (*optimize.Result, error) {
	stop := &optimize.Settings{FuncEvaluations: 600, Converger: &optimize.FunctionConverge{Absolute: 1e-6, Iterations: 30}}
	return optimize.Minimize(optimize.Problem{Func: of}, start, stop, &optimize.NelderMead{SimplexSize: 0.5})
}

// Fit finds M0, f0 and κ by generalised least squares on a spectrum whose points are even in
// log f. Weights and errors allow for the resolution.
func Fit(fsa seis.Curve, path Path, resolution Resolution) (Fitted, error) {
	if err := usable(fsa); err != nil {
		return Fitted{}, err
	}
	weights, lowHz, highHz := resolution.weights(fsa.FHz), fsa.FHz[0], fsa.FHz[len(fsa.FHz)-1]
	if !(floats.Sum(weights) >= 4) {
		return Fitted{}, errNarrow
	}
	// For a given corner the logarithm is a straight line in f, which gives a safe start.
	var start Model
	least := math.Inf(1)
	for _, f0 := range dsp.LogSpaced(lowHz/2, 2*highHz, 10) {
		if model, squares := fitAtCorner(fsa, path, f0, weights); squares < least {
			start, least = model, squares
		}
	}
	modelOf := func(x []float64) Model { return Model{math.Exp(x[0]), math.Exp(x[1]), math.Abs(x[2]) / highHz} }
	result, err := minimise(func(x []float64) float64 { return misfit(fsa, path, weights, modelOf(x).Acceleration) },
		[]float64{math.Log(start.M0Nm), math.Log(start.F0Hz), start.KappaS * highHz})
	if err != nil {
		return Fitted{}, errors.New("no model fits the spectrum")
	}
	best := modelOf(result.X)
	if best.F0Hz < lowHz || best.F0Hz > highHz {
		return Fitted{}, errors.New("the best corner lies outside the band")
	}
	return withErrors(best, fsa, path, weights)
}

// withErrors takes the errors from the residuals where they fall, since a spectrum scatters
// more at its low end. Each is enlarged for its pull on the fit (MacKinnon and White, 1985).
func withErrors(m Model, fsa seis.Curve, path Path, weights []float64) (Fitted, error) {
	slopes := func(f float64) *mat.VecDense {
		return mat.NewVecDense(3, []float64{1, 2 * f * f / (f*f + m.F0Hz*m.F0Hz), -math.Pi * f})
	}
	normal := mat.NewSymDense(3, nil)
	for i, f := range fsa.FHz {
		normal.SymRankOne(normal, weights[i], slopes(f))
	}
	var inverse mat.Dense
	if inverse.Inverse(normal) != nil {
		return Fitted{}, errNarrow
	}
	var variance [3]float64
	var pull mat.VecDense
	for i, f := range fsa.FHz {
		pull.MulVec(&inverse, slopes(f))
		ratio, leverage := fsa.Values[i]/m.Acceleration(f, path), min(mat.Dot(&pull, slopes(f)), 0.75)
		for j := range variance {
			shift := pull.AtVec(j) * (ratio*ratio - 1) / 2 / (1 - leverage)
			variance[j] += weights[i] * shift * shift
		}
	}
	return Fitted{m, math.Sqrt(variance[0]) / math.Ln10, math.Sqrt(variance[1]) / math.Ln10, math.Sqrt(variance[2])}, nil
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
	var best *optimize.Result
	for _, spread := range []float64{1.5, 4, 10} {
		start := []float64{math.Log(single.M0Nm), math.Log(single.M0Nm / spread / spread)}
		if !corners.OK {
			start = append(start, math.Log(single.F0Hz/1.5), math.Log(min(single.F0Hz*spread, band.HighHz/1.5)))
		}
		result, err := minimise(func(x []float64) float64 { return misfit(fsa, path, nil, modelOf(x).Acceleration) }, start)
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
