package sourcestudy

import (
	"errors"
	"slices"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
)

func TestOnlyAMeasuredKappaHasAnError(t *testing.T) {
	measured := measure.SourceReading{Component: "N"}
	measured.KappaS = 0.031
	measured.Decay = source.Decay{KappaS: 0.031, ErrorS: 0.0024}
	byLaw := measured
	byLaw.KappaS = 0.04
	models := ModelTable([]measure.SourceReading{measured, byLaw}, Andrews)
	ownError := cell(models, 0, "kappa_se").Number
	lawError := cell(models, 1, "kappa_se").Number
	if ownError != seis.Some(0.0024) || lawError.OK {
		t.Errorf("the record's own κ has the error %v, and the law's %v", ownError, lawError)
	}
}

func TestAKappaThatCannotBeMeasuredIsLeftEmpty(t *testing.T) {
	r := measure.SourceReading{Component: "N"}
	r.DecayErr = errors.New("the spectrum does not fall within the κ band")
	kappaS := cell(ModelTable([]measure.SourceReading{r}, Andrews), 0, "kappa_s").Number
	if kappaS.OK {
		t.Errorf("κ is given as %g s", kappaS.V)
	}
}

func TestEveryMethodIsHeldAgainstTheCatalogueAndTheStressDrops(t *testing.T) {
	r := measure.SourceReading{Component: "N"}
	r.Spectrum = seis.Curve{FHz: []float64{0.01, 30}, Values: []float64{1, 1}}
	r.Path.Medium.VsKmS = 3.5
	r.Event = &seis.Event{Magnitudes: []seis.Magnitude{{Value: 6, Type: "mw"}}}
	withDrop := func(mw, stressDropMPa float64) source.Model {
		m0Nm := source.MomentNm(mw)
		return source.Model{M0Nm: m0Nm, F0Hz: source.CornerHz(m0Nm, stressDropMPa, 3.5)}
	}
	says := func(method Method, want ...string) {
		t.Helper()
		got := Remarks([]measure.SourceReading{r}, method)
		if !slices.Equal(got, want) {
			t.Errorf("the remarks are %q, want %q", got, want)
		}
	}
	r.Fitted.Model = withDrop(6, 3)
	says(LeastSquares)
	r.Fitted.Model = withDrop(5, 200)
	says(LeastSquares, "N: Mw is 5.0 and the catalogue's Mw is 6.0.",
		"N: the stress drop of 200 MPa is outside 0.01 to 100 MPa.")
	// A patch is rightly smaller than its earthquake.
	r.Two = source.TwoCorners{Low: withDrop(6, 3), High: withDrop(4.8, 777)}
	says(TwoCorners, "N: upper corner: the stress drop of 777 MPa is outside 0.01 to 100 MPa.")
	r.Two = source.TwoCorners{Low: withDrop(5, 3), High: withDrop(4, 30)}
	says(TwoCorners, "N: for both sources together, Mw is 5.0 and the catalogue's Mw is 6.0.")
}

func TestACornerThatHardlyShowsIsNamedAndNotQuoted(t *testing.T) {
	north := measure.SourceReading{Component: "N"}
	north.Spectrum = seis.Curve{FHz: []float64{0.1, 30}, Values: []float64{1, 1}}
	north.Two = source.TwoCorners{Low: source.Model{M0Nm: 1e17, F0Hz: 1}, High: source.Model{M0Nm: 1e12, F0Hz: 5}}
	north.Path.Medium.VsKmS = 3.5
	north.Doubts = []string{"it is far"}
	east := north
	east.Component = "E"
	readings := []measure.SourceReading{north, east}

	models := ModelTable(readings, TwoCorners)
	lower := cell(models, 0, "m0_nm").Number
	upper := cell(models, 1, "m0_nm").Number
	if lower != seis.Some(1e17) || upper.OK {
		t.Errorf("the moments are %v and %v", lower, upper)
	}
	got := Remarks(readings, TwoCorners)
	want := []string{"N, E: it is far.", "N, E: upper corner: this source hardly shows, so one corner serves as well."}
	if !slices.Equal(got, want) {
		t.Errorf("the remarks are %q", got)
	}
}
