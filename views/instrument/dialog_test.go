package instrument

import (
	"math"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func open(t *testing.T, record int, kind string) (*editor, *viewtest.Host) {
	s := quakes.Small(t)
	host := viewtest.New(t, s)
	entry, analysis := quakes.Analyse(t, s, record, measure.Quick)
	e := newEditor(host, views.State{Study: s, Current: entry, Analysis: analysis})
	e.form.kind.SetSelected(kind)
	return e, host
}

func (e *editor) fill(label, text string) {
	for _, field := range e.form.fields {
		if strings.HasPrefix(field.label, label) {
			field.entry.SetText(text)
		}
	}
}

func TestASensitivityGivesARecordInCountsItsGroundMotion(t *testing.T) {
	peak := func(gain string) float64 {
		e, host := open(t, 4, "A sensitivity")
		e.fill("Gain", gain)
		e.apply(false)
		measures := host.State.Study.Entries[4].Measures
		if len(host.Edits) != 1 || !measures.Components[0].PGA.OK {
			t.Fatalf("edits %v, problem %q", host.Edits, e.problem.Text)
		}
		return measures.Components[0].PGA.V
	}
	ratio := peak("100") / peak("250,0")
	if !(math.Abs(ratio-2.5) <= 1e-9) {
		t.Errorf("2.5 times the gain lowers the peak %g times", ratio)
	}
}

func TestThePlotShowsAnAccelerographsResonance(t *testing.T) {
	e, _ := open(t, 4, "Accelerograph")
	e.fill("Natural", "25")
	e.fill("Damping", "0.25")
	panels := e.plot.Figure().Panels
	amplitude, phase := panels[0].Layers[0].(figure.Line), panels[1].Layers[0].(figure.Line)
	for i, f := range amplitude.X {
		re, im := 1-f*f/625, 0.5*f/25
		wantAmplitude := 1 / math.Hypot(re, im)
		wantPhaseDeg := -math.Atan2(im, re) * 180 / math.Pi
		if !(math.Abs(amplitude.Y[i]/wantAmplitude-1) <= 1e-9) || !(math.Abs(phase.Y[i]-wantPhaseDeg) <= 1e-6) {
			t.Fatalf("at %g Hz: %g and %g°", f, amplitude.Y[i], phase.Y[i])
		}
	}
}

func TestAnImpossibleInstrumentIsNotApplied(t *testing.T) {
	e, host := open(t, 4, "Poles and zeros")
	for poles, want := range map[string]string{"-4.4 4.4": "conjugate", "3": "unstable", "-1 2 3": "cannot be read"} {
		e.fill("Poles", poles)
		e.apply(false)
		if len(host.Edits) > 0 || !strings.Contains(e.problem.Text, want) {
			t.Errorf("%q: edits %v, problem %q", poles, host.Edits, e.problem.Text)
		}
	}
	e.fill("Poles", "−4.4, 4.4\n-4,4 -4,4\n\n-100")
	if e.problem.Text != "" {
		t.Errorf("a pair and a real pole are refused: %s", e.problem.Text)
	}
}

func TestApplyingToASensorLeavesEachFilmItsFixedTrace(t *testing.T) {
	e, host := open(t, 0, "Accelerograph")
	e.form.fixedTrace.SetText("fixed.txt")
	e.apply(true)
	for i, entry := range host.State.Study.Entries {
		d := entry.Decision
		hasInstrument := d.Instrument != nil
		hasFixedTrace := d.Film.Or(seis.Film{}).FixedTrace != ""
		if hasInstrument != (entry.Station.Code == "NEAR") || hasFixedTrace != (i == 0) {
			t.Errorf("record %d at %s: instrument %v, film %v", i, entry.Station.Code, d.Instrument, d.Film)
		}
	}
}
