package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"avacha/processing/formats"
	"avacha/processing/regress"
	"avacha/processing/simulate"
	"avacha/views/figure"
	"avacha/views/figure/simfig"
)

type simulateFlags struct {
	regress.Case
	simulate.Request
	model, envelopes, format, out string
	figures                       bool
}

func simulateCommand(e *env) *cobra.Command {
	var f simulateFlags
	command := &cobra.Command{
		Use:   "simulate --mw M --r-km R --out DIR",
		Short: "Simulate accelerograms",
		Long: "Writes a file per accelerogram. Each holds only 0.5-16 Hz, or with simulate_broadband 0.1-40 Hz.\n" +
			"'avacha process' reads each as a record of its own, with its unit and that band, and from SAC\n" +
			"also with its magnitude, distance and nominal P and S times.",
		Example: "  avacha simulate --mw 7 --r-km 135 --site PET --seed 1 --count 40 --out simulated",
		Args:    cobra.NoArgs,
		RunE:    func(command *cobra.Command, _ []string) error { return e.simulate(command.Context(), f) },
	}
	flags := command.Flags()
	flags.Float64Var(&f.Magnitude, "mw", 0, "the moment magnitude `M`")
	flags.Float64Var(&f.DistanceKm, "r-km", 0, "the hypocentral distance `R`")
	flags.StringVar(&f.Site, "site", regress.Rock,
		"rock, or the `CODE` of a station that the model has a term for")
	flags.StringVar(&f.model, "model", "",
		"a `FILE` from 'avacha fit fsa'; by default the published Kamchatka model")
	flags.StringVar(&f.envelopes, "envelopes", "",
		"a `FILE` from 'avacha envelopes'; by default an approximation of the published ones")
	flags.Uint64Var(&f.Seed, "seed", 1, "the same seed gives the same accelerograms")
	flags.IntVar(&f.Count, "count", 1, "how many to simulate")
	flags.StringVar(&f.format, "format", string(formats.SAC), "sac, mseed, at2 or csv")
	flags.BoolVar(&f.figures, "figures", false, "also write the ensemble's figures and spectra into DIR/figures")
	flags.StringVar(&f.out, "out", "", "write into `DIR`")
	require(command, "mw", "r-km", "out")
	return command
}

func (f simulateFlags) scenario() (simulate.Scenario, error) {
	model, err := readScenarioFile(f.model)
	if err != nil {
		return simulate.Scenario{}, err
	}
	envelopes, err := readScenarioFile(f.envelopes)
	if err != nil {
		return simulate.Scenario{}, err
	}
	scenario, err := simulate.Load(model, envelopes)
	if err != nil {
		paths := strings.Trim(f.model+", "+f.envelopes, ", ")
		return simulate.Scenario{}, fmt.Errorf("%s: %w", paths, err)
	}
	scenario.Case = f.Case
	return scenario, nil
}

// readScenarioFile returns a file for simulate.Load. Without a path that is nothing, which means the published one.
func readScenarioFile(path string) ([]byte, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return append(data, ' '), nil // an empty file must not pass for the published one
}

func (e *env) simulate(ctx context.Context, f simulateFlags) error {
	s, err := e.settings()
	if err != nil {
		return err
	}
	format, err := formats.ParseOutput(f.format)
	if err != nil {
		return usageError{err}
	}
	if f.Count < 1 || f.Count > simulate.MaxCount {
		return usagef("--count is from 1 to %d", simulate.MaxCount)
	}
	scenario, err := f.scenario()
	if err != nil {
		return err
	}
	scenario.Options = s.Simulation
	f.Progress = e.progress("Simulating")
	simulator, err := simulate.New(scenario)
	if err != nil {
		return usageError{err}
	}
	for _, note := range slices.Concat(scenario.BandNotes(), scenario.Warnings(), simulate.FormatNotes(format)) {
		e.note("note: %s", note)
	}
	err = simulator.Write(ctx, f.out, format, f.Request)
	if err != nil || !f.figures {
		return err
	}
	ensemble, err := simulator.Ensemble(ctx, f.Request)
	if err != nil {
		return err
	}
	figures := []*figure.Figure{
		simfig.Traces(simulator, ensemble, nil),
		simfig.Spectra(ctx, simulator, ensemble, nil),
	}
	return writeAll(filepath.Join(f.out, "figures"), figures, simulator.Tables(ensemble))
}
