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
	"avacha/processing/mwtable"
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

	magnitude, distance, seed, count *numberInput
	site, format                     *ui.Choice
	model, paths                     *fileChoice
	// thisRecord is checked to simulate the current record, and show that beside the simulation.
	thisRecord      *widget.Check
	notes           *ui.Warnings
	traces, spectra *ui.Plot

	work ui.Worker
	// asked is what was last handed to work. simulator and tables are of what is shown, and nil after an error.
	asked     inputs
	simulator *simulate.Simulator
	tables    []table.Named
}

// inputs are all that the figures depend on.
type inputs struct {
	regress.Case
	seed, count int
	// model and paths are the files' contents, or "" for the published ones.
	model, paths string
	options      settings.Simulation
	observed     *measure.Analysis
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{
		host:     host,
		work:     new(ui.Latest),
		settings: ui.NewSettings(host),
		notes:    ui.NewWarnings(),
		traces:   ui.NewPlot(),
		spectra:  ui.NewPlot(),
	}
	s.traces.TimeAxis = true
	s.magnitude = newNumberInput(s, 7, limits{low: 3, high: 9, step: 0.1})
	s.distance = newNumberInput(s, 120, limits{low: 5, high: 600, step: 1})
	s.seed = newNumberInput(s, 1, limits{low: 0, high: 1e9, step: 1})
	s.count = newNumberInput(s, 20, limits{low: 1, high: simulate.MaxCount, step: 1})
	s.site = ui.NewChoice([]string{regress.Rock}, func(string) { s.update() })
	s.model = newFileChoice(s, "Kamchatka (1999)", views.ModelDocument)
	s.paths = newFileChoice(s, "Kamchatka (2003)", views.EnvelopesDocument)
	s.thisRecord = ui.NewCheck("Simulate this record", false, func(bool) {
		s.followRecord()
		s.update()
	})
	var formatNames []string
	for _, format := range formats.Outputs() {
		formatNames = append(formatNames, string(format))
	}
	s.format = ui.NewWordedChoice(formatName, func(string) {})
	ui.SetChoice(s.format, formatNames, formatNames[0])

	scenario := ui.Form(
		widget.NewLabel("Mw"), s.magnitude.withSlider(),
		ui.NewHelpLabel("R, km", "The hypocentral distance."), s.distance.withSlider(),
		ui.NewHelpLabel("Site", "Rock, or a station that the spectral model has a term for."), s.site,
		ui.NewHelpLabel("Seed", "The same seed gives the same accelerograms. r takes the next."), s.seed.field,
		ui.NewHelpLabel("Members", "How many accelerograms the ensemble has. The first is drawn."), s.count.field,
		ui.NewHelpLabel("Spectrum", "The model of Fourier spectra. Regression can give this study's."),
		s.model.choice,
		ui.NewHelpLabel("Envelopes", "How the path spreads the shaking in time. Envelopes can give this study's."),
		s.paths.choice)
	options := s.settings.Form("source_length_term", "simulate_broadband")
	export := ui.Form(ui.Wide(104, s.format), widget.NewButton("Export the ensemble…", s.export))
	plots := ui.Above(s.traces, s.spectra, 0.5)
	s.content = ui.Beside(plots, 290, scenario, options, s.thisRecord, export, s.notes)
	return s
}

func formatName(format string) string {
	if formats.Output(format) == formats.MiniSEED {
		return "miniSEED"
	}
	return strings.ToUpper(format)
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
	if !s.thisRecord.Checked {
		return
	}
	if entry == nil || !entry.Event.Magnitude().OK || !entry.DistanceKm().OK {
		s.host.Notify("Only a record with a magnitude and a distance can be simulated.")
		s.thisRecord.Checked = false
		s.thisRecord.Refresh()
		return
	}
	mw, _ := mwtable.Of(entry.Event, s.state.Study.Settings.Fit.MwConversion)
	magnitude := mw.Else(entry.Event.Magnitude())
	if mw.V.From != "" {
		s.host.Notify("This record's Mw is converted from " + mw.V.From + ".")
	}
	s.magnitude.set(magnitude.V.Value)
	s.distance.set(entry.DistanceKm().V)
	s.site.Selected = entry.SiteName() // replaced by rock if the model has no term for it
	s.site.Refresh()
	s.traces.Reset()
}

