package recordfig

import (
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// Mode is what the traces show.
type Mode string

// The modes.
const (
	Raw   Mode = "Raw"
	Acc   Mode = "Acc"
	Vel   Mode = "Vel"
	Disp  Mode = "Disp"
	Bands Mode = "Bands"
)

// Modes lists every mode.
func Modes() []Mode { return []Mode{Raw, Acc, Vel, Disp, Bands} }

func (m Mode) unit() seis.Unit {
	switch m {
	case Vel:
		return seis.Velocity
	case Disp:
		return seis.Displacement
	}
	return seis.Acceleration
}

func (m Mode) peak(v *measure.Values) (peak, timeS seis.Opt[float64]) {
	switch m {
	case Vel:
		return v.PGV, v.PGVTimeS
	case Disp:
		return v.PGD, v.PGDTimeS
	}
	return v.PGA, v.PGATimeS
}

// View is how the analyst wants the traces drawn.
type View struct {
	Mode Mode
	// Filter is for display only. The zero Band is none, and a HighHz of 0 leaves that side open.
	Filter seis.Band
	// Component is the one that Bands shows.
	Component int
	Focus     Focus
}

// Reading is what a panel shows, for the readout at the pointer.
type Reading struct {
	Name, Unit string
	Series     seis.Series
}

// Tracer builds a record's traces again and again, and keeps what it can from one figure to
// the next. The zero Tracer is ready for use.
type Tracer struct {
	derived derived
	// banded is the record's latest analysis with envelopes. It stands in while the next is made.
	banded *measure.Analysis
}

// Traces returns the components with their envelope and Husid curves, or the six bands of
// one component, and what each panel shows.
func (t *Tracer) Traces(entry *study.Entry, a *measure.Analysis, view View) (*figure.Figure, []Reading) {
	t.derived.turn()
	if a.Depth >= measure.Enveloped {
		t.banded = a
	} else if t.banded != nil && t.banded.Record != a.Record {
		t.banded = nil
	}
	f := &figure.Figure{Name: fileStem(entry, "traces"), Title: "Traces of " + Title(entry), SharedX: true}
	k := marksOf(entry, a, view.Focus)
	var readings []Reading
	add := func(panel figure.Panel, reading Reading) {
		panel.X = figure.Axis{Label: timeLabel(&entry.RecordInfo), Range: figure.Range{Max: entry.DurationS()}}
		if len(f.Panels) == 0 {
			panel.Add(markerLegend()...)
		}
		f.Panels, f.RowWeights, readings = append(f.Panels, panel), append(f.RowWeights, 1), append(readings, reading)
	}
	if component := min(view.Component, len(a.Signals)-1); view.Mode == Bands && a.Signals[component].NoMotion == "" {
		for band := range measure.NumBands {
			add(t.bandPanel(a, k, component, band))
		}
		return f, readings
	}
	for i := range a.Signals {
		add(t.componentPanel(a, k, view, i, i == 0))
	}
	add(t.energyPanel(a, k))
	f.RowWeights[len(a.Signals)] = 0.2 * float64(len(a.Signals))
	return f, readings
}

func componentColour(a *measure.Analysis, i int) figure.Color {
	v := &a.Measures.Components[i]
	return figure.ComponentColor(v.Component, v.Vertical)
}

func (t *Tracer) raw(a *measure.Analysis, i int) seis.Series {
	raw := a.Signals[i].Raw
	return t.derived.get("raw", raw, seis.Band{}, func() seis.Series { return centred(raw) })
}

// componentPanel falls back on the raw trace for a component without ground motion.
func (t *Tracer) componentPanel(a *measure.Analysis, k marks, view View, i int, first bool) (figure.Panel, Reading) {
	c, s, mode := &a.Record.Components[i], &a.Signals[i], view.Mode
	x, unit, remark := s.Motion(mode.unit()), mode.unit(), ""
	if mode == Raw || s.NoMotion != "" {
		mode, x, unit = Raw, t.raw(a, i), c.Trace.Unit
		if level := baseline(s.Raw); level != 0 {
			remark = "offset of " + Number(level) + " removed"
		}
	}
	// A filter that lies beyond the Nyquist frequency would leave nothing.
	filtering := view.Filter != seis.Band{} && view.Filter.LowHz < 0.45*c.Trace.RateHz
	if source := x; filtering {
		x = t.derived.get("filtered", source, view.Filter, func() seis.Series { return filtered(source, view.Filter) })
		remark = "display filter " + BandText(view.Filter)
	}
	panel := figure.Panel{Y: figure.Axis{Label: strings.TrimPrefix(string(mode)+" ", "Raw ") + c.Name + ", " + unitText(unit), Symmetric: true}}
	panel.Add(k.shading(k.Choices.SWindow, "S window", first)...)
	panel.Add(gapsOf(c)...)
	panel.Add(figure.Trace{Series: x, Style: figure.Style{Color: componentColour(a, i)}})
	panel.Add(k.overlay(first)...)
	panel.Add(k.timeMarkers(first)...)
	v := &a.Measures.Components[i]
	if _, at := mode.peak(v); mode != Raw && !filtering && at.OK {
		y := x.Values[min(x.Index(at.V), len(x.Values)-1)]
		panel.Add(figure.Points{Glyph: figure.Ring, Points: []figure.Point{{X: at.V, Y: y, Radius: 4.5, Text: peakText(v, mode)}}})
	}
	panel.Add(k.timeBrackets(c.Name, first)...)
	panel.Add(figure.Note{Text: remark, Corner: figure.BottomRight, Color: figure.Muted})
	return panel, Reading{c.Name, unitText(unit), x}
}

// shaking returns the horizontals' acceleration or, failing that, what the record has instead.
func (t *Tracer) shaking(a *measure.Analysis) []seis.Series {
	for _, source := range []struct{ motion, vertical bool }{{true, false}, {true, true}, {false, false}, {false, true}} {
		var traces []seis.Series
		for i, s := range a.Signals {
			switch {
			case a.Measures.Components[i].Vertical != source.vertical:
			case !source.motion:
				traces = append(traces, t.raw(a, i))
			case s.NoMotion == "":
				traces = append(traces, s.Acceleration)
			}
		}
		if len(traces) > 0 {
			return traces
		}
	}
	return []seis.Series{{}}
}

func (t *Tracer) energyPanel(a *measure.Analysis, k marks) (figure.Panel, Reading) {
	traces := t.shaking(a)
	envelope := t.derived.get("envelope", traces[0], seis.Band{}, func() seis.Series { return envelopeOf(traces, seis.Span{ToS: k.Info.DurationS()}) })
	panel := figure.Panel{Y: figure.Axis{Label: "Relative", Range: figure.Range{Min: -0.04, Max: 1.06}}}
	panel.Add(k.shading(k.Choices.SWindow, "", false)...)
	panel.Add(figure.Trace{Series: envelope, Undotted: true, Style: figure.Style{Label: "envelope"}})
	panel.Add(k.overlay(false)...)
	for i, s := range a.Signals {
		if v := &a.Measures.Components[i]; len(s.Husid.Values) > 0 {
			husid := t.derived.get("husid", s.Husid, seis.Band{}, func() seis.Series { return outline(s.Husid, 20000) })
			label := "Husid " + v.Component + ", D5–95 " + Number(v.D595S.V) + " s"
			panel.Add(figure.Trace{Series: husid, Undotted: true, Style: figure.Style{Color: componentColour(a, i), Label: label}})
		}
	}
	panel.Add(k.timeMarkers(false)...)
	return panel, Reading{"envelope", "of its peak", envelope}
}
