package envelope

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"avacha/processing/seis"
)

// The top of an average is flat, so its highest sample wanders. The flanks are steep, and a curve
// through them places the peak better. The method is ours. The curve is
//
//	P(t) = h·exp(-s·z²/2),  z = ((t/tm)^λ - 1)/λ,
//
// a Gaussian of sharpness s in a power of time, which peaks at tm. It is convolved with the blur and
// laid on a constant, the P wave's coda, before it is compared with the average.

// The power λ sets the pulse's skew. At 0 it is log-normal, with a late, steep rise like that of the
// scattering theories. At 1/3 it is close to t·exp(-t/tm), which rises at once. Averages hardly tell
// these apart, so λ is held midway, and the two ends enter the error.
const (
	steepSkew  = 0.0
	usualSkew  = 1.0 / 6
	gentleSkew = 1.0 / 3
)

// The fit reaches to so many times tm, plus so many times the blur's rms delay, which keeps the observed
// peak within it however early the path's is. Its weights fall smoothly to 0 there, so the coda has no say.
const (
	reachInDelays = 4
	reachInBlurs  = 3
)

// The unknowns, by their place in a pulse.
const (
	logHeight = iota
	logTm
	logSharpness
	background // as a share of the height
	unknowns
)

// pulse holds the unknowns of P(t).
type pulse [unknowns]float64

// peakFit is an average and what blurs it.
type peakFit struct {
	// average is on the grid. Before its sample first, the smoothing has run off the grid's start.
	average []float64
	first   int
	// blur has blurLength steps.
	blur []float64
	skew float64
}

// gridOnset is the place of time 0 on the grid.
const gridOnset = int(-gridStartS / gridStepS)

// reachS is the time at which the weights end.
func (f peakFit) reachS(p pulse) float64 {
	meanSquare := 0.0
	for i, share := range f.blur {
		delayS := float64(i-blurHalf) * gridStepS
		meanSquare += share * delayS * delayS
	}
	return reachInDelays*math.Exp(p[logTm]) + reachInBlurs*math.Sqrt(meanSquare)
}

// startingPulse guesses from the highest sample after the onset.
func (f peakFit) startingPulse() pulse {
	const earliestS = 1
	after := f.average[gridOnset:]
	at := floats.MaxIdx(after)
	return pulse{logHeight: math.Log(after[at]), logTm: math.Log(max(float64(at)*gridStepS, earliestS))}
}

// solve improves a pulse by Gauss-Newton steps of weighted least squares. It fails if these do not
// settle, or if the peak leaves the times that the average covers, and then returns how far it got.
func (f peakFit) solve(p pulse) (solved pulse, ok bool) {
	const (
		mostSteps   = 80
		fullSteps   = 8
		longestStep = 0.3
		settled     = 1e-3
	)
	lastS := float64(len(f.average)-gridOnset) * gridStepS
	for count := range mostSteps {
		tmS := math.Exp(p[logTm])
		// Without the falling flank there is no telling where the peak is.
		if !(tmS > gridStepS && 2*tmS < lastS) {
			return p, false
		}
		step, found := f.step(p)
		if !found {
			return p, false
		}
		size := floats.Norm(step, math.Inf(1))
		share := min(1, longestStep/size)
		if count >= fullSteps {
			share /= 2 // the weights move with tm, which can make full steps swing
		}
		floats.AddScaled(p[:], share, step)
		if size < settled {
			return p, true
		}
	}
	return p, false
}

// step solves the normal equations about a pulse.
func (f peakFit) step(p pulse) (change []float64, ok bool) {
	// The smoothing leaves neighbouring samples alike, so every other one says as much as all.
	const stride = 2
	reachS := f.reachS(p)
	end := min(gridOnset+int(reachS/gridStepS)+1, len(f.average))
	model := f.modelOf(p, end)
	var normal [unknowns * unknowns]float64
	var right [unknowns]float64
	for i := f.first; i < end; i += stride {
		value, slopes := model.at(i)
		reached := max(float64(i-gridOnset)*gridStepS/reachS, 0)
		weight := (1 - reached*reached) * (1 - reached*reached)
		for row, slope := range slopes {
			right[row] += weight * slope * (f.average[i] - value)
			for column, other := range slopes {
				normal[row*unknowns+column] += weight * slope * other
			}
		}
	}
	var factors mat.Cholesky
	if !factors.Factorize(mat.NewSymDense(unknowns, normal[:])) {
		return nil, false
	}
	var solution mat.VecDense
	err := factors.SolveVecTo(&solution, mat.NewVecDense(unknowns, right[:]))
	return solution.RawVector().Data, err == nil
}

// pulseModel is P(t) and its derivatives at the steps after the onset, ready to be blurred.
type pulseModel struct {
	power, byLogTm, byLogSharpness []float64
	// reversedBlur runs backwards in time, so that a convolution is a dot product.
	reversedBlur       []float64
	height, background float64
}

// modelOf samples a pulse for the grid's samples before end.
func (f peakFit) modelOf(p pulse, end int) pulseModel {
	length := end - gridOnset + blurHalf
	m := pulseModel{
		power:          make([]float64, length),
		byLogTm:        make([]float64, length),
		byLogSharpness: make([]float64, length),
		reversedBlur:   slices.Clone(f.blur),
		height:         math.Exp(p[logHeight]),
		background:     p[background],
	}
	slices.Reverse(m.reversedBlur)
	sharpness := math.Exp(p[logSharpness])
	for i := 1; i < length; i++ {
		z := math.Log(float64(i)*gridStepS) - p[logTm]
		if f.skew != 0 {
			z = math.Expm1(f.skew*z) / f.skew
		}
		power := m.height * math.Exp(-sharpness*z*z/2)
		m.power[i] = power
		m.byLogTm[i] = power * sharpness * z * (1 + f.skew*z)
		m.byLogSharpness[i] = -power * sharpness * z * z / 2
	}
	return m
}

// at returns the blurred pulse at a sample of the grid, and its derivatives by the unknowns.
func (m pulseModel) at(sample int) (value float64, slopes pulse) {
	earliest := sample - gridOnset - blurHalf
	from := max(earliest, 0)
	blur := m.reversedBlur[from-earliest:]
	blurred := func(x []float64) float64 { return floats.Dot(blur, x[from:from+len(blur)]) }
	value = blurred(m.power) + m.height*m.background
	slopes[logHeight] = value
	slopes[logTm] = blurred(m.byLogTm)
	slopes[logSharpness] = blurred(m.byLogSharpness)
	slopes[background] = m.height
	return value, slopes
}

// path returns the fitted pulse without its blur and background, as far as the fit reaches.
func (f peakFit) path(p pulse) seis.Series {
	steps := int(f.reachS(p) / gridStepS)
	return seis.Series{StepS: gridStepS, Values: f.modelOf(p, gridOnset+steps).power[:steps]}
}