// update simulates anew if any input has changed.
func (s *Screen) update() {
	in := inputs{
		Case:    regress.Case{Magnitude: s.magnitude.value, DistanceKm: s.distance.value, Site: s.site.Selected},
		seed:    int(s.seed.value),
		count:   int(s.count.value),
		model:   s.model.refresh(),
		paths:   s.paths.refresh(),
		options: s.state.Study.Settings.Simulation,
	}
	if s.thisRecord.Checked {
		in.observed = s.state.Analysis
	}
	if in != s.asked {
		s.asked = in
		s.work.Do(func(ctx context.Context) func() { return s.prepare(ctx, in) })
	}
}

// simulate takes rock for a site that the model has no term for.
func (in inputs) simulate(ctx context.Context) (*simulate.Simulator, *simulate.Ensemble, error) {
	scenario, err := simulate.Load([]byte(in.model), []byte(in.paths))
	if err != nil {
		return nil, nil, err
	}
	scenario.Case = in.Case
	scenario.Options = in.options
	if !slices.Contains(scenario.Model.Sites(), in.Site) {
		scenario.Site = regress.Rock
	}
	simulator, err := simulate.New(scenario)
	if err != nil {
		return nil, nil, err
	}
	// The spectra of more members than this would keep the screen from following the controls.
	const mostShown = 100
	ensemble, err := simulator.Ensemble(ctx, simulate.Request{Seed: uint64(in.seed), Count: min(in.count, mostShown)})
	return simulator, ensemble, err
}

// prepare makes the figures off the UI goroutine, and returns what shows them.
func (s *Screen) prepare(ctx context.Context, in inputs) (show func()) {
	simulator, ensemble, err := in.simulate(ctx)
	if err != nil {
		return func() { s.showError(err) }
	}
	traces := simfig.Traces(simulator, ensemble, in.observed)
	spectra := simfig.Spectra(ctx, simulator, ensemble, in.observed)
	notes := slices.Concat(simulator.BandNotes(), simulator.Warnings())
	if in.paths == "" {
		notes = append(notes,
			"The published envelopes survive only as a figure; these are an approximation with their tm and T100.")
	}
	if in.observed != nil {
		record := in.observed.Record
		traces.Title += ", beside " + record.Station.Code
		note := fmt.Sprintf("Beside %s %s; n and b change the record.", record.Station.Code, record.Sensor)
		notes = append(notes, note)
	}
	return func() {
		s.simulator = simulator
		s.tables = simulator.Tables(ensemble)
		s.traces.SetFigure(traces)
		s.spectra.SetFigure(spectra)
		s.notes.Set(notes...)
		// A site that the user has chosen since must not be overwritten.
		if s.asked == in {
			ui.SetChoice(s.site, simulator.Model.Sites(), simulator.Site)
		}
	}
}

func (s *Screen) showError(err error) {
	s.simulator = nil
	s.tables = nil
	s.traces.SetFigure(figure.Empty("", err.Error()))
	s.spectra.SetFigure(figure.Empty("", ""))
}

func (s *Screen) nextSeed() {
	s.seed.set(s.seed.value + 1)
	s.update()
}

func (s *Screen) toggleRecord() { s.thisRecord.SetChecked(!s.thisRecord.Checked) }

func (s *Screen) export() {
	simulator := s.simulator
	if simulator == nil {
		s.host.Notify("There is no simulation to export.")
		return
	}
	format := formats.Outputs()[s.format.SelectedIndex()]
	request := simulate.Request{Seed: uint64(s.asked.seed), Count: s.asked.count}
	ui.SaveAs(s.host.Window(), "Export the ensemble into a folder", "simulated", func(dir string) {
		write := func(ctx context.Context, progress study.Progress) error {
			request.Progress = progress
			return simulator.Write(ctx, dir, format, request)
		}
		wrote := fmt.Sprintf("Wrote %d accelerograms into %s.", request.Count, dir)
		said := append([]string{wrote}, simulate.FormatNotes(format)...)
		done := func() { s.host.Notify(strings.Join(said, " ")) }
		s.host.Run("Simulating", write, done)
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
		{Menu: menu, Label: "Next seed", Keys: []string{"r"}, Run: s.nextSeed},
		{Menu: menu, Label: "Simulate this record, or stop", Keys: []string{"t"}, Run: s.toggleRecord},
		{Menu: menu, Label: "Export the ensemble…", Run: s.export},
	}
}
