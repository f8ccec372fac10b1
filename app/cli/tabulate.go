package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"avacha/processing/regress"
	"avacha/processing/table"
)

func tabulateCommand(e *env) *cobra.Command {
	var grid regress.Grid
	var modelFile string
	command := &cobra.Command{
		Use:   "tabulate",
		Short: "Tabulate predicted Fourier spectra by distance, magnitude and frequency",
		Long: "Prints CSV with the medians of an fsa model, by default the published Kamchatka one: a row per\n" +
			"distance and magnitude, and a column per frequency. The last column marks rows outside the data.",
		Example: "  avacha tabulate\n" +
			"  avacha tabulate --model fsa/model.json --mw 5,5.5,6 --r-km 30,60 --site PET",
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return e.tabulate(modelFile, grid) },
	}
	flags := command.Flags()
	numbersFlag(flags, &grid.Magnitudes, "mw", "the `MAGNITUDES`; by default the whole ones of the data")
	numbersFlag(flags, &grid.DistancesKm, "r-km",
		"the hypocentral `DISTANCES`; by default 25, 50, 100 km and so on, as far as the data reach")
	numbersFlag(flags, &grid.FHz, "freq", "the `FREQUENCIES` in Hz; by default the model's own")
	flags.StringVar(&grid.Site, "site", regress.Rock, "a station with a term of its own, by its `CODE`")
	flags.StringVar(&modelFile, "model", "", "a model `FILE` from fit fsa --out or the window")
	return command
}

func (e *env) tabulate(modelFile string, grid regress.Grid) error {
	_, err := e.settings()
	if err != nil {
		return err
	}
	fits, err := readFits(modelFile)
	if err != nil {
		return err
	}
	model, err := regress.NewSpectralModel(fits)
	if err != nil {
		return fmt.Errorf("%s: %w", modelFile, err)
	}
	rows, err := model.Tabulate(grid)
	if err != nil {
		return usageError{err}
	}
	return table.WriteCSV(e.stdout, rows)
}
