package recordfig

import (
	"fmt"

	"avacha/processing/envelope"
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

func (m Mode) peakName() string {
	switch m {
	case Vel:
		return "PGV"
	case Disp:
		return "PGD"
	}
	return "PGA"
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
	cache seriesCache
	// banded is the record's latest analysis with envelopes. It stands in while the next is made.
	banded *measure.Analysis
}

// Traces returns the components with their envelope and Husid curves, or the six bands of
// one component, and what each panel shows.
func (t *Tracer) Traces(entry *study.Entry, a *measure.Analysis, view View) (*figure.Figure, []Reading) {
	t.cache.nextFigure()
	if a.Depth >= measure.Enveloped {
		t.banded = a
	} else if t.banded != nil && t.banded.Record != a.Record {
		t.banded = nil
	}
	f := &figure.Figure{
		Name:    fileStem(entry, "traces") + RotatedSuffix(a),
		Title:   "Traces of " + Title(entry) + RotationText(a.Rotation),
		Caption: RotationCaption(a),
		SharedX: true,
	}
	k := marksOf(entry, a, view.Focus)
	var readings []Reading
	add := func(panel figure.Panel, reading Reading) {
		panel.X = figure.Axis{Label: timeLabel(&entry.RecordInfo), Range: figure.Range{Max: entry.DurationS()}}
		if len(f.Panels) == 0 {
			panel.Add(markerLegend()...)
		}
		f.Panels = append(f.Panels, panel)
		f.RowWeights = append(f.RowWeights, 1)
		readings = append(readings, reading)
	}
	component := min(view.Component, len(a.Signals)-1)
	if view.Mode == Bands && a.Signals[component].NoMotion == "" {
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
	return t.cache.get("raw", raw, func() seis.Series { return withoutBaseline(raw) })
}

// componentPanel falls back on the raw trace for a component without ground motion.
func (t *Tracer) componentPanel(a *measure.Analysis, k marks, view View, i int, first bool) (figure.Panel, Reading) {
	component := &a.Record.Components[i]
	signals := &a.Signals[i]
	isRaw := view.Mode == Raw || signals.NoMotion != ""
	unit := view.Mode.unit()
	x := signals.Motion(unit)
	label := string(view.Mode) + " " + component.Name
	remark := ""
	if isRaw {
		unit = component.Trace.Unit
		x = t.raw(a, i)
		label = component.Name
		level := baseline(signals.Raw)
		if level != 0 {
			remark = "offset of " + Number(level) + " removed"
		}
	}
	// A filter that begins near or beyond the Nyquist frequency would leave nothing.
	isFiltered := view.Filter != seis.Band{} && view.Filter.LowHz < 0.45*component.Trace.RateHz
	if isFiltered {
		unfiltered := x
		kind := fmt.Sprint("filtered ", view.Filter.LowHz, view.Filter.HighHz)
		x = t.cache.get(kind, unfiltered, func() seis.Series { return displayFiltered(unfiltered, view.Filter) })
		remark = "display filter " + BandText(view.Filter)
	}

	panel := figure.Panel{Y: figure.Axis{Label: label + ", " + unitText(unit), Symmetric: true}}
	panel.Add(k.shading(k.Choices.SWindow, "S window", first)...)
	panel.Add(gapsOf(component)...)
	panel.Add(figure.Trace{Series: x, Style: figure.Style{Color: componentColour(a, i)}})
	panel.Add(unsureTracing(a.Record, component, first)...)
	panel.Add(k.overlay(first)...)
	panel.Add(k.timeMarkers(first)...)
	if !isRaw && !isFiltered {
		panel.Add(peakRing(x, &a.Measures.Components[i], view.Mode)...)
	}
	panel.Add(k.timeBrackets(component.Name, first)...)
	panel.Add(figure.Note{Text: remark, Corner: figure.BottomRight, Color: figure.Muted})
	return panel, Reading{Name: component.Name, Unit: unitText(unit), Series: x}
}

// peakRing marks a component's measured peak, if it has one, on its trace x.
func peakRing(x seis.Series, v *measure.Values, mode Mode) []figure.Layer {
	_, timeS := v.PeakOf(mode.unit())
	if !timeS.OK {
		return nil
	}
	sample := min(x.Index(timeS.V), len(x.Values)-1)
	point := figure.Point{X: timeS.V, Y: x.Values[sample], Radius: 4.5, Text: peakText(v, mode)}
	return []figure.Layer{figure.Points{Glyph: figure.Ring, Points: []figure.Point{point}}}
}

// mainTraces stand for the whole record. They are the first of these that it has: the horizontals'
// acceleration, the vertical's, the raw horizontals, the raw vertical. There is always one, if only empty.
func (t *Tracer) mainTraces(a *measure.Analysis) []seis.Series {
	for _, raw := range []bool{false, true} {
		for _, vertical := range []bool{false, true} {
			traces := t.tracesOf(a, raw, vertical)
			if len(traces) > 0 {
				return traces
			}
		}
	}
	return []seis.Series{{}}
}

// tracesOf returns the vertical or the horizontal components, raw or as acceleration.
func (t *Tracer) tracesOf(a *measure.Analysis, raw, vertical bool) (traces []seis.Series) {
	for i, signals := range a.Signals {
		if a.Measures.Components[i].Vertical != vertical {
			continue
		}
		if raw {
			traces = append(traces, t.raw(a, i))
		} else if signals.NoMotion == "" {
			traces = append(traces, signals.Acceleration)
		}
	}
	return traces
}

// energyPanel shows the record's envelope and each component's Husid curve, all from 0 to 1.
func (t *Tracer) energyPanel(a *measure.Analysis, k marks) (figure.Panel, Reading) {
	traces := t.mainTraces(a)
	whole := seis.Span{ToS: k.Info.DurationS()}
	rms := t.cache.get("envelope", traces[0], func() seis.Series { return envelope.RelativeRMS(traces, whole) })
	panel := figure.Panel{Y: figure.Axis{Label: "Relative", Range: figure.Range{Min: -0.04, Max: 1.06}}}
	panel.Add(k.shading(k.Choices.SWindow, "", false)...)
	panel.Add(figure.Trace{Series: rms, Undotted: true, Style: figure.Style{Label: "envelope"}})
	panel.Add(k.overlay(false)...)
	for i, s := range a.Signals {
		if len(s.Husid.Values) == 0 {
			continue
		}
		v := &a.Measures.Components[i]
		label := "Husid " + v.Component + ", D5–95 " + Number(v.D595S.V) + " s"
		style := figure.Style{Color: componentColour(a, i), Label: label}
		panel.Add(figure.Trace{Series: s.Husid, Undotted: true, Style: style})
	}
	panel.Add(k.timeMarkers(false)...)
	return panel, Reading{Name: "envelope", Unit: "of its peak", Series: rms}
}
