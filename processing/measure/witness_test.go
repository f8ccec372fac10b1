package measure_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/measure"
	"avacha/processing/response"
	"avacha/processing/seis"
)

func TestSoundRecordsRaiseNoDoubt(t *testing.T) {
	for seed := range uint64(40) {
		a, err := measure.NewChain(field(seed)).Analyse(t.Context(), seis.Decision{}, options(), measure.Quick)
		if err != nil || len(a.Measures.Doubts) > 0 {
			t.Errorf("seed %d: %v, %+v", seed, err, a.Measures.Doubts)
		}
	}
}

func saturated(share, ripple float64) spoiler {
	random := rand.New(rand.NewPCG(5, 5))
	return samples("NEZ", func(_, v, peak float64) float64 {
		if math.Abs(v) > share*peak {
			return math.Copysign(share*peak, v) * (1 + ripple*random.NormFloat64())
		}
		return v
	})
}

func pickedAt(onset func(*seis.Record) *seis.Opt[seis.Pick], timeS float64) spoiler {
	return func(r *seis.Record) { *onset(r) = seis.Some(seis.Pick{Time: at(timeS).V, Source: seis.FromFile}) }
}

func withoutEvent(r *seis.Record) { r.Event, r.HypocentralKm = nil, seis.Opt[float64]{} }

func TestAFaultIsFlaggedAtItsPlace(t *testing.T) {
	const anywhere = -1
	silent := func(fromS, toS float64) spoiler {
		return samples("NEZ", func(t, v, _ float64) float64 {
			if t >= fromS && t < toS {
				return 0
			}
			return v
		})
	}
	statedPeak := func(r *seis.Record) { r.Components[0].Trace.Header.Stated = &seis.Stated{PGACmS2: seis.Some(100.0)} }
	soft := samples("N", func(_, v, p float64) float64 { return p / 8 * math.Tanh(8*v/p) })
	hum := samples("E", func(t, v, _ float64) float64 { return v + 8*math.Sin(2*math.Pi*7*t)*math.Sin(t) })
	twin := func(r *seis.Record) {
		r.OtherEvents = []seis.OtherEvent{
			{ID: "twin", OriginS: 14, Magnitude: seis.Some(4.9), HypocentralKm: seis.Some(66.0)},
		}
	}
	cases := map[string]struct {
		spoil spoiler
		flag  seis.Flag
		atS   float64
	}{
		"hard saturation":               {saturated(0.6, 0), seis.FlagClipped, anywhere},
		"saturation with ripple":        {saturated(0.4, 0.01), seis.FlagClipped, 30},
		"soft saturation":               {soft, seis.FlagClipped, 29},
		"a glitch in the coda":          {added("E", 45, 45.1, 3), seis.FlagSpike, 45.05},
		"a glitch under the S wave":     {added("N", 33, 33.03, 2), seis.FlagSpike, 33},
		"a glitch on all components":    {added("NEZ", 45, 45.03, 3), seis.FlagSpike, 45},
		"a step in the coda":            {added("N", 50, 100, 0.3), seis.FlagStep, 50},
		"a tilt under the S wave":       {added("E", 31, 100, 0.05), seis.FlagStep, anywhere},
		"a step that returns":           {added("N", 55, 57, 0.3), seis.FlagStep, anywhere},
		"zeros in the S wave":           {silent(29, 31), seis.FlagLostShaking, 30},
		"zeros from S on":               {silent(28.5, 100), seis.FlagEarlyEnd, 28},
		"an end before S":               {cut(0, 25), seis.FlagEarlyEnd, 24},
		"an end in S, with no event":    {all(withoutEvent, cut(0, 31)), seis.FlagEarlyEnd, 30},
		"an end early in the coda":      {cut(0, 38.5), seis.FlagShortCoda, 38},
		"a start in the coda":           {all(withoutEvent, cut(33, 100)), seis.FlagLateStart, 1},
		"a twin within the S window":    {all(twin, echoed(4.8, 0.8)), seis.FlagSecondEvent, 30},
		"one channel ten times strong":  {scaled("N", 10), seis.FlagDoubtfulGain, 35},
		"one channel nearly dead":       {scaled("E", 0.01), seis.FlagWeakComponent, 35},
		"metres taken for centimetres":  {scaled("NEZ", 0.01), seis.FlagUnexpectedLevel, anywhere},
		"another peak in the header":    {statedPeak, seis.FlagPeakMismatch, anywhere},
		"one channel that is all noise": {hum, seis.FlagLowSNR, anywhere},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(3) {
				r := spoiled(seed, c.spoil)
				if c.flag == seis.FlagLowSNR {
					// Noise as strong as this is only told from shaking on a weak record.
					all(scaled("NEZ", 0.1), pickedAt(func(r *seis.Record) *seis.Opt[seis.Pick] { return &r.P }, pS))(r)
				}
				doubt := doubtOf(t, analysed(t, r, seis.Decision{}).Measures, c.flag)
				place := doubt.Time.V
				atPlace := c.atS == anywhere || c.atS >= place.FromS && c.atS <= place.ToS
				if !doubt.Time.OK || !atPlace {
					t.Errorf("seed %d: its place is %v, want one about %g s", seed, doubt.Time, c.atS)
				}
				if !strings.ContainsAny(doubt.Sentence, "0123456789") || strings.Contains(doubt.Sentence, "NaN") {
					t.Errorf("seed %d: %q gives no numbers", seed, doubt.Sentence)
				}
			}
		})
	}
}

