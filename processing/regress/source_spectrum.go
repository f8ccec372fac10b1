package regress

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/table"
)

// BruneMPa is the stress drop, 40 bar, of the source that stands in below the model's frequencies.
const BruneMPa = 4

// FmaxLevel is the share of its peak that the source spectrum has fallen to at fmax (Petukhin et al., 1999).
const FmaxLevel = 0.7

// Brune returns f² times the moment-rate spectrum of that source, f² M0 / (1 + (f/f0)²), in N m/s².
func (m SpectralModel) Brune(mw, fHz float64) float64 {
	m0 := source.MomentNm(mw)
	ratio := fHz / source.CornerHz(m0, BruneMPa, m[0].Attenuation.SpeedKmS)
	return fHz * fHz * m0 / (1 + ratio*ratio)
}

// toSource turns FSA · R, in cm/s · km and without absorption, into f² times the moment-rate spectrum, in
// N m/s². It is f² · 4πρc³/(2πf)² = ρc³/π, from equations 7 and 8 of Petukhin et al. (1999), which have no
// radiation or free-surface factor.
func (m SpectralModel) toSource(densityKgM3 float64) float64 {
	const metresPerCm, metresPerKm = 0.01, 1000
	speedMS := metresPerKm * m[0].Attenuation.SpeedKmS
	return metresPerCm * metresPerKm * densityKgM3 * speedMS * speedMS * speedMS / math.Pi
}

// SourceSpectrum moves the rock prediction to 1000 km, where any source is a point, and undoes spreading and Q.
// It returns f² times the moment-rate spectrum, in N m/s², and fmax, where that has fallen to 0.7 of its peak.
func (m SpectralModel) SourceSpectrum(mw, densityKgM3 float64) (curve seis.Curve, fmaxHz seis.Opt[float64]) {
	const farKm = 1000
	far := m.Spectrum(Case{Magnitude: mw, DistanceKm: farKm})
	curve = spectrum.Map(far, func(fHz, fsa float64) float64 {
		at1Km := fsa / math.Exp(propagation(m[0].Attenuation).LnAmplitude(fHz, farKm))
		return at1Km * m.toSource(densityKgM3)
	})
	return curve, fmaxOf(curve)
}

// fmaxOf finds, by log-log interpolation, where a source spectrum first falls to FmaxLevel of its peak.
// It is missing if the spectrum ends before that.
func fmaxOf(curve seis.Curve) seis.Opt[float64] {
	peak, peakAt := dsp.Peak(curve.Values)
	level := FmaxLevel * peak
	for i := peakAt + 1; i < len(curve.FHz); i++ {
		if curve.Values[i] <= level {
			share := math.Log(level/curve.Values[i-1]) / math.Log(curve.Values[i]/curve.Values[i-1])
			return seis.Finite(curve.FHz[i-1] * math.Pow(curve.FHz[i]/curve.FHz[i-1], share))
		}
	}
	return seis.Opt[float64]{}
}

// Theoretical is the FSA, in cm/s, of Brune's source through Att, with the medium's radiation factor and the
// high cut 1/√(1 + (f/10 Hz)⁸). It follows the Russian version of Petukhin et al. (1999).
func (m SpectralModel) Theoretical(c Case, medium settings.Source, fHz []float64) seis.Curve {
	const fmaxHz = 10
	curve := seis.Curve{FHz: fHz, Values: make([]float64, len(fHz))}
	for i, f := range fHz {
		atSource := medium.Radiation * m.Brune(c.Magnitude, f) / m.toSource(medium.DensityKgM3)
		decay := math.Pow(10, Att(m[0].Attenuation, c.Magnitude, c.DistanceKm, f))
		curve.Values[i] = atSource * decay / math.Sqrt(1+math.Pow(f/fmaxHz, 8))
	}
	return curve
}

// WholeMagnitudes lists the whole magnitudes that the data span, or come within half a unit of.
func (m SpectralModel) WholeMagnitudes() []float64 {
	var magnitudes []float64
	for mw := math.Round(m[0].Magnitudes.Min); mw <= math.Round(m[0].Magnitudes.Max); mw++ {
		magnitudes = append(magnitudes, mw)
	}
	return magnitudes
}

// SourceTable returns SourceSpectrum, Brune and fmax at the WholeMagnitudes, a row per magnitude and frequency.
func (m SpectralModel) SourceTable(densityKgM3 float64) *table.Rows {
	t := table.New("mw", "f_hz", "source_nm_s2", "brune_nm_s2", "fmax_hz")
	for _, mw := range m.WholeMagnitudes() {
		curve, fmaxHz := m.SourceSpectrum(mw, densityKgM3)
		for i, f := range curve.FHz {
			t.Add(table.Number(mw), table.Number(f), table.Number(curve.Values[i]), table.Number(m.Brune(mw, f)),
				table.Optional(fmaxHz))
		}
	}
	return t
}
