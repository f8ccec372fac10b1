package measure_test

import (
	"math"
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
	s := brune.Study(t, []brune.Record{{Station: "A", Sources: []source.Model{{M0Nm: 1e14, F0Hz: 8, KappaS: 0.02}}, Km: km, DurationS: 80, Noise: 1e-5}})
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
		timeS float64 // NaN for any time
	}
	anyTime := math.NaN()
	for name, c := range map[string]struct {
		change func(*given)
		p, s   onset
	}{
		"the file's":    {func(*given) {}, onset{seis.FromFile, pS}, onset{seis.FromFile, sS}},
		"the analyst's": {func(g *given) { g.decision.P = at(29, seis.FromAnalyst) }, onset{seis.FromAnalyst, 29}, onset{seis.FromFile, sS}},
		"picks=auto":    {func(g *given) { g.options.Onsets.Picks = settings.PicksAuto }, onset{seis.FromAuto, pS}, onset{seis.FromAuto, anyTime}},
		"automatic before the trigger": {func(g *given) { bare(&g.record); g.record.P = at(31, seis.FromTrigger) },
			onset{seis.FromAuto, pS}, onset{seis.FromAuto, anyTime}},
		"travel times": {func(g *given) { silent(&g.record) }, onset{seis.FromTravelTime, pS}, onset{seis.FromTravelTime, sS}},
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
		"S beyond the end": {func(g *given) { silent(&g.record); g.record.HypocentralKm.V = 4 * km }, onset{seis.FromTravelTime, 60}, onset{}},
		"an S of the analyst's before the file's P": {func(g *given) { g.decision.S = at(25, seis.FromAnalyst) },
			onset{seis.FromTravelTime, 25 - sS + pS}, onset{seis.FromAnalyst, 25}},
		"a window that ends before the file's S": {func(g *given) { g.decision.SEnd = seis.Some(loaded.At(30.2)) }, onset{seis.FromFile, pS}, onset{}},
	} {
		g := given{record: *loaded, options: measure.OptionsOf(s.Settings)}
		c.change(&g)
		a, err := measure.NewChain(&g.record).Analyse(t.Context(), g.decision, g.options, measure.Quick)
		if err != nil {
			t.Fatal(name, err)
		}
		for i, got := range []seis.Opt[measure.Onset]{a.Measures.P, a.Measures.S} {
			if want := []onset{c.p, c.s}[i]; got.OK != (want.from != "") || got.OK && (got.V.Source != want.from || math.Abs(got.V.TimeS-want.timeS) > 0.2) {
				t.Errorf("%s: %c is %+v, want %+v", name, "PS"[i], got, want)
			}
		}
	}
}

func TestDistanceFromSMinusP(t *testing.T) {
	s := brune.Study(t, []brune.Record{{Station: "A", Sources: []source.Model{{M0Nm: 1e14, F0Hz: 8}}, Km: 61, DurationS: 80, Noise: 1e-5}}, "distance=sp")
	entry := *s.Entries[0]
	entry.Decision.S = seis.Some(seis.Pick{Time: entry.At(40), Source: seis.FromAnalyst})
	a, err := s.Analyse(t.Context(), &entry, measure.Quick)
	if err != nil {
		t.Fatal(err)
	}
	if m, want := a.Measures, 10/(1/3.5-1/6.1); !m.FromSP || math.Abs(m.HypocentralKm.V-want) > 0.01 {
		t.Errorf("the distance is %+v, want %g km", m.HypocentralKm, want)
	}
	doubted := func() bool { return strings.Contains(strings.Join(a.Measures.Notes, " "), "automatic onsets") }
	if doubted() {
		t.Error("a distance from given onsets is doubted")
	}
	s.Settings.Onsets.Picks = settings.PicksAuto
	if a, err = s.Analyse(t.Context(), &entry, measure.Quick); err != nil || !doubted() {
		t.Errorf("a distance from an automatic P is not doubted (%v)", err)
	}
}
