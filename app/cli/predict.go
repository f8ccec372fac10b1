package cli

import (
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"avacha/processing/regress"
	"avacha/processing/table"
)

func predictCommand(e *env) *cobra.Command {
	var c regress.Case
	var path string
	var frequencies []float64
	command := &cobra.Command{
		Use:   "predict --mw M --r-km R",
		Short: "Predict ground motion from the published Kamchatka model or a fitted one",
		Long: "Prints CSV with the median, σ in log10, and the 95 % prediction interval: a row per frequency for\n" +
			"an fsa model, and per fitted column for the others. A peak model takes --mw on the scale that it\n" +
			"was fitted on, duration and kappa need only --r-km, and scaling only --x.",
		Example: "  avacha predict --mw 7 --r-km 100 --site PET\n  avacha predict --mw 5.5 --r-km 40 --model peak/model.json",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if _, err := e.settings(); err != nil {
				return err
			}
			fits, err := readFits(path)
			if err != nil {
				return err
			}
			for _, flag := range predictors(fits[0].Model) {
				if !command.Flags().Changed(flag) {
					return usagef("the %s model needs --%s", fits[0].Model, flag)
				}
			}
			return e.predict(fits, c, frequencies)
		},
	}
	command.Flags().Float64Var(&c.Magnitude, "mw", 0, "the `MAGNITUDE`")
	command.Flags().Float64Var(&c.DistanceKm, "r-km", 0, "the hypocentral `DISTANCE`")
	command.Flags().StringVar(&c.Site, "site", regress.Rock, "a station with a term of its own, by its `CODE`")
	command.Flags().StringVar(&path, "model", "", "a model `FILE` from fit --out or the window")
	command.Flags().Float64SliceVar(&frequencies, "freq", nil, "`FREQUENCIES` in Hz to interpolate an fsa model at, separated by commas")
	command.Flags().Float64Var(&c.X, "x", 0, "for a scaling model, the `VALUE` that it was fitted against")
	return command
}

func predictors(model regress.Model) []string {
	switch model {
	case regress.Scaling:
		return []string{"x"}
	case regress.Duration, regress.Kappa:
		return []string{"r-km"}
	}
	return []string{"mw", "r-km"}
}

// readFits reads a model file, or returns the published Kamchatka model for "".
func readFits(path string) ([]*regress.Result, error) {
	if path == "" {
		return regress.Kamchatka(), nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	fits, err := regress.Unmarshal(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return fits, nil
}

func (e *env) predict(fits []*regress.Result, c regress.Case, frequencies []float64) error {
	if fits[0].Model == regress.Scaling && regress.IsLogged(fits[0].Against) {
		c.X = math.Log10(c.X)
	}
	var notes []string
	for _, r := range fits {
		if err := r.Check(c); err != nil {
			return usageError{err}
		}
		if outside := r.Outside(c); outside != "" && !slices.Contains(notes, outside) {
			notes = append(notes, outside)
			e.note("note: this is an extrapolation: %s", outside)
		}
	}
	if scale := fits[0].Scale; fits[0].Model == regress.Peak && scale != "mw" && scale != "" {
		e.note("note: the model was fitted on %s, so --mw is taken as that", scale)
	}
	rows := regress.Predictions(fits, c)
	if len(frequencies) > 0 {
		model, err := regress.NewSpectralModel(fits)
		if err == nil {
			rows, err = model.PredictionsAt(c, frequencies)
		}
		if err != nil {
			return usagef("--freq: %w", err)
		}
	}
	return table.WriteCSV(e.stdout, rows)
}
