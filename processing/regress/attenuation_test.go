package regress_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"avacha/processing/regress"
	"avacha/processing/settings"
)

func attenuation(t *testing.T, pairs ...string) settings.Attenuation {
	t.Helper()
	return request(t, regress.FSA, "", pairs...).Options.Attenuation
}

func TestAttSpreadsWithItsExponents(t *testing.T) {
	point := []string{"fsa_radius_share=0.001", "fsa_coherence_km=0.001"}
	a := attenuation(t, append(point, "fsa_spreading=1.3", "fsa_hinge_km=70", "fsa_spreading_beyond=0")...)
	for km, spreading := range map[float64]float64{
		10:  math.Pow(10, -1.3),
		70:  math.Pow(70, -1.3),
		300: math.Pow(70, -1.3),
	} {
		want := math.Log10(spreading * math.Exp(-math.Pi*km/(250*3.5)))
		near(t, fmt.Sprint("Att at ", km), regress.Att(a, 4, km, 1), want, 1e-8)
	}
}

func TestAttTakesTheSourcesSize(t *testing.T) {
	a := attenuation(t, "fsa_radius_share=0.7", "fsa_length_constant=2.2", "fsa_coherence_km=3")
	a.Q0 = 1e15
	const mw, km = 7.5, 12.0
	radius := 0.7 * math.Pow(10, 0.5*mw-2.2)
	ofRing := func(r float64) float64 { return 2 * r / (km*km + r*r) }
	energy := quad.Fixed(ofRing, 3, radius, 200, nil, 0) / (radius*radius - 3*3)
	near(t, "Att", regress.Att(a, mw, km, 1), 0.5*math.Log10(energy), 1e-8)
}

func TestAZeroGeometryIsThePapers(t *testing.T) {
	bare := settings.Attenuation{Q0: 250, QExponent: 0.8, SpeedKmS: 3.5}
	for _, km := range []float64{0, 20, 400} {
		near(t, "Att", regress.Att(bare, 7.5, km, 5), regress.Att(attenuation(t), 7.5, km, 5), 0)
	}
}

func TestTheSourceSpectrumUndoesTheModelsOwnSpreading(t *testing.T) {
	m := regress.Kamchatka()
	plain, _ := m.SourceSpectrum(5, 2700)
	for _, r := range m {
		r.Attenuation.Spreading.Exponent = 1.25
	}
	steeper, _ := m.SourceSpectrum(5, 2700)
	// The same spectrum at 100 km takes a source that is stronger by 100^0.25.
	near(t, "the ratio of the sources", steeper.Values[2]/plain.Values[2], math.Pow(100, 0.25), 1e-9)
}

func TestAModelFileIsOfVersion2OnlyWhereItMustBe(t *testing.T) {
	rows := network{events: 12, stations: 4, phi: 0.2}.draw(8)
	c := regress.Case{Magnitude: 7.5, DistanceKm: 20}
	for _, want := range []struct {
		model   regress.Model
		pair    string
		version int
	}{
		{regress.FSA, "q0=300", 1},
		{regress.FSA, "fsa_spreading_beyond=0.2", 1},
		{regress.Peak, "fsa_spreading=1.2", 1},
		{regress.FSA, "fsa_spreading=1.2", 2},
		{regress.FSA, "fsa_hinge_km=60", 2},
		{regress.FSA, "fsa_radius_share=0.3", 2},
		{regress.FSA, "fsa_length_constant=2", 2},
		{regress.FSA, "fsa_coherence_km=2", 2},
	} {
		r := fit(t, rows, want.model, column(want.model), want.pair)
		data, back := throughFile(t, r)
		hasVersion := strings.Contains(data, fmt.Sprintf(`"Version": %d`, want.version))
		if !hasVersion || strings.Contains(data, "Spreading") != (want.version == 2) {
			t.Errorf("%s with %s is not a file of version %d", want.model, want.pair, want.version)
		}
		near(t, want.pair, back[0].Predict(c), r.Predict(c), 0)
	}
}

func throughFile(t *testing.T, fits ...*regress.Result) (string, []*regress.Result) {
	t.Helper()
	data, err := regress.Marshal(fits)
	if err != nil {
		t.Fatal(err)
	}
	back, err := regress.Unmarshal(data)
	if err != nil {
		t.Fatal(err)
	}
	return string(data), back
}
