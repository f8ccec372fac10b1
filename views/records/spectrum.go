package records

import (
	"cmp"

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
	s := &spectrumPanel{editor: e, plot: ui.NewPlot(), f1: newField(e.host, ""), f2: newField(e.host, ""), readout: readout}
	s.plot.MinimumSize = fyne.NewSize(280, 170)
	s.plot.OnDrag, s.plot.OnPointer = s.drag, s.read
	s.plot.OnTap = func(hit figure.Hit) { e.tap(hit, true) }
	for _, f := range []*field{s.f1, s.f2} {
		f.onEnter, f.onLeave = s.applyTyped, s.leave
		f.onEscape = func() { s.fill(true) }
	}
	automatic := &widget.Button{Text: "Auto", Importance: widget.LowImportance, OnTapped: func() { e.release("the band", edit.F1, edit.F2) }}
	fields := container.NewGridWithColumns(2,
		container.NewBorder(nil, nil, widget.NewLabel("f1"), nil, s.f1), container.NewBorder(nil, nil, widget.NewLabel("f2"), nil, s.f2))
	s.content = container.NewBorder(container.NewBorder(nil, nil, nil, container.NewHBox(widget.NewLabel("Hz"), automatic), fields), nil, nil, nil, s.plot)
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
		d, band = s.entry.Decision, s.analysis.Measures.Band
	}
	typing := !force && (s.f1.focused() || s.f2.focused())
	set := func(f *field, own seis.Opt[float64], proposed float64) {
		placeholder := ""
		if band.OK {
			placeholder = "auto " + recordfig.Number(proposed)
		}
		if !own.OK && f.PlaceHolder != placeholder {
			f.SetPlaceHolder(placeholder)
		} else if own.OK {
			f.PlaceHolder = "auto"
		}
		if text := spell(own); f.Text != text && !typing {
			f.SetText(text)
		}
	}
	set(s.f1, d.F1Hz, band.V.LowHz)
	set(s.f2, d.F2Hz, band.V.HighHz)
}

// leave applies what was typed when a field loses the keys. A band that is not possible yet stays
// in the fields, since the other edge may be typed next.
func (s *spectrumPanel) leave() {
	if r, ok := s.editor.seen(); ok {
		if d, err := s.typed(r); !d.Equal(r.Decision) || err != nil {
			s.editor.decide("Set the band", d, err)
		}
	}
}

// applyTyped is leave, but takes back what was refused.
func (s *spectrumPanel) applyTyped() {
	s.leave()
	r, ok := s.editor.seen()
	if !ok {
		return
	}
	if _, err := s.typed(r); err != nil {
		s.fill(true)
	}
}

func (s *spectrumPanel) typed(r edit.Record) (seis.Decision, error) {
	f1, err1 := parseNumber("f1", s.f1.Text)
	f2, err2 := parseNumber("f2", s.f2.Text)
	if err := cmp.Or(err1, err2); err != nil {
		return r.Decision, err
	}
	return r.SetBand(f1, f2)
}

func (s *spectrumPanel) drag(handle string, hz float64, done bool) {
	if s.held = s.plot.XRange(); done {
		s.held = figure.Range{}
	}
	s.plot.HoldAt(s.editor.drag(edit.Mark(handle), hz, done))
}

func (s *spectrumPanel) read(hit figure.Hit, inside bool) {
	if s.editor.pointed = edit.Mark(hit.Handle); !inside {
		s.readout.set("")
		return
	}
	s.readout.set("f = " + recordfig.Number(hit.X) + " Hz   T = " + recordfig.Number(1/hit.X) + " s   " + recordfig.Number(hit.Y) + " cm/s")
}
