package spectrumfig

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/recordspectra"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

func lineNamed(t *testing.T, f *figure.Figure, label string) seis.Curve {
	t.Helper()
	for _, layer := range f.Panels[0].Layers {
		line, ok := layer.(figure.Line)
		if ok && line.Style.Label == label {
			return seis.Curve{FHz: line.X, Values: line.Y}
		}
	}
	t.Fatalf("%s has no line %q", f.Name, label)
	return seis.Curve{}
}

func agree(a, b float64) bool { return math.Abs(a/b-1) < 1e-6 }

func viewOf(component recordspectra.Component, window recordspectra.Window) FourierView {
	return FourierView{FourierOptions: recordspectra.FourierOptions{Component: component, Window: window}}
}

func TestFourierAgreesWithTheTables(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Quick)
	const at10Hz = 5
	north := a.Measures.Components[0].FSA[at10Hz].V
	east := a.Measures.Components[1].FSA[at10Hz].V
	expect := func(view FourierView, label string, want float64) {
		t.Helper()
		got := spectrum.At(lineNamed(t, Fourier(entry, a, view, nil), label), 10)
		if !agree(got, want) {
			t.Errorf("%+v gives %g at 10 Hz, want %g", view, got, want)
		}
	}
	expect(viewOf(recordspectra.Each, recordspectra.SWindow), "E", east)
	expect(viewOf(recordspectra.Horizontals, recordspectra.SWindow), "mean of the horizontals", math.Sqrt(north*east))

	displacement := viewOf(recordspectra.FirstHorizontal, recordspectra.SWindow)
	displacement.Motion = seis.Displacement
	expect(displacement, "N", north/(400*math.Pi*math.Pi))

	overlaid := viewOf(recordspectra.SecondHorizontal, recordspectra.SWindow)
	overlaid.Prewhitened = true
	overlaid.Raw = true
	expect(overlaid, "prewhitened", east)
}

func TestResponseAgreesWithTheTables(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	responses := []recordspectra.Responses{
		recordspectra.Respond(t.Context(), a, 0.05),
		recordspectra.Respond(t.Context(), a, 0.2),
	}
	const periodS = 0.1
	const omega = 2 * math.Pi / periodS
	periodsS := measure.PeriodsS()
	psa := a.Measures.RotD50.PSA[slices.Index(periodsS[:], periodS)].V
	for quantity, want := range map[recordspectra.Quantity]float64{
		recordspectra.PSA: psa,
		recordspectra.PSV: psa / omega,
		recordspectra.SD:  psa / omega / omega,
	} {
		f := Response(entry, a, responses, ResponseView{Component: recordspectra.Horizontals, Quantity: quantity}, nil)
		got := spectrum.At(lineNamed(t, f, "RotD50, 5 %"), periodS)
		moreDamped := spectrum.At(lineNamed(t, f, "RotD50, 20 %"), periodS)
		if !agree(got, want) || !(moreDamped < got) {
			t.Errorf("%s is %g, and %g with more damping; want %g, and less", quantity, got, moreDamped, want)
		}
	}
}

func TestEveryWindowIsDrawnOrSaysWhyNot(t *testing.T) {
	snapshot := quakes.Small(t)
	entry, a := quakes.Analyse(t, snapshot, 0, measure.Quick)
	for _, window := range recordspectra.Windows() {
		f := Fourier(entry, a, viewOf(recordspectra.Vertical, window), nil)
		if len(lineNamed(t, f, "Z").FHz) == 0 {
			t.Errorf("the %s has no spectrum", window)
		}
	}
	for i, why := range map[int]string{1: "ends before the coda", 4: "no ground motion"} {
		entry, a := quakes.Analyse(t, snapshot, i, measure.Quick)
		a.Measures.Segment.ToS = 62
		f := Fourier(entry, a, viewOf(recordspectra.Each, recordspectra.CodaWindow), nil)
		if !strings.Contains(f.Message, why) {
			t.Errorf("record %d says %q", i, f.Message)
		}
	}
}

func TestPeriodsThatTheBandCannotCarryAreShaded(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	a.Measures.Band = seis.Some(seis.Band{LowHz: 0.4, HighHz: 6.25})
	a.Measures.ShortestPeriodS = seis.Some(0.2)
	responses := []recordspectra.Responses{recordspectra.Respond(t.Context(), a, 0.05)}
	view := ResponseView{Component: recordspectra.Each, Quantity: recordspectra.PSA}
	var shaded []float64
	for _, layer := range Response(entry, a, responses, view, nil).Panels[0].Layers {
		span, ok := layer.(figure.Span)
		if ok {
			shaded = append(shaded, span.From, span.To)
		}
	}
	if !slices.Equal(shaded, []float64{0.01, 0.2, 2, 10}) {
		t.Errorf("shaded between %v", shaded)
	}
}

func TestTheFrequencyAxisStartsNearTheSpectrumWhateverTheInstrumentReaches(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Quick)
	a.Limits.LowHz = 0.002
	shown := Fourier(entry, a, viewOf(recordspectra.Each, recordspectra.SWindow), nil).Panels[0].X.Range
	if !(shown.Min > 0.01 && shown.Min < a.Measures.Band.V.LowHz) {
		t.Errorf("the axis spans %v, and the band is %v", shown, a.Measures.Band.V)
	}
}
