package measure_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

func TestAForeshockIsNotTakenAsNoise(t *testing.T) {
	// The record's own earthquake comes 50 s after one of half its size.
	r := spoiled(1, all(echoed(50, 2), scaled("NEZ", 0.5)))
	r.Event.Time = seis.After(r.Event.Time, 50)
	m := analysed(t, r, seis.Decision{}).Measures
	clean := analysed(t, field(1), seis.Decision{}).Measures
	if m.Noise.V.ToS > pS || m.Noise.V.LengthS() < 10 || m.Band.V.HighHz != clean.Band.V.HighHz || m.Span.FromS < 65 {
		t.Errorf("the noise is %v, the band %v and the span %v", m.Noise, m.Band, m.Span)
	}
	near(t, "PGA", m.Components[0].PGA, clean.Components[0].PGA.V, 0.02)
}

func TestThePWavesOfATriggeredRecordAreNotTakenAsNoise(t *testing.T) {
	for _, film := range []bool{false, true} {
		r := spoiled(1, all(scaled("NEZ", 20), withoutEvent, cut(20.5, 100)))
		r.Components = r.Components[:1]
		r.Components[0].Trace.Header.Film = film
		peak, _ := dsp.Peak(r.Components[0].Trace.Samples)
		m := analysed(t, r, seis.Decision{}).Measures
		near(t, "PGA", m.Components[0].PGA, peak, 0.03)
		if m.Noise.OK || m.P.OK || !usable(m) {
			t.Errorf("film %v: the noise is %v and P %v; %+v", film, m.Noise, m.P, m.Doubts)
		}
	}
}

func TestTheBandIsWideEnoughForTheVertical(t *testing.T) {
	// The horizontals are drowned above 10 Hz, and the vertical's peak is a ringing at 18 Hz.
	random := rand.New(rand.NewPCG(4, 4))
	r := spoiled(1, samples("Z", func(t, v, peak float64) float64 { return v + 3*peak*wavelet(18, t+13) }))
	for _, c := range r.Components[:2] {
		hiss := make([]float64, len(c.Trace.Samples))
		for i := range hiss {
			hiss[i] = 0.7 * random.NormFloat64()
		}
		for i, v := range dsp.Causal(hiss, seis.Band{LowHz: 10, HighHz: 45}, rateHz) {
			c.Trace.Samples[i] += v
		}
	}
	peak, _ := dsp.Peak(r.Components[2].Trace.Samples)
	near(t, "the vertical's PGA", analysed(t, r, seis.Decision{}).Measures.Components[2].PGA, peak, 0.05)
}

func TestTheLowLimitFallsWithMagnitude(t *testing.T) {
	for magnitude, want := range map[float64]float64{4: 0.08, 5.5: 0.08, 7: 0.02, 9: 0.01} {
		r := field(1)
		r.Event.Magnitudes[0].Value = magnitude
		near(t, "the low limit", seis.Some(analysed(t, r, seis.Decision{}).Limits.LowHz), want, 1e-9)
	}
	a := analysed(t, field(1), seis.Decision{}, "low_limit_hz=0.3", "high_limit_hz=20")
	drawn := a.Signals[0].Signal.FHz
	if a.Measures.Band.V != (seis.Band{LowHz: 0.3, HighHz: 20}) || drawn[len(drawn)-1] < 28 {
		t.Errorf("the band is %v, and the spectrum is drawn to %g Hz", a.Measures.Band, drawn[len(drawn)-1])
	}
}

func TestFilmStartsHighAndGoesLowerOnlyOnEvidence(t *testing.T) {
	film := func(driftCmS2 float64) float64 {
		random := rand.New(rand.NewPCG(6, 6))
		r := spoiled(1, all(scaled("NEZ", 20), cut(21, 100)))
		for i := range r.Components {
			trace := &r.Components[i].Trace
			trace.Header.Film = true
			var wander float64
			for j := range trace.Samples {
				wander += driftCmS2 * random.NormFloat64()
				trace.Samples[j] += wander
			}
		}
		return analysed(t, r, seis.Decision{}).Measures.Band.V.LowHz
	}
	clean, wandering := film(0), film(0.02)
	if !(clean > 0 && clean <= 0.12 && wandering >= 0.15) {
		t.Errorf("f1 is %g Hz on a clean film, and %g Hz on one that wanders", clean, wandering)
	}
}

