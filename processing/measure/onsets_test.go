package measure_test

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

func TestPrecedenceOfOnsets(t *testing.T) {
	const km, pS, sS = 61, 30, 20 + 61/3.5
	models := []source.Model{{M0Nm: 1e14, F0Hz: 8, KappaS: 0.02}}
	s := brune.Study(t, []brune.Record{{Station: "A", Sources: models, Km: km, DurationS: 80, Noise: 1e-5}})
	loaded, err := s.Load(s.Entries[0])
	if err != nil {
		t.Fatal(err)
	}
	at := func(timeS float64, from seis.PickSource) seis.Opt[seis.Pick] {
		return seis.Some(seis.Pick{Time: loaded.At(timeS), Source: from})
	}
	// bare takes the file's picks away, and silent the waves too.
	bare := func(r *seis.Record) { r.P, r.S = seis.Opt[seis.Pick]{}, seis.Opt[seis.Pick]{} }
	silent := func(r *seis.Record) {
		bare(r)
		r.Components = []seis.Component{r.Components[0]}
		r.Components[0].Trace.Samples = make([]float64, 8000)
	}
	type given struct {
		record   seis.Record
		decision seis.Decision
		options  measure.Options
	}
	type onset struct {
		from  seis.PickSource
		timeS float64
	}
	const anyTime = -1
	for name, c := range map[string]struct {
		change func(*given)
		p, s   onset
	}{
		"the file's": {func(*given) {}, onset{seis.FromFile, pS}, onset{seis.FromFile, sS}},
		"the analyst's": {func(g *given) { g.decision.P = at(29, seis.FromAnalyst) },
			onset{seis.FromAnalyst, 29}, onset{seis.FromFile, sS}},
		"picks=auto": {func(g *given) { g.options.Onsets.Picks = settings.PicksAuto },
			onset{seis.FromAuto, pS}, onset{seis.FromAuto, anyTime}},
		"automatic before the trigger": {func(g *given) { bare(&g.record); g.record.P = at(31, seis.FromTrigger) },
			onset{seis.FromAuto, pS}, onset{seis.FromAuto, anyTime}},
		"travel times": {func(g *given) { silent(&g.record) },
			onset{seis.FromTravelTime, pS}, onset{seis.FromTravelTime, sS}},
		"a table of travel times": {func(g *given) {
			silent(&g.record)
			g.record.TravelTimes = []seis.TravelTime{{}, {HypocentralKm: 2 * km, PS: 24, SS: 42}}
		}, onset{seis.FromTravelTime, 32}, onset{seis.FromTravelTime, 41}},
		"a trigger and a rough time": {func(g *given) {
			silent(&g.record)
			rough := *g.record.Event
			rough.RoughTime = true
			g.record.Event, g.record.P = &rough, at(15, seis.FromTrigger)
		}, onset{seis.FromTrigger, 15}, onset{seis.FromTravelTime, 15 + sS - pS}},
		"S beyond the end": {func(g *given) { silent(&g.record); g.record.HypocentralKm.V = 4 * km },
			onset{seis.FromTravelTime, 60}, onset{}},
		"an S of the analyst's before the file's P": {func(g *given) { g.decision.S = at(25, seis.FromAnalyst) },
			onset{seis.FromTravelTime, 25 - sS + pS}, onset{seis.FromAnalyst, 25}},
		"a window that ends before the file's S": {func(g *given) { g.decision.SEnd = seis.Some(loaded.At(30.2)) },
			onset{seis.FromFile, pS}, onset{}},
	} {
		g := given{record: *loaded, options: measure.OptionsOf(s.Settings)}
		c.change(&g)
		a, err := measure.NewChain(&g.record).Analyse(t.Context(), g.decision, g.options, measure.Quick)
		if err != nil {
			t.Fatal(name, err)
		}
		for i, got := range []seis.Opt[measure.Onset]{a.Measures.P, a.Measures.S} {
			want := []onset{c.p, c.s}[i]
			onTime := want.timeS == anyTime || math.Abs(got.V.TimeS-want.timeS) <= 0.2
			if got.OK != (want.from != "") || got.OK && (got.V.Source != want.from || !onTime) {
				t.Errorf("%s: %c is %+v, want %+v", name, "PS"[i], got, want)
			}
		}
	}
}

func TestDistanceFromSMinusP(t *testing.T) {
	models := []source.Model{{M0Nm: 1e14, F0Hz: 8}}
	record := brune.Record{Station: "A", Sources: models, Km: 61, DurationS: 80, Noise: 1e-5}
	s := brune.Study(t, []brune.Record{record}, "distance=sp")
	entry := *s.Entries[0]
	entry.Decision.S = seis.Some(seis.Pick{Time: entry.At(40), Source: seis.FromAnalyst})
	a, err := s.Analyse(t.Context(), &entry, measure.Quick)
	if err != nil {
		t.Fatal(err)
	}
	m := a.Measures
	const want = 10 / (1/3.5 - 1/6.1)
	if !m.FromSP || !(math.Abs(m.HypocentralKm.V-want) <= 0.01) {
		t.Errorf("the distance is %+v, want %g km", m.HypocentralKm, want)
	}
	doubted := func() bool { return strings.Contains(strings.Join(a.Measures.Notes, " "), "automatic onsets") }
	if doubted() {
		t.Error("a distance from given onsets is doubted")
	}
	s.Settings.Onsets.Picks = settings.PicksAuto
	a, err = s.Analyse(t.Context(), &entry, measure.Quick)
	if err != nil || !doubted() {
		t.Errorf("a distance from an automatic P is not doubted (%v)", err)
	}
}

