package spectrumfig

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

func lineNamed(t *testing.T, f *figure.Figure, label string) seis.Curve {
	t.Helper()
	for _, layer := range f.Panels[0].Layers {
		if line, ok := layer.(figure.Line); ok && line.Style.Label == label {
			return seis.Curve{FHz: line.X, Values: line.Y}
		}
	}
	t.Fatalf("%s has no line %q", f.Name, label)
	return seis.Curve{}
}

func agree(a, b float64) bool { return math.Abs(a/b-1) < 1e-6 }

func TestFourierAgreesWithTheTables(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Quick)
	const at10Hz = 5
	north, east := a.Measures.Components[0].FSA[at10Hz].V, a.Measures.Components[1].FSA[at10Hz].V
	for _, c := range []struct {
		view  FourierView
		label string
		want  float64
	}{
		{FourierView{Component: Each}, "E", east},
		{FourierView{Component: Horizontals}, "mean of the horizontals", math.Sqrt(north * east)},
		{FourierView{Component: FirstHorizontal, Motion: seis.Displacement}, "N", north / (400 * math.Pi * math.Pi)},
		{FourierView{Component: SecondHorizontal, Prewhitened: true, Raw: true}, "prewhitened", east},
	} {
		if got := spectrum.At(lineNamed(t, Fourier(entry, a, c.view, nil), c.label), 10); !agree(got, c.want) {
			t.Errorf("%+v gives %g at 10 Hz, want %g", c.view, got, c.want)
		}
	}
}

func TestResponseAgreesWithTheTables(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	responses := []Responses{Respond(t.Context(), a, 0.05), Respond(t.Context(), a, 0.2)}
	periods := measure.PeriodsS()
	psa, omega := a.Measures.RotD50.PSA[slices.Index(periods[:], 0.1)].V, 20*math.Pi
	for quantity, want := range map[Quantity]float64{PSA: psa, PSV: psa / omega, SD: psa / omega / omega} {
		f := Response(entry, a, responses, Horizontals, quantity, nil)
		if got := spectrum.At(lineNamed(t, f, "RotD50, 5 %"), 0.1); !agree(got, want) || spectrum.At(lineNamed(t, f, "RotD50, 20 %"), 0.1) >= got {
			t.Errorf("%s at 0.1 s is %g, want %g and less with more damping", quantity, got, want)
		}
	}
	if rows := ResponseTable(a, responses).Len(); rows != 2*4*len(periodsS()) {
		t.Errorf("the table has %d rows", rows)
	}
}

func TestReliableBandIsTheWidestRun(t *testing.T) {
	ratio := seis.Curve{FHz: []float64{0.1, 0.2, 0.4, 0.8, 10, 20, 30}, Values: []float64{3, 9, 4, math.NaN(), 50, 50, 50}}
	if band, ok := reliableBand(ratio, seis.Band{LowHz: 0.095, HighHz: 31}, 3); !ok || band != (seis.Band{LowHz: 0.095, HighHz: 0.4}) {
		t.Errorf("the band is %v", band)
	}
	if band, ok := reliableBand(ratio, seis.Band{LowHz: 0.095, HighHz: 31}, 100); ok {
		t.Errorf("a band of %v below the threshold", band)
	}
}

func TestWindowsAndWhatIsMissing(t *testing.T) {
	snapshot := quakes.Small(t)
	entry, a := quakes.Analyse(t, snapshot, 0, measure.Quick)
	m := a.Measures
	coda, background := FourierView{Window: CodaWindow, Background: PCoda}.Spans(a)
	if coda.FromS < 2*m.S.V.TimeS-quakes.OriginS || coda.FromS < m.SWindow.V.ToS || background.ToS != m.S.V.TimeS {
		t.Errorf("the coda is %v and the P coda %v, with S at %g", coda, background, m.S.V.TimeS)
	}
	for _, window := range Windows() {
		if f := Fourier(entry, a, FourierView{Component: Vertical, Window: window}, nil); len(lineNamed(t, f, "Z").FHz) == 0 {
			t.Errorf("the %s has no spectrum", window)
		}
	}
	for i, why := range map[int]string{1: "ends before the coda", 4: "no ground motion"} {
		entry, a := quakes.Analyse(t, snapshot, i, measure.Quick)
		a.Measures.Segment.ToS = 62
		if f := Fourier(entry, a, FourierView{Component: Each, Window: CodaWindow}, nil); !strings.Contains(f.Message, why) {
			t.Errorf("record %d says %q", i, f.Message)
		}
	}
}

func TestPeriodsThatTheBandCannotCarryAreShadedAndMarked(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	a.Measures.Band, a.Measures.ShortestPeriodS = seis.Some(seis.Band{LowHz: 0.4, HighHz: 6.25}), seis.Some(0.2)
	responses := []Responses{Respond(t.Context(), a, 0.05)}
	var shaded []float64
	for _, layer := range Response(entry, a, responses, Each, PSA, nil).Panels[0].Layers {
		span, ok := layer.(figure.Span)
		if ok {
			shaded = append(shaded, span.From, span.To)
		}
	}
	if !slices.Equal(shaded, []float64{0.01, 0.2, 2, 10}) {
		t.Errorf("shaded between %v", shaded)
	}
	const periodColumn, inBandColumn = 2, 6
	for _, row := range ResponseTable(a, responses).Cells {
		periodS := row[periodColumn].Number.V
		if row[inBandColumn] != yesNo(periodS >= 0.2 && periodS <= 2) {
			t.Fatalf("at %g s in_band is %s", periodS, row[inBandColumn].Text)
		}
	}
}
