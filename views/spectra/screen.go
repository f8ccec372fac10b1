// Package spectra is the screen of a record's Fourier and response spectra and its engineering measures.
package spectra

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/figure/spectrumfig"
	"avacha/views/remarks"
	"avacha/views/ui"
)

// Screen has the Fourier spectrum over its windows, beside the response spectrum over the measures.
type Screen struct {
	host  views.Host
	state views.State

	view     spectrumfig.FourierView
	quantity spectrumfig.Quantity
	// dampings are those that were typed; without any, the study's setting applies.
	dampings []float64
	compare  comparison

	// responses were made from the analysis driven.
	responses []spectrumfig.Responses
	driven    *measure.Analysis
	work      workers
	gesture   edit.Gesture
	// held is the frequency axis while an edge of the band is dragged.
	held figure.Range

	content                    fyne.CanvasObject
	controls                   *controls
	title, readout             *widget.Label
	fourier, windows, response *ui.Plot
	measures                   *ui.Table
	doubts                     *remarks.Panel
}

// workers each do one kind of work off the UI goroutine.
type workers struct{ fourier, response, others ui.Worker }

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{
		host: host, quantity: spectrumfig.PSA, work: workers{new(ui.Latest), new(ui.Latest), new(ui.Latest)},
		view:  spectrumfig.FourierView{Component: spectrumfig.Each, Window: spectrumfig.SWindow, Background: spectrumfig.Noise, Motion: seis.Acceleration},
		title: ui.Line(""), readout: ui.Line(""), fourier: ui.NewPlot(), windows: ui.NewPlot(), response: ui.NewPlot(), measures: ui.NewTable(),
	}
	s.title.TextStyle.Bold, s.readout.Alignment, s.windows.TimeAxis = true, fyne.TextAlignTrailing, true
	s.controls = newControls(s)
	s.wire()
	left, right := container.NewVSplit(s.fourier, s.windows), container.NewVSplit(s.response, s.measures.Table)
	left.Offset, right.Offset = 0.68, 0.63
	body := container.NewHSplit(left, right)
	body.Offset = 0.53
	header := container.NewBorder(nil, nil, nil, ui.Wide(300, s.readout), s.title)
	s.doubts = remarks.New(body)
	s.content = ui.Beside(container.NewBorder(header, nil, nil, nil, s.doubts.Content), 250, s.controls.column...)
	return s
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	before := s.state
	s.state = state
	s.controls.show()
	s.gatherOthers()
	if state.Current == before.Current && state.Analysis == before.Analysis && before.Study != nil {
		return
	}
	if state.Current == nil || before.Current == nil || state.Current.Key != before.Current.Key {
		s.windows.Reset()
		s.responses, s.driven = nil, nil
	}
	s.draw()
	s.drive()
}

// absent says why no record can be shown, or is "".
func (s *Screen) absent() string {
	switch entry := s.state.Current; {
	case entry == nil && (s.state.Study == nil || len(s.state.Study.Entries) == 0):
		return "There are no records yet. Drop them on this window, or open the demo from the File menu."
	case entry == nil:
		return "Choose a record on the Records screen, or press n."
	case entry.Problem != "":
		return "This record cannot be shown: " + entry.Problem
	case s.state.Analysis == nil:
		return "Loading…"
	}
	return ""
}

func (s *Screen) draw() {
	entry, a := s.state.Current, s.state.Analysis
	title, measures := "", table.New()
	if entry != nil {
		title = recordfig.Title(entry)
	}
	s.showDoubts()
	if a != nil && entry.Measures != nil {
		measures = spectrumfig.MeasuresTable(entry.Measures)
	}
	ui.SetText(s.title, title)
	s.measures.SetSource(measures)
	s.drawResponse()
	if a == nil || !a.Measures.Band.OK {
		s.windows.SetFigure(figure.Empty("windows", ""))
	} else {
		signal, background := s.view.Spans(a)
		s.windows.SetFigure(recordfig.Windows(entry, a, signal, background))
	}
	why, view, others, held := s.absent(), s.shownView(), s.compare.others, s.held
	s.work.fourier.Do(func(context.Context) func() {
		f := figure.Empty("fourier", why)
		if why == "" {
			f = spectrumfig.Fourier(entry, a, view, others)
		}
		if held.Set() {
			f = f.WithPanels(func(_ int, p *figure.Panel) { p.X.Range = held })
		}
		return func() { s.fourier.SetFigure(f) }
	})
}

func (s *Screen) showDoubts() {
	var rows []remarks.Row
	if s.absent() == "" {
		for _, doubt := range recordfig.Doubts(s.state.Current, s.state.Analysis) {
			rows = append(rows, remarks.OfDoubt(doubt))
		}
	}
	s.doubts.Show(rows, s.gesture.Active())
}

// shownView gives each record one curve while records are compared.
func (s *Screen) shownView() spectrumfig.FourierView {
	view := s.view
	if view.Component == spectrumfig.Each && len(s.compare.entries) > 0 {
		view.Component = spectrumfig.Horizontals
	}
	return view
}

func (s *Screen) shownDampings() []float64 {
	if len(s.dampings) == 0 && s.state.Study != nil {
		return []float64{s.state.Study.Settings.Processing.Damping}
	}
	return s.dampings
}

// drive makes the response spectra once an edit has come to rest, which is when its analysis is Full.
func (s *Screen) drive() {
	a, dampings := s.state.Analysis, s.shownDampings()
	if a == s.driven && a != nil {
		return
	}
	s.work.response.Instead(func(ctx context.Context) func() {
		if a == nil || a.Depth < measure.Full {
			return nil
		}
		var responses []spectrumfig.Responses
		for _, damping := range dampings {
			responses = append(responses, spectrumfig.Respond(ctx, a, damping))
		}
		return func() {
			if a == s.state.Analysis {
				s.responses, s.driven = responses, a
				s.drawResponse()
			}
		}
	})
}

func (s *Screen) drawResponse() {
	switch why := s.absent(); {
	case why != "":
		s.response.SetFigure(figure.Empty("response", ""))
	case s.driven == nil:
		s.response.SetFigure(figure.Empty("response", "Driving the oscillators…"))
	default:
		f := spectrumfig.Response(s.state.Current, s.driven, s.responses, s.shownView().Component, s.quantity, s.compare.others)
		if s.driven != s.state.Analysis {
			f = f.WithPanels(func(_ int, p *figure.Panel) { p.Add(figure.Note{Text: "updating…", Color: figure.Muted}) })
		}
		s.response.SetFigure(f)
	}
}

// Wait implements views.Screen.
func (s *Screen) Wait() {
	s.work.fourier.Wait()
	s.work.response.Wait()
	s.work.others.Wait()
}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	if s.absent() != "" {
		return nil, nil
	}
	entry, a := s.state.Current, s.state.Analysis
	stem := string(entry.Key) + "-"
	figures := []*figure.Figure{s.fourier.Figure(), s.windows.Figure()}
	tables := []table.Named{{Name: stem + "fourier", Table: spectrumfig.FourierTable(a, s.view)}, {Name: stem + "measures", Table: spectrumfig.MeasuresTable(a.Measures)}}
	if s.driven == a {
		figures = []*figure.Figure{figures[0], s.response.Figure(), figures[1]}
		tables = append(tables, table.Named{Name: stem + "response", Table: spectrumfig.ResponseTable(a, s.responses)})
	}
	return figures, tables
}