// expectOnset checks an onset's source, and its time to a quarter of a second.
func expectOnset(t *testing.T, phase string, got seis.Opt[measure.Onset], source seis.PickSource, timeS float64) {
	t.Helper()
	if !got.OK || got.V.Source != source || !(math.Abs(got.V.TimeS-timeS) <= 0.25) {
		t.Errorf("%s is %+v, want %g s from %s", phase, got, timeS, source)
	}
}

func pickAt(timeS float64, source seis.PickSource) seis.Opt[seis.Pick] {
	return seis.Some(seis.Pick{Time: seis.After(began, timeS), Source: source})
}

func TestImpossibleOnsetsGiveWay(t *testing.T) {
	const pS, sS, absent = 20, 28, 0
	for name, c := range map[string]struct {
		filePS, fileSS   float64
		pSource, sSource seis.PickSource
		remark           string
	}{
		"S in the coda":    {pS, 50, seis.FromFile, seis.FromAuto, `file's S at 50\.00 s .* one at 2[78]\.\d\d s`},
		"S before P":       {pS, 15, seis.FromFile, seis.FromAuto, `file's S at 15\.00 s .* one at 2[78]\.\d\d s`},
		"P labelled as S":  {absent, 20.1, seis.FromAuto, seis.FromAuto, `file's S at 20\.10 s`},
		"P in the noise":   {8, sS, seis.FromAuto, seis.FromFile, `file's P at 8\.00 s .* one at (19|20)\.\d\d s`},
		"S labelled as P":  {sS, absent, seis.FromAuto, seis.FromAuto, `file's P at 28\.00 s`},
		"both in the coda": {40, 48, seis.FromAuto, seis.FromAuto, `file's P at 40\.00 s .*file's S at 48\.00 s`},
	} {
		t.Run(name, func(t *testing.T) {
			record := quake(80, 0.01)
			record.P, record.S = pickAt(c.filePS, seis.FromFile), pickAt(c.fileSS, seis.FromFile)
			record.P.OK, record.S.OK = c.filePS != absent, c.fileSS != absent
			m := analysed(t, record, seis.Decision{}).Measures
			expectOnset(t, "P", m.P, c.pSource, pS)
			expectOnset(t, "S", m.S, c.sSource, sS)
			if !regexp.MustCompile(c.remark).MatchString(strings.Join(m.Notes, " ")) {
				t.Errorf("the remarks are %q", m.Notes)
			}
		})
	}
}

func TestOnsetsThatOnlyOneWitnessDoubtsStay(t *testing.T) {
	for name, c := range map[string]struct {
		originS, km, sS float64
	}{
		"a clock 8 s slow":         {17.2, 66, 28},
		"a clock 8 s fast":         {1.2, 66, 28},
		"a clock 15 s fast":        {-5.8, 66, 28},
		"a third of the distance":  {9.2, 22, 28},
		"three times the distance": {9.2, 198, 28},
		"a late but possible S":    {9.2, 66, 32},
	} {
		t.Run(name, func(t *testing.T) {
			record := quake(80, 0.01)
			record.Event.Time, record.HypocentralKm = seis.After(began, c.originS), seis.Some(c.km)
			record.S = pickAt(c.sS, seis.FromFile)
			m := analysed(t, record, seis.Decision{}).Measures
			expectOnset(t, "P", m.P, seis.FromFile, 20)
			expectOnset(t, "S", m.S, seis.FromFile, c.sS)
		})
	}
}

func TestTheAnalystsOnsetsNeverGiveWay(t *testing.T) {
	decision := seis.Decision{P: pickAt(8, seis.FromAnalyst), S: pickAt(50, seis.FromAnalyst)}
	m := analysed(t, quake(80, 0.01), decision).Measures
	expectOnset(t, "P", m.P, seis.FromAnalyst, 8)
	expectOnset(t, "S", m.S, seis.FromAnalyst, 50)
}

// Just above a hypocentre that the catalogue puts too deep, S is lost in P and its travel time is too long.
func TestPredictedSDoesNotFollowTheShaking(t *testing.T) {
	const pS, travelS = 20, 0.7
	record := recordOf(60, func(_ int, timeS float64) float64 {
		level := 0.001
		if timeS >= pS {
			level += math.Exp(-(timeS - pS))
		}
		return level * math.Sin(2*math.Pi*10*timeS)
	})
	record.Event.Time, record.HypocentralKm = seis.After(began, pS-travelS), seis.Some(9.0)
	record.S = seis.Opt[seis.Pick]{}
	m := analysed(t, record, seis.Decision{}).Measures
	expectOnset(t, "S", m.S, seis.FromTravelTime, pS-travelS+travelS*6.1/3.5)
	const remark = "S is at 20.52 s, from P's travel time. The distance puts it at 21.10 s"
	if !strings.Contains(strings.Join(m.Notes, " "), remark) {
		t.Errorf("the remarks are %q", m.Notes)
	}
}
