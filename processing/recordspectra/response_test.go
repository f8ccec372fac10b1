package recordspectra

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/processing/table"
)

// sine returns a record of 10 cm/s² at 1 Hz on each component. It sets in and dies away so
// slowly that an oscillator keeps to its steady state.
func sine(t *testing.T) *measure.Analysis {
	const rateHz = 50
	var content formats.Content
	for _, channel := range []string{"HNN", "HNE", "HNZ"} {
		samples := make([]float64, 200*rateHz)
		for i := range samples {
			samples[i] = 10 * math.Sin(2*math.Pi*float64(i)/rateHz)
		}
		dsp.Taper(samples, 60*rateHz, 60*rateHz)
		content.Traces = append(content.Traces, seis.Trace{
			ID:      seis.ID{Station: "A", Channel: channel},
			Start:   time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC),
			RateHz:  rateHz,
			Unit:    seis.Acceleration,
			Samples: samples,
		})
	}
	options := settings.Default()
	err := options.SetAll("f1_hz=0.2", "f2_hz=15", "motion_span=segment")
	if err != nil {
		t.Fatal(err)
	}
	index := study.NewIndex([]*study.Source{study.InMemory("sine", []formats.Content{content})}, options)
	return analyse(t, index.Snapshot(nil, options))
}

func TestASineGivesTheSteadyStateAtEveryDamping(t *testing.T) {
	a := sine(t)
	var responses []Responses
	for _, damping := range []float64{0.02, 0.05, 0.3} {
		responses = append(responses, Respond(t.Context(), a, damping))
	}
	rows := ResponseTable(a, responses, Vertical)
	if rows.Len() != 3*91 {
		t.Fatalf("the table has %d rows", rows.Len())
	}
	for row := range rows.Len() {
		value := func(column string) float64 { return rows.Cell(row, table.Index(rows, column)).Number.V }
		periodS := value("period_s")
		damping := value("damping_percent") / 100
		// SD = A / √((ω² - Ω²)² + (2ζωΩ)²), for an oscillator at ω and the ground at Ω.
		const ground = 2 * math.Pi
		omega := 2 * math.Pi / periodS
		sd := 10 / math.Hypot(omega*omega-ground*ground, 2*damping*omega*ground)
		where := fmt.Sprintf(" at %.3g s and a damping of %g", periodS, damping)
		within(t, "SD"+where, value("sd_cm"), sd, 0.01)
		within(t, "PSV"+where, value("psv_cm_s"), omega*sd, 0.01)
		within(t, "PSA"+where, value("psa_cm_s2"), omega*omega*sd, 0.01)
	}

	// Two equal horizontals in phase move along a line, with √2 times the peak of each. The median
	// of |cos| over the azimuths is 1/√2.
	rotated := responses[1].Spectra(a, Horizontals)
	at1S := spectrum.At(seis.Curve{FHz: PeriodsS(), Values: rotated[0].PSA}, 1)
	within(t, rotated[0].Name+" at resonance", at1S, 10/(2*0.05), 0.01)
}

func TestPeriodsThatTheBandCannotCarryAreMarkedOrLeftOut(t *testing.T) {
	a := sine(t)
	a.Measures.Band = seis.Some(seis.Band{LowHz: 0.4, HighHz: 6.25})
	a.Measures.ShortestPeriodS = seis.Some(0.2)
	rows := ResponseTable(a, []Responses{Respond(t.Context(), a, 0.05)}, Each)
	if rows.Len() != 4*len(PeriodsS()) {
		t.Fatalf("three components and RotD50 have %d rows", rows.Len())
	}
	compared := ComparisonOf(t.Context(), a, Horizontals, Segment, 0.05)
	for i, periodS := range PeriodsS() {
		want := periodS >= 0.2 && periodS <= 2
		inBand := rows.Cell(i, table.Index(rows, "in_band"))
		if inBand != yesNo(want) || math.IsNaN(compared.PSA[i]) == want {
			t.Errorf("at %g s in_band is %s, and the compared PSA %g", periodS, inBand, compared.PSA[i])
		}
	}
	fHz := compared.Fourier(seis.Acceleration).FHz
	within(t, "the lowest compared frequency", fHz[0], 0.4, 0.05)
	within(t, "the highest", fHz[len(fHz)-1], 6.25, 0.05)
}

func TestDampingsAreReadAsPerCents(t *testing.T) {
	got, err := ParseDampings("2,5 %; 5 0.5")
	if err != nil || !slices.Equal(got, []float64{0.02, 0.05, 0.005}) {
		t.Errorf("%v, %v", got, err)
	}
	// 0.05 is a share, typed where per cents are meant.
	for _, bad := range []string{"0", "0.05", "-5", "51", "five", "NaN", "Inf", "1 2 3 4 5 6"} {
		_, err := ParseDampings(bad)
		if err == nil {
			t.Errorf("dampings of %q were taken", bad)
		}
	}
}