func TestAFaultThatCanBeMendedLeavesTheNumbersRight(t *testing.T) {
	padded := func(r *seis.Record) {
		r.Start = seis.After(began, -20)
		for i := range r.Components {
			trace := &r.Components[i].Trace
			trace.Start, trace.Samples = r.Start, slices.Concat(make([]float64, 20*rateHz), trace.Samples)
		}
	}
	cases := map[string]struct {
		spoil spoiler
		// remark is part of a sentence that must tell of it, or "".
		remark string
	}{
		"one wrong sample in the coda": {added("E", 45, 45.01, 4), "It was bridged"},
		"one wrong sample in S":        {added("NEZ", 30, 30.01, 2), "It was bridged"},
		"an aftershock":                {echoed(45, 0.6), "The span ends before it"},
		"a stronger earthquake later":  {echoed(50, 3), "The span ends before it"},
		"a slight tilt":                {added("N", 31, 100, 0.01), "baseline of N shifts"},
		"zeros in front of an offset":  {all(added("NEZ", 0, 100, 50), padded), ""},
		"four seconds before P":        {cut(16, 100), ""},
		"a start in the P wave":        {cut(22, 100), ""},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(3) {
				m := analysed(t, spoiled(seed, c.spoil), seis.Decision{}).Measures
				if name != "a start in the P wave" {
					sameMotion(t, m, analysed(t, field(seed), seis.Decision{}).Measures)
				}
				tells := func(d seis.Doubt) bool { return strings.Contains(d.Sentence, c.remark) }
				told := slices.ContainsFunc(m.Doubts, tells)
				if !usable(m) || c.remark != "" && !told {
					t.Errorf("seed %d: %+v", seed, m.Doubts)
				}
			}
		})
	}
}

func TestARemedyAnswersItsDoubt(t *testing.T) {
	lateS := seis.Decision{S: seis.Some(seis.Pick{Time: at(45).V, Source: seis.FromAnalyst}), SEnd: at(55)}
	cases := map[string]struct {
		spoil    spoiler
		decision seis.Decision
		flag     seis.Flag
	}{
		"bridge":               {added("E", 45, 45.1, 3), seis.Decision{}, seis.FlagSpike},
		"end before the step":  {added("N", 60, 100, 0.3), seis.Decision{}, seis.FlagStep},
		"start after the step": {added("N", 0, 8, 0.5), seis.Decision{F1Hz: seis.Some(0.1)}, seis.FlagStep},
		"raise f2":             {all(), seis.Decision{F2Hz: seis.Some(2.0)}, seis.FlagBandCut},
		"lower f1":             {all(), seis.Decision{F1Hz: seis.Some(4.0)}, seis.FlagBandCut},
		"move the S window":    {all(), lateS, seis.FlagWrongPhase},
		"end the span":         {echoed(45, 0.8), seis.Decision{SEnd: at(90)}, seis.FlagSecondEvent},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			r := spoiled(1, c.spoil)
			remedy := doubtOf(t, analysed(t, r, c.decision).Measures, c.flag).Remedy
			if remedy == nil {
				t.Fatal("it has no remedy")
			}
			m := analysed(t, r, remedy.Apply(c.decision)).Measures
			if !usable(m) || slices.Contains(m.Flags, c.flag) {
				t.Errorf("after %q: %+v", remedy.Label, m.Doubts)
			}
			sameMotion(t, m, analysed(t, field(1), seis.Decision{}).Measures)
		})
	}
}

func TestAnOnsetIsHeldAgainstItsTravelTime(t *testing.T) {
	r := field(1)
	r.Event.Time = seis.After(r.Event.Time, -12)
	d := seis.Decision{P: seis.Some(seis.Pick{Time: at(pS).V, Source: seis.FromAnalyst})}
	m := analysed(t, r, d).Measures
	if !slices.Equal(m.Flags, []seis.Flag{seis.FlagOnsetOff}) || !usable(m) {
		t.Errorf("%+v", m.Doubts)
	}
}

