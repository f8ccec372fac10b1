package source_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/dsp"
	"avacha/processing/internal/brune"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/study"
)

func network(count int, km float64, sources ...source.Model) (records []brune.Record) {
	for i := range count {
		records = append(records, brune.Record{
			Station:   fmt.Sprint("S", i),
			Sources:   sources,
			Km:        km,
			DurationS: 50 + km/1.5,
			Noise:     1e-6,
			Seed:      uint64(i),
		})
	}
	return records
}

func readings(t *testing.T, s *study.Snapshot) (all []measure.SourceReading) {
	t.Helper()
	for _, e := range s.Entries {
		a, err := s.Analyse(t.Context(), e, measure.Quick)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, a.SourceReadings(seis.Curve{})...)
	}
	return all
}

// reading is short for the many functions that pick one value from it.
type reading = measure.SourceReading

func median(all []reading, valueOf func(reading) float64) float64 {
	var values []float64
	for _, r := range all {
		values = append(values, valueOf(r))
	}
	return dsp.Median(values)
}

func TestRecordsGiveTheirSource(t *testing.T) {
	want := source.Model{M0Nm: 1e16, F0Hz: 1.2, KappaS: 0.04}
	s := brune.Study(t, network(30, 70, want))
	all := readings(t, s)
	andrews := study.EventSources(s.Entries)[0].Model()
	fitted := source.Model{
		M0Nm:   median(all, func(r reading) float64 { return r.Fitted.M0Nm }),
		F0Hz:   median(all, func(r reading) float64 { return r.Fitted.F0Hz }),
		KappaS: median(all, func(r reading) float64 { return r.Fitted.KappaS }),
	}
	within(t, "the event's M0", andrews.M0Nm, want.M0Nm, 0.1)
	within(t, "the event's f0", andrews.F0Hz, want.F0Hz, 0.1)
	within(t, "κ", median(all, func(r reading) float64 { return r.Decay.KappaS }), want.KappaS, 0.05)
	within(t, "the fitted M0", fitted.M0Nm, want.M0Nm, 0.1)
	within(t, "the fitted f0", fitted.F0Hz, want.F0Hz, 0.1)
	within(t, "the fitted κ", fitted.KappaS, want.KappaS, 0.05)

	// Half of all normal values lie within 0.6745 deviations of their mean.
	scatterS := median(all, func(r reading) float64 { return math.Abs(r.Decay.KappaS - want.KappaS) }) / 0.6745
	within(t, "the error of κ", median(all, func(r reading) float64 { return r.Decay.ErrorS }), scatterS, 0.4)

	covered := map[string]int{}
	for _, r := range all {
		for name, errorsOff := range map[string]float64{
			"M0":            math.Log10(r.Fitted.M0Nm/want.M0Nm) / r.Fitted.LogM0Error,
			"f0":            math.Log10(r.Fitted.F0Hz/want.F0Hz) / r.Fitted.LogF0Error,
			"κ":             (r.Fitted.KappaS - want.KappaS) / r.Fitted.KappaErrorS,
			"the slope's κ": (r.Decay.KappaS - want.KappaS) / r.Decay.ErrorS,
		} {
			if math.Abs(errorsOff) < 2 {
				covered[name]++
			}
		}
	}
	t.Log("Andrews:", andrews, "fitted:", fitted, "covered:", covered)
	for _, name := range []string{"M0", "f0", "κ", "the slope's κ"} {
		if 100*covered[name] < 85*len(all) {
			t.Errorf("two errors of %s cover the truth %d times in %d", name, covered[name], len(all))
		}
	}
}

func TestRecordsGiveBothCorners(t *testing.T) {
	low := source.Model{M0Nm: 2e18, F0Hz: 0.2, KappaS: 0.03}
	high := source.Model{M0Nm: 5e16, F0Hz: 2, KappaS: 0.03}
	s := brune.Study(t, network(9, 180, low, high),
		"s_window=sp", "f1_hz=0.03", "kappa=law", "kappa0_s=0.03", "kappa_slope_skm=0")
	all := readings(t, s)
	within(t, "the lower corner", median(all, func(r reading) float64 { return r.Two.Low.F0Hz }), low.F0Hz, 0.25)
	within(t, "its moment", median(all, func(r reading) float64 { return r.Two.Low.M0Nm }), low.M0Nm, 0.25)
	within(t, "the upper corner", median(all, func(r reading) float64 { return r.Two.High.F0Hz }), high.F0Hz, 0.25)
	within(t, "its moment", median(all, func(r reading) float64 { return r.Two.High.M0Nm }), high.M0Nm, 0.25)
}

