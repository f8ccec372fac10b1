// Package instrument is the dialog that plots a record's response and lets the analyst
// describe another, or correct a film record.
package instrument

import (
	"math"
	"math/cmplx"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/dsp"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/ui"
)

type editor struct {
	host    views.Host
	state   views.State
	form    *form
	plot    *ui.Plot
	problem *widget.Label
	box     dialog.Dialog
}

// Edit opens the dialog for the current record.
func Edit(host views.Host, state views.State) {
	if state.Current == nil || state.Analysis == nil {
		host.Notify("Choose a record that can be loaded first.")
		return
	}
	e := newEditor(host, state)
	controls := ui.Beside(e.plot, 400, e.form.content, e.problem, container.NewGridWithColumns(2,
		&widget.Button{Text: "Apply to this record", Importance: widget.HighImportance, OnTapped: func() { e.apply(false) }},
		widget.NewButton("Apply to all of this sensor", func() { e.apply(true) })))
	e.box = ui.ShowLarge(host.Window(), "Instrument and response: "+state.Current.Label(), controls)
}

func newEditor(host views.Host, state views.State) *editor {
	e := &editor{host: host, state: state, plot: ui.NewPlot(), problem: ui.Paragraph("")}
	e.problem.Importance = widget.WarningImportance
	d := state.Current.Decision
	e.form = newForm(d.Instrument, state.Analysis.Record.Components[0].Trace.Header.Instrument, d.Film.Or(state.Study.Settings.Processing.Film), e.draw)
	e.draw()
	return e
}

// typed returns the form's instrument, which is nil for the file's own, and its response.
func (e *editor) typed() (*seis.Instrument, seis.Response, error) {
	in, err := e.form.instrument()
	if in == nil || err != nil {
		return nil, nil, err
	}
	r, err := response.FromInstrument(*in)
	return in, r, err
}

func (e *editor) draw() {
	_, typed, err := e.typed()
	if e.problem.SetText(""); err != nil {
		typed = nil
		e.problem.SetText(err.Error())
	}
	e.plot.SetFigure(Figure(e.state.Analysis.Record, typed))
}

func (e *editor) apply(wholeSensor bool) {
	in, _, err := e.typed()
	film, filmErr := e.form.film()
	if err == nil {
		err = filmErr
	}
	if err != nil {
		e.problem.SetText(err.Error())
		return
	}
	current, decisions := e.state.Current, map[seis.RecordKey]seis.Decision{}
	for _, entry := range e.state.Study.Entries {
		alike := entry.Station.Network == current.Station.Network && entry.Station.Code == current.Station.Code && entry.Sensor == current.Sensor
		if d := entry.Decision; entry.Key == current.Key || wholeSensor && alike {
			own, usual := film, e.state.Study.Settings.Processing.Film
			if entry.Key != current.Key {
				// A fixed trace is from one film, and would spoil any other.
				own.FixedTrace = d.Film.Or(usual).FixedTrace
			}
			if d.Instrument, d.Film = in, seis.Some(own); own == usual {
				d.Film = seis.Opt[seis.Film]{}
			}
			decisions[entry.Key] = d
		}
	}
	if e.host.Decide("Set the instrument", decisions) && e.box != nil {
		e.box.Hide()
	}
}

// Figure plots the responses that came with a record, and a typed one if that is not nil.
func Figure(record *seis.Record, typed seis.Response) *figure.Figure {
	x := figure.Axis{Label: "Frequency, Hz", Log: true}
	amplitude := figure.Panel{X: x, Y: figure.Axis{Label: "Amplitude, recorded units per m/s²", Log: true, Decades: 6}}
	phase := figure.Panel{X: x, Y: figure.Axis{Label: "Phase, degrees", Range: figure.Range{Min: -190, Max: 190}}}
	add := func(r seis.Response, style figure.Style) {
		fs := dsp.LogSpaced(min(0.01, record.RateHz/100), record.RateHz/2, 100)
		sizes, angles := make([]float64, len(fs)), make([]float64, len(fs))
		for i, f := range fs {
			sizes[i], angles[i] = cmplx.Polar(r.At(f))
			angles[i] *= 180 / math.Pi
		}
		amplitude.Add(figure.Line{X: fs, Y: sizes, Style: style})
		style.Label = ""
		phase.Add(figure.Line{X: fs, Y: angles, Style: style})
	}
	for _, c := range record.Components {
		own := c.Response
		if header := c.Trace.Header.Instrument; own == nil && header != nil {
			own, _ = response.FromInstrument(*header) // the record says so if it cannot be used
		}
		if own != nil {
			add(own, figure.Style{Color: figure.ComponentColor(c.Name, c.Vertical()), Width: 1.5, Label: c.Name})
		}
	}
	if typed != nil {
		add(typed, figure.Style{Width: 2, Dashed: true, Label: "as typed"})
	}
	if len(amplitude.Layers) == 0 {
		return figure.Empty("response", "No response came with this record. If it is ground motion already it needs none; if not, describe its instrument on the left.")
	}
	return &figure.Figure{
		Name: "response_" + record.Station.Code, Title: "Response of " + record.Station.Code + " " + record.Sensor,
		Panels: []figure.Panel{amplitude, phase}, SharedX: true, RowWeights: []float64{2, 1},
	}
}
