package simulate_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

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

func measured(contents []formats.Content, pairs ...string) *study.Snapshot {
	s := settings.Default()
	must(0, s.SetAll(pairs...))
	return must(study.NewIndex([]*study.Source{study.InMemory("simulated", contents)}, s).Snapshot(nil, s).MeasureAll(context.Background(), nil))
}

func TestThePublishedPathsHaveThePublishedDelayAndDuration(t *testing.T) {
	for band, path := range simulate.PublishedPaths() {
		near(t, "tm", envelope.DelayS(path).V, published("kamchatka2003_scattering", "tm_200km_s", band), 0.01)
		near(t, "T100", envelope.MomentsOf(path, seis.Span{ToS: 2 * (200/3.5 - 200/6.1)}).TrmsS().V/2, published("kamchatka2003_duration", "t100_s", band), 0.01)
	}
}

func TestSourceAndPathDurationsAddAsSquares(t *testing.T) {
	s := simulator(7.4, 120)
	for band, power := range s.Envelopes {
		path, own := envelope.MomentsOf(s.Paths[band], always).TrmsS().V*120/200, source.TrmsS(source.DurationS(7.4, 0))
		near(t, "Trms", envelope.MomentsOf(power, always).TrmsS().V, math.Hypot(path, own), 0.01)
	}
}

func TestAnAccelerogramIsSeededQuietAtItsEndsAndHasTheTargetsEnergy(t *testing.T) {
	s := simulator(6.5, 100)
	x := s.Draw(7, 2)
	if !slices.Equal(x.Values, s.Draw(7, 2).Values) || slices.Equal(x.Values, s.Draw(7, 3).Values) || slices.Equal(x.Values, s.Draw(8, 2).Values) {
		t.Error("seed and member do not determine it")
	}
	before, _ := dsp.Peak(x.Cut(seis.Span{ToS: s.SS - 0.01}).Values)
	after, _ := dsp.Peak(x.Values[len(x.Values)*9/10:])
	want, target := 0.0, s.Target()
	for f := 0.0005; f < 50; f += 0.001 {
		want += 2 * 0.001 * target(f) * target(f)
	}
	// Each band's energy is exact; their sum's is so on average, as neighbours overlap by chance.
	var energy float64
	for member := range 20 {
		values := s.Draw(7, member).Values
		energy += floats.Dot(values, values) * x.StepS / 20
	}
	if near(t, "energy", energy/want, 1, 0.01); before > 0 || after > 1e-6 {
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
		r := must(regress.Fit(flatfile, regress.Request{Model: regress.Duration, Y: y, Options: snapshot.Settings.Fit}))
		near(t, y+" count", float64(r.Count), 160, 0)
		near(t, y+" n", r.Term("n").Estimate, 1, 0.1)
		near(t, y+" T100 over the published", math.Pow(10, r.Term("log_t100").Estimate)/published("kamchatka2003_duration", "t100_s", band), 1, 0.1)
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
	for _, truth := range regress.Kamchatka()[1:6] {
		r := must(regress.Fit(snapshot.Flatfile(), regress.Request{Model: regress.FSA, Y: truth.Y, Options: snapshot.Settings.Fit}))
		for name, theirs := range map[string]string{"c0": "c0", "beta1": "beta1", "beta2": "beta2", "SOFT1": "KBG", "SOFT2": "KRI"} {
			// The S window and its taper take up to a fifth off the amplitude, besides the scatter.
			near(t, truth.Y+" "+name, r.Term(name).Estimate, truth.Term(theirs).Estimate, 3*r.Term(name).SE+map[string]float64{"c0": 0.1}[name])
		}
	}
	small, published := snapshot.Settings.Fit, regress.PublishedTable("kamchatka2003_duration")
	small.MaxMagnitude = seis.Some(4.5)
	for band, y := range regress.Duration.DefaultY(snapshot.Flatfile())[:simulate.Octaves] {
		r := must(regress.Fit(snapshot.Flatfile(), regress.Request{Model: regress.Duration, Y: y, Options: small}))
		near(t, y+" T100", math.Pow(10, r.Term("log_t100").Estimate)/published.Cell(band, table.Index(published, "t100_s")).Number.V, 1, 0.1)
		near(t, y+" n", r.Term("n").Estimate, 1, 3*r.Term("n").SE)
	}
}

func TestEnvelopeFiles(t *testing.T) {
	path := `{"StartS":0,"StepS":1,"Values":[0,2,1,0]}`
	version1 := `{"Format":"avacha-envelopes","Version":1,"Paths":[` + strings.Repeat(path+",", 4) + path + `]}`
	if paths := must(simulate.UnmarshalPaths([]byte(version1))); envelope.DelayS(paths[4]).V != 1 {
		t.Errorf("%+v", paths)
	}
	for text, want := range map[string]string{
		strings.Replace(version1, `:1,"P`, `:2,"P`, 1): "newer", version1[:60]: "whole", "{}": "not an envelope file", strings.Replace(version1, "2,1", "0,0", 1): "usable",
	} {
		if _, err := simulate.UnmarshalPaths([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}