func TestNothingIsReadBelowOneCycleInTheWindow(t *testing.T) {
	const km = 20
	want := source.Model{M0Nm: 1e15, F0Hz: 2.5, KappaS: 0.03}
	records := network(8, km, want)
	for i := range records {
		records[i].Coda = 0.5
	}
	all := readings(t, brune.Study(t, records, "f1_hz=0.02", "s_window=sp"))
	const windowS = 2 * (km/3.5 - km/6.1)
	within(t, "the lowest frequency", all[0].Band().LowHz, 1/windowS, 0.05)
	within(t, "M0", median(all, func(r reading) float64 { return r.Andrews.M0Nm }), want.M0Nm, 0.25)
}

func TestDoubts(t *testing.T) {
	usual := source.Model{M0Nm: 1e16, F0Hz: 1.2, KappaS: 0.03}
	deep := network(1, 60, usual)
	deep[0].Sensor = "borehole"
	small := source.Model{M0Nm: 1e14, F0Hz: 7, KappaS: 0.03}
	aboveCorner := []string{"f1_hz=1.5", "f2_hz=30", "kappa=law", "kappa0_s=0", "kappa_slope_skm=0"}
	for want, s := range map[string]*study.Snapshot{
		"":                   brune.Study(t, network(1, 60, usual)),
		"beyond 200 km":      brune.Study(t, network(1, 230, usual)),
		"the band's edge":    brune.Study(t, network(1, 60, usual), aboveCorner...),
		"no κ was removed":   brune.Study(t, network(1, 60, usual), "kappa_low_hz=2", "kappa_high_hz=4.5"),
		"the κ band starts":  brune.Study(t, network(1, 60, small), "kappa_low_hz=6"),
		"a borehole sensor ": brune.Study(t, deep),
		"the catalogue's Mw": brune.Study(t, network(1, 60, usual), "vs_kms=7"),
		"the stress drop of": brune.Study(t, network(1, 60, source.Model{M0Nm: 1e18, F0Hz: 3, KappaS: 0.03})),
	} {
		got := s.Entries[0].Measures.Components[0].SourceDoubt
		if !strings.Contains(got, want) || (want == "" && got != "") {
			t.Errorf("the doubt is %q, want %q", got, want)
		}
	}
}

func TestAndrewsAllowsForWhatLiesOutsideTheBand(t *testing.T) {
	path := source.Path{HypocentralKm: 50, Medium: settings.Default().Source}
	rapid.Check(t, func(t *rapid.T) {
		band := seis.Band{
			LowHz:  rapid.Float64Range(0.03, 1).Draw(t, "f1"),
			HighHz: rapid.Float64Range(8, 30).Draw(t, "f2"),
		}
		// The corner may lie a little outside the band.
		place := rapid.Float64Range(-0.05, 1.05).Draw(t, "place")
		want := source.Model{M0Nm: 1e17, F0Hz: band.LowHz * math.Pow(band.HighHz/band.LowHz, place), KappaS: 0.02}
		fsa := seis.Curve{FHz: dsp.LogSpaced(band.LowHz, band.HighHz, 50)}
		for _, f := range fsa.FHz {
			fsa.Values = append(fsa.Values, want.Acceleration(f, path))
		}
		got, err := source.Andrews(fsa, want.KappaS, path)
		if err != nil || !(math.Abs(got.M0Nm/want.M0Nm-1) < 0.01 && math.Abs(got.F0Hz/want.F0Hz-1) < 0.01) {
			t.Fatalf("%+v, %v; want %+v", got, err, want)
		}
	})
}

func TestASlopeBelowTheCornerIsNoKappa(t *testing.T) {
	s := brune.Study(t, network(1, 30, source.Model{M0Nm: 1e13, F0Hz: 14, KappaS: 0.04}), "kappa_low_hz=5")
	v := s.Entries[0].Measures.Components[0]
	if v.KappaS.OK || !v.M0Nm.OK || v.SourceDoubt == "" {
		t.Errorf("κ is %v, M0 %v, and the doubt %q", v.KappaS, v.M0Nm, v.SourceDoubt)
	}
}
