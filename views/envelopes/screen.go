// Package envelopes is the screen of average envelopes and scattering.
package envelopes

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/safefile"
	"avacha/processing/seis"
	"avacha/processing/simulate"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/envelopefig"
	"avacha/views/figure/fitfig"
	"avacha/views/ui"
)

// Screen has a page for a band's envelopes with the durations, and one for scattering.
type Screen struct {
	host     views.Host
	state    views.State
	settings *ui.Settings
	content  fyne.CanvasObject

	tabs                           *container.AppTabs
	band                           *ui.Choice
	notes                          *widget.Label
	average, t100, windows, shapes *ui.Plot
	scattering                     *ui.Table

	work      ui.Worker
	cache     study.EnvelopeCache
	trials    study.WindowCache
	envelopes *study.Envelopes
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{host: host, work: new(ui.Latest), settings: ui.NewSettings(host), notes: ui.Paragraph(""), scattering: ui.NewTable(),
		average: ui.NewPlot(), t100: ui.NewPlot(), windows: ui.NewPlot(), shapes: ui.NewPlot()}
	names := make([]string, measure.NumBands)
	for band := range names {
		names[band] = envelopefig.BandName(band)
	}
	s.band = ui.NewChoice(names, func(string) { s.Show(s.state) })
	s.band.Selected = names[2]
	s.average.Await()
	s.windows.Await()
	s.average.OnTap = func(hit figure.Hit) {
		if hit.ID != "" {
			host.Open(seis.RecordKey(hit.ID))
		}
	}
	s.average.OnAltTap = s.reject
	s.tabs = container.NewAppTabs(
		container.NewTabItem("Envelopes", ui.Above(s.average, container.NewGridWithColumns(2, s.t100, s.windows), 0.62)),
		container.NewTabItem("Scattering", ui.Above(s.shapes, s.scattering.Table, 0.66)))
	form := s.settings.Form("envelope_smoothing_s", "window_k", "max_magnitude", "min_distance_km", "max_distance_km", "subtract_source", "scattering_vs_kms", "intrinsic_q")
	form.Objects = append([]fyne.CanvasObject{widget.NewLabel("Band"), s.band}, form.Objects...)
	s.content = ui.Beside(s.tabs, 250, form, widget.NewButton("Keep for the simulator", s.keep), s.notes)
	return s
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Wait implements views.Screen.
func (s *Screen) Wait() { s.work.Wait() }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	s.state = state
	chosen, band := state.Study.Settings, s.band.SelectedIndex()
	s.settings.Show(chosen)
	s.work.Do(func(ctx context.Context) func() {
		envelopes, err := state.Study.Envelopes(ctx, &s.cache, s.average.Counting(ctx))
		trials, trialsErr := state.Study.WindowTrials(ctx, &s.trials, band, s.windows.Counting(ctx))
		if err != nil || trialsErr != nil {
			return nil // cancelled
		}
		var current seis.RecordKey
		if state.Current != nil {
			current = state.Current.Key
		}
		y := regress.Duration.DefaultY(state.Study.Flatfile())[band]
		pictures := map[*ui.Plot]*figure.Figure{
			s.average: envelopefig.Average(envelopes, band, current), s.t100: envelopefig.T100(state.Study),
			s.windows: fitfig.Windows(y, trials, chosen.Processing.WindowK), s.shapes: envelopefig.Shapes(envelopes, band, chosen.Envelope.IntrinsicQ),
		}
		return func() {
			s.envelopes = envelopes
			for plot, picture := range pictures {
				plot.SetFigure(picture)
			}
			s.scattering.SetSource(envelopes.Scattering(chosen.Envelope.VsKmS))
			ui.SetText(s.notes, fmt.Sprintf("%d horizontals in this band. Click a curve to open its record; right-click it, or press x over it, to reject that.\n\n%s",
				len(envelopes.Members[band]), envelopes.Caution()))
		}
	})
}

func (s *Screen) reject(hit figure.Hit) {
	entry := s.state.Study.Find(seis.RecordKey(hit.ID))
	if entry == nil {
		s.host.Notify("Point at a curve first.")
		return
	}
	d := entry.Decision
	d.Verdict = seis.Rejected
	if s.host.Decide("Reject "+entry.Label(), map[seis.RecordKey]seis.Decision{entry.Key: d}) {
		s.host.Notify("Rejected " + entry.Label() + ". Ctrl+Z takes that back.")
	}
}

// withPaths hands the averages, as an envelope file, to use.
func (s *Screen) withPaths(use func(file []byte)) {
	if s.envelopes == nil {
		s.host.Notify("The averages are not ready yet.")
		return
	}
	file, err := simulate.EnvelopeFile(s.envelopes.Averages[:])
	if err != nil {
		s.host.Fail(err)
		return
	}
	use(file)
}

func (s *Screen) keep() {
	s.withPaths(func(file []byte) {
		if s.host.Store("Keep the average envelopes", views.EnvelopesDocument, string(file)) {
			s.host.Notify("The Simulation screen now offers this study's envelopes.")
		}
	})
}

func (s *Screen) save() {
	s.withPaths(func(file []byte) {
		ui.SaveAs(s.host.Window(), "Save the average envelopes", "envelopes.json", func(path string) {
			if err := safefile.WriteBytes(path, file); err != nil {
				s.host.Fail(err)
			} else {
				s.host.Notify("Wrote " + path)
			}
		})
	})
}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	if s.envelopes == nil {
		return nil, nil
	}
	figures := []*figure.Figure{s.average.Figure(), s.shapes.Figure(), s.t100.Figure(), s.windows.Figure()}
	figures[0], figures[s.tabs.SelectedIndex()] = figures[s.tabs.SelectedIndex()], figures[0]
	return figures, envelopefig.Tables(s.envelopes, s.state.Study.Settings.Envelope.VsKmS)
}

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	const menu = "Envelopes"
	return []views.Command{
		{Menu: menu, Label: "Next band", Keys: []string{"c"}, Run: func() { s.band.SetSelectedIndex((s.band.SelectedIndex() + 1) % measure.NumBands) }},
		{Menu: menu, Label: "Next page", Keys: []string{"v"}, Run: func() { s.tabs.SelectIndex(1 - s.tabs.SelectedIndex()) }},
		{Menu: menu, Label: "Keep the averages for the simulator", Run: s.keep},
		{Menu: menu, Label: "Save the averages to a file…", Run: s.save},
		{Label: "Reject the record of the curve at the pointer", Keys: []string{"x"}, Run: func() { hit, _ := s.average.Pointer(); s.reject(hit) }},
	}
}
