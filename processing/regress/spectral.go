package regress

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/spectrum"
)

// Rock is the name of the reference site.
const Rock = "rock"

const mostMagnitude = 9.7

func absorption(a settings.Attenuation, fHz float64) float64 {
	return math.Pi * fHz * math.Log10E / (a.Q0 * math.Pow(max(fHz, 1), a.QExponent) * a.SpeedKmS)
}

// Att is the logarithm of the decay with distance, in km, from an incoherent disc-shaped
// source (Petukhin et al., 1999, with Rs² - Rc² where they print Rs²).
func Att(a settings.Attenuation, mw, distanceKm, fHz float64) float64 {
	const coherenceKm = 1
	radius := 0.4 * math.Pow(10, 0.5*mw-1.85)
	near := distanceKm*distanceKm + coherenceKm*coherenceKm
	x, finite := (radius*radius-coherenceKm*coherenceKm)/near, 1.0
	if x != 0 {
		finite = math.Log1p(x) / x
	}
	return 0.5*math.Log10(finite/near) - absorption(a, fHz)*distanceKm
}

// FrequencyHz is the frequency in the name of an fsa column, or the centre of a trms column's band, or 0.
func (r *Result) FrequencyHz() float64 {
	_, numbers, _ := strings.Cut(r.Y, "_")
	low, high, band := strings.Cut(numbers, "_")
	f, _ := strconv.ParseFloat(low, 64) // 0 is the answer for a name without a number
	if top, err := strconv.ParseFloat(high, 64); band && err == nil {
		f = (f + top) / 2
	}
	return seis.Finite(f).V
}

// reduction is what takes a log spectrum from the case's distance to 100 km.
func (r *Result) reduction(c Case) float64 {
	f := r.FrequencyHz()
	return Att(r.Attenuation, c.Magnitude, 100, f) - Att(r.Attenuation, c.Magnitude, c.DistanceKm, f)
}

// SpectralModel is an fsa model at several frequencies, in rising order.
type SpectralModel []*Result

// NewSpectralModel takes the fsa fits among some results.
func NewSpectralModel(results []*Result) (SpectralModel, error) {
	m := SpectralModel(slices.DeleteFunc(slices.Clone(results), func(r *Result) bool { return r.Model != FSA || len(r.Terms) == 0 }))
	slices.SortFunc(m, func(a, b *Result) int { return cmp.Compare(a.FrequencyHz(), b.FrequencyHz()) })
	if len(m) < 2 {
		return nil, errors.New("a spectrum needs an fsa model at two frequencies or more")
	}
	return m, nil
}

// Sites lists rock and the stations that have a term at every frequency.
func (m SpectralModel) Sites() []string {
	return append([]string{Rock}, slices.DeleteFunc(m[0].Sites(), func(site string) bool {
		return slices.ContainsFunc(m, func(r *Result) bool { return !slices.Contains(r.Sites(), site) })
	})...)
}

// Check says why a case cannot be predicted, or returns nil.
func (m SpectralModel) Check(c Case) error { return checkCase(c, m.Sites()) }

// Check says why a case cannot be predicted, or returns nil.
func (r *Result) Check(c Case) error {
	if r.Model == Scaling {
		if !seis.Finite(c.X).OK {
			return fmt.Errorf("%s must be a number above 0", r.Against)
		}
		return nil
	}
	if r.Model == Peak && c.Magnitude >= r.Magnitudes.Min && c.Magnitude <= r.Magnitudes.Max {
		c.Magnitude = 5 // whatever the data hold will do, be it an energy class or below 0
	}
	return checkCase(c, append([]string{Rock}, r.Sites()...))
}

func checkCase(c Case, sites []string) error {
	switch {
	case !(c.Magnitude >= 0 && c.Magnitude <= mostMagnitude):
		return errors.New("the magnitude is from 0 to 9.7")
	case !(c.DistanceKm >= 1 && c.DistanceKm <= 2000):
		return errors.New("the distance is from 1 to 2000 km")
	case c.Site != "" && !slices.Contains(sites, c.Site):
		return fmt.Errorf("the model has no site %q; it has %s", c.Site, strings.Join(sites, ", "))
	}
	return nil
}

// Spectrum returns the median Fourier amplitude at the model's frequencies. Between them,
// spectrum.At interpolates in log-log.
func (m SpectralModel) Spectrum(c Case) seis.Curve {
	var curve seis.Curve
	for _, r := range m {
		curve.FHz, curve.Values = append(curve.FHz, r.FrequencyHz()), append(curve.Values, r.Predict(c))
	}
	return curve
}

// BruneMPa is the stress drop, 40 bar, of the source that stands in below the model's frequencies.
const BruneMPa = 4

// Brune returns f² times the moment-rate spectrum of that source, in N m/s².
func (m SpectralModel) Brune(mw, fHz float64) float64 {
	m0 := source.MomentNm(mw)
	ratio := fHz / source.CornerHz(m0, BruneMPa, m[0].Attenuation.SpeedKmS)
	return fHz * fHz * m0 / (1 + ratio*ratio)
}

// toSource turns FSA in cm/s, with the decay taken out, into f² times the moment rate.
// As in the paper it has no radiation or free-surface factor.
func (m SpectralModel) toSource(densityKgM3 float64) float64 {
	speedMS := 1000 * m[0].Attenuation.SpeedKmS
	return 0.01 * 1000 * densityKgM3 * speedMS * speedMS * speedMS / math.Pi
}

// SourceSpectrum moves the rock prediction to 1000 km and undoes spreading and Q. It returns
// f² times the moment-rate spectrum, in N m/s², and fmax, where that has fallen to 0.7 of its peak.
func (m SpectralModel) SourceSpectrum(mw, densityKgM3 float64) (curve seis.Curve, fmaxHz seis.Opt[float64]) {
	const farKm = 1000
	curve = spectrum.Map(m.Spectrum(Case{Magnitude: mw, DistanceKm: farKm}), func(f, v float64) float64 {
		return v * farKm * math.Pow(10, absorption(m[0].Attenuation, f)*farKm) * m.toSource(densityKgM3)
	})
	peak, at := dsp.Peak(curve.Values)
	for i := at + 1; i < len(curve.FHz) && !fmaxHz.OK; i++ {
		if curve.Values[i] <= 0.7*peak {
			share := math.Log(0.7*peak/curve.Values[i-1]) / math.Log(curve.Values[i]/curve.Values[i-1])
			fmaxHz = seis.Finite(curve.FHz[i-1] * math.Pow(curve.FHz[i]/curve.FHz[i-1], share))
		}
	}
	return curve, fmaxHz
}

// Theoretical is the FSA of Brune's source through Att, cut at 10 Hz, with the medium's radiation factor.
func (m SpectralModel) Theoretical(c Case, medium settings.Source, fHz []float64) seis.Curve {
	const fmaxHz = 10
	return spectrum.Map(seis.Curve{FHz: fHz, Values: fHz}, func(f, _ float64) float64 {
		decay := math.Pow(10, Att(m[0].Attenuation, c.Magnitude, c.DistanceKm, f))
		return medium.Radiation * m.Brune(c.Magnitude, f) / m.toSource(medium.DensityKgM3) * decay / math.Sqrt(1+math.Pow(f/fmaxHz, 8))
	})
}
