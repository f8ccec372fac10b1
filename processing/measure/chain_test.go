package measure_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/measure"
	"avacha/processing/response"
	"avacha/processing/seis"
)

func ExampleRecord() {
	// A 3 Hz pulse of 100 cm/s², polarised along north.
	record := recordOf(80, func(c int, t float64) float64 { return []float64{100, 1, 1}[c] * wavelet(3, t) })
	decision := seis.Decision{F1Hz: seis.Some(0.2), F2Hz: seis.Some(20.0)}
	m, err := measure.Record(context.Background(), record, decision, options())
	if err != nil {
		panic(err)
	}
	north := m.Components[0]
	fmt.Printf("PGA %.1f, RotD50 %.1f, Trms %.2f s\n", north.PGA.V, m.RotD50.PGA.V, north.TrmsS[2].V)
	// Output: PGA 100.0, RotD50 70.7, Trms 1.50 s
}

func TestAKnownMotionComesBackThroughEveryKindOfCalibration(t *testing.T) {
	geophone := seis.Instrument{
		Kind: seis.PolesZeros, Gain: 4e5, InputUnit: "m/s",
		Zeros: make([]seis.Root, 2),
		Poles: []seis.Root{{Re: -4.4, Im: 4.4}, {Re: -4.4, Im: -4.4}},
	}
	film := seis.Instrument{Kind: seis.Accelerograph, Gain: 1, InputUnit: "cm/s2", NaturalHz: 4, Damping: 0.3}
	record := func(in seis.Instrument, c *seis.Component) seis.Response {
		r, err := response.FromInstrument(in)
		if err != nil {
			t.Fatal(err)
		}
		c.Trace.Samples, c.Trace.Unit = through(c.Trace.Samples, r), seis.Counts
		return r
	}
	for name, dress := range map[string]func(*seis.Component, *seis.Decision){
		"as it is":   func(*seis.Component, *seis.Decision) {},
		"a response": func(c *seis.Component, _ *seis.Decision) { c.Response = record(geophone, c) },
		"the analyst's instrument": func(c *seis.Component, d *seis.Decision) {
			record(geophone, c)
			d.Instrument = &geophone
		},
		"a header's scale and instrument": func(c *seis.Component, _ *seis.Decision) {
			record(film, c)
			floats.Scale(50, c.Trace.Samples)
			c.Trace.Header = seis.Header{Scale: 0.02, ScaledUnit: seis.Acceleration, Instrument: &film}
		},
		"the unit of bare data": func(c *seis.Component, _ *seis.Decision) {
			record(seis.Instrument{Kind: seis.Sensitivity, Gain: 1, InputUnit: "mm/s"}, c)
		},
	} {
		r := recordOf(80, func(_ int, t float64) float64 { return 100 * wavelet(3, t) })
		d := seis.Decision{F1Hz: seis.Some(0.2), F2Hz: seis.Some(20.0)}
		for i := range r.Components {
			dress(&r.Components[i], &d)
		}
		v := analysed(t, r, d, "unit=mm/s").Measures.Components[0]
		const w = 2 * math.Pi * 3
		near(t, name+", PGA", v.PGA, 100, 1e-3)
		near(t, name+", its time", v.PGATimeS, 36, 1e-6)
		near(t, name+", PGV", v.PGV, 100/w, 5e-3)
		near(t, name+", PGD", v.PGD, 100/w/w, 5e-3)
		near(t, name+", Arias", v.Arias, math.Pi/2/seis.StandardGravityCmS2*5000*1.5*math.Sqrt(2*math.Pi), 1e-3)
		near(t, name+", Trms", v.TrmsS[5], 1.5, 1e-3)
	}
}

