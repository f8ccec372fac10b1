package recordfig

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

func layersOf[T figure.Layer](panel figure.Panel) (found []T) {
	for _, layer := range panel.Layers {
		wanted, ok := layer.(T)
		if ok {
			found = append(found, wanted)
		}
	}
	return found
}

func TestPeaksAreMarkedOnTheirTraces(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Quick)
	for _, mode := range []Mode{Acc, Vel, Disp} {
		f, _ := new(Tracer).Traces(entry, a, View{Mode: mode})
		for i := range a.Signals {
			point := layersOf[figure.Points](f.Panels[i])[0].Points[0]
			peak, _ := dsp.Peak(layersOf[figure.Trace](f.Panels[i])[0].Series.Cut(a.Measures.Span).Values)
			if math.Abs(point.Y) != peak || !strings.Contains(point.Text, Number(peak)) {
				t.Errorf("%s %d peaks at %g, and is marked %+v", mode, i, peak, point)
			}
		}
	}
	f, _ := new(Tracer).Traces(entry, a, View{Mode: Acc, Filter: seis.Band{LowHz: 1, HighHz: 10}})
	if len(layersOf[figure.Points](f.Panels[0])) > 0 {
		t.Error("a measured peak is marked on a trace that is filtered for display")
	}
}

func TestAnEditShowsBeforeItsAnalysis(t *testing.T) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Quick)
	edited := *entry
	edited.Decision, _ = edit.Seen(entry, a).Place(edit.S, 33)
	f, _ := new(Tracer).Traces(&edited, a, View{Mode: Acc})
	markers := layersOf[figure.Marker](f.Panels[0])
	p, s := markers[0], markers[1]
	if p.Text != "P auto" || !p.Style.Dashed || s.Text != "S" || s.Style.Dashed || s.At != 33 {
		t.Errorf("the markers are %+v", markers)
	}
}

func TestBandsStayDuringADragButTheirTrmsDoesNot(t *testing.T) {
	entry, full := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	quick, err := measure.NewChain(full.Record).Analyse(t.Context(), entry.Decision, full.Options, measure.Quick)
	if err != nil {
		t.Fatal(err)
	}
	var tracer Tracer
	for _, c := range []struct {
		a    *measure.Analysis
		trms string
	}{{full, Number(full.Measures.Components[1].TrmsS[2].V) + " s"}, {quick, "…"}} {
		f, readings := tracer.Traces(entry, c.a, View{Mode: Bands, Component: 1})
		note := layersOf[figure.Note](f.Panels[2])[0].Text
		if len(f.Panels) != 6 || len(readings[2].Series.Values) == 0 || note != "2–4 Hz   Trms "+c.trms {
			t.Errorf("at depth %d: %d panels, %q", c.a.Depth, len(f.Panels), note)
		}
	}
}

func TestDecimationKeepsTheExtremesAndTheirTimes(t *testing.T) {
	x := seis.Series{StartS: 3, StepS: 0.01, Values: make([]float64, 100_001)}
	x.Values[777], x.Values[100_000] = 5, -2
	short := minMaxDecimated(x, 2000)
	_, at := dsp.Peak(short.Values)
	if !(math.Abs(short.TimeS(at)-10.77) <= 1) {
		t.Errorf("it peaks at %g s", short.TimeS(at))
	}
	if len(short.Values) > 2100 || slices.Max(short.Values) != 5 || slices.Min(short.Values) != -2 {
		t.Errorf("%d values from %g to %g", len(short.Values), slices.Min(short.Values), slices.Max(short.Values))
	}
}

func TestSheet(t *testing.T) {
	snapshot := quakes.Small(t)
	f := Sheet(quakes.Analyse(t, snapshot, 0, measure.Full))
	if len(f.Panels) != 15 || !strings.Contains(f.Caption[1], "PGA") {
		t.Errorf("%d panels over %q", len(f.Panels), f.Caption)
	}
	f = Sheet(quakes.Analyse(t, snapshot, 4, measure.Full))
	text := strings.Join(f.Caption, " ")
	if len(f.Panels) != 3 || !strings.Contains(text, "no response, caution: ") {
		t.Errorf("without a response: %d panels over %q", len(f.Panels), text)
	}
}

func TestSectionPutsOnsetsAtTheirTravelTimes(t *testing.T) {
	snapshot := quakes.Small(t)
	job := study.Job[Strip]{Entries: snapshot.Entries[2:], Reduce: StripOf}
	strips, err := new(study.Digests[Strip]).Gather(t.Context(), snapshot, job)
	if err != nil {
		t.Fatal(err)
	}
	panel := Section(snapshot.Entries[2].Event, strips, SectionView{}).Panels[0]
	picks := layersOf[figure.Points](panel)
	for phase, speed := range []float64{6.1, 3.5} {
		for _, point := range picks[phase].Points {
			if !(math.Abs(point.X-point.Y/speed) <= 0.5) || snapshot.Find(seis.RecordKey(point.ID)) == nil {
				t.Errorf("a pick at %g km/s lies at %+v", speed, point)
			}
		}
	}
	n := len(layersOf[figure.Trace](panel))
	if n != 3 || len(picks[0].Points) != 3 {
		t.Errorf("%d traces, %d P picks", n, len(picks[0].Points))
	}
}

func TestNumber(t *testing.T) {
	for v, want := range map[float64]string{
		0: "0", 555.44: "555", 999.7: "1000", -51706: "-51706", 0.012345: "0.0123", 0.00012345: "1.23e-4",
	} {
		got := Number(v)
		if got != want {
			t.Errorf("%g is spelled %s, want %s", v, got, want)
		}
	}
}
