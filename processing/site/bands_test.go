package site_test

import (
	"math"
	"sync/atomic"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/internal/brune"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/site"
	"avacha/processing/study"
)

func TestCorrectionsAreMeansOverTheResultsBands(t *testing.T) {
	// Where the ratio is f, its log mean is that of the band's geometric centre.
	fHz := dsp.LogSpaced(0.1, 10, 50)
	response := site.Response{Mean: seis.Curve{FHz: fHz, Values: fHz}}
	result := site.Result{PGABand: seis.Band{LowHz: 1, HighHz: 10}}
	pga, pgv := result.Corrections(response)
	paperPGA, paperPGV := response.Corrections()
	if !near(pga.V, 0.5, 1e-9) || pgv != paperPGV || !near(paperPGA.V, math.Log10(1.5*2.5)/2, 0.01) {
		t.Errorf("the corrections are %v and %v, and over the paper's bands %v and %v", pga, pgv, paperPGA, paperPGV)
	}
	result.PGABand = seis.Band{LowHz: 8, HighHz: 40}
	pga, _ = result.Corrections(response)
	if pga.OK {
		t.Errorf("a band that is mostly beyond the ratio gives %v", pga)
	}
}

func TestTheSettingsMoveTheBandsWithoutASecondReading(t *testing.T) {
	s := brune.Study(t, pairs(1, 220, true), "reference_station=ROCK")
	var estimator site.Estimator
	_, err := estimator.Estimate(t.Context(), s, site.Coda, nil)
	if err != nil {
		t.Fatal(err)
	}
	var loads atomic.Int32
	load := s.Load
	s.Load = func(e *study.Entry) (*seis.Record, error) {
		loads.Add(1)
		return load(e)
	}
	err = s.Settings.SetAll("coda_pga_low_hz=6", "coda_pga_high_hz=12", "coda_pgv_low_hz=1.5", "coda_pgv_high_hz=2.5")
	if err != nil {
		t.Fatal(err)
	}
	result, _ := estimator.Estimate(t.Context(), s, site.Coda, nil)
	pga, pgv := result.Terms()
	for text, want := range map[string]float64{pga: 0, pgv: 0.57} {
		terms, _ := settings.StationTerms(text)
		if len(terms) != 2 || !near(terms["SOFT"], want, 0.05) {
			t.Errorf("the terms are %s, want SOFT=%g", text, want)
		}
	}
	if loads.Load() > 0 {
		t.Error("the records were read again")
	}
}
