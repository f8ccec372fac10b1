// Package simulation is the screen on which accelerograms are simulated.
package simulation

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/simfig"
	"avacha/views/ui"
)

// Screen redraws as soon as anything in its scenario changes.
type Screen struct {
	host     views.Host
	state    views.State
	content  fyne.CanvasObject
	settings *ui.Settings

	magnitude, distance, seed, count *dial
	site, format                     *ui.Choice
	model, paths                     *supply
	beside                           *widget.Check
	notes                            *widget.Label
	traces, spectra                  *ui.Plot

	work      ui.Worker
	asked     inputs
	simulator *simulate.Simulator
	tables    []table.Named
}

// inputs are all that the pictures depend on.
type inputs struct {
	regress.Case
	seed, count  int
	model, paths string
	options      settings.Simulation
	observed     *measure.Analysis
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{host: host, work: new(ui.Latest), settings: ui.NewSettings(host), notes: ui.Paragraph(""), traces: ui.NewPlot(), spectra: ui.NewPlot()}
	s.traces.TimeAxis, s.notes.Importance = true, widget.WarningImportance
	s.magnitude, s.distance = newDial(s, 7, 3, 9, 0.1), newDial(s, 120, 5, 600, 1)
	s.seed, s.count = newDial(s, 1, 0, 1e9, 1), newDial(s, 20, 1, simulate.MaxCount, 1)
	s.site = ui.NewChoice([]string{regress.Rock}, func(string) { s.update() })
	s.model, s.paths = newSupply(s, "Kamchatka (1999)", views.ModelDocument), newSupply(s, "Kamchatka (2003)", views.EnvelopesDocument)
	s.beside = ui.NewCheck("Simulate this record", false, func(bool) { s.followRecord(); s.update() })
	var names []string
	for _, format := range formats.Outputs() {
		names = append(names, string(format))
	}
	s.format = ui.NewChoice(names, func(string) {})
	label := widget.NewLabel
	s.content = ui.Beside(ui.Above(s.traces, s.spectra, 0.5), 290,
		ui.Form(label("Mw"), s.magnitude.withSlider(), label("R, km"), s.distance.withSlider(), label("Site"), s.site, label("Seed"), s.seed.field,
			label("Members"), s.count.field, label("Spectrum"), s.model.choice, label("Envelopes"), s.paths.choice),
		s.settings.Form("source_length_term", "simulate_broadband"), s.beside,
		ui.Form(ui.Wide(90, s.format), widget.NewButton("Export the ensemble…", s.export)), s.notes)
	return s
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Wait implements views.Screen.
func (s *Screen) Wait() { s.work.Wait() }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	before := s.state.Current
	s.state = state
	s.settings.Show(state.Study.Settings)
	if state.Current != nil && (before == nil || before.Signature != state.Current.Signature) {
		s.followRecord()
	}
	s.update()
}

// followRecord takes the scenario from the current record, if that is being simulated.
func (s *Screen) followRecord() {
	entry := s.state.Current
	if !s.beside.Checked {
		return
	}
	if entry == nil || !entry.Event.Magnitude().OK || !entry.DistanceKm().OK {
		s.host.Notify("Only a record with a magnitude and a distance can be simulated.")
		s.beside.Checked = false
		s.beside.Refresh()
		return
	}
	s.magnitude.set(entry.Event.MagnitudeOf("mw").Else(entry.Event.Magnitude()).V.Value)
	s.distance.set(entry.DistanceKm().V)
	s.site.Selected = entry.Station.Code // update falls back on rock
	s.traces.Reset()
}

func (s *Screen) update() {
	in := inputs{
		Case: regress.Case{Magnitude: s.magnitude.value, DistanceKm: s.distance.value, Site: s.site.Selected},
		seed: int(s.seed.value), count: int(s.count.value), model: s.model.text(), paths: s.paths.text(), options: s.state.Study.Settings.Simulation,
	}
	if s.beside.Checked {
		in.observed = s.state.Analysis
	}
	if in != s.asked {
		s.asked = in
		s.work.Do(func(ctx context.Context) func() { return s.simulate(ctx, in) })
	}
}

func (s *Screen) simulate(ctx context.Context, in inputs) (show func()) {
	// The spectra of more members than this would keep the screen from following the controls.
	const mostShown = 100
	scenario, err := simulate.Load([]byte(in.model), []byte(in.paths))
	var simulator *simulate.Simulator
	var ensemble *simulate.Ensemble
	if scenario.Case, scenario.Options = in.Case, in.options; err == nil {
		if !slices.Contains(scenario.Model.Sites(), in.Site) {
			scenario.Site = regress.Rock
		}
		simulator, err = simulate.New(scenario)
	}
	if err == nil {
		ensemble, err = simulator.Ensemble(ctx, simulate.Request{Seed: uint64(in.seed), Count: min(in.count, mostShown)})
	}
	if err != nil {
		return func() {
			s.simulator, s.tables = nil, nil
			s.traces.SetFigure(figure.Empty("", err.Error()))
			s.spectra.SetFigure(figure.Empty("", ""))
		}
	}
	traces, spectra, notes := simfig.Traces(simulator, ensemble, in.observed), simfig.Spectra(ctx, simulator, ensemble, in.observed), scenario.Warnings()
	if in.paths == "" {
		notes = append(notes, "The published envelopes survive only as a figure; these are an approximation with their tm and T100.")
	}
	if in.observed != nil {
		traces.Title += ", beside " + in.observed.Record.Station.Code
		notes = append(notes, fmt.Sprintf("Beside %s %s; n and b change the record.", in.observed.Record.Station.Code, in.observed.Record.Sensor))
	}
	return func() {
		s.simulator, s.tables = simulator, simfig.Tables(simulator, ensemble)
		s.traces.SetFigure(traces)
		s.spectra.SetFigure(spectra)
		ui.SetText(s.notes, strings.Join(notes, "\n"))
		if s.asked == in {
			ui.SetChoice(s.site, scenario.Model.Sites(), scenario.Site)
		}
	}
}

func (s *Screen) export() {
	simulator, format := s.simulator, formats.Output(s.format.Selected)
	if simulator == nil {
		s.host.Notify("There is no simulation to export.")
		return
	}
	request := simulate.Request{Seed: uint64(s.asked.seed), Count: s.asked.count}
	ui.SaveAs(s.host.Window(), "Export the ensemble into a folder", "simulated", func(dir string) {
		s.host.Run("Simulating", func(ctx context.Context, progress study.Progress) error {
			request.Progress = progress
			return simulator.Write(ctx, dir, format, request)
		}, func() { s.host.Notify(fmt.Sprintf("Wrote %d accelerograms into %s", request.Count, dir)) })
	})
}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	return []*figure.Figure{s.traces.Figure(), s.spectra.Figure()}, s.tables
}

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	const menu = "Simulation"
	return []views.Command{
		{Menu: menu, Label: "Next seed", Keys: []string{"r"}, Run: func() { s.seed.set(s.seed.value + 1); s.update() }},
		{Menu: menu, Label: "Simulate this record, or stop", Keys: []string{"t"}, Run: func() { s.beside.SetChecked(!s.beside.Checked) }},
		{Menu: menu, Label: "Export the ensemble…", Run: s.export},
	}
}
