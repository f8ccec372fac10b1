package cli

import (
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
)

type predictFlags struct {
	scenario      regress.Case
	modelFile     string
	frequenciesHz []float64
	theoretical   bool
	olyutorsky    olyutorskyFlags
	gmm           gmmFlags
	with          []string
}

func predictCommand(e *env) *cobra.Command {
	var f predictFlags
	command := &cobra.Command{
		Use:   "predict --mw M --r-km R",
		Short: "Predict ground motion from a published model or a fitted one",
		Long: "Prints CSV with the median, σ in log10, and the 95 % prediction interval: a row per frequency for\n" +
			"an fsa model, and per fitted column for the others. A peak model takes --mw on the scale that it\n" +
			"was fitted on, duration and kappa need only --r-km, and scaling only --x.\n" +
			"A formula takes --r-km as its own distance, and its other columns from --with, from flags such as\n" +
			"--vs30-ms, or from --scenarios.\n" +
			"With --olyutorsky it has a row for each of that paper's relations, with its unit.\n" +
			"With --gmm it has a row per scenario and column, in cm/s2 or cm/s, and says what was assumed.\n\n" +
			gmmHelp(),
		Example: "  avacha predict --mw 7 --r-km 100 --site PET\n" +
			"  avacha predict --mw 5.5 --r-km 40 --model peak/model.json\n" +
			"  avacha predict --olyutorsky --ml 5.5 --r-km 40 --site TLC\n" +
			"  avacha predict --gmm boore2014 --mw 6.5 --rjb-km 20 --vs30-ms 400 --mechanism reverse\n" +
			"  avacha predict --gmm zhao2006-slab --y pga,psa_1 --scenarios scenarios.csv",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			namesColumns := f.gmm.wanted(command.Flags().Changed) && !command.Flags().Changed("gmm")
			if f.modelFile != "" && namesColumns {
				return e.predictFitted(f, command.LocalFlags())
			}
			if f.gmm.wanted(command.Flags().Changed) {
				return e.predictGMM(f, command.LocalFlags())
			}
			if f.olyutorsky.wanted(command.Flags().Changed) {
				return e.predictOlyutorsky(f, command.LocalFlags())
			}
			return e.predict(f, command.Flags().Changed)
		},
	}
	flags := command.Flags()
	f.olyutorsky.add(flags)
	f.gmm.add(flags)
	flags.Float64Var(&f.scenario.Magnitude, "mw", 0, "the `MAGNITUDE`")
	flags.Float64Var(&f.scenario.DistanceKm, "r-km", 0, "the hypocentral `DISTANCE`")
	flags.StringVar(&f.scenario.Site, "site", regress.Rock, "a station with a term of its own, by its `CODE`")
	flags.StringVar(&f.modelFile, "model", "", "a model `FILE` from fit --out or the window")
	flags.StringArrayVar(&f.with, "with", nil, "for a formula's other columns, `COLUMN=VALUE`; may be repeated")
	numbersFlag(flags, &f.frequenciesHz, "freq",
		"`FREQUENCIES` in Hz to interpolate an fsa model at, separated by commas")
	flags.Float64Var(&f.scenario.X, "x", 0, "for a scaling model, the `VALUE` that it was fitted against")
	flags.BoolVar(&f.theoretical, "theoretical", false, "for an fsa model, add Brune's source through its path")
	return command
}

// requirePredictors fails unless a flag was given for each of a fit's predictors.
func requirePredictors(fit *regress.Result, given func(flag string) bool) error {
	flags := map[regress.Predictor]string{regress.Magnitude: "mw", regress.Distance: "r-km", regress.Abscissa: "x"}
	for _, predictor := range fit.Definition().Predictors {
		if !given(flags[predictor]) {
			return usagef("the %s model needs --%s", fit.Model, flags[predictor])
		}
	}
	return nil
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

func (e *env) predict(f predictFlags, given func(flag string) bool) error {
	s, err := e.settings()
	if err != nil {
		return err
	}
	fits, err := readFits(f.modelFile)
	if err != nil {
		return err
	}
	first := fits[0]
	err = requirePredictors(first, given)
	if err != nil {
		return err
	}
	c, err := e.withInputs(first, f.scenario, f.with)
	if err != nil {
		return err
	}
	if first.Definition().Uses(regress.Abscissa) && regress.IsLogged(first.Against) {
		c.X = math.Log10(c.X)
	}
	err = e.checkCase(fits, c)
	if err != nil {
		return err
	}
	rows := regress.Predictions(fits, c)
	if len(f.frequenciesHz) > 0 {
		rows, err = predictionsAt(fits, c, f.frequenciesHz)
		if err != nil {
			return usagef("--freq: %w", err)
		}
	}
	if f.theoretical {
		err = addTheoretical(rows, fits, c, s.Source)
		if err != nil {
			return usagef("--theoretical: %w", err)
		}
	}
	return table.WriteCSV(e.stdout, rows)
}

// checkCase fails if a fit cannot predict the case, and notes what the prediction should be read with.
func (e *env) checkCase(fits []*regress.Result, c regress.Case) error {
	var noted []string
	for _, r := range fits {
		err := r.Check(c)
		if err != nil {
			return usageError{err}
		}
		outside := r.Outside(c)
		if outside != "" && !slices.Contains(noted, outside) {
			noted = append(noted, outside)
			e.note("note: this is an extrapolation: %s", outside)
		}
	}
	definition := fits[0].Definition()
	scale := fits[0].Scale
	// A model of spectra takes its magnitudes as Mw, whatever their scale.
	keepsScale := definition.Uses(regress.Magnitude) && !definition.Spectral
	if keepsScale && scale != "mw" && scale != "" {
		e.note("note: the model was fitted on %s, so --mw is taken as that", scale)
	}
	return nil
}

func predictionsAt(fits []*regress.Result, c regress.Case, frequenciesHz []float64) (*table.Rows, error) {
	model, err := regress.NewSpectralModel(fits)
	if err != nil {
		return nil, err
	}
	return model.PredictionsAt(c, frequenciesHz)
}

// addTheoretical adds a column to a table of predicted spectra, whose first column is the frequency.
func addTheoretical(rows *table.Rows, fits []*regress.Result, c regress.Case, medium settings.Source) error {
	model, err := regress.NewSpectralModel(fits)
	if err != nil {
		return err
	}
	rows.Header = append(rows.Header, "theoretical")
	for i, row := range rows.Cells {
		spectrum := model.Theoretical(c, medium, []float64{row[0].Number.V})
		rows.Cells[i] = append(row, table.Number(spectrum.Values[0]))
	}
	return nil
}