// A direct pulse of Gaussian displacement, whose acceleration has a spectrum in closed form.
func TestTheLeadingTaperSparesTheDirectPulse(t *testing.T) {
	const widthS, atS, fHz = 0.03, sS + 0.15, 5
	r := recordOf(80, func(_ int, t float64) float64 {
		x := (t - atS) / widthS
		return (x*x-1)*math.Exp(-x*x/2) + 1e-7*math.Sin(t*t)
	})
	w := 2 * math.Pi * fHz * widthS
	want := w * w * widthS * math.Sqrt(2*math.Pi) * math.Exp(-w*w/2)
	d := seis.Decision{F1Hz: seis.Some(0.2), F2Hz: seis.Some(30.0)}
	near(t, "FSA at 5 Hz", analysed(t, r, d).Measures.Components[0].FSA[4], want, 0.02)
	within := analysed(t, r, d, "window_lead=within").Measures.Components[0].FSA[4]
	if !(within.V <= want/10) {
		t.Errorf("a taper that starts at S leaves %v of %g", within, want)
	}
}

func TestTheLeakOfACutPulseIsNotReadAsSignal(t *testing.T) {
	// A long pulse that the window's end cuts in two.
	r := spoiled(1, samples("N", func(t, v, _ float64) float64 {
		x := (t - 34) / 0.25
		return v + 8*(x*x-1)*math.Exp(-x*x/2)
	}))
	a := analysed(t, r, seis.Decision{SEnd: at(34.3)}, "window_taper=0.02")
	whole := a.Spectrum(0, a.Measures.Segment, a.Options.Processing.Smoothing)
	signal := a.Signals[0].Signal
	if !(signal.FHz[0] >= 1.2/a.Window.LengthS()) {
		t.Errorf("the spectrum starts at %g Hz, one cycle in the window", signal.FHz[0])
	}
	excess := signal.Values[0] / spectrum.At(whole, signal.FHz[0])
	if !(excess < 2) {
		t.Errorf("at %g Hz it is %g times that of the whole record", signal.FHz[0], excess)
	}
}

func TestNoiseIsTakenOffTheDuration(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	d := seis.Decision{F1Hz: seis.Some(0.5), F2Hz: seis.Some(25.0)}
	clean := analysed(t, field(1), d).Measures.Components[0]
	r := spoiled(1, samples("NEZ", func(_, v, _ float64) float64 { return v + 0.5*random.NormFloat64() }))
	noisy := analysed(t, r, d).Measures.Components[0]
	near(t, "D5-95", noisy.D595S, clean.D595S.V, 0.15)
	near(t, "Arias", noisy.Arias, clean.Arias.V, 0.05)
	whole := analysed(t, r, d, "motion_span=segment").Measures
	if whole.Span != whole.Segment || !(whole.Components[0].D595S.V >= 3*clean.D595S.V) {
		t.Errorf("over the segment the span is %v and D5-95 %v", whole.Span, whole.Components[0].D595S)
	}
}

func TestTheAnalystEndsTheSpan(t *testing.T) {
	m := analysed(t, spoiled(1, echoed(50, 3)), seis.Decision{SpanEnd: at(99)}).Measures
	clean := analysed(t, field(1), seis.Decision{}).Measures
	near(t, "PGA", m.Components[0].PGA, 3*clean.Components[0].PGA.V, 0.02)
	near(t, "the span's end", seis.Some(m.Span.ToS), 99, 1e-9)
}

