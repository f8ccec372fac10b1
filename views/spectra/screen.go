// Package spectra is the screen of a record's Fourier and response spectra and its engineering measures.
package spectra

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/gmm"
	"avacha/processing/measure"
	"avacha/processing/recordspectra"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/figure/spectrumfig"
	"avacha/views/records/finder"
	"avacha/views/remarks"
	"avacha/views/ui"
)

// Screen has the Fourier spectrum over its windows, beside the response spectrum over the measures.
type Screen struct {
	host  views.Host
	state views.State

	// shown is the state's analysis or, if the chosen components ask for that, the same rotated.
	shown *measure.Analysis

	view     spectrumfig.FourierView
	quantity recordspectra.Quantity
	kept     kept
	finder   *finder.Finder
	compare  comparison
	models   models

	// responses has the response spectra at each damping, and responsesOf is the analysis that
	// they were made from, which may be a rotated one. During a drag it is older than shown.
	responses   []recordspectra.Responses
	responsesOf *measure.Analysis
	work        workers
	gesture     edit.Gesture
	// heldAxis keeps the frequency axis still while an edge of the band is dragged.
	heldAxis figure.Range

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
		host:     host,
		quantity: recordspectra.PSA,
		work:     workers{fourier: new(ui.Latest), response: new(ui.Latest), others: new(ui.Latest)},
		title:    ui.Line(""),
		readout:  ui.Line(""),
		fourier:  ui.NewPlot(),
		windows:  ui.NewPlot(),
		response: ui.NewPlot(),
		measures: ui.NewTable(),
	}
	s.view.FourierOptions = recordspectra.FourierOptions{
		Component:  recordspectra.Each,
		Window:     recordspectra.SWindow,
		Background: recordspectra.Noise,
		Motion:     seis.Acceleration,
	}
	s.title.TextStyle.Bold = true
	s.readout.Alignment = fyne.TextAlignTrailing
	s.windows.TimeAxis = true
	s.finder = finder.New(host, func() views.State { return s.state })
	s.controls = newControls(s)
	s.listenTo(s.fourier, "f", "Hz")
	s.listenTo(s.windows, "t", "s")
	s.listenTo(s.response, "T", "s")
	s.layOut()
	return s
}

func (s *Screen) layOut() {
	const readoutWidth, controlsWidth = 220, 250
	left := container.NewVSplit(s.fourier, s.windows)
	left.Offset = 0.68
	right := container.NewVSplit(s.response, s.measures.Table)
	right.Offset = 0.63
	body := container.NewHSplit(left, right)
	body.Offset = 0.53
	header := container.NewBorder(nil, nil, s.finder.Button, ui.Wide(readoutWidth, s.readout), s.title)
	s.doubts = remarks.New(body)
	plots := container.NewBorder(header, nil, nil, nil, s.doubts.Content)
	s.content = ui.Beside(plots, controlsWidth, s.controls.column...)
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	before := s.state
	s.state = state
	s.followBackground(before.Study)
	newDampings := s.followKept()
	newWindow := s.followCoda()
	if newDampings {
		s.forgetResponses()
	}
	s.controls.show()
	s.gatherOthers()
	unchanged := state.Current == before.Current && state.Analysis == before.Analysis && before.Study != nil
	if unchanged && !newDampings && !newWindow {
		s.followDefaults(before.Study)
		return
	}
	sameRecord := state.Current != nil && before.Current != nil && state.Current.Key == before.Current.Key
	if !sameRecord {
		s.windows.Reset()
		s.forgetResponses()
	}
	s.draw()
	s.computeResponses()
}

// followBackground shows the background that the settings select by, whenever that changes.
func (s *Screen) followBackground(before *study.Snapshot) {
	if s.state.Study == nil {
		return
	}
	now := recordspectra.BackgroundOf(s.state.Study.Settings.Processing)
	if before == nil || now != recordspectra.BackgroundOf(before.Settings.Processing) {
		s.view.Background = now
		ui.SetChoice(s.controls.background, s.controls.background.Options, string(now))
	}
}

// followCoda takes the window that is chosen, whose late coda follows the settings, and reports whether it is new.
func (s *Screen) followCoda() bool {
	if s.state.Study == nil {
		return false
	}
	before := s.view.Window
	s.view.Window = s.controls.chosenWindow(s.state.Study.Settings.Site)
	return s.view.Window != before
}

