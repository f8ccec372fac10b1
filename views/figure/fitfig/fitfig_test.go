package fitfig_test

import (
	"math"
	"slices"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/viewtest/quakes"
)

// Exact data lie on the model's line once they are reduced and corrected, and beside it before.
func TestReducedPointsLieOnTheFit(t *testing.T) {
	rows := table.New("station", "mw", "rhyp_km", "pga")
	for i := range 12 {
		m := 4 + 0.3*float64(i)
		km := 20 + float64(i*37%150)
		rows.Add(table.Text([]string{"A", "B"}[i%2]), table.Number(m), table.Number(km),
			table.Number(math.Pow(10, 1+0.8*(m-5)-1.5*math.Log10(km/25)+0.3*float64(i%2))))
	}
	options := settings.Default().Fit
	options.Stations = "B"
	r, err := regress.Fit(rows, regress.Request{Model: regress.Peak, Y: "pga", Options: options})
	if err != nil {
		t.Fatal(err)
	}
	panels := fitfig.Fit(r, fitfig.Options{}).Panels
	if len(panels) != 4 {
		t.Fatalf("%d panels", len(panels))
	}
	for i, p := range panels {
		var gaps []float64
		for _, layer := range p.Layers {
			set, _ := layer.(figure.Points)
			for _, q := range set.Points {
				want := 1 + 0.8*(q.X-5)
				if p.X.Log {
					want = 1 - 1.5*math.Log10(q.X/25)
				}
				gaps = append(gaps, math.Round(1e6*(math.Log10(q.Y)-want))/1e6)
			}
		}
		term := []float64{0.3, 0}[i%2]
		if len(gaps) != 12 || slices.Min(gaps) != 0 || slices.Max(gaps) != term {
			t.Errorf("panel %d: the points lie %v above the line", i, gaps)
		}
	}
}

func TestKamchatkaHasEveryFigure(t *testing.T) {
	rows := regress.PublishedTable("kamchatka1999_fsa")
	request := regress.Request{Model: regress.FSA, Options: settings.Default().Fit}
	results, errs := regress.FitEach(rows, request, regress.FSA.DefaultY(rows))
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	var names []string
	for _, f := range fitfig.All(results, fitfig.Options{Published: true, Theoretical: true}) {
		figure.Picture(f, figure.Size{WidthMM: 150, HeightMM: 120, DPI: 50})
		names = append(names, f.Name)
	}
	want := []string{"coverage_fsa", "coefficients_fsa", "spectra", "source_spectrum"}
	if len(names) != 18 || !slices.Equal(names[14:], want) {
		t.Errorf("the figures are %v", names)
	}
}

func TestStudyLeavesOutWhatCannotBeFitted(t *testing.T) {
	figures, tables := fitfig.Study(quakes.Small(t))
	hasFSA := slices.ContainsFunc(tables, func(n table.Named) bool { return n.Name == "fit_fsa" })
	if figures[0].Name != "coverage_peak" || tables[0].Name != "fit_peak" || hasFSA {
		t.Errorf("the first figure is %s, and the tables are %v", figures[0].Name, tables)
	}
}
