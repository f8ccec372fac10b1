package measure_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"avacha/processing/measure"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// pulse is a wavelet of 1.5 Hz with one of 23 Hz, which shows any error of timing.
func pulse(t float64) float64 {
	return math.Exp(-4*t*t) * (math.Sin(2*math.Pi*1.5*t) + 0.3*math.Sin(2*math.Pi*23*t))
}

// The ground moves away from the source and up with P, and to the right of the ray with SH.
func pWave(t float64) float64  { return 2 * pulse(t-21) }
func shWave(t float64) float64 { return 10 * pulse(t-31) }

// horizontal says how one is recorded.
type horizontal struct{ azimuthDeg, rateHz, fromS, toS float64 }

func towards(azimuthDeg float64) horizontal { return horizontal{azimuthDeg, rateHz, 0, 60} }

// polarised records P and SH from that back azimuth at a station on the equator, 66 km away.
func polarised(backAzimuthDeg float64, first, second horizontal) *seis.Record {
	r := recordOf(60, func(_ int, t float64) float64 { return 2 * pWave(t) })
	sin, cos := math.Sincos(backAzimuthDeg * math.Pi / 180)
	r.Station.Place = seis.Some(seis.Place{})
	r.Event.Place = seis.Some(seis.Place{LatDeg: 66 * cos / 110.574, LonDeg: 66 * sin / 111.319})
	for c, h := range []horizontal{first, second} {
		samples := make([]float64, int((h.toS-h.fromS)*h.rateHz))
		fromRay := (h.azimuthDeg - backAzimuthDeg - 180) * math.Pi / 180
		for i := range samples {
			t := h.fromS + float64(i)/h.rateHz
			samples[i] = pWave(t)*math.Cos(fromRay) + shWave(t)*math.Sin(fromRay)
		}
		trace := &r.Components[c].Trace
		trace.Start, trace.RateHz, trace.Samples = seis.After(began, h.fromS), h.rateHz, samples
		trace.Header.AzimuthDeg = seis.Some(h.azimuthDeg)
		r.Components[c].Name = []string{"1", "2"}[c]
	}
	return r
}

// endingAt has a second horizontal that ends early.
func endingAt(endS float64) *seis.Record {
	return polarised(30, towards(0), horizontal{90, rateHz, 0, endS})
}

var wideBand = []string{"f1_hz=0.1", "f2_hz=35"}

