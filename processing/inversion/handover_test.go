package inversion_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/inversion"
	"avacha/processing/settings"
	"avacha/processing/site"
	"avacha/processing/source"
	"avacha/processing/study"
)

const (
	recordedEvents   = 8
	recordedStations = 5
	recordedQ0       = 100
	recordedQPower   = 0.6
	// recordedDropMPa is every recorded event's stress drop.
	recordedDropMPa = 5
)

func recordedMw(event int) float64 { return 4 + 0.15*float64(event) }

// recorded returns accelerograms of known sources, Q and sites, from 30 to 150 km.
func recorded() []brune.Record {
	random := rand.New(rand.NewPCG(7, 0))
	var records []brune.Record
	for i := range recordedEvents {
		m0Nm := source.MomentNm(recordedMw(i))
		model := source.Model{M0Nm: m0Nm, F0Hz: source.CornerHz(m0Nm, recordedDropMPa, 3.5), KappaS: 0.02}
		for j := range recordedStations {
			km := 30 + 120*random.Float64()
			pathAndSite := func(fHz float64) float64 {
				q := recordedQ0 * math.Pow(max(fHz, 1), recordedQPower)
				return math.Exp(-math.Pi*fHz*km/(q*3.5)) * trueSite(j, fHz)
			}
			records = append(records, brune.Record{
				Station: stationName(j), Event: i, Sources: []source.Model{model}, Km: km, DurationS: 130,
				Site: pathAndSite, Whole: true, Coda: 0.01, Noise: 1e-7, Seed: uint64(j),
			})
		}
	}
	return records
}

// meanErrors are those of the events' mean sources: in Mw, and in log10 of the stress drop.
func meanErrors(t *testing.T, s *study.Snapshot) (mw, logDrop float64) {
	t.Helper()
	events := study.EventSources(s.Usable())
	if len(events) != recordedEvents {
		t.Fatalf("%d events have a source", len(events))
	}
	for i, e := range events {
		mw += (source.Mw(e.Model().M0Nm) - recordedMw(i)) / recordedEvents
		logDrop += math.Log10(e.Model().StressDropMPa(3.5)/recordedDropMPa) / recordedEvents
	}
	return mw, logDrop
}

func TestRecordsGiveTheTruthAndTheStudyTakesIt(t *testing.T) {
	const references = "inversion_references=S000,S001,S002"
	before := brune.Study(t, recorded(), references)
	r := solve(t, before)
	near(t, "Q0", valueOf(r.Path.Q0), recordedQ0, 15)
	near(t, "the exponent of Q", valueOf(r.Path.QExponent), recordedQPower, 0.06)
	near(t, "κ", valueOf(r.KappaS), 0.02, 0.003)
	for i, e := range r.Events {
		near(t, e.ID+" Mw", valueOf(e.Mw()), recordedMw(i), 0.1)
	}
	peak := r.Nearest(4)
	near(t, "the resonance", r.Sites[4].Ratio.Values[peak]/trueSite(4, r.FHz[peak]), 1, 0.15)
	_, alone := meanErrors(t, before)
	if !(alone < -0.3) {
		t.Errorf("without the path, log stress drop is off by only %.2f: the test shows nothing", alone)
	}

	after := brune.Study(t, recorded(), append(r.Settings(), references)...)
	mw, logDrop := meanErrors(t, after)
	near(t, "the error of the records' own Mw", mw, 0, 0.05)
	near(t, "the error of their log stress drop", logDrop, 0, 0.1)
	for i, e := range after.Entries {
		got := e.Measures.Components[0]
		want := before.Entries[i].Measures.Components[0]
		if got.KappaS != want.KappaS || got.FSA != want.FSA || got.PGA != want.PGA {
			t.Errorf("the observed values of %s have changed", e.Label())
		}
	}
	if r.InUse(before.Settings) || !solve(t, after).InUse(after.Settings) {
		t.Error("the result should be in use after it is handed over, and not before")
	}

	var estimator site.Estimator
	residuals, err := estimator.Estimate(t.Context(), after, site.Residual, nil)
	if err != nil {
		t.Fatal(err)
	}
	for j := range recordedStations {
		response := residuals.Find(stationName(j))
		at := slices.IndexFunc(response.Mean.FHz, func(fHz float64) bool { return fHz >= 4 })
		ratio := response.Mean.Values[at] / trueSite(j, response.Mean.FHz[at])
		near(t, fmt.Sprintf("the residual method at station %d over the truth", j), ratio, 1, 0.2)
	}

	err = after.Settings.SetAll(append(inversion.WithoutHandover(), "inversion_references=")...)
	if err != nil || after.Settings != settings.Default() {
		t.Errorf("taking it out leaves %q: %v", after.Settings.Changed(), err)
	}
}