func TestAChainGivesTheNumbersOfAFreshOne(t *testing.T) {
	r := quake(45, 0.01)
	r.Components[0].Trace.Samples[3500] = 500
	chain := measure.NewChain(r)
	maybe := func(t *rapid.T, name string, values ...float64) seis.Opt[float64] {
		i := rapid.IntRange(-1, len(values)-1).Draw(t, name)
		if i >= 0 {
			return seis.Some(values[i])
		}
		return seis.Opt[float64]{}
	}
	rapid.Check(t, func(t *rapid.T) {
		d := seis.Decision{F1Hz: maybe(t, "f1", 0.05, 1), F2Hz: maybe(t, "f2", 9, 50)}
		p := maybe(t, "P", 1, 19, 30)
		if p.OK {
			d.P = seis.Some(seis.Pick{Time: at(p.V).V, Source: seis.FromAnalyst})
		}
		segmentEnd := maybe(t, "segment", 26)
		if segmentEnd.OK {
			d.SegmentEnd = at(segmentEnd.V)
		}
		spanEnd := maybe(t, "span", 40)
		if spanEnd.OK {
			d.SpanEnd = at(spanEnd.V)
		}
		d.Spikes = rapid.SampledFrom([]seis.SpikeChoice{"", seis.KeepSpikes, seis.BridgeSpikes}).Draw(t, "spikes")
		pairs := []string{"s_window=auto", "s_window=husid", "smoothing=plain", "film_decimate=2"}
		o := options(rapid.SampledFrom(pairs).Draw(t, "setting"))
		again, err := chain.Analyse(context.Background(), d, o, measure.Enveloped)
		fresh, freshErr := measure.NewChain(r).Analyse(context.Background(), d, o, measure.Enveloped)
		if err != nil || freshErr != nil || !reflect.DeepEqual(again.Measures, fresh.Measures) {
			t.Fatalf("they differ: %v, %v", err, freshErr)
		}
	})
}

func TestWindowRules(t *testing.T) {
	// The S wave is steady from 28 s to 48 s, and then at 0.3 of that to 58 s.
	r := recordOf(100, func(_ int, t float64) float64 {
		const hum = 1e-5
		return (hum + map[int]float64{0: 1, 1: 1, 2: 0.3}[int(math.Floor((t-28)/10))]) * math.Sin(10*math.Pi*t)
	})
	for rule, want := range map[string][2]float64{
		"sp":        {28, 44},
		"auto":      {28, 44 + math.Pow(10, 0.65)/3.5},
		"whole":     {0, 100},
		"half-peak": {28, 48.3},
		"husid":     {29.045, 47.855},
	} {
		got := analysed(t, r, seis.Decision{}, "s_window="+rule).Measures.SWindow.V
		if !(math.Abs(got.FromS-want[0]) <= 0.1 && math.Abs(got.ToS-want[1]) <= 0.1) {
			t.Errorf("%s: %v, want %v", rule, got, want)
		}
	}
	m := analysed(t, r, seis.Decision{SEnd: at(500)}).Measures
	if m.SWindow.V != (seis.Span{FromS: 28, ToS: 100}) || m.Noise.V != (seis.Span{FromS: 5, ToS: 19}) {
		t.Errorf("the analyst's end gives %v, and the noise is %v", m.SWindow, m.Noise)
	}
}

func TestTheAutomaticBandIsWhereTheSignalStandsClear(t *testing.T) {
	r, random := quake(80, 0), rand.New(rand.NewPCG(2, 2))
	for _, c := range r.Components {
		bins := dsp.Forward(c.Trace.Samples, 8000)
		clear(bins[:80])
		clear(bins[800:])
		for i, v := range dsp.Inverse(bins, 8000, 8000) {
			c.Trace.Samples[i] = v*numeric.Rise(float64(i)/rateHz-19.5) + 0.1*random.NormFloat64()
		}
	}
	m := analysed(t, r, seis.Decision{}).Measures
	band := m.Band.V
	if !(band.LowHz >= 0.7 && band.LowHz <= 1.2 && band.HighHz >= 9 && band.HighHz <= 13) || len(m.Flags) > 0 {
		t.Errorf("%v, %v; want about 1 to 10 Hz", band, m.Flags)
	}
	v := m.Components[0]
	if v.FSA[0].OK || v.FSA[6].OK || !v.FSA[3].OK || v.TrmsS[4].OK || !v.TrmsS[2].OK {
		t.Errorf("values outside the band are not empty: %v, %v", v.FSA, v.TrmsS)
	}
}

func TestABandThatDoesNotFitIsNotUsedSilently(t *testing.T) {
	m := analysed(t, quake(60, 0.01), seis.Decision{}, "f2_hz=80").Measures
	if !(m.Band.V.HighHz <= 40) || !strings.Contains(strings.Join(m.Notes, " "), "Nyquist") {
		t.Errorf("%v, %v", m.Band, m.Notes)
	}
}

