package moved

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/app/project"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
)

// change is a record before and after, from the same plain measures.
type change struct {
	verdict     seis.Verdict
	before, now func(*measure.Measures)
}

func compared(changes map[string]change) *Report {
	made := func(alter func(*measure.Measures)) *measure.Measures {
		values := measure.Values{Component: "N", PGA: seis.Some(100.0), PGD: seis.Some(3.0)}
		values.MwSpectral = seis.Some(6.5)
		values.PSA[0], values.PSA[13] = seis.Some(110.0), seis.Some(40.0)
		m := &measure.Measures{Components: []measure.Values{values}}
		if alter != nil {
			alter(m)
		}
		return m
	}
	now, former := &study.Snapshot{}, map[seis.RecordKey]project.Former{}
	for name, c := range changes {
		entry := &study.Entry{Measures: made(c.now), Decision: seis.Decision{Verdict: c.verdict}}
		entry.Key, entry.Station.Code = seis.RecordKey(name), name
		now.Entries = append(now.Entries, entry)
		former[entry.Key] = project.Former{Measures: made(c.before), Method: 1}
	}
	return Compare(now, former, "")
}

func TestMovesAreRankedByTheirFactorEitherWay(t *testing.T) {
	report := compared(map[string]change{
		"STILL": {now: func(m *measure.Measures) { m.Components[0].PGA.V = 100.5 }},
		"UP":    {now: func(m *measure.Measures) { m.Components[0].PGA.V, m.Components[0].PSA[13].V = 200, 42 }},
		"DOWN":  {now: func(m *measure.Measures) { m.Components[0].PGD.V = 0.3 }},
		"MW":    {now: func(m *measure.Measures) { m.Components[0].MwSpectral.V = 7 }},
		"DEAD":  {verdict: seis.Rejected, now: func(m *measure.Measures) { m.Components[0].PGA.V = 1e6 }},
		"GONE":  {now: func(m *measure.Measures) { m.Components[0].PSA[0] = seis.Opt[float64]{} }},
	})
	var got []string
	for _, move := range report.Moves {
		got = append(got, move.String())
	}
	want := []string{
		"DOWN, N: pgd from 3 to 0.3 cm", "MW, N: mw_spectral from 6.5 to 7", "UP, N: pga from 100 to 200 cm/s2",
		"UP, N: psa_1 from 40 to 42 cm/s2", "GONE, N: psa_0.01 from 110 to none cm/s2",
		"DEAD, N: pga from 100 to 1e+06 cm/s2",
	}
	if !slices.Equal(got, want) || !(math.Abs(report.Moves[1].Factor.V-math.Pow(10, 0.75)) < 1e-9) {
		t.Errorf("%q", got)
	}
	if len(report.Largest()) != 5 || len(report.Of("PSA")) != 2 ||
		!strings.Contains(report.Summary(), "6 records measured again, 4 moved") {
		t.Errorf("%d records; %s", len(report.Largest()), report.Summary())
	}
}

func TestOnlyWhatIsNewCountsAgainstARecord(t *testing.T) {
	flagged := func(flag seis.Flag) func(*measure.Measures) {
		return func(m *measure.Measures) {
			m.Flags = []seis.Flag{flag}
			m.Doubts = []seis.Doubt{{Flag: flag, Sentence: "The peak is 900, its neighbours 3."}}
		}
	}
	report := compared(map[string]change{
		"SPIKE":    {now: flagged(seis.FlagSpike)},
		"CLIPPED":  {before: flagged(seis.FlagClipped), now: flagged(seis.FlagClipped)},
		"REJECTED": {verdict: seis.Rejected, now: flagged(seis.FlagSpike)},
		"ACCEPTED": {verdict: seis.Accepted, now: flagged(seis.FlagSpike)},
		"SEEN":     {verdict: seis.Accepted, before: flagged(seis.FlagClipped), now: flagged(seis.FlagClipped)},
		"REMARK":   {verdict: seis.Accepted, now: flagged(seis.FlagNoNoise)},
	})
	want := "\tSPIKE\t\tusable\ttrue\tfalse\t\t\tThe peak is 900, its neighbours 3.\tSPIKE\n" +
		"\tACCEPTED\t\tdoubted\tfalse\ttrue\t\t\tThe peak is 900, its neighbours 3.\tACCEPTED\n"
	_, got, _ := strings.Cut(table.TSV(report.Table()), "\n")
	if got != want {
		t.Errorf("%q", got)
	}
}
