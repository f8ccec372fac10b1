package colocated

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// cellsPerDecade makes the spectra's cells as wide as the smoothing of Chubarova et al. (2010), a third
// of an octave. They do not overlap, so each is evidence of its own.
const cellsPerDecade = 10

// leastCycles must fit into the window for a cell to hold about one independent Fourier amplitude.
const leastCycles = 4

// cellBand is the band of the cell about a frequency.
func cellBand(fHz float64) seis.Band {
	halfWidth := math.Pow(10, 0.5/cellsPerDecade)
	return seis.Band{LowHz: fHz / halfWidth, HighHz: fHz * halfWidth}
}

// spectra are the DFTs of both sensors' components, all at the same frequencies.
type spectra struct {
	// fHz are the centres of the cells.
	fHz               []float64
	stepHz, lengthS   float64
	sensor, reference [][]complex128
	// The noise is scaled to the window's length. It is nil for a record without a noise window.
	sensorNoise, referenceNoise [][]complex128
	leastSNR                    float64
}

// spectraOver takes the reference over a window, and the sensor lagS later.
func (b *recordings) spectraOver(window seis.Span, lagS float64) *spectra {
	// Padding puts several bins into the narrowest cell.
	const padding = 4
	stepS := b.stepS()
	longestS := max(window.LengthS(), b.sensor.Measures.Noise.V.LengthS(), b.reference.Measures.Noise.V.LengthS())
	n := dsp.FastLength(int(max(padding*window.LengthS(), longestS)/stepS) + 1)
	noiseOf := func(r recording) [][]complex128 {
		noise := r.Measures.Noise
		if !noise.OK {
			return nil
		}
		components := r.sampled(shifted(noise.V, r.startS), stepS, b.band)
		for _, x := range components {
			// The Fourier amplitude of steady noise grows as the root of its length.
			floats.Scale(math.Sqrt(window.LengthS()/noise.V.LengthS()), x)
		}
		return transforms(components, n)
	}
	halfWidth := cellBand(1).HighHz
	lowestHz := max(b.band.LowHz*halfWidth, leastCycles/window.LengthS())
	return &spectra{
		fHz:            dsp.LogSpaced(lowestHz, b.band.HighHz/halfWidth, cellsPerDecade),
		stepHz:         1 / (float64(n) * stepS),
		lengthS:        window.LengthS(),
		sensor:         transforms(b.sensor.sampled(shifted(window, lagS), stepS, b.band), n),
		reference:      transforms(b.reference.sampled(window, stepS, b.band), n),
		sensorNoise:    noiseOf(b.sensor),
		referenceNoise: noiseOf(b.reference),
		leastSNR:       b.reference.Options.Processing.LeastSNR,
	}
}

// sums are Σ|Y|², Σ|X|² and ΣYX* over a cell, for the sensor's spectrum Y and the reference's X.
type sums struct {
	sensor, reference float64
	cross             complex128
}

func (s *spectra) sums(y, x []complex128, fHz float64) sums {
	var total sums
	from, to := s.binsOf(fHz)
	for k := from; k < to; k++ {
		total.sensor += numeric.Power(y[k])
		total.reference += numeric.Power(x[k])
		total.cross += y[k] * cmplx.Conj(x[k])
	}
	return total
}

func (s *spectra) binsOf(fHz float64) (from, to int) {
	band := cellBand(fHz)
	return int(math.Ceil(band.LowHz / s.stepHz)), int(math.Ceil(band.HighHz / s.stepHz))
}

// coherence is γ² = |ΣYX*|² / (Σ|Y|² Σ|X|²), which is 1 where Y is X through a filter.
func (s sums) coherence() float64 { return numeric.Power(s.cross) / (s.sensor * s.reference) }

// cell is one component of both sensors in a third of an octave.
type cell struct {
	fHz float64
	sums
	// The powers of the noise, on the scale of the sums. They are 0 where none was recorded.
	sensorNoise, referenceNoise float64
	// independent is how many independent Fourier amplitudes it holds: its width times the window's length.
	independent float64
}

// cells compares an axis with the reference, turned by an angle.
func (s *spectra) cells(a axis, turnDeg float64) []cell {
	weights := a.weights(turnDeg)
	reference := mix(s.reference, weights)
	var sensorNoise, referenceNoise []complex128
	if s.sensorNoise != nil {
		sensorNoise = s.sensorNoise[a.component]
	}
	if s.referenceNoise != nil {
		referenceNoise = mix(s.referenceNoise, weights)
	}
	power := func(noise []complex128, fHz float64) float64 {
		if noise == nil {
			return 0
		}
		return s.sums(noise, noise, fHz).sensor
	}
	var cells []cell
	for _, fHz := range s.fHz {
		band := cellBand(fHz)
		cells = append(cells, cell{
			fHz:            fHz,
			sums:           s.sums(s.sensor[a.component], reference, fHz),
			sensorNoise:    power(sensorNoise, fHz),
			referenceNoise: power(referenceNoise, fHz),
			independent:    (band.HighHz - band.LowHz) * s.lengthS,
		})
	}
	return cells
}

func (c cell) bothNoisesKnown() bool { return c.sensorNoise > 0 && c.referenceNoise > 0 }

// aboveKnownNoise reports whether each amplitude is leastSNR times its noise, as far as that was recorded.
func (c cell) aboveKnownNoise(leastSNR float64) bool {
	least := leastSNR * leastSNR
	return c.sensor > least*c.sensorNoise && c.reference > least*c.referenceNoise
}

// aboveNoise is aboveKnownNoise, with the coherence standing in for a noise that was not recorded: noise
// of 1/leastSNR in one sensor leaves γ² = 1 − 1/leastSNR². A single Fourier amplitude is always coherent,
// so that takes several.
func (c cell) aboveNoise(leastSNR float64) bool {
	const leastIndependent = 3
	coherent := c.independent >= leastIndependent && c.coherence() >= 1-1/(leastSNR*leastSNR)
	return c.aboveKnownNoise(leastSNR) && (c.bothNoisesKnown() || coherent)
}

// logRatio is log10 of the ratio of the two amplitudes, each without its noise. Much of the noise is the
// ground's, which both have, so it is taken off both or neither.
func (c cell) logRatio() float64 {
	if !c.bothNoisesKnown() {
		return math.Log10(c.sensor/c.reference) / 2
	}
	return math.Log10((c.sensor-c.sensorNoise)/(c.reference-c.referenceNoise)) / 2
}

// logError is the standard error that noise gives logRatio. With n independent amplitudes, and the
// powers S of the signals and N of the noises, that of the natural logarithm is
//
//	√[(Ny/Sy + Nx/Sx) / 2n]
//
// Without both noises, the sum in it is (1 − γ²)/γ², times n/(n − 1) for the bias of the coherence.
func (c cell) logError() float64 {
	noiseShare := c.sensorNoise/(c.sensor-c.sensorNoise) + c.referenceNoise/(c.reference-c.referenceNoise)
	if !c.bothNoisesKnown() {
		noiseShare = max(1/c.coherence()-1, 0) * c.independent / (c.independent - 1)
	}
	return math.Sqrt(noiseShare/(2*c.independent)) / math.Ln10
}
