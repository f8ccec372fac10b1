// Package instrument is the dialog that plots a record's response and lets the analyst
// describe another, or correct a film record.
package instrument

import (
	"cmp"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/edit"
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
	buttons := container.NewGridWithColumns(2,
		ui.MainButton("Apply to this record", func() { e.apply(false) }),
		widget.NewButton("Apply to all of this sensor", func() { e.apply(true) }))
	content := ui.Beside(e.plot, 400, e.form.content, e.problem, buttons)
	e.box = ui.ShowLarge(host.Window(), "Instrument and response: "+state.Current.Label(), content)
}

func newEditor(host views.Host, state views.State) *editor {
	e := &editor{host: host, state: state, plot: ui.NewPlot(), problem: ui.Paragraph("")}
	e.problem.Importance = widget.WarningImportance
	d := state.Current.Decision
	fromHeader := state.Analysis.Record.Components[0].Trace.Header.Instrument
	film := d.Film.Or(state.Study.Settings.Processing.Film)
	e.form = newForm(d.Instrument, fromHeader, film, e.draw)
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
	e.problem.SetText("")
	if err != nil {
		typed = nil
		e.problem.SetText(err.Error())
	}
	e.plot.SetFigure(Figure(e.state.Analysis.Record, typed))
}

func (e *editor) apply(wholeSensor bool) {
	in, _, instrumentErr := e.typed()
	film, filmErr := e.form.film()
	err := cmp.Or(instrumentErr, filmErr)
	if err != nil {
		e.problem.SetText(err.Error())
		return
	}
	current := e.state.Current
	decisions := map[seis.RecordKey]seis.Decision{}
	for _, entry := range e.state.Study.Entries {
		if entry.Key == current.Key || (wholeSensor && edit.SameSensor(entry, current)) {
			decisions[entry.Key] = e.decisionFor(entry, in, film)
		}
	}
	stored := e.host.Decide("Set the instrument", decisions)
	if stored && e.box != nil {
		e.box.Hide()
	}
}

// decisionFor returns a record's decision with that instrument and those film corrections.
// Corrections that are the study's own are left to the study.
func (e *editor) decisionFor(entry *study.Entry, in *seis.Instrument, film seis.Film) seis.Decision {
	d := entry.Decision
	usual := e.state.Study.Settings.Processing.Film
	if entry.Key != e.state.Current.Key {
		// A fixed trace is from one film, and would spoil any other.
		film.FixedTrace = d.Film.Or(usual).FixedTrace
	}
	d.Instrument = in
	d.Film = seis.Opt[seis.Film]{}
	if film != usual {
		d.Film = seis.Some(film)
	}
	return d
}
