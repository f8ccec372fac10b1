// Package envelopes is the screen of average envelopes and scattering.
package envelopes

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/processing/safefile"
	"avacha/processing/seis"
	"avacha/processing/simulate"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/envelopefig"
	"avacha/views/ui"
)

// Screen has a page for a band's envelopes with the durations, one for their shapes and delays,
// and one for the mean free path.
type Screen struct {
	host     views.Host
	state    views.State
	settings *ui.Settings
	content  fyne.CanvasObject

	tabs                *container.AppTabs
	band                *ui.Choice
	everyCurve          *widget.Check
	notes               *widget.Label
	warnings, t100Notes *ui.Warnings
	// firstPageNotes are hidden on the other pages.
	firstPageNotes                            fyne.CanvasObject
	average, t100, windows, shapes, freePaths *ui.Plot
	delayTable, freePathTable                 *ui.Table

	work          ui.Worker
	envelopeCache study.EnvelopeCache
	windowCache   study.WindowCache
	// asked is what was last handed to work.
	asked request
	// latest belongs to work, which runs one piece at a time.
	latest results
	// results are what is shown. Their envelopes are nil until the first are ready.
	results
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{
		host:          host,
		work:          new(ui.Latest),
		settings:      ui.NewSettings(host),
		notes:         ui.Paragraph(""),
		warnings:      ui.NewWarnings(),
		t100Notes:     ui.NewWarnings(),
		delayTable:    ui.NewTable(),
		freePathTable: ui.NewTable(),
		freePaths:     ui.NewPlot(),
		average:       ui.NewPlot(),
		t100:          ui.NewPlot(),
		windows:       ui.NewPlot(),
		shapes:        ui.NewPlot(),
	}
	s.delayTable.Verbatim = true
	s.freePathTable.Verbatim = true
	names := make([]string, measure.NumBands)
	for band := range names {
		names[band] = envelopefig.BandName(band)
	}
	const firstShown = 2 // 2-4 Hz
	s.band = ui.NewChoice(names, func(string) { s.Show(s.state) })
	s.band.Selected = names[firstShown]
	s.everyCurve = ui.NewCheck("", false, func(bool) { s.Show(s.state) })
	s.average.Await()
	s.shapes.Await()
	s.freePaths.Await()
	s.average.OnTap = s.open
	s.average.OnAltTap = s.reject

	durations := container.NewGridWithColumns(2, s.t100, s.windows)
	s.tabs = container.NewAppTabs(
		container.NewTabItem("Envelopes", ui.Above(s.average, durations, 0.62)),
		container.NewTabItem("Scattering", ui.AboveTable(s.shapes, s.delayTable, 0.62)),
		container.NewTabItem("Free path", ui.AboveTable(s.freePaths, s.freePathTable, 0.62)))
	advice := ui.Paragraph("Click a curve to open its record. Right-click it, or press x over it, to reject that.")
	advice.Importance = widget.LowImportance
	s.firstPageNotes = container.NewVBox(s.t100Notes, advice)
	keep := widget.NewButton("Keep for the simulator", s.keep)
	s.content = ui.Beside(s.tabs, 250, s.form(), keep, s.notes, s.warnings, s.firstPageNotes)
	return s
}

// form has the settings of all pages, and then those of the page in front, which leaves room for the notes.
func (s *Screen) form() *fyne.Container {
	ofAll := s.settings.Form("envelope_smoothing_s", "max_magnitude", "min_distance_km", "max_distance_km").Objects
	const curvesHelp = "Draws each horizontal's envelope, in place of their spread and those that are farthest off."
	ofDurations := append(s.settings.Form("window_k", "subtract_source").Objects,
		ui.NewHelpLabel("Every curve", curvesHelp), s.everyCurve)
	ofScattering := s.settings.Form(
		"envelope_peak", "envelope_least_events", "scattering_vs_kms", "intrinsic_q").Objects
	band := []fyne.CanvasObject{widget.NewLabel("Band"), s.band}
	s.tabs.OnSelected = func(*container.TabItem) {
		showsDurations := s.tabs.SelectedIndex() == 0
		for _, object := range ofDurations {
			ui.SetVisible(object, showsDurations)
		}
		for _, object := range ofScattering {
			ui.SetVisible(object, !showsDurations)
		}
		ui.SetVisible(s.firstPageNotes, showsDurations)
		s.content.Refresh()
	}
	for _, object := range ofScattering {
		object.Hide()
	}
	return ui.Form(slices.Concat(band, ofAll, ofDurations, ofScattering)...)
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Wait implements views.Screen.
func (s *Screen) Wait() { s.work.Wait() }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	s.state = state
	s.settings.Show(state.Study.Settings)
	asked := request{study: state.Study, band: s.band.SelectedIndex(), everyCurve: s.everyCurve.Checked}
	if state.Current != nil {
		asked.current = state.Current.Key
	}
	if asked != s.asked {
		s.asked = asked
		s.work.Do(func(ctx context.Context) func() { return s.prepare(ctx, asked) })
	}
}

