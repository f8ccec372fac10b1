package formats

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// cosmosFile is a series in cm/s² that points east, with what a test changes in it.
type cosmosFile struct {
	ints, reals               map[int]float64
	channel, comment, samples string
	null                      float64
}

func (c cosmosFile) String() string {
	null := cmp.Or(c.null, -999)
	ints := map[int]float64{1: 1, 40: 2012, 42: 2, 43: 13, 44: 21, 45: 6, 54: 90}
	reals := map[int]float64{22: 2, 30: 45.5, 40: 90, 41: 0.67, 42: 0.5, 62: 5}
	maps.Copy(ints, c.ints)
	maps.Copy(reals, c.reals)
	return "Data (Format v01.20 with 13 text lines)\n\n\n\nStatn No: 1 Code:XX-STA\n\n\n" +
		"Rcrd start time: 2012/02/13 21:06:45.500 UTC\nSta Chan  1: " + c.channel + "\n\n\n\n" +
		fmt.Sprintf("Values used when parameter or data value is unknown/unspecified: %.0f,%.2f\n", null, null) +
		" 100 Integer-header values follow, Format= (10I8)\n" + fields("%8.0f", 10, header(100, null, ints)) +
		" 100 Real-header values follow, Format= (5F15.6)\n" + fields("%15.6f", 5, header(100, null, reals)) +
		" 2 Comment line(s) follow\n|" + c.comment + "\n|<PROCESS> MANUAL\n" +
		cmp.Or(c.samples, cosmosSamples("cm/sec2", wave)) + "End-of-data\n"
}

func cosmosSamples(unit string, values []float64) string {
	return fmt.Sprintf(" %d pts, units=%s,Format=(8F12.4)\n", len(values), unit) + fields("%12.4f", 8, values)
}

func cosmosCounts(values []float64) string {
	return fmt.Sprintf(" %d pts, units= counts(50),Format=(10I8)\n", len(values)) + fields("%8.0f", 10, values)
}

func TestCOSMOSUnitsByNameAndByCode(t *testing.T) {
	const g = seis.StandardGravityCmS2
	for _, c := range []struct {
		unit        string
		code, scale float64
	}{
		{"in/sec2(07)", 7, 2.54}, {"in/sec/sec", -999, 2.54}, {"micro g (12)", -999, g / 1e6}, {"unkn", 11, g / 1e3},
		{"gal(10)", 10, 1}, {"volts(51)", 51, 2 * g}, {"mvolts(52)", 52, 2e-3 * g},
	} {
		file := cosmosFile{
			ints: map[int]float64{3: c.code}, reals: map[int]float64{64: -90}, samples: cosmosSamples(c.unit, wave),
		}
		got := readOne(t, file.String()).Traces[0]
		if !holdsWave(got, c.scale) || !near(got.Header.Stated.PGACmS2, 90*c.scale) || got.Header.Problem != "" {
			t.Errorf("%s: %+v", c.unit, got)
		}
	}
	velocity := readOne(t, cosmosFile{samples: cosmosSamples("in/sec(08)", wave)}.String()).Traces[0]
	if velocity.Unit != seis.Velocity || velocity.Samples[1] != 12*2.54 || velocity.Header.Instrument != nil {
		t.Errorf("%+v", velocity)
	}
	film := cosmosFile{ints: map[int]float64{3: 3}, samples: " 20 pts, units=sec & g(03),Format=(10F7.3)\n"}
	film.samples += fields("%7.3f", 10, timed())
	got := readOne(t, film.String()).Traces[0]
	if !holdsWave(got, g) || !got.Header.Film {
		t.Errorf("%+v", got)
	}
	got = readOne(t, cosmosFile{ints: map[int]float64{3: 7}}.String()).Traces[0]
	if got.Header.Problem == "" {
		t.Errorf("a name and a code that disagree: %+v", got)
	}
	refused(t, cosmosFile{samples: cosmosSamples("psi(60)", wave)}.String(), `"psi", which is not a known unit`)
}

func TestOnlyAnAccelerometersCountsBecomeAcceleration(t *testing.T) {
	counts := func(ints map[int]float64) string {
		return cosmosFile{ints: ints, samples: cosmosCounts(wave)}.String()
	}
	for _, ints := range []map[int]float64{{2: 2}, {2: 3}, {2: 1, 52: 1202}} {
		c := readOne(t, counts(ints))
		got := c.Traces[0]
		if got.Header.Scale != 0 || got.Header.Instrument != nil ||
			got.Sensor() != "HH" || !warns(c, "stays in counts") {
			t.Errorf("%v: %+v", ints, c)
		}
	}
	pressure := counts(map[int]float64{2: 21})
	refused(t, pressure, "records pressure")
	c := readOne(t, pressure+counts(map[int]float64{2: 1}))
	if len(c.Traces) != 1 || !near(seis.Some(c.Traces[0].Header.Scale), 4e-6*seis.StandardGravityCmS2) ||
		!warns(c, "pressure") {
		t.Errorf("%+v", c)
	}
}

