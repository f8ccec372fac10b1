package regress

import (
	"math"
	"slices"
	"testing"

	"avacha/processing/settings"
	"avacha/processing/table"
)

// A model with anelastic decay, as another region might want it, needs its Definition and nothing else.
func TestOneDefinitionMakesAModel(t *testing.T) {
	const model Model = "anelastic"
	builtIn := definitions
	t.Cleanup(func() { definitions = builtIn })
	definitions = append(slices.Clip(builtIn), &Definition{
		Model:    model,
		Equation: "log Y = a + b M − c log R − k R",
		Terms: []TermDefinition{
			{Name: "a"},
			{Name: "b", Of: Magnitude, factor: func(_ *Result, c Case) float64 { return c.Magnitude }},
			{Name: "c", Of: Distance, factor: func(_ *Result, c Case) float64 { return -math.Log10(c.DistanceKm) }},
			{Name: "k", Of: Distance, factor: func(_ *Result, c Case) float64 { return -c.DistanceKm }},
		},
		Predictors:     []Predictor{Magnitude, Distance},
		DefaultColumns: []string{"arias"},
		StationTerms:   true,
	})
	truth := func(c Case) float64 {
		logY := -1 + 0.9*c.Magnitude - 1.1*math.Log10(c.DistanceKm) - 0.003*c.DistanceKm
		if c.Site == "k" {
			logY += 0.25
		}
		return math.Pow(10, logY)
	}
	rows := table.New("station", "mw", "rhyp_km", "arias")
	for i := range 20 {
		c := Case{Magnitude: 4 + 0.15*float64(i), DistanceKm: 10 + float64(i*37%200), Site: []string{"A", "k"}[i%2]}
		rows.Add(table.Text(c.Site), table.Number(c.Magnitude), table.Number(c.DistanceKm), table.Number(truth(c)))
	}

	options := settings.Default().Fit
	options.Stations = "k"
	results, errs := FitEach(rows, Request{Model: model, Options: options}, model.DefaultY(rows))
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	data, err := Marshal(results)
	if err != nil {
		t.Fatal(err)
	}
	saved, err := Unmarshal(data)
	if err != nil {
		t.Fatal(err)
	}
	for _, site := range []string{Rock, "k"} {
		c := Case{Magnitude: 5.5, DistanceKm: 123, Site: site}
		got := saved[0].Predict(c)
		if !(math.Abs(got/truth(c)-1) <= 1e-8) || saved[0].Check(c) != nil {
			t.Errorf("%+v gives %g, want %g; %v", c, got, truth(c), saved[0].Check(c))
		}
	}
}

func TestEveryDefinitionIsWhole(t *testing.T) {
	for _, d := range definitions {
		if d.Model.Definition() != d || d.Title == "" || d.Equation == "" || len(d.DefaultColumns) == 0 {
			t.Errorf("%s lacks a name of its own, a title, an equation or a column", d.Model)
		}
		for i, term := range d.Terms {
			constant := term.Of == "" && term.factor == nil
			varying := d.Uses(term.Of) && term.factor != nil
			if d.Term(term.Name) != &d.Terms[i] || !constant && !varying {
				t.Errorf("%s: %s repeats a name, or lacks its factor or its predictor", d.Model, term.Name)
			}
		}
		reduced := d.Uses(Magnitude) && d.Uses(Distance)
		if reduced && !(d.ReferenceKm > 0) {
			t.Errorf("%s has no distance to reduce its data to", d.Model)
		}
	}
}