// counted turns a record into the counts of a 2 g accelerograph. Its response has stages and a
// stated sensitivity that are those multiples of the truth, on the components that are named.
func counted(t *testing.T, names string, stages, stated float64) spoiler {
	const countsPerMS2 = 427000
	return func(r *seis.Record) {
		samples("NEZ", func(_, v, _ float64) float64 { return math.Round(v / 100 * countsPerMS2) })(r)
		for i := range r.Components {
			c := &r.Components[i]
			d := response.Description{InputUnit: "m/s2", SensitivityHz: 1, Sensitivity: countsPerMS2}
			d.Stages = []response.Stage{{Gain: countsPerMS2}}
			if strings.Contains(names, c.Name) {
				d.Stages[0].Gain *= stages
				d.Sensitivity *= stated
			}
			var err error
			c.Trace.Unit = seis.Counts
			c.Response, _, err = response.New(d)
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestTheGainIsTheOneThatTheEvidenceSupports(t *testing.T) {
	clean := analysed(t, field(1), seis.Decision{}).Measures
	for name, spoil := range map[string]spoiler{
		"siblings, against the stated value": counted(t, "E", 1, 0.1),
		"siblings, against the stages":       counted(t, "N", 2, 1),
		"the level, against the stages":      counted(t, "NEZ", 4e5, 1),
		"the level, against the stated":      counted(t, "NEZ", 1, 1e-3),
		"the full scale, with no event":      all(withoutEvent, counted(t, "NEZ", 1, 1e9)),
	} {
		t.Run(name, func(t *testing.T) {
			m := analysed(t, spoiled(1, spoil), seis.Decision{}).Measures
			sameMotion(t, m, clean)
			if doubtOf(t, m, seis.FlagSensitivityMismatch).Remedy == nil || !usable(m) {
				t.Errorf("%+v", m.Doubts)
			}
		})
	}

	r := spoiled(1, counted(t, "NEZ", 1, 2))
	unsettled := analysed(t, r, seis.Decision{}).Measures
	if usable(unsettled) {
		t.Errorf("with no evidence: %+v", unsettled.Doubts)
	}
	other := doubtOf(t, unsettled, seis.FlagSensitivityMismatch).Remedy.Apply(seis.Decision{})
	chosen := analysed(t, r, other).Measures
	sameMotion(t, chosen, clean)
	if !usable(chosen) {
		t.Errorf("with the other gain: %+v", chosen.Doubts)
	}
}

func TestAResponseIsNotAppliedTwiceInSilence(t *testing.T) {
	r := spoiled(1, all(withoutEvent, counted(t, "", 1, 1)))
	for i, c := range field(1).Components {
		r.Components[i].Trace.Samples = c.Trace.Samples
	}
	scaled("NEZ", 0.01)(r)
	remedy := doubtOf(t, analysed(t, r, seis.Decision{}).Measures, seis.FlagDoubtfulGain).Remedy
	remedied := analysed(t, r, remedy.Apply(seis.Decision{})).Measures
	sameMotion(t, remedied, analysed(t, field(1), seis.Decision{}).Measures)
}

// Accepting a record makes its proposed onsets and band the analyst's. No number may move by that.
func TestAcceptingMovesNoNumber(t *testing.T) {
	spoilers := []spoiler{
		all(), cut(17, 100), cut(22, 100), echoed(45, 0.6), echoed(-15, 0.2), added("N", 31, 100, 0.003), withoutEvent,
	}
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64Range(0, 1000).Draw(t, "seed")
		chain := measure.NewChain(spoiled(seed, spoilers[rapid.IntRange(0, len(spoilers)-1).Draw(t, "spoiler")]))
		before, err := chain.Analyse(t.Context(), seis.Decision{}, options(), measure.Quick)
		if err != nil {
			t.Fatal(err)
		}
		m := before.Measures
		own := func(o seis.Opt[measure.Onset]) seis.Opt[seis.Pick] {
			pick := seis.Pick{Time: before.Record.At(o.V.TimeS), Source: seis.FromAnalyst}
			return seis.Opt[seis.Pick]{V: pick, OK: o.OK}
		}
		d := seis.Decision{P: own(m.P), S: own(m.S), F1Hz: seis.Some(m.Band.V.LowHz), F2Hz: seis.Some(m.Band.V.HighHz)}
		after, err := chain.Analyse(t.Context(), d, options(), measure.Quick)
		if err != nil {
			t.Fatal(err)
		}
		for c, was := range m.Components {
			now := after.Measures.Components[c]
			pairs := [][2]seis.Opt[float64]{
				{was.PGA, now.PGA}, {was.PGD, now.PGD}, {was.D595S, now.D595S}, {was.FSA[3], now.FSA[3]},
			}
			for _, pair := range pairs {
				if !pair[0].OK || !(math.Abs(pair[1].V/pair[0].V-1) < 2e-3) {
					t.Fatalf("%s moved from %v to %v", was.Component, pair[0], pair[1])
				}
			}
		}
		if !reflect.DeepEqual(m.Flags, after.Measures.Flags) {
			t.Fatalf("the flags were %v and are %v", m.Flags, after.Measures.Flags)
		}
	})
}
