package simulate_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/formats"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/source"
	"avacha/processing/study"
	"avacha/processing/table"
)

var always = seis.Span{ToS: math.Inf(1)}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// near fails on NaN.
func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: %g, want %g within %g", what, got, want, tolerance)
	}
}

func simulator(mw, km float64) *simulate.Simulator {
	s := must(simulate.Load(nil, nil))
	s.Case = regress.Case{Magnitude: mw, DistanceKm: km, Site: regress.Rock}
	return must(simulate.New(s))
}

func published(name, column string, row int) float64 {
	t := regress.PublishedTable(name)
	return t.Cell(row, table.Index(t, column)).Number.V
}

// t100OverPublished is a duration fit's T100 over the paper's for that octave.
func t100OverPublished(fit *regress.Result, octave int) float64 {
	return math.Pow(10, fit.Term("log_t100").Estimate) / published("kamchatka2003_duration", "t100_s", octave)
}

func fitOf(flatfile table.Source, model regress.Model, y string, options settings.Fit) *regress.Result {
	return must(regress.Fit(flatfile, regress.Request{Model: model, Y: y, Options: options}))
}

func measured(contents []formats.Content, pairs ...string) *study.Snapshot {
	s := settings.Default()
	must(0, s.SetAll(pairs...))
	index := study.NewIndex([]*study.Source{study.InMemory("simulated", contents)}, s)
	return must(index.Snapshot(nil, s).MeasureAll(context.Background(), nil))
}

func TestThePublishedPathsHaveThePublishedDelayAndDuration(t *testing.T) {
	for band, path := range simulate.PublishedPaths() {
		near(t, "tm", envelope.DelayS(path).V, published("kamchatka2003_scattering", "tm_200km_s", band), 0.01)
		spWindow := seis.Span{ToS: 2 * (200/3.5 - 200/6.1)}
		trmsAt200KmS := envelope.MomentsOf(path, spWindow).TrmsS().V
		near(t, "T100", trmsAt200KmS/2, published("kamchatka2003_duration", "t100_s", band), 0.01)
	}
}

func TestSourceAndPathDurationsAddAsSquares(t *testing.T) {
	s := simulator(7.4, 120)
	for band, power := range s.Envelopes {
		pathS := envelope.MomentsOf(s.Paths[band], always).TrmsS().V * 120 / 200
		sourceS := source.TrmsS(source.DurationS(7.4, 0))
		near(t, "Trms", envelope.MomentsOf(power, always).TrmsS().V, math.Hypot(pathS, sourceS), 0.01)
	}
}

func TestAnAccelerogramIsSeededQuietAtItsEndsAndHasTheTargetsEnergy(t *testing.T) {
	s := simulator(6.5, 100)
	x := s.Draw(7, 2)
	isSame := func(seed uint64, member int) bool { return slices.Equal(x.Values, s.Draw(seed, member).Values) }
	if !isSame(7, 2) || isSame(7, 3) || isSame(8, 2) {
		t.Error("seed and member do not determine it")
	}
	before, _ := dsp.Peak(x.Cut(seis.Span{ToS: s.SS - 0.01}).Values)
	after, _ := dsp.Peak(x.Values[len(x.Values)*9/10:])
	target := s.Target()
	want := 0.0
	for f := 0.0005; f < 50; f += 0.001 {
		want += 2 * 0.001 * target(f) * target(f)
	}
	// Each band's energy is exact; their sum's is so on average, as neighbours overlap by chance.
	var energy float64
	for member := range 20 {
		values := s.Draw(7, member).Values
		energy += floats.Dot(values, values) * x.StepS / 20
	}
	near(t, "energy", energy/want, 1, 0.01)
	if before > 0 || after > 1e-6 {
		t.Errorf("%g before S, and %g at the end", before, after)
	}
}

func TestSmallEventsProcessedAndRegressedReturnWhatWentIn(t *testing.T) {
	var content formats.Content
	for step := range 8 {
		s := simulator(3.5, 50*math.Pow(4, float64(step)/7))
		for member := range 20 {
			content.Traces = append(content.Traces, s.Trace(uint64(step), member))
		}
	}
	snapshot := measured([]formats.Content{content}, "f1_hz=0.25", "f2_hz=20")
	averages := must(snapshot.Envelopes(context.Background(), &study.EnvelopeCache{}, nil)).Averages
	flatfile := snapshot.Flatfile()
	for band, path := range simulate.PublishedPaths() {
		y := regress.Duration.DefaultY(flatfile)[band]
		r := fitOf(flatfile, regress.Duration, y, snapshot.Settings.Fit)
		near(t, y+" count", float64(r.Count), 160, 0)
		near(t, y+" n", r.Term("n").Estimate, 1, 0.1)
		near(t, y+" T100 over the published", t100OverPublished(r, band), 1, 0.1)
		// The shapes are compared by the share of their energy that has arrived, with what the
		// band-pass smears ahead of S.
		for _, untilS := range []float64{5, 10, 20, 40} {
			share := func(x seis.Series) float64 {
				return floats.Sum(x.Values[:x.Index(untilS)]) / floats.Sum(x.Values)
			}
			near(t, fmt.Sprint(y, " energy by ", untilS, " s"), share(averages[band].Mean), share(path), 0.05)
		}
	}
	paths := must(simulate.UnmarshalPaths(must(simulate.EnvelopeFile(averages[:]))))
	near(t, "tm as the simulator gets it", envelope.DelayS(paths[3]).V, envelope.DelayS(averages[3].Mean).V, 1e-9)
}

