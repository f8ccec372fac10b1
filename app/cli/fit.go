package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"avacha/processing/regress"
	"avacha/processing/safefile"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
)

func fitCommand(e *env) *cobra.Command {
	var ys []string
	var out string
	command := &cobra.Command{
		Use:   "fit MODEL TABLE",
		Short: "Fit a regression to a flatfile or another table",
		Long: "Prints CSV with each term's estimate and standard error. MODEL is peak, fsa, duration, kappa or scaling.\n" +
			"Warnings, and the rows that were left out, go to standard error. With --out it also writes the\n" +
			"residuals, their trend tests, figures, and model.json, which predict and simulate read.",
		Example: "  avacha fit peak results/flatfile.csv --y pga,psa_1 --set method=mixed\n" +
			"  avacha fit fsa spectra.csv --set stations=KBG,PET,KRI --out fsa",
		Args: cobra.ExactArgs(2),
		RunE: func(_ *cobra.Command, args []string) error { return e.fit(regress.Model(args[0]), args[1], ys, out) },
	}
	command.Flags().StringSliceVar(&ys, "y", nil, "the `COLUMNS` to fit, separated by commas; by default the model's own")
	command.Flags().StringVar(&out, "out", "", "write residuals, figures and the model file into `DIR`")
	return command
}

func (e *env) fit(model regress.Model, path string, ys []string, out string) error {
	s, err := e.settings()
	if err != nil {
		return err
	}
	if !slices.Contains(regress.Models(), model) {
		return usagef("MODEL is peak, fsa, duration, kappa or scaling, not %q", model)
	}
	sheet, err := e.readTable(path, settings.TableFlatfile, s.Import.Tables)
	if err != nil {
		return err
	}
	if len(ys) == 0 {
		if ys = model.DefaultY(sheet); len(ys) == 0 {
			return fmt.Errorf("%s has none of the %s model's usual columns; name one with --y", path, model)
		}
	}
	results, errs := regress.FitEach(sheet, regress.Request{Model: model, Options: s.Fit}, ys)
	for _, err := range errs {
		if !strings.Contains(err.Error(), filepath.Base(path)) {
			err = fmt.Errorf("%s: %w", path, err)
		}
		e.fail(err)
	}
	e.remark(results)
	if err := table.WriteCSV(e.stdout, regress.Coefficients(results)); err != nil {
		return err
	}
	if out == "" || !slices.ContainsFunc(results, (*regress.Result).Fitted) {
		return nil
	}
	return writeFits(out, results, fitfig.Options{ForeignUnits: !fitfig.IsFlatfile(sheet), Medium: s.Source})
}

// remark gives each warning once, however many columns it holds for.
func (e *env) remark(results []*regress.Result) {
	columns := map[string][]string{}
	var remarks []string
	for _, r := range results {
		for _, remark := range fitfig.Remarks(r) {
			if columns[remark] = append(columns[remark], r.Y); len(columns[remark]) == 1 {
				remarks = append(remarks, remark)
			}
		}
	}
	for _, remark := range remarks {
		e.note("note: %s: %s", strings.Join(columns[remark], ", "), remark)
	}
}

func writeFits(dir string, results []*regress.Result, o fitfig.Options) error {
	model, err := regress.Marshal(results)
	if err != nil {
		return err
	}
	return errors.Join(
		safefile.WriteBytes(filepath.Join(dir, "model.json"), model),
		table.WriteAll(dir, regress.Tables(results)),
		figure.WriteAll(dir, "png", fitfig.All(results, o)))
}