// swell is an agency's corrected record whose displacement is 2 cm at 0.4 Hz. Its pads are cut
// off, so it starts in motion.
func swell(stated func(velocity, displacement seis.Series) *seis.Stated) *seis.Record {
	const stepS = 1e-3
	displacement := func(t float64) float64 { return 2 * math.Exp(-(t-8)*(t-8)/40) * math.Cos(0.8*math.Pi*(t-8)) }
	r := recordOf(40, func(_ int, t float64) float64 {
		return (displacement(t+stepS) - 2*displacement(t) + displacement(t-stepS)) / (stepS * stepS)
	})
	r.P, r.S, r.Event = seis.Opt[seis.Pick]{}, seis.Opt[seis.Pick]{}, nil
	v, x := seis.Series{StepS: 0.02}, seis.Series{StepS: 0.1}
	for i := range 2000 {
		v.Values = append(v.Values, (displacement(v.TimeS(i)+stepS)-displacement(v.TimeS(i)-stepS))/(2*stepS))
	}
	for i := range 400 {
		x.Values = append(x.Values, displacement(x.TimeS(i)))
	}
	for i := range r.Components {
		r.Components[i].Trace.Header = seis.Header{Corrected: true, F1Hz: seis.Some(0.2), Stated: stated(v, x)}
	}
	return r
}

func TestAnAgencysDisplacementIsItsOwn(t *testing.T) {
	cases := map[string]struct {
		stated    func(v, x seis.Series) *seis.Stated
		tolerance float64
	}{
		"its series": {func(v, x seis.Series) *seis.Stated { return &seis.Stated{Velocity: v, Displacement: x} }, 1e-9},
		"its initial values": {func(v, x seis.Series) *seis.Stated {
			return &seis.Stated{
				InitialVelocityCmS:    seis.Some(v.Values[0]),
				InitialDisplacementCm: seis.Some(x.Values[0]),
			}
		}, 2e-3},
		"only its band": {func(_, _ seis.Series) *seis.Stated { return nil }, 0.05},
	}
	for name, c := range cases {
		r := swell(c.stated)
		m := analysed(t, r, seis.Decision{}).Measures
		peak, _ := dsp.Peak(r.Components[0].Trace.Samples)
		near(t, name+", PGA", m.Components[0].PGA, peak, 1e-9)
		near(t, name+", PGD", m.Components[0].PGD, 2, c.tolerance)
		if m.Band.V != (seis.Band{LowHz: 0.2, HighHz: 40}) || !m.AsIs {
			t.Errorf("%s: the band is %v", name, m.Band)
		}
		filtered := analysed(t, r, seis.Decision{F1Hz: seis.Some(3.0)}).Measures
		if !(filtered.Components[0].PGA.V <= peak/10) {
			t.Errorf("%s: the analyst's band is not applied", name)
		}
	}
}

func TestABandThatEndsTooSoonGivesNoKappaAndAShortestPeriod(t *testing.T) {
	wide := analysed(t, field(1), seis.Decision{}).Measures
	near(t, "κ", wide.Components[0].KappaS, 0.03, 0.2)
	if wide.ShortestPeriodS.OK || !(wide.Components[0].KappaErrorS.V > 0) {
		t.Errorf("the shortest period is %v, and κ's error %v", wide.ShortestPeriodS, wide.Components[0].KappaErrorS)
	}
	narrow := analysed(t, field(1), seis.Decision{F2Hz: seis.Some(6.5)}).Measures
	near(t, "the shortest period", narrow.ShortestPeriodS, 1.25/6.5, 1e-9)
	v := narrow.Components[0]
	if v.KappaS.OK || !strings.Contains(v.SourceDoubt, "must reach 12 Hz") {
		t.Errorf("κ is %v, and the doubt %q", v.KappaS, v.SourceDoubt)
	}
}

func TestADisplacementThatDriftsIsFlagged(t *testing.T) {
	r := spoiled(1, samples("NE", func(t, v, _ float64) float64 { return v + 0.5*math.Sin(2*math.Pi*0.1*t) }))
	proposed := analysed(t, r, seis.Decision{}).Measures
	clean := analysed(t, field(1), seis.Decision{}).Measures
	near(t, "PGD in the proposed band", proposed.Components[0].PGD, clean.Components[0].PGD.V, 0.3)
	forced := analysed(t, r, seis.Decision{F1Hz: seis.Some(0.08)}).Measures
	if slices.Contains(proposed.Flags, seis.FlagDrift) || doubtOf(t, forced, seis.FlagDrift).Remedy == nil {
		t.Errorf("proposed: %+v; forced: %+v", proposed.Doubts, forced.Doubts)
	}
}