func (s *Screen) open(hit figure.Hit) {
	if hit.ID != "" {
		s.host.Open(seis.RecordKey(hit.ID))
	}
}

func (s *Screen) rejectAtPointer() {
	hit, _ := s.average.Pointer()
	s.reject(hit)
}

func (s *Screen) reject(hit figure.Hit) {
	entry := s.state.Study.Find(seis.RecordKey(hit.ID))
	if entry == nil {
		s.host.Notify("Point at a curve first.")
		return
	}
	decision := entry.Decision
	decision.Verdict = seis.Rejected
	stored := s.host.Decide("Reject "+entry.Label(), map[seis.RecordKey]seis.Decision{entry.Key: decision})
	if stored {
		s.host.Notify("Rejected " + entry.Label() + ". Ctrl+Z takes that back.")
	}
}

// envelopeFile returns the averages as an envelope file. If there is none, it tells the user why.
func (s *Screen) envelopeFile() (file []byte, ok bool) {
	if s.envelopes == nil {
		s.host.Notify("The averages are not ready yet.")
		return nil, false
	}
	file, err := simulate.EnvelopeFile(s.envelopes.Averages[:])
	if err != nil {
		s.host.Fail(err)
		return nil, false
	}
	return file, true
}

func (s *Screen) keep() {
	file, ok := s.envelopeFile()
	if !ok {
		return
	}
	stored := s.host.Store("Keep the average envelopes", views.EnvelopesDocument, string(file))
	if stored {
		s.host.Notify("The Simulation screen now offers this study's envelopes.")
	}
}

func (s *Screen) save() {
	file, ok := s.envelopeFile()
	if !ok {
		return
	}
	ui.SaveAs(s.host.Window(), "Save the average envelopes", "envelopes.json", func(path string) {
		err := safefile.WriteBytes(path, file)
		if err != nil {
			s.host.Fail(err)
			return
		}
		s.host.Notify("Wrote " + path)
	})
}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	if s.envelopes == nil {
		return nil, nil
	}
	// The figure of the page in front comes first.
	figures := []*figure.Figure{s.average.Figure(), s.shapes.Figure(), s.freePaths.Figure()}
	page := s.tabs.SelectedIndex()
	figures[0], figures[page] = figures[page], figures[0]
	figures = append(figures, s.t100.Figure(), s.windows.Figure())
	chosen := s.state.Study.Settings.Envelope
	return figures, []table.Named{
		{Name: "scattering", Table: s.envelopes.Scattering(chosen.VsKmS)},
		{Name: "envelopes", Table: s.envelopes.Table()},
		{Name: "t100", Table: patheffect.T100Table(s.t100Fits)},
		{Name: "shapes", Table: patheffect.ShapesOf(s.envelopes.Averages, chosen.IntrinsicQ).Table()},
	}
}

func (s *Screen) nextBand() { s.band.SetSelectedIndex((s.band.SelectedIndex() + 1) % measure.NumBands) }

func (s *Screen) toggleCurves() { s.everyCurve.SetChecked(!s.everyCurve.Checked) }

func (s *Screen) nextPage() { s.tabs.SelectIndex((s.tabs.SelectedIndex() + 1) % len(s.tabs.Items)) }

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	const menu = "Envelopes"
	return []views.Command{
		{Menu: menu, Label: "Next band", Keys: []string{"c"}, Run: s.nextBand},
		{Menu: menu, Label: "Next page", Keys: []string{"v"}, Run: s.nextPage},
		{Menu: menu, Label: "Every curve, or their spread", Keys: []string{"e"}, Run: s.toggleCurves},
		{Menu: menu, Label: "Keep the averages for the simulator", Run: s.keep},
		{Menu: menu, Label: "Save the averages to a file…", Run: s.save},
		{Label: "Reject the record of the curve at the pointer", Keys: []string{"x"}, Run: s.rejectAtPointer},
	}
}
