package study_test

import (
	"strings"
	"testing"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

func TestTheLeastCountIsOfEventsAndEmptyOptionsGiveTheBareMaxima(t *testing.T) {
	const wideBand = measure.NumBands - 1
	s := threeScales(t)
	var cache study.EnvelopeCache
	envelopesWith := func(options settings.Envelope) *study.Envelopes {
		changed := *s
		changed.Settings.Envelope = options
		envelopes, err := changed.Envelopes(t.Context(), &cache, nil)
		if err != nil {
			t.Fatal(err)
		}
		return envelopes
	}
	counted := envelopesWith(settings.Envelope{SmoothingS: 2, LeastEvents: 4})
	wide := counted.Estimates().Delays[wideBand]
	if len(counted.Delays()) > 0 || wide.Horizontals != 6 || wide.Why != "needs 4 events and has 3" {
		t.Errorf("the delays are %v, and the wide band says %q", counted.Delays(), wide.Why)
	}
	bare := envelopesWith(settings.Envelope{SmoothingS: 2})
	delays := bare.Delays()
	if len(delays) == 0 || delays[len(delays)-1].TmS != envelope.DelayS(bare.Averages[wideBand].Mean).V {
		t.Errorf("the delays are %v", delays)
	}
}

func TestTablesSayWhereTheSegmentCutsTheWindowOfTrms(t *testing.T) {
	s := threeScales(t)
	decisions := map[seis.RecordKey]seis.Decision{}
	for _, e := range s.Entries {
		at := func(timeS float64) seis.Opt[seis.Pick] {
			return seis.Some(seis.Pick{Time: seis.After(e.Start, timeS), Source: seis.FromAnalyst})
		}
		decision := e.Decision
		decision.P, decision.S = at(25), at(35)
		decision.SegmentEnd = seis.Some(seis.After(e.Start, 51))
		decisions[e.Key] = decision
	}
	s, err := s.With(decisions).MeasureAll(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	cell := func(rows table.Source, row int, column string) table.Cell {
		return rows.Cell(row, table.Index(rows, column))
	}
	withinS := cell(s.Flatfile(), 0, "sp_window_s").Number.V
	cutS := cell(s.Flatfile(), 0, "sp_window_cut_s").Number.V
	if !near(withinS, 16, 0.02) || !near(cutS, 4, 0.02) {
		t.Errorf("the window has %g s and lacks %g s", withinS, cutS)
	}

	windows, err := s.WindowTable(t.Context(), &study.WindowCache{}, nil)
	if err != nil || windows.Len() == 0 {
		t.Fatalf("no trials: %v", err)
	}
	for row := range windows.Len() {
		k := cell(windows, row, "k").Number.V
		explained := strings.Contains(cell(windows, row, "note").Text, "segments end")
		if cell(windows, row, "trms_s").Number.OK != (k < 1.6) || explained != (k > 1.6) {
			t.Errorf("at K = %g Trms is %v", k, cell(windows, row, "trms_s"))
		}
	}
}
