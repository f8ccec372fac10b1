package measure

import (
	"context"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// storedPerDecade is the density of a StoredSpectrum. The default smoothing is two steps wide.
const storedPerDecade = 20

// StoredSpectrum is a smoothed Fourier spectrum of acceleration, small enough for a study to keep
// one for every record. All of them lie on one grid, even in log f.
type StoredSpectrum struct {
	// First is the place of the first value on the grid, in steps from 1 Hz.
	First int
	// CmS are the amplitudes. One that is lost in noise is 0.
	CmS []float32
}

// StoredFrequencyHz is the frequency at a place on the grid of the stored spectra.
func StoredFrequencyHz(place int) float64 { return math.Pow(10, float64(place)/storedPerDecade) }

// storeHorizontal keeps the rms of the horizontals' S-wave spectra, within the record's band and
// above one cycle in the window. It does not depend on how the sensor was turned.
func (r run) storeHorizontal(context.Context) {
	var horizontals []*Signals
	band := r.Resolved(r.Window)
	for i := range r.Signals {
		s := &r.Signals[i]
		if !r.Measures.Components[i].Vertical && s.NoMotion == "" && len(s.Signal.FHz) > 0 {
			horizontals = append(horizontals, s)
			band.LowHz = max(band.LowHz, s.Signal.FHz[0])
		}
	}
	if len(horizontals) == 0 || !r.Measures.SWindow.OK {
		return
	}
	grid := dsp.LogSpaced(band.LowHz, band.HighHz, storedPerDecade)
	if len(grid) == 0 {
		return
	}
	stored := StoredSpectrum{First: int(math.Round(storedPerDecade * math.Log10(grid[0])))}
	for _, fHz := range grid {
		stored.CmS = append(stored.CmS, float32(rmsAboveNoise(horizontals, fHz).V))
	}
	r.Measures.Horizontal = stored
}

// rmsAboveNoise is missing where the components together are lost in their noise.
func rmsAboveNoise(components []*Signals, fHz float64) seis.Opt[float64] {
	const leastOverNoise = 1.5
	var power, noisePower float64
	for _, s := range components {
		signal := s.smooth(fHz)
		noise := seis.Finite(spectrum.At(s.Noise, fHz)).Or(0)
		power += signal * signal
		noisePower += noise * noise
	}
	if power < leastOverNoise*leastOverNoise*noisePower {
		return seis.Opt[float64]{}
	}
	return seis.Finite(math.Sqrt(power / float64(len(components))))
}
