package source_test

import (
	"fmt"
	"math"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

func pathOf(km float64) source.Path {
	return source.Path{HypocentralKm: km, Medium: settings.Default().Source}
}

func spectrumOf(lowHz, highHz float64, at func(float64, source.Path) float64) (c seis.Curve) {
	for _, f := range dsp.LogSpaced(lowHz, highHz, 50) {
		c.FHz = append(c.FHz, f)
		c.Values = append(c.Values, at(f, pathOf(50)))
	}
	return c
}

func within(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= share) {
		t.Errorf("%s is %.5g, want %.5g within %g %%", what, got, want, 100*share)
	}
}

func TestBrunesRelations(t *testing.T) {
	m := source.Model{M0Nm: 1e16, F0Hz: 1, KappaS: 0.04}
	// The plateau is 0.89e16 / (4π · 2700 · 3500³ · 5e4) m s. At the corner it has halved.
	const plateauCmS = 1.22361e-2
	atCorner := plateauCmS / 2 * 4 * math.Pi * math.Pi * math.Exp(-0.04*math.Pi)
	within(t, "the amplitude at the corner", m.Acceleration(1, pathOf(50)), atCorner, 1e-4)
	within(t, "Mw", source.Mw(m.M0Nm), 4.63333, 1e-5)
	within(t, "the moment", source.MomentNm(source.Mw(m.M0Nm)), m.M0Nm, 1e-12)
	within(t, "the radius", m.RadiusKm(3.5), 1.30348, 1e-5)
	within(t, "the stress drop", m.StressDropMPa(3.5), 1.97545, 1e-4)
	within(t, "the corner", source.CornerHz(m.M0Nm, m.StressDropMPa(3.5), 3.5), 1, 1e-12)
}

func TestTheRupturesLengthAndDuration(t *testing.T) {
	within(t, "the length at Mw 7.7", source.RuptureLengthKm(7.7, 0), 100, 1e-12)
	within(t, "the length at Mw 3.7", source.RuptureLengthKm(3.7, 0), 1, 1e-12)
	within(t, "the length with a term of -1", source.RuptureLengthKm(7.7, -1), 10, 1e-12)
	within(t, "the duration", source.DurationS(7.7, 0), 100/3.5, 1e-12)
}

func TestExactSpectraGiveTheirModel(t *testing.T) {
	resolution := source.Resolution{HalfWidth: 0.05, WindowS: 100}
	for _, want := range []source.Model{
		{M0Nm: 1e14, F0Hz: 3, KappaS: 0.02},
		{M0Nm: 1e17, F0Hz: 0.5, KappaS: 0.06},
		{M0Nm: 1e19, F0Hz: 0.1, KappaS: 0.03},
	} {
		wide := spectrumOf(want.F0Hz/300, 300*want.F0Hz, want.Acceleration)
		andrews, err := source.Andrews(wide, want.KappaS, pathOf(50))
		if err != nil {
			t.Fatal(err)
		}
		within(t, "Andrews' M0", andrews.M0Nm, want.M0Nm, 0.01)
		within(t, "Andrews' f0", andrews.F0Hz, want.F0Hz, 0.01)
		fitted, err := source.Fit(spectrumOf(want.F0Hz/8, 30, want.Acceleration), pathOf(50), resolution)
		if err != nil {
			t.Fatal(err)
		}
		within(t, "the fitted M0", fitted.M0Nm, want.M0Nm, 0.01)
		within(t, "the fitted f0", fitted.F0Hz, want.F0Hz, 0.01)
		within(t, "the fitted κ", fitted.KappaS, want.KappaS, 0.01)
		decay, _ := source.Kappa(wide, seis.Band{LowHz: 30 * want.F0Hz, HighHz: 100 * want.F0Hz})
		within(t, "κ", decay.KappaS, want.KappaS, 0.01)
	}
}

func TestBothCornersOfKushiroOki(t *testing.T) {
	want := source.TwoCorners{
		Low:  source.Model{M0Nm: 2.5e20, F0Hz: 0.1, KappaS: 0.04},
		High: source.Model{M0Nm: 7.5e18, F0Hz: 1.1, KappaS: 0.04},
	}
	band := seis.Band{LowHz: 0.02, HighHz: 30}
	for _, corners := range []seis.Opt[seis.Band]{{}, seis.Some(seis.Band{LowHz: 0.1, HighHz: 1.1})} {
		fsa := spectrumOf(band.LowHz, band.HighHz, want.Acceleration)
		got, err := source.FitTwoCorners(fsa, 0.04, pathOf(50), corners)
		low, high := got.Doubts(band)
		if err != nil || low+high != "" {
			t.Fatal(err, low, high)
		}
		within(t, "the lower corner", got.Low.F0Hz, 0.1, 0.02)
		within(t, "its moment", got.Low.M0Nm, 2.5e20, 0.02)
		within(t, "the upper corner", got.High.F0Hz, 1.1, 0.02)
		within(t, "its moment", got.High.M0Nm, 7.5e18, 0.02)
	}
}

func TestOneCornerDoesNotPassForTwo(t *testing.T) {
	band := seis.Band{LowHz: 0.1, HighHz: 30}
	fsa := spectrumOf(band.LowHz, band.HighHz, source.Model{M0Nm: 1e16, F0Hz: 2}.Acceleration)
	got, err := source.FitTwoCorners(fsa, 0, pathOf(50), seis.Opt[seis.Band]{})
	low, high := got.Doubts(band)
	if err != nil || low+high == "" {
		t.Errorf("%+v is not doubted (%v)", got, err)
	}
}

func TestWhatTheDataCannotSupportIsRefused(t *testing.T) {
	m := source.Model{M0Nm: 1e16, F0Hz: 1, KappaS: 0.04}
	rising := spectrumOf(0.1, 30, source.Model{M0Nm: 1e12, F0Hz: 40}.Acceleration)
	resolution := source.Resolution{HalfWidth: 0.05, WindowS: 20}
	errs := map[string]error{}
	_, errs["a narrow κ band"] = source.Kappa(spectrumOf(0.1, 30, m.Acceleration), seis.Band{LowHz: 10, HighHz: 12})
	_, errs["a rising spectrum"] = source.Kappa(rising, seis.Band{LowHz: 10, HighHz: 30})
	_, errs["a narrow band"] = source.Andrews(spectrumOf(1, 3, m.Acceleration), 0.04, pathOf(50))
	_, errs["no spectrum"] = source.Andrews(seis.Curve{}, 0.04, pathOf(50))
	_, errs["silence"] = source.Andrews(spectrumOf(0.1, 30, source.Model{F0Hz: 1}.Acceleration), 0, pathOf(50))
	_, errs["a corner below the band"] = source.Fit(spectrumOf(3, 30, m.Acceleration), pathOf(50), resolution)
	for name, err := range errs {
		if err == nil {
			t.Errorf("%s gave a value", name)
		}
	}
}

func ExampleAndrews() {
	fsa := spectrumOf(0.01, 100, source.Model{M0Nm: source.MomentNm(5), F0Hz: 1, KappaS: 0.03}.Acceleration)
	decay, _ := source.Kappa(fsa, seis.Band{LowHz: 20, HighHz: 100})
	model, _ := source.Andrews(fsa, decay.KappaS, pathOf(50))
	fmt.Printf("κ %.3f s, Mw %.1f, f0 %.1f Hz\n", decay.KappaS, source.Mw(model.M0Nm), model.F0Hz)
	// Output: κ 0.030 s, Mw 5.0, f0 1.0 Hz
}