func TestTheDemoReturnsTheModelThatMadeIt(t *testing.T) {
	snapshot := measured(must(simulate.Demo(1)), "stations="+simulate.DemoStations)
	if len(snapshot.Usable()) != 45 || !snapshot.Synthetic {
		t.Fatalf("%d usable records", len(snapshot.Usable()))
	}
	for _, e := range snapshot.Entries {
		near(t, string(e.Key)+" P", e.Measures.P.V.TimeS, 20, 0.2)
	}
	checkDemoSpectra(t, snapshot.Flatfile(), snapshot.Settings.Fit)
	checkDemoDurations(t, snapshot.Flatfile(), snapshot.Settings.Fit)
}

func checkDemoSpectra(t *testing.T, flatfile table.Source, options settings.Fit) {
	// Each tolerance is three standard deviations of that term over the demos of seeds 2 to 21,
	// at the frequency where it scatters most.
	terms := []struct {
		fitted, published string
		tolerance         float64
	}{
		{"c0", "c0", 3 * 0.031},
		{"beta1", "beta1", 3 * 0.024},
		{"beta2", "beta2", 3 * 0.069},
		{"SOFT1", "KBG", 3 * 0.044},
		{"SOFT2", "KRI", 3 * 0.044},
	}
	publishedSite := map[string]string{"SOFT1": "KBG", "SOFT2": "KRI"}
	var logRatios []float64
	for _, truth := range regress.Kamchatka()[1:6] { // 1 to 10 Hz
		fit := fitOf(flatfile, regress.FSA, truth.Y, options)
		for _, term := range terms {
			got, want := fit.Term(term.fitted), truth.Term(term.published)
			if !fit.Has(term.fitted) {
				t.Errorf("%s has no %s", truth.Y, term.fitted)
			}
			near(t, truth.Y+" "+term.fitted, got.Estimate, want.Estimate, term.tolerance)
		}
		for _, record := range fit.Records {
			asPublished := record.Case
			asPublished.Site = publishedSite[record.Site]
			logRatios = append(logRatios, math.Log10(fit.Predict(record.Case)/truth.Predict(asPublished)))
		}
	}
	// c0 alone is too uncertain to show an error of a fifth, which is 0.08 in log10. The mean level of all
	// records is not: each is scattered by 0.08, so that the mean of 45 has a standard error of 0.012.
	near(t, "log10 of the level over the published", stat.Mean(logRatios, nil), 0, 3*0.08/math.Sqrt(45))
}

func checkDemoDurations(t *testing.T, flatfile table.Source, options settings.Fit) {
	// These are standard deviations over the demos of seeds 2 to 21. That of T100 is at most 2.7 %.
	exponentScatter := [simulate.Octaves]float64{0.120, 0.107, 0.054, 0.057, 0.032}
	options.MaxMagnitude = seis.Some(4.5)
	for octave, y := range regress.Duration.DefaultY(flatfile)[:simulate.Octaves] {
		fit := fitOf(flatfile, regress.Duration, y, options)
		near(t, y+" T100 over the published", t100OverPublished(fit, octave), 1, 0.1)
		near(t, y+" n", fit.Term("n").Estimate, 1, 3*exponentScatter[octave])
	}
}

func TestTheTargetIsTheModelAndIsContinuedOnlyInBroadband(t *testing.T) {
	s := simulator(6, 100).Scenario
	for _, fit := range s.Model {
		near(t, fit.Y, s.Target()(fit.FrequencyHz())/fit.Predict(s.Case), 1, 1e-9)
	}
	near(t, "below the octaves", s.Target()(0.49), 0, 0)
	near(t, "above the octaves", s.Target()(16.1), 0, 0)
	s.Options.Broadband = true
	target := s.Target()
	near(t, "the join at 0.5 Hz", target(0.4999)/target(0.5), 1, 1e-3)
	near(t, "the join at 16 Hz", target(16.001)/target(16), 1, 1e-3)
	near(t, "above 40 Hz", target(40.1), 0, 0)
}

func TestAnOctaveWithoutAnAverageBorrowsTheNearest(t *testing.T) {
	level := func(v float64) envelope.Average {
		return envelope.Average{Mean: seis.Series{StepS: 1, Values: []float64{v, v}}, Count: []float64{1, 1}}
	}
	paths := must(simulate.PathsFrom([]envelope.Average{{}, level(1), {}, level(3), {}, level(5)}))
	for octave, want := range []float64{1, 1, 1, 3, 3} {
		near(t, fmt.Sprint("octave ", octave), paths[octave].Values[0], want, 0)
	}
}

func TestEnvelopeFiles(t *testing.T) {
	path := `{"StartS":0,"StepS":1,"Values":[0,2,1,0]}`
	version1 := `{"Format":"avacha-envelopes","Version":1,"Paths":[` + strings.Repeat(path+",", 4) + path + `]}`
	paths := must(simulate.UnmarshalPaths([]byte(version1)))
	if envelope.DelayS(paths[4]).V != 1 {
		t.Errorf("%+v", paths)
	}
	for text, want := range map[string]string{
		strings.Replace(version1, `:1,"P`, `:2,"P`, 1): "newer",
		version1[:60]: "whole",
		"{}":          "not an envelope file",
		strings.Replace(version1, "2,1", "0,0", 1): "usable",
	} {
		_, err := simulate.UnmarshalPaths([]byte(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}