// whyNoRecord says why no record can be shown, or is "".
func (s *Screen) whyNoRecord() string {
	entry := s.state.Current
	switch {
	case entry == nil && (s.state.Study == nil || len(s.state.Study.Entries) == 0):
		return "There are no records yet. Drop them on this window, or open the demo from the File menu."
	case entry == nil:
		return "Choose a record with the Records button above, or press n."
	case entry.Problem != "":
		return "This record cannot be shown: " + entry.Problem
	case s.state.Analysis == nil:
		return "Loading…"
	}
	return ""
}

func (s *Screen) draw() {
	entry := s.state.Current
	title := ""
	if entry != nil {
		title = recordfig.DatedTitle(entry)
	}
	s.shown = nil
	measures := table.New()
	if s.state.Analysis != nil {
		s.shown = s.view.Component.Analysis(s.state.Analysis)
		title += recordfig.RotationText(s.shown.Rotation)
	}
	switch {
	case s.shown != nil && s.shown.Rotation != nil:
		measures = recordspectra.MeasuresTable(s.shown.Measures)
	case s.shown != nil && entry.Measures != nil:
		measures = recordspectra.MeasuresTable(entry.Measures)
	}
	s.showDoubts()
	ui.SetText(s.title, title)
	s.measures.SetSource(measures)
	s.drawResponse()
	s.windows.SetFigure(spectrumfig.Windows(entry, s.shown, s.view.FourierOptions))
	s.drawFourier()
}

func (s *Screen) drawFourier() {
	// The worker gets copies, since the screen may change while it runs.
	entry, a := s.state.Current, s.shown
	whyNoRecord := s.whyNoRecord()
	view := s.shownView()
	others := s.compare.others
	heldAxis := s.heldAxis
	s.work.fourier.Do(func(context.Context) func() {
		f := figure.Empty("fourier", whyNoRecord)
		if whyNoRecord == "" {
			f = spectrumfig.Fourier(entry, a, view, others)
		}
		if heldAxis.Set() {
			f = f.WithPanels(func(_ int, p *figure.Panel) { p.X.Range = heldAxis })
		}
		return func() { s.fourier.SetFigure(f) }
	})
}

func (s *Screen) showDoubts() {
	var rows []remarks.Row
	if s.whyNoRecord() == "" {
		for _, doubt := range recordfig.Doubts(s.state.Current, s.state.Analysis) {
			rows = append(rows, remarks.OfDoubt(doubt))
		}
		rows = append(rows, remarks.OfRotation(s.shown)...)
		rows = append(rows, s.modelRemarks()...)
	}
	s.doubts.Show(rows, s.gesture.Active())
}

// shownView gives each record one curve while records are compared.
func (s *Screen) shownView() spectrumfig.FourierView {
	view := s.view
	if len(s.compare.entries) == 0 {
		return view
	}
	switch view.Component {
	case recordspectra.Each:
		view.Component = recordspectra.Horizontals
	case recordspectra.EachRotated:
		view.Component = recordspectra.Transverse
	}
	return view
}

// Wait implements views.Screen.
func (s *Screen) Wait() {
	s.work.fourier.Wait()
	s.work.response.Wait()
	s.work.others.Wait()
}

// Exports implements views.Screen. The tables have every component, whichever is drawn.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	if s.whyNoRecord() != "" {
		return nil, nil
	}
	a := s.shown
	stem := string(s.state.Current.Key) + recordfig.RotatedSuffix(a) + "-"
	options := s.view.FourierOptions
	options.Component = recordspectra.Each
	figures := []*figure.Figure{s.fourier.Figure()}
	tables := []table.Named{
		{Name: stem + "fourier", Table: recordspectra.FourierOf(a, options).Table()},
		{Name: stem + "measures", Table: recordspectra.MeasuresTable(a.Measures)},
	}
	if s.responsesOf == a {
		responses := recordspectra.ResponseTable(a, s.responses, recordspectra.Each)
		figures = append(figures, s.response.Figure())
		tables = append(tables, table.Named{Name: stem + "response", Table: responses})
	}
	cases := s.modelCases()
	if len(cases) > 0 {
		tables = append(tables, table.Named{Name: stem + "models", Table: gmm.PredictionTable(cases)})
	}
	return append(figures, s.windows.Figure()), tables
}
