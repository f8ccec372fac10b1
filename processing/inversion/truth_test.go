package inversion_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"avacha/processing/inversion"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// wantTruth holds a result against a network without scatter.
func wantTruth(t *testing.T, n network, r *inversion.Result) {
	t.Helper()
	if len(r.Events) != n.events || len(r.Sites) != n.stations {
		t.Fatalf("%d events and %d stations came out: %q", len(r.Events), len(r.Sites), r.Notes)
	}
	near(t, "Q0", valueOf(r.Path.Q0), n.q0, 0.2)
	near(t, "the exponent of Q", valueOf(r.Path.QExponent), n.qExponent, 0.001)
	near(t, "κ", valueOf(r.KappaS), trueKappaS, 1e-4)
	for i, e := range r.Events {
		mw, _, f0Hz := n.trueSource(i)
		near(t, e.ID+" Mw", valueOf(e.Mw()), mw, 0.002)
		near(t, e.ID+" log f0", valueOf(e.LogF0), math.Log10(f0Hz), 0.002)
		near(t, e.ID+" log stress drop", valueOf(e.LogStressDrop), math.Log10(float64(2+i%5)), 0.005)
	}
	for k, fHz := range r.FHz {
		near(t, fmt.Sprintf("Q at %.3g Hz over the truth", fHz), valueOf(r.Path.At[k].Q)/n.trueQ(fHz), 1, 0.001)
		for j, site := range r.Sites {
			if site.Ratio.Records[k] > 0 {
				near(t, fmt.Sprintf("%s at %.3g Hz", site.Station, fHz), site.Ratio.Values[k], trueSite(j, fHz), 0.001)
			}
		}
	}
}

func TestExactSpectraGiveTheTruth(t *testing.T) {
	n := regional()
	wantTruth(t, n, solve(t, n.study()))
}

func TestEventsThatFewStationsRecordGiveTheTruth(t *testing.T) {
	n := regional()
	n.events = 40
	n.stations = 12
	n.stationsPerEvent = 3
	wantTruth(t, n, solve(t, n.study()))
}

func TestSpreadingIsFittedOnBothSidesOfAHinge(t *testing.T) {
	n := regional()
	n.spreading = 1.2
	n.hingeKm = 70
	n.spreadingBeyond = 0.3
	r := solve(t, n.study(), "hinge_km=70", "fit_spreading=all")
	near(t, "n", valueOf(r.Path.Spreading), 1.2, 1e-4)
	near(t, "n beyond the hinge", valueOf(r.Path.SpreadingBeyond), 0.3, 1e-4)
	wantTruth(t, n, r)

	r = solve(t, n.study(), "hinge_km=70", "spreading=1.2", "fit_spreading=beyond-hinge")
	near(t, "n beyond the hinge alone", valueOf(r.Path.SpreadingBeyond), 0.3, 1e-4)
	if r.Path.Spreading.OK {
		t.Error("the near exponent was to be held")
	}
}

func TestSpreadingIsFittedUnderAHeldQ(t *testing.T) {
	n := regional()
	n.spreading = 0.8
	r := solve(t, n.study(), "hold_q=true", "path_q0=120", "path_q_exponent=0.7", "fit_spreading=all")
	near(t, "n", valueOf(r.Path.Spreading), 0.8, 1e-4)
	near(t, "Mw", valueOf(r.Events[0].Mw()), 3.5, 0.002)
}

// cutBand leaves a record only the places from first to last of the grid.
func cutBand(e *study.Entry, first, last int) {
	stored := &e.Measures.Horizontal
	stored.CmS = stored.CmS[first-stored.First : last-stored.First+1]
	stored.First = first
}

func TestAReferenceThatDropsOutLeavesNoStep(t *testing.T) {
	// Two references are twice and half as strong as their mean, and the strong one ends at 10 Hz.
	n := regional()
	s := n.study()
	gains := map[string]float32{"S000": 2, "S001": 0.5}
	for _, e := range s.Entries {
		gain, ok := gains[e.Station.Code]
		for k := range e.Measures.Horizontal.CmS {
			if ok {
				e.Measures.Horizontal.CmS[k] *= gain
			}
		}
		if e.Station.Code == "S000" {
			cutBand(e, firstPlace, 20)
		}
	}
	r := solve(t, s)
	for k, fHz := range r.FHz {
		near(t, fmt.Sprintf("the third reference at %.3g Hz", fHz), r.Sites[2].Ratio.Values[k], 1, 0.001)
	}
	near(t, "κ", valueOf(r.KappaS), trueKappaS, 1e-4)
}

