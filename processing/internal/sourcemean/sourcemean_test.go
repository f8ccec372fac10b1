package sourcemean

import (
	"math"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

func horizontal(m0Nm, f0Hz, stressDropMPa float64, doubt string) measure.Values {
	return measure.Values{
		M0Nm:          seis.Some(m0Nm),
		F0Hz:          seis.Some(f0Hz),
		StressDropMPa: seis.Some(stressDropMPa),
		SourceDoubt:   doubt,
	}
}

func TestEveryHorizontalCountsOnceInLog(t *testing.T) {
	unmeasured := measure.Values{SourceDoubt: "the distance is unknown"}
	first := &measure.Measures{Components: []measure.Values{horizontal(1e15, 4, 1, ""), horizontal(1e16, 2, 1, "")}}
	second := &measure.Measures{Components: []measure.Values{horizontal(1e17, 1, 1, "far"), unmeasured}}
	events := NewTable()
	events.Add(Of(first, nil, second).Row(&seis.Event{ID: "a"}, settings.Default().Source, "")...)
	for column, want := range map[string]float64{
		"m0_nm": 1e16, "m0_deviation": 1,
		"f0_hz": 2, "f0_deviation": math.Log10(2),
		"mw_spectral": (16 - 9.05) / 1.5, "radius_km": 2.34 * 3.5 / (4 * math.Pi),
		"count": 3, "doubtful": 1,
	} {
		got := events.Cell(0, table.Index(events, column)).Number
		if !(math.Abs(got.V/want-1) <= 1e-12) {
			t.Errorf("%s is %v, want %g", column, got, want)
		}
	}
	if events.Cell(0, table.Index(events, "magnitude")).Number.OK {
		t.Error("an event without a magnitude has one in the table")
	}
}

func TestOneEstimateHasNoDeviationAndNoneHasNoMean(t *testing.T) {
	one := Of(&measure.Measures{Components: []measure.Values{horizontal(1e15, 4, 1, "")}})
	if one.Count() != 1 || one.LogM0.Deviation.OK {
		t.Errorf("one estimate gives %+v", one)
	}
	none := Of(nil)
	if none.Count() != 0 || !math.IsNaN(none.Model().M0Nm) {
		t.Errorf("no estimate gives %+v", none)
	}
}
