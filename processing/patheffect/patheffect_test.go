package patheffect_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// near compares relatively, and fails on NaN.
func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s: %g, want %g", what, got, want)
	}
}

func TestThePublishedDelaysAreThoseOfThePapersTable(t *testing.T) {
	published := patheffect.Kamchatka()
	if len(published) != 5 || published[4].Band != (seis.Band{LowHz: 8, HighHz: 16}) {
		t.Fatalf("got %+v", published)
	}
	near(t, "tm at 1-2 Hz", published[1].TmS, 2.7, 0)
	near(t, "tm at 8-16 Hz", published[4].TmS, 3.3, 0)
}

func TestT100IsFittedForEachComponentOfTheOctavesThatHaveDurations(t *testing.T) {
	t100S := map[string]float64{"N": 5, "E": 5, "Z": 7}
	flatfile := table.New("event", "station", "component", "rhyp_km", "trms_2_4")
	for i, km := range []float64{25, 50, 100, 200, 400} {
		for _, component := range []string{"N", "E", "Z"} {
			// Each distance has a duration 10 % long and one as much short, so that the fit is exact but has errors.
			for j, scatter := range []float64{1.1, 1 / 1.1} {
				trmsS := scatter * t100S[component] * math.Pow(km/100, 0.8)
				event := table.Text(fmt.Sprint("event", i, j))
				flatfile.Add(event, table.Text("STA"), table.Text(component), table.Number(km), table.Number(trmsS))
			}
		}
	}
	all := patheffect.FitT100(flatfile, settings.Default().Fit)
	fits := slices.DeleteFunc(slices.Clone(all), func(fit patheffect.T100) bool { return fit.Why != "" })
	if len(fits) != 2 || fits[0].Vertical || !fits[1].Vertical {
		t.Fatalf("got %+v", fits)
	}
	near(t, "centre", fits[0].CentreHz(), 3, 0)
	near(t, "horizontal", fits[0].EstimateS, 5, 1e-9)
	near(t, "vertical", fits[1].EstimateS, 7, 1e-9)
	// The distances centre on 100 km, so the error is σ/√10, with σ² = 10·(log 1.1)²/8.
	factor := math.Pow(1.1, 1/math.Sqrt(8))
	near(t, "low", fits[1].LowS, 7/factor, 1e-9)
	near(t, "high", fits[1].HighS, 7*factor, 1e-9)

	rows := patheffect.T100Table(fits)
	cell := func(column string) table.Cell { return rows.Cell(1, table.Index(rows, column)) }
	if cell("component").Text != "vertical" {
		t.Errorf("the second row is of the %q", cell("component").Text)
	}
	near(t, "in the table", cell("t100_s").Number.V, 7, 1e-9)
}

func TestT100KeepsWarningsAndSaysWhichOctavesFailed(t *testing.T) {
	flatfile := table.New("event", "station", "component", "mw", "rhyp_km", "trms_0.5_1", "trms_2_4")
	for i, km := range []float64{20, 30, 40, 50, 60, 70} {
		flatfile.Add(table.Text(fmt.Sprint("event", i)), table.Text("STA"), table.Text("N"),
			table.Number(6), table.Number(km), table.Cell{}, table.Number(km/20))
	}
	fits := patheffect.FitT100(flatfile, settings.Default().Fit)
	rows := patheffect.T100Table(fits)
	cell := func(row int, column string) table.Cell { return rows.Cell(row, table.Index(rows, column)) }
	if rows.Len() != 10 || cell(0, "t100_s").Number.OK || !strings.Contains(cell(0, "note").Text, "too few rows") {
		t.Errorf("of %d rows the first has %v and %q", rows.Len(), cell(0, "t100_s"), cell(0, "note").Text)
	}
	near(t, "T100", cell(2, "t100_s").Number.V, 5, 1e-9)
	notes := strings.Join(patheffect.T100Notes(fits), "\n")
	for _, want := range []string{"Above magnitude 4.5", "extrapolated"} {
		if !strings.Contains(cell(2, "note").Text, want) || strings.Count(notes, want) != 1 {
			t.Errorf("%q is not in %q, or not once in %q", want, cell(2, "note").Text, notes)
		}
	}
}

func TestIntrinsicLossDampsTheTheoriesAtTheBandsFrequencyAndDelay(t *testing.T) {
	const (
		band = 2 // 2-4 Hz
		tmS  = 4
	)
	var averages [measure.NumBands]envelope.Average
	averages[band].Mean = seis.Series{StepS: tmS, Values: []float64{0, 8, 2}}
	shapes := patheffect.ShapesOf(averages, seis.Some(200.0))
	observed := shapes.Observed[band]
	near(t, "the average at twice its delay", observed.Values[observed.Index(2)], 0.25, 0)

	// Samples keep their places, so the loss between two of them is exp(-2πf·Δt/Q).
	for _, theory := range []patheffect.Theory{shapes.Williamson, shapes.Kolmogorov} {
		lossless, damped := theory.Lossless, theory.Damped[band]
		kept := func(i int) float64 { return damped.Values[i] / lossless.Values[i] }
		loss := kept(lossless.Index(3)) / kept(lossless.Index(1))
		near(t, "loss over two delays", loss, math.Exp(-2*math.Pi*3*2*tmS/200), 1e-9)
		if len(theory.Damped[0].Values) > 0 {
			t.Error("a band without an average has a damped pulse")
		}
	}

	lossless := patheffect.ShapesOf(averages, seis.Opt[float64]{})
	want := len(lossless.Williamson.Lossless.Values) + len(lossless.Kolmogorov.Lossless.Values) + len(observed.Values)
	if lossless.Table().Len() != want {
		t.Errorf("without an intrinsic Q the table has %d rows, want %d", lossless.Table().Len(), want)
	}
}