func TestTheOneEventThatReachesLowFrequenciesKeepsThem(t *testing.T) {
	n := regional()
	n.scatter = 0.05
	s := n.study()
	largest := s.Events[n.events-1]
	for _, e := range s.Entries {
		if e.Event != largest {
			cutBand(e, 0, lastPlace)
		}
	}
	r := solve(t, s)
	// Its corner is at 0.5 Hz, and the others start at 1 Hz.
	near(t, "Mw", valueOf(r.Events[n.events-1].Mw()), 5.5, 0.05)
	if r.Sites[4].Ratio.Records[0] != 0 || r.Path.At[0].Q.OK {
		t.Error("one event gave a site or a Q")
	}
	below := r.Events[n.events-2]
	if below.LogM0.OK || below.LogF0.OK || len(below.Doubts) == 0 {
		t.Errorf("a corner below the band gave %+v", below)
	}
}

// coverage counts how often the truth lies within one and within two errors of an estimate.
type coverage struct{ trials, withinOne, withinTwo float64 }

func (c *coverage) add(e seis.Opt[inversion.Estimate], truth float64) {
	if !e.OK {
		return
	}
	c.trials++
	if math.Abs(e.V.Value-truth) <= e.V.Error {
		c.withinOne++
	}
	if math.Abs(e.V.Value-truth) <= 2*e.V.Error {
		c.withinTwo++
	}
}

func coverageOver(t *testing.T, n network, studies int, overrides ...string) map[string]*coverage {
	t.Helper()
	all := map[string]*coverage{}
	add := func(what string, e seis.Opt[inversion.Estimate], truth float64) {
		if all[what] == nil && e.OK {
			all[what] = &coverage{}
		}
		all[what].add(e, truth)
	}
	for seed := range studies {
		n.seed = uint64(seed)
		r := solve(t, n.study(), overrides...)
		add("Q0", r.Path.Q0, n.q0)
		add("the exponent of Q", r.Path.QExponent, n.qExponent)
		add("n", r.Path.Spreading, n.spreading)
		add("κ", r.KappaS, trueKappaS)
		for i, e := range r.Events {
			mw, _, f0Hz := n.trueSource(i)
			add("Mw", e.Mw(), mw)
			add("f0", e.LogF0, math.Log10(f0Hz))
			add("the stress drop", e.LogStressDrop, math.Log10(float64(2+i%5)))
		}
		for k, fHz := range r.FHz {
			add("Q", r.Path.At[k].Q, n.trueQ(fHz))
			for j, site := range r.Sites {
				ratio := inversion.Estimate{Value: math.Log10(site.Ratio.Values[k]), Error: site.Ratio.LogErrors[k]}
				add("a site", seis.Some(ratio), math.Log10(trueSite(j, fHz)))
			}
		}
	}
	return all
}

func TestErrorsCoverTheTruthAsOftenAsTheyClaim(t *testing.T) {
	const studies = 60
	plain := regional()
	plain.scatter = 0.3
	sparse := plain
	sparse.events = 30
	sparse.stationsPerEvent = 4
	mislocated := plain
	mislocated.hypocentreErrorKm = 2
	cases := map[string]map[string]*coverage{
		"plain":      coverageOver(t, plain, studies),
		"sparse":     coverageOver(t, sparse, studies),
		"mislocated": coverageOver(t, mislocated, studies),
		// Not every study resolves n, so this case takes more.
		"n fitted": coverageOver(t, plain, 2*studies, "fit_spreading=all"),
	}
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		for _, what := range slices.Sorted(maps.Keys(cases[name])) {
			c := cases[name][what]
			t.Logf("%s, %s: %.2f and %.2f of %g", name, what, c.withinOne/c.trials, c.withinTwo/c.trials, c.trials)
			// Of 60 trials, the shares 0.68 and 0.95 scatter by 0.06 and 0.03. Three times that is allowed.
			near(t, name+", "+what+", share within one error", c.withinOne/c.trials, 0.68, 0.18)
			near(t, name+", "+what+", share within two errors", c.withinTwo/c.trials, 0.95, 0.09)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	sizes := map[string]network{
		"400 records":   {events: 12, stations: 37, stationsPerEvent: 34},
		"10000 records": {events: 500, stations: 300, stationsPerEvent: 20},
	}
	for name, size := range sizes {
		n := regional()
		n.events = size.events
		n.stations = size.stations
		n.stationsPerEvent = size.stationsPerEvent
		n.scatter = 0.4
		s := n.study()
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if !solve(b, s).Path.Q0.OK {
					b.Fatal("no Q came out")
				}
			}
		})
	}
}
