package records

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/ui"
)

// spectrumPanel is the spectrum with the band's edges, to be dragged or typed.
type spectrumPanel struct {
	editor   *editor
	entry    *study.Entry
	analysis *measure.Analysis
	// held is the frequency axis while an edge is dragged: it must not move under the pointer.
	held figure.Range

	content fyne.CanvasObject
	plot    *ui.Plot
	f1, f2  *field
	readout *line
}

func newSpectrumPanel(e *editor, readout *line) *spectrumPanel {
	s := &spectrumPanel{
		editor: e, plot: ui.NewPlot(), readout: readout,
		f1: newField(e.host, ""), f2: newField(e.host, ""),
	}
	s.plot.MinimumSize = fyne.NewSize(280, 170)
	s.plot.OnDrag = s.drag
	s.plot.OnPointer = s.pointerMoved
	s.plot.OnTap = func(hit figure.Hit) { e.tap(hit, true) }
	for _, f := range []*field{s.f1, s.f2} {
		f.onEnter = s.applyOrRevert
		f.onLeave = s.applyTyped
		f.onEscape = func() { s.fill(true) }
	}
	automatic := ui.QuietButton("Auto", func() { e.release("the band", edit.F1, edit.F2) })
	fields := container.NewGridWithColumns(2,
		container.NewBorder(nil, nil, widget.NewLabel("f1"), nil, s.f1),
		container.NewBorder(nil, nil, widget.NewLabel("f2"), nil, s.f2))
	controls := container.NewBorder(nil, nil, nil, container.NewHBox(widget.NewLabel("Hz"), automatic), fields)
	s.content = container.NewBorder(controls, nil, nil, nil, s.plot)
	return s
}

func (s *spectrumPanel) show(entry *study.Entry, a *measure.Analysis) {
	if entry == s.entry && a == s.analysis {
		return
	}
	// What was typed for one record must not reach the next.
	opened := keyOf(entry) != keyOf(s.entry)
	s.entry, s.analysis = entry, a
	s.fill(opened)
	s.draw()
}

func (s *spectrumPanel) draw() {
	if s.analysis == nil {
		s.plot.SetFigure(figure.Empty("spectrum", ""))
		return
	}
	f := recordfig.Spectrum(s.entry, s.analysis, s.editor.focus())
	if s.held.Set() {
		f = f.WithPanels(func(_ int, p *figure.Panel) { p.X.Range = s.held })
	}
	s.plot.SetFigure(f)
}

// fill shows the analyst's edges as text and proposed ones as placeholders.
// It leaves alone what is being typed, unless forced.
func (s *spectrumPanel) fill(force bool) {
	var d seis.Decision
	var band seis.Opt[seis.Band]
	if s.analysis != nil {
		d = s.entry.Decision
		band = s.analysis.Measures.Band
	}
	typing := !force && (s.f1.focused() || s.f2.focused())
	set := func(f *field, own seis.Opt[float64], proposed float64) {
		placeholder := ""
		if band.OK {
			placeholder = "auto " + recordfig.Number(proposed)
		}
		if own.OK {
			f.PlaceHolder = "auto"
		} else if f.PlaceHolder != placeholder {
			f.SetPlaceHolder(placeholder)
		}
		text := spell(own)
		if f.Text != text && !typing {
			f.SetText(text)
		}
	}
	set(s.f1, d.F1Hz, band.V.LowHz)
	set(s.f2, d.F2Hz, band.V.HighHz)
}

// applyTyped stores the typed band when a field loses the keys. A band that is not possible yet stays
// in the fields, since the other edge may be typed next.
func (s *spectrumPanel) applyTyped() {
	r, ok := s.editor.seen()
	if !ok {
		return
	}
	d, err := s.typed(r)
	if err != nil || !d.Equal(r.Decision) {
		s.editor.decide("Set the band", d, err)
	}
}

// applyOrRevert stores the typed band or, if it is refused, shows the stored one again.
func (s *spectrumPanel) applyOrRevert() {
	s.applyTyped()
	r, ok := s.editor.seen()
	if !ok {
		return
	}
	_, err := s.typed(r)
	if err != nil {
		s.fill(true)
	}
}

func (s *spectrumPanel) typed(r edit.Record) (seis.Decision, error) {
	f1, err := parseNumber("f1", s.f1.Text)
	if err != nil {
		return r.Decision, err
	}
	f2, err := parseNumber("f2", s.f2.Text)
	if err != nil {
		return r.Decision, err
	}
	return r.SetBand(f1, f2)
}

func (s *spectrumPanel) drag(handle string, hz float64, done bool) {
	s.held = s.plot.XRange()
	if done {
		s.held = figure.Range{}
	}
	reachedHz := s.editor.drag(edit.Mark(handle), hz, done)
	s.plot.HoldAt(reachedHz)
}

func (s *spectrumPanel) pointerMoved(hit figure.Hit, inside bool) {
	s.editor.pointed = edit.Mark(hit.Handle)
	if !inside {
		s.readout.set("")
		return
	}
	s.readout.set(fmt.Sprintf("f = %s Hz   T = %s s   %s cm/s",
		recordfig.Number(hit.X), recordfig.Number(1/hit.X), recordfig.Number(hit.Y)))
}