func TestCOSMOSDirections(t *testing.T) {
	const none = -999
	for _, c := range []struct {
		ints           map[int]float64
		text, id, want string
	}{
		{ints: map[int]float64{54: 360}, want: "N 0 0"},
		{ints: map[int]float64{54: 400}, want: "Z ? -90"},
		{ints: map[int]float64{54: 401}, want: "Z ? 90"},
		{ints: map[int]float64{54: 402}, want: "Z ? ?"},
		{ints: map[int]float64{54: 500}, want: "1 ? 0"},
		{ints: map[int]float64{54: 501}, want: "2 ? 0"},
		{ints: map[int]float64{54: 600, 50: 7}, want: "1 ? 0"},
		{ints: map[int]float64{54: 601, 50: 8}, want: "2 ? 0"},
		{ints: map[int]float64{54: none, 55: 701}, want: "2 ? 0"},
		{ints: map[int]float64{54: none, 55: 90, 21: 320}, text: "90 Deg", want: "2 50 0"},
		{ints: map[int]float64{54: none, 55: 360, 20: 320}, want: "1 320 0"},
		{ints: map[int]float64{54: none, 55: 90}, text: "90 Deg", want: "2 ? 0"},
		{ints: map[int]float64{54: none, 55: 180, 20: 10, 21: 40}, want: "1 ? 0"},
		{ints: map[int]float64{54: none}, text: "Down", want: "Z ? 90"},
		{ints: map[int]float64{54: 2000, 50: 7}, text: "Other", want: "7 ? ?"},
		{ints: map[int]float64{54: 0}, id: "STA.BNZ.XX.--", want: "Z ? ?"},
		{ints: map[int]float64{54: 401}, id: "STA.HN3.XX.--", want: "3 ? 90"},
	} {
		got := readOne(t, cosmosFile{ints: c.ints, channel: c.text, comment: "<SCNL>" + c.id}.String()).Traces[0]
		if pointing(got) != c.want || got.Header.Problem != "" {
			t.Errorf("%+v: %s, %q", c, pointing(got), got.Header.Problem)
		}
	}
}

func TestCOSMOSHeadersInTheirOtherForms(t *testing.T) {
	for _, comment := range []string{"<SCNL>AB.BNE.YY.--", "<SCNL>AB.BNE.YY.--<AUTH>YY", "<SCNL>AB.BNE.YY"} {
		id := readOne(t, cosmosFile{comment: comment}.String()).Traces[0].ID
		if id.String() != "YY.AB..BNE" {
			t.Errorf("%s: %s", comment, id)
		}
	}
	for code, want := range map[float64]bool{0: false, 1: false, 2: true} {
		problem := readOne(t, cosmosFile{ints: map[int]float64{76: code}}.String()).Traces[0].Header.Problem
		if (problem != "") != want {
			t.Errorf("problem code %g: %q", code, problem)
		}
	}
	for _, null := range []float64{-9999, 99999} {
		file := cosmosFile{null: null, reals: map[int]float64{30: null}, samples: cosmosCounts(wave)}
		got := readOne(t, file.String()).Traces[0]
		if !got.Start.Equal(began) || got.Header.EpicentralKm.OK || got.Header.Stated != nil ||
			!near(seis.Some(got.Header.Scale), 4e-6*seis.StandardGravityCmS2) {
			t.Errorf("null %g: %+v", null, got)
		}
	}
}

func TestCOSMOSNullsAreNeverSamples(t *testing.T) {
	values := times(0.5, wave)
	for _, at := range []int{0, 8, 9, 19} {
		values[at] = -9999
	}
	file := cosmosFile{null: -9999, samples: cosmosSamples("cm/sec2", values)}
	c := readOne(t, file.String())
	if len(c.Traces) != 2 || !warns(c, "lacks 4 of its 20 samples") {
		t.Fatalf("%+v", c)
	}
	first, second := c.Traces[0], c.Traces[1]
	if !slices.Equal(first.Samples, values[1:8]) || first.Start.Sub(began) != 5*time.Millisecond ||
		!slices.Equal(second.Samples, values[10:19]) || second.Start.Sub(began) != 50*time.Millisecond {
		t.Errorf("%+v", c)
	}
	file.ints = map[int]float64{40: -9999}
	undated := readOne(t, file.String()).Traces
	want := slices.Concat(values[1:8], []float64{1.5 + 5.5/-3, 1.5 + 11./-3}, values[10:19])
	if len(undated) != 1 || !undated[0].Start.IsZero() || !floats.EqualApprox(undated[0].Samples, want, 1e-9) ||
		!strings.Contains(undated[0].Header.Problem, "missing") {
		t.Errorf("%+v", undated)
	}
}

func TestCountsMayPassThroughTheNullValue(t *testing.T) {
	const null = -999
	random := rand.New(rand.NewPCG(1, 2))
	sine := func(offset, amplitude, noise float64) []float64 {
		x := make([]float64, 20000)
		for i := range x {
			x[i] = math.Round(offset + amplitude*math.Sin(float64(i)/37) + noise*random.NormFloat64())
		}
		return x
	}
	for name, x := range map[string][]float64{"shaking": sine(0, 1500, 10), "noise at that level": sine(null, 0, 1)} {
		before := slices.Clone(x)
		markNulls(x, null)
		if !slices.Contains(before, null) || !slices.Equal(x, before) {
			t.Errorf("%s lost samples, or never met the value", name)
		}
	}
	for _, length := range []int{1, 2, 300} {
		x := sine(0, 1500, 10)
		copy(x[1000:], slices.Repeat([]float64{null}, length))
		markNulls(x, null)
		if slices.IndexFunc(x, math.IsNaN) != 1000 || floats.Count(math.IsNaN, x) != length {
			t.Errorf("of %d nulls, %d were found", length, floats.Count(math.IsNaN, x))
		}
	}
}

func FuzzCOSMOSCodes(f *testing.F) {
	withNull := slices.Concat(wave[:5], []float64{-999, -999, -999}, wave)
	fuzzTexts(f, "COSMOS",
		cosmosFile{samples: cosmosCounts(withNull), ints: map[int]float64{40: -999, 54: -999, 55: 90, 21: 10}}.String(),
		cosmosFile{samples: " 20 pts, units=sec & g(03),Format=(10F7.3)\n" + fields("%7.3f", 10, timed())}.String())
}
