package session_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/seis"
	"avacha/processing/study"
)

func TestAfterAnyEditsTheTablesAreThoseOfAFreshRun(t *testing.T) {
	template, names := newTemplate(t)
	rapid.Check(t, func(draw *rapid.T) {
		w := newWorkbench(t, template)
		defer func() { check(w.session.Close()) }()
		for range rapid.IntRange(2, 8).Draw(draw, "steps") {
			w.act(t, draw, names)
			if rapid.Bool().Draw(draw, "wait") {
				measuredStudy(w.session)
			}
		}
		difference := w.difference()
		if difference != "" {
			draw.Fatal(difference)
		}
	})
}

func TestAStationTableReachesStoredMeasures(t *testing.T) {
	template, _ := newTemplate(t)
	w := newWorkbench(t, template)
	defer func() { check(w.session.Close()) }()
	stressDrop := func() seis.Opt[float64] {
		entries := measuredStudy(w.session).Entries
		at := slices.IndexFunc(entries, func(e *study.Entry) bool { return e.Station.Code == "ST1" })
		return entries[at].Measures.Components[0].StressDropMPa
	}
	before := stressDrop()
	w.toggle("soft.csv")
	after := stressDrop()
	if !before.OK || !(math.Abs(after.V/before.V-1) > 0.01) {
		t.Errorf("the stress drop went from %v to %v", before, after)
	}
	difference := w.difference()
	if difference != "" {
		t.Error(difference)
	}
}

func TestASecondSensorIsHeldAgainstTheFirstWhileItIsInTheStudy(t *testing.T) {
	template, _ := newTemplate(t)
	w := newWorkbench(t, template)
	defer func() { check(w.session.Close()) }()
	for _, want := range []bool{true, false} {
		w.toggle("second.E.sac")
		got := strings.Contains(tables(measuredStudy(w.session)), string(seis.FlagSensorMismatch))
		if got != want {
			t.Errorf("the sensors are doubted: %v, want %v", got, want)
		}
		difference := w.difference()
		if difference != "" {
			t.Error(difference)
		}
	}
}

func TestChangesOnTheDiskReachAnExport(t *testing.T) {
	template, _ := newTemplate(t)
	for name, change := range map[string]func(*workbench){
		"a file comes back": func(w *workbench) { w.whileMissing("ST2.N.sac") },
		"a response comes back": func(w *workbench) {
			w.toggle("weak.pz")
			w.whileMissing("weak.pz")
		},
		"the fixed trace is digitised again": func(w *workbench) {
			w.decide(0, "fixed trace", true)
			measuredStudy(w.session)
			w.digitiseFixedTrace(3)
		},
	} {
		w := newWorkbench(t, template)
		change(w)
		difference := w.difference()
		if difference != "" {
			t.Errorf("%s: %s", name, difference)
		}
		check(w.session.Close())
	}
}