func rotated(t *testing.T, a *measure.Analysis) *measure.Analysis {
	t.Helper()
	r, err := a.Rotated(t.Context(), measure.Full)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// misfit is the largest difference between a series and a function of time, from 10 to 45 s.
func misfit(x seis.Series, want func(t float64) float64) float64 {
	x = x.Cut(seis.Span{FromS: 10, ToS: 45})
	if len(x.Values) == 0 {
		return math.NaN()
	}
	var worst float64
	for i, v := range x.Values {
		worst = max(worst, math.Abs(v-want(x.TimeS(i))))
	}
	return worst
}

// holdsPAndSH allows a thousandth of SH's size.
func holdsPAndSH(t *testing.T, a *measure.Analysis) {
	t.Helper()
	onR, onT := misfit(a.Signals[0].Acceleration, pWave), misfit(a.Signals[1].Acceleration, shWave)
	if !(onR <= 0.01 && onT <= 0.01) {
		t.Errorf("R is %g cm/s² off P, and T %g off SH", onR, onT)
	}
}

func TestRHoldsPAndTHoldsSH(t *testing.T) {
	for name, c := range map[string]struct {
		backAzimuthDeg float64
		first, second  horizontal
	}{
		"north and east":      {30, towards(0), towards(90)},
		"from the north":      {0, towards(0), towards(90)},
		"turned":              {250, towards(37), towards(127)},
		"left-handed":         {140, towards(200), towards(110)},
		"askew":               {310, towards(10), towards(70)},
		"other start and end": {75, horizontal{0, 100, 3, 60}, horizontal{90, 100, 0, 52}},
		"half a sample late":  {75, towards(0), horizontal{90, 100, 0.005, 60}},
		"twice the rate":      {200, horizontal{0, 200, 0, 60}, towards(90)},
		"an odd rate":         {200, towards(0), horizontal{90, 128, 1.2345, 60}},
	} {
		t.Run(name, func(t *testing.T) {
			a := rotated(t, analysed(t, polarised(c.backAzimuthDeg, c.first, c.second), seis.Decision{}, wideBand...))
			holdsPAndSH(t, a)
			deviation := a.Rotation.PDeviationDeg
			if !deviation.OK || !(math.Abs(deviation.V) <= 0.1) {
				t.Errorf("P is %v° from R", deviation)
			}
			for i, trace := range a.Traces(seis.Velocity)[:2] {
				offDeg := math.Remainder(trace.Header.AzimuthDeg.V-c.backAzimuthDeg-180-90*float64(i), 360)
				if trace.Component() != []string{"R", "T"}[i] || !(math.Abs(offDeg) <= 0.01) {
					t.Errorf("%s is written with the azimuth %v", trace.Component(), trace.Header.AzimuthDeg)
				}
			}
		})
	}
}

func TestEachResponseIsDividedOutBeforeRotating(t *testing.T) {
	record := polarised(55, towards(0), towards(90))
	for i, naturalHz := range []float64{20, 35} {
		own, err := response.FromInstrument(seis.Instrument{
			Kind: seis.Accelerograph, InputUnit: "m/s2", Gain: 300 * naturalHz, NaturalHz: naturalHz, Damping: 0.6,
		})
		if err != nil {
			t.Fatal(err)
		}
		c := &record.Components[i]
		c.Response = own
		c.Trace.Samples, c.Trace.Unit = through(c.Trace.Samples, own), seis.Counts
	}
	holdsPAndSH(t, rotated(t, analysed(t, record, seis.Decision{}, wideBand...)))
}

func TestAnAgencysOwnVelocityIsRotated(t *testing.T) {
	record := polarised(90, towards(0), towards(90))
	// From the east, R points west and T north.
	for i, level := range []float64{3, -7} {
		own := seis.Series{StepS: 1, Values: slices.Repeat([]float64{level}, 61)}
		header := &record.Components[i].Trace.Header
		header.Corrected = true
		header.Stated = &seis.Stated{Velocity: own, Displacement: own}
	}
	a := rotated(t, analysed(t, record, seis.Decision{}))
	holdsPAndSH(t, a)
	near(t, "R's velocity", seis.Some(a.Signals[0].Velocity.Values[3000]), 7, 1e-9)
	near(t, "T's displacement", seis.Some(a.Signals[1].Displacement.Values[3000]), 3, 1e-9)
}

// Of the measures, those of T must be those of a sensor that happened to point that way.
func TestRAndTAreMeasuredAsRecordedComponentsAre(t *testing.T) {
	record := quake(70, 0.01)
	record.Station.Place = seis.Some(seis.Place{})
	record.Event.Place = seis.Some(seis.Place{LonDeg: 0.6})
	recorded := analysed(t, record, seis.Decision{})
	before := slices.Clone(recorded.Measures.Components)
	a := rotated(t, recorded)
	for _, column := range measure.Columns() {
		for i, same := range []int{1, 0, 2} {
			got, want := column.Of(&a.Measures.Components[i]), column.Of(&before[same])
			if got.OK != want.OK || !(math.Abs(got.V-want.V) <= 1e-6*math.Abs(want.V)) {
				t.Errorf("%s of %s is %v, want %v", column.Name, a.Measures.Components[i].Component, got, want)
			}
		}
	}
	if !slices.Equal(recorded.Measures.Components, before) || recorded.Record.Components[0].Name != "N" {
		t.Error("rotating has changed the recorded analysis")
	}
}

func TestRotationKeepsEnergy(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 1))
		record := recordOf(36, func(_ int, timeS float64) float64 { return (0.01 + timeS) * random.NormFloat64() })
		record.Station.Place = seis.Some(seis.Place{LatDeg: rapid.Float64Range(1, 2).Draw(r, "latitude")})
		record.Event.Place = seis.Some(seis.Place{LonDeg: rapid.Float64Range(-3, 3).Draw(r, "longitude")})
		firstDeg := rapid.Float64Range(0, 360).Draw(r, "azimuth")
		secondDeg := firstDeg + rapid.SampledFrom([]float64{90, -90}).Draw(r, "hand")
		record.Components[0].Trace.Header.AzimuthDeg = seis.Some(firstDeg)
		record.Components[1].Trace.Header.AzimuthDeg = seis.Some(secondDeg)
		recorded, err := measure.NewChain(record).Analyse(
			t.Context(), seis.Decision{}, options("smoothing=plain", "f1_hz=0.5", "f2_hz=30"), measure.Quick)
		if err != nil {
			r.Fatal(err)
		}
		energies := func(a *measure.Analysis) []float64 {
			sums := make([]float64, 4)
			for _, s := range a.Signals[:2] {
				for k, x := range []seis.Series{s.Acceleration, s.Velocity, s.Displacement} {
					sums[k] += floats.Dot(x.Values, x.Values)
				}
				sums[3] += math.Pow(spectrum.At(s.Signal, 10), 2)
			}
			return sums
		}
		want := energies(recorded)
		for k, got := range energies(rotated(t, recorded)) {
			if !(math.Abs(got/want[k]-1) <= 1e-9) {
				r.Errorf("energy %d is %g, and was %g", k, got, want[k])
			}
		}
	})
}