func TestComponentsOfDifferentSpansAreRotatedOnTheSameInstants(t *testing.T) {
	r := recordOf(80, func(_ int, t float64) float64 { return wavelet(3, t) })
	east := &r.Components[1].Trace
	east.Start, east.Samples = seis.After(began, 3.07), east.Samples[307:7000]
	m := analysed(t, r, seis.Decision{F1Hz: seis.Some(0.2), F2Hz: seis.Some(20.0)}).Measures
	// Motion along the diagonal is √2 times a component's, and its median over azimuths 1/√2 of that.
	near(t, "PGA", m.RotD50.PGA, 1, 1e-3)
	near(t, "PSA", m.RotD50.PSA[9], m.Components[0].PSA[9].V, 1e-3)
}

func TestFlags(t *testing.T) {
	each := func(change func(v float64) float64) func(*seis.Record) {
		return func(r *seis.Record) {
			for _, c := range r.Components {
				for i, v := range c.Trace.Samples {
					c.Trace.Samples[i] = change(v)
				}
			}
		}
	}
	earlyP := func(r *seis.Record) { r.P.V.Time = at(2).V }
	wrapped := func(r *seis.Record) {
		trace := &r.Components[0].Trace
		for i := range trace.Samples {
			trace.Samples[i] = float64(int16(int32(45000*wavelet(1, float64(i)/rateHz)) + int32(i%2)))
		}
		trace.Unit = seis.Counts
	}
	for name, c := range map[string]struct {
		change func(*seis.Record)
		want   []seis.Flag
	}{
		"sound":     {func(*seis.Record) {}, nil},
		"flat tops": {each(func(v float64) float64 { return min(max(v, -9), 9) }), []seis.Flag{seis.FlagClipped}},
		"wrapped":   {wrapped, []seis.Flag{seis.FlagClipped, seis.FlagNoResponse, seis.FlagWeakComponent}},
		"huge":      {each(func(v float64) float64 { return 500 * v }), []seis.Flag{seis.FlagImplausible}},
		"weak":      {scaled("E", 0.03), []seis.Flag{seis.FlagWeakComponent}},
		"noisy":     {func(r *seis.Record) { *r = *quake(60, 10) }, []seis.Flag{seis.FlagLowSNR}},
		"early P":   {all(earlyP, withoutEvent), []seis.Flag{seis.FlagNoNoise, seis.FlagNoEvent}},
	} {
		r := quake(60, 0.01)
		c.change(r)
		flags := analysed(t, r, seis.Decision{}).Measures.Flags
		if !slices.Equal(flags, c.want) {
			t.Errorf("%s: %v, want %v", name, flags, c.want)
		}
		if name == "flat tops" {
			m := analysed(t, r, seis.Decision{SegmentEnd: at(27.5)}).Measures
			if len(m.Flags) > 0 || m.SWindow.OK || m.Components[0].FSA[3].OK || !m.Components[0].PGA.OK {
				t.Errorf("the P wave alone: %+v", m)
			}
		}
	}
}

func TestDegenerateRecordsGiveNoNaN(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, lengthS := range []float64{0.01, 0.05, 0.4, 3, 29} {
		for _, value := range []func(float64) float64{
			func(float64) float64 { return 7 },
			func(t float64) float64 { return t },
			func(float64) float64 { return math.NaN() },
			func(float64) float64 { return random.NormFloat64() },
		} {
			for _, rule := range []string{"auto", "half-peak", "husid"} {
				r := recordOf(lengthS, func(_ int, t float64) float64 { return value(t) })
				m := analysed(t, r, seis.Decision{}, "s_window="+rule).Measures
				_, err := json.Marshal(m)
				if err != nil || !m.Components[0].PGA.OK && len(m.Notes) == 0 {
					t.Errorf("%g s, %s: %v; notes %v", lengthS, rule, err, m.Notes)
				}
			}
		}
	}
}

// A record of 3 x 11,000 samples, as K-NET's are, with automatic onsets.
func BenchmarkRecord(b *testing.B) {
	r := quake(110, 0.01)
	for b.Loop() {
		analysed(b, r, seis.Decision{}, "picks=auto")
	}
}
