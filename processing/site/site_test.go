package site_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/site"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// resonance amplifies fourfold at 2 Hz.
func resonance(fHz float64) float64 {
	octaves := math.Log2(fHz / 2)
	return 1 + 3*math.Exp(-2*octaves*octaves)
}

func quake(event int) source.Model {
	m0 := source.MomentNm(4.4 + 0.2*float64(event))
	return source.Model{M0Nm: m0, F0Hz: source.CornerHz(m0, 3, 3.5), KappaS: 0.03}
}

// pairs returns each event at ROCK and at SOFT, equally far.
func pairs(events int, durationS float64, verticalToo bool) (records []brune.Record) {
	for i := range events {
		rock := brune.Record{
			Station:   "ROCK",
			Event:     i,
			Sources:   []source.Model{quake(i)},
			Km:        90,
			DurationS: durationS,
			Coda:      0.05,
			Noise:     1e-6,
			Seed:      1,
		}
		soft := rock
		soft.Station = "SOFT"
		soft.Site = resonance
		soft.Whole = verticalToo
		soft.Seed = 2
		records = append(records, rock, soft)
	}
	return records
}

func estimate(t *testing.T, s *study.Snapshot, method site.Method) *site.Result {
	t.Helper()
	result, err := new(site.Estimator).Estimate(t.Context(), s, method, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// near is false for NaN.
func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

// expect compares octave means in log10.
func expect(t *testing.T, r site.Response, want func(float64) float64) {
	t.Helper()
	imposed := site.Response{Mean: spectrum.Map(r.Mean, func(f, _ float64) float64 { return want(f) })}
	for _, f := range []float64{0.5, 1, 2, 4, 8} {
		band := seis.Band{LowHz: f / math.Sqrt2, HighHz: f * math.Sqrt2}
		truth := imposed.LogMean(band)
		got := r.LogMean(band)
		if !got.OK || !near(got.V, truth.V, 0.1) {
			t.Errorf("%s about %g Hz: %+v, want %.2f", r.Station, f, got, truth.V)
		}
	}
}

func flat(float64) float64 { return 1 }

func TestResidualAndHVFindAnImposedResonance(t *testing.T) {
	s := brune.Study(t, pairs(6, 100, false), "reference_station=ROCK", "site_from_reference=true")
	for _, method := range []site.Method{site.Residual, site.HV} {
		result := estimate(t, s, method)
		expect(t, result.Find("SOFT"), resonance)
		expect(t, result.Find("ROCK"), flat)
		fHz, _ := result.Find("SOFT").Peak()
		octavesOff := math.Log2(fHz.V / 2)
		if !near(octavesOff, 0, 0.4) {
			t.Errorf("%s: the peak is at %+v", method, fHz)
		}
	}

	// With it divided out, the soft station gives the source again.
	response := estimate(t, s, site.Residual).Find("SOFT")
	var raw, corrected float64
	for i, m := range response.Members {
		a, err := s.Analyse(t.Context(), m.Entry, measure.Quick)
		if err != nil {
			t.Fatal(err)
		}
		logError := func(dividedOut seis.Curve) float64 {
			return math.Log10(a.Source(0, dividedOut).Andrews.StressDropMPa(3.5) / quake(i).StressDropMPa(3.5))
		}
		raw += logError(seis.Curve{}) / 6
		corrected += logError(response.Mean) / 6
	}
	if !(raw >= 0.3) || !near(corrected, 0, 0.15) {
		t.Errorf("log stress drop is off by %.2f as recorded and by %.2f without the site", raw, corrected)
	}

	// The scaling laws take up what all stations share, so only the ratio between them is known.
	s.Settings.Site.FromReference = false
	result := estimate(t, s, site.Residual)
	between := spectrum.Ratio(result.Find("SOFT").Mean, result.Find("ROCK").Mean)
	expect(t, site.Response{Station: "SOFT over ROCK", Mean: between}, resonance)
}

func TestCodaGivesCorrections(t *testing.T) {
	s := brune.Study(t, pairs(2, 220, true), "reference_station=ROCK")
	var loads atomic.Int32
	load := s.Load
	s.Load = func(e *study.Entry) (*seis.Record, error) {
		loads.Add(1)
		return load(e)
	}
	var estimator site.Estimator
	result, err := estimator.Estimate(t.Context(), s, site.Coda, nil)
	if err != nil || len(result.Notes) > 0 {
		t.Fatal(err, result.Notes)
	}
	expect(t, result.Find("SOFT"), resonance)
	pga, pgv := result.Terms()
	for text, want := range map[string]float64{pga: 0.57, pgv: 0.04} {
		terms, ok := settings.StationTerms(text)
		if !ok || len(terms) != 2 || terms["ROCK"] != 0 || !near(terms["SOFT"], want, 0.05) {
			t.Errorf("the terms are %s, want SOFT=%g", text, want)
		}
	}
	before := loads.Load()
	_, err = estimator.Estimate(t.Context(), s, site.Coda, nil)
	if err != nil || loads.Load() != before {
		t.Errorf("an unchanged study was read again (%v)", err)
	}
	s.Settings.Site.CodaDelayS = 200
	result, _ = estimator.Estimate(t.Context(), s, site.Coda, nil)
	if len(result.Responses) > 0 || !strings.Contains(result.Notes[0], "ends before") {
		t.Errorf("a window past the end gives %d responses and %q", len(result.Responses), result.Notes)
	}
}

func TestCodaInNoiseGivesNothing(t *testing.T) {
	records := pairs(1, 220, true)
	records[1].Coda = 0
	records[1].Noise = 1e-3
	result := estimate(t, brune.Study(t, records, "reference_station=GONE"), site.Coda)
	notes := strings.Join(result.Notes, " ")
	saysWhy := strings.Contains(notes, "above the noise") && strings.Contains(notes, "GONE has no usable record")
	if len(result.Responses) > 0 || !saysWhy {
		t.Errorf("%d responses, and the notes %q", len(result.Responses), notes)
	}
}

func TestSurfaceOverBorehole(t *testing.T) {
	records := pairs(2, 100, true)
	for i := range records {
		// The same waves pass both sensors.
		records[i].Station = "KIK"
		records[i].Seed = 1
		records[i].Sensor = "borehole"
		if records[i].Site != nil {
			records[i].Sensor = "surface"
		}
	}
	s := brune.Study(t, records)
	for _, e := range s.Entries {
		// The borehole record's own window must not matter.
		if e.Sensor == "borehole" {
			e.Decision.SEnd = seis.Some(e.At(e.Measures.S.V.TimeS + 7))
		}
	}
	expect(t, estimate(t, s, site.Borehole).Find("KIK"), resonance)
	hv := estimate(t, s, site.HV)
	if len(hv.Responses) != 2 || len(hv.Find("KIK borehole").Members) != 2 {
		t.Errorf("the sensors' H/V ratios are not kept apart: %d responses", len(hv.Responses))
	}
}

func TestASlopeHasNoPeak(t *testing.T) {
	r := site.Response{Members: make([]site.Member, 1)}
	for i := range 40 {
		r.Mean.FHz = append(r.Mean.FHz, float64(i+1))
		r.Mean.Values = append(r.Mean.Values, float64(i+1))
		r.Count = append(r.Count, 1)
	}
	fHz, _ := r.Peak()
	if fHz.OK {
		t.Errorf("a peak at %g Hz", fHz.V)
	}
}

func ExampleEstimator() {
	ctx := context.Background()
	s, _, _ := study.Open(ctx, []string{"records"}, study.Options{Settings: settings.Default()})
	s, _ = s.MeasureAll(ctx, nil)
	result, _ := new(site.Estimator).Estimate(ctx, s, site.Coda, nil)
	for _, response := range result.Responses {
		pga, _ := result.Corrections(response)
		if pga.OK {
			fmt.Printf("%s: %+.2f\n", response.Station, pga.V)
		}
	}
}