func TestRotationFollowsEdits(t *testing.T) {
	record := polarised(30, towards(0), horizontal{90, 100, 2, 60})
	chain := measure.NewChain(record)
	for _, d := range []seis.Decision{
		{}, {F2Hz: seis.Some(10.0)}, {SEnd: at(31)}, {SegmentStart: at(15)}, {F1Hz: seis.Some(0.01)}, {},
	} {
		a, err := chain.Analyse(t.Context(), d, options(), measure.Full)
		if err != nil {
			t.Fatal(err)
		}
		got, want := rotated(t, a).Measures, rotated(t, analysed(t, record, d)).Measures
		if !slices.Equal(got.Components, want.Components) {
			t.Errorf("after %+v, R and T are not those of a fresh chain", d)
		}
	}
}

func TestRotationIsRefusedWithItsCause(t *testing.T) {
	none := seis.Opt[float64]{}
	header := func(r *seis.Record, i int) *seis.Header { return &r.Components[i].Trace.Header }
	for want, spoil := range map[string]func(*seis.Record){
		"has no event":               func(r *seis.Record) { r.Event = nil },
		"epicentre is unknown":       func(r *seis.Record) { r.Event.Place.OK = false },
		"coordinates are unknown":    func(r *seis.Record) { r.Station.Place.OK = false },
		"0.00 km from the epicentre": func(r *seis.Record) { r.Event.Place = r.Station.Place },
		"of component 1 is unknown":  func(r *seis.Record) { header(r, 0).AzimuthDeg = none },
		"point to 20° and 195°":      func(r *seis.Record) { header(r, 1).AzimuthDeg = seis.Some(195.0) },
		"2 is not level":             func(r *seis.Record) { header(r, 1).DipDeg = seis.Some(-35.0) },
		"the record has 1":           func(r *seis.Record) { r.Components = r.Components[1:] },
		"the record has 3":           func(r *seis.Record) { r.Components[2].Name = "3" },
		"2 has no ground motion":     func(r *seis.Record) { r.Components[1].Trace.Unit = seis.Counts },
		"share only 2.0 s":           func(r *seis.Record) { *r = *endingAt(30) },
		// N is turned by 20°, so E's name cannot be believed.
		"of component E is unknown": func(r *seis.Record) {
			r.Components[0].Name, r.Components[1].Name = "N", "E"
			header(r, 1).AzimuthDeg = none
		},
	} {
		record := polarised(30, towards(20), towards(110))
		spoil(record)
		a, err := analysed(t, record, seis.Decision{}, wideBand...).Rotated(t.Context(), measure.Quick)
		if a != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

func TestDoubtsOfARotation(t *testing.T) {
	for _, c := range []struct {
		want  string
		spoil func(*seis.Record)
	}{
		{"", func(*seis.Record) {}},
		{"", func(r *seis.Record) {
			floats.Scale(-1, r.Components[2].Trace.Samples)
			r.Components[2].Trace.Header.DipDeg = seis.Some(90.0)
		}},
		{"points 180° from R", func(r *seis.Record) { floats.Scale(-1, r.Components[2].Trace.Samples) }},
		{"points 70° from R", func(r *seis.Record) {
			r.Components[0].Trace.Header.AzimuthDeg = seis.Some(70.0)
			r.Components[1].Trace.Header.AzimuthDeg = seis.Some(160.0)
		}},
		{"60° apart", func(r *seis.Record) { *r = *polarised(30, towards(0), towards(60)) }},
		{"cover only 0.0 to 40.0 s", func(r *seis.Record) { *r = *endingAt(40) }},
		{"rupture about 141 km long", func(r *seis.Record) { r.Event.Magnitudes[0].Value = 8 }},
	} {
		record := polarised(30, towards(0), towards(90))
		c.spoil(record)
		a := rotated(t, analysed(t, record, seis.Decision{SEnd: at(44)}, wideBand...))
		got := strings.Join(a.Rotation.Doubts, "; ")
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("the doubts are %q, want %q", got, c.want)
		}
		ofSource := a.SourceReadings(seis.Curve{})[0].PathDoubts
		if !strings.Contains(strings.Join(ofSource, "; "), c.want) {
			t.Errorf("the source's doubts are %q, want %q", ofSource, c.want)
		}
	}
}
