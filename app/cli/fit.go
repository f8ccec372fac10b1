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

type fitFlags struct {
	ys           []string
	out, printed string
	formsFile    string
	scenario     regress.Case
	with         []string
}

// fitTables names what fit --table can print.
const fitTables = "coefficients, residuals, trends, terms, forms, near, q0, published, regions, source or vertical"

func fitCommand(e *env) *cobra.Command {
	var f fitFlags
	command := &cobra.Command{
		Use:   "fit MODEL TABLE",
		Short: "Fit a regression to a flatfile or another table",
		Long: "Prints CSV with each term's estimate and standard error. MODEL is " + regress.ModelNames("or") + ".\n" +
			"Warnings, and the rows that were left out, go to standard error. With --out it also writes the\n" +
			"residuals, their trend tests, figures, and model.json, which predict and simulate read.\n\n" + formulaHelp,
		Example: "  avacha fit peak results/flatfile.csv --y pga,psa_1 --set method=mixed\n" +
			"  avacha fit fsa spectra.csv --set stations=KBG,PET,KRI --out fsa\n" +
			"  avacha fit formula esm.csv --set method=crossed --set coefficients=a,b,c,h=6 \\\n" +
			"    --set 'formula=a + b*mw - c*log10(sqrt(rjb_km^2 + h^2))'\n" +
			"  avacha fit duration results/flatfile.csv --table vertical",
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			return e.fit(command, regress.Model(args[0]), args[1], f)
		},
	}
	flags := command.Flags()
	flags.StringSliceVar(&f.ys, "y", nil, "the `COLUMNS` to fit, separated by commas; by default the model's own")
	flags.StringVar(&f.out, "out", "", "write residuals, figures and the model file into `DIR`")
	flags.StringVar(&f.printed, "table", "coefficients", "print the table of that `NAME`: "+fitTables)
	flags.StringVar(&f.formsFile, "forms", "",
		"compare the formulas of a `TABLE` by AIC, as --table forms does the ready ones")
	flags.Float64Var(&f.scenario.Magnitude, "mw", 0, "the `MAGNITUDE` of the predicted response spectrum")
	flags.Float64Var(&f.scenario.DistanceKm, "r-km", 0, "its `DISTANCE`")
	flags.StringArrayVar(&f.with, "with", nil, "its value in a formula's other columns, as `COLUMN=VALUE`")
	return command
}

func (e *env) fit(command *cobra.Command, model regress.Model, path string, f fitFlags) error {
	s, err := e.settings()
	if err != nil {
		return err
	}
	if !slices.Contains(regress.Models(), model) {
		return usagef("MODEL is %s, not %q", regress.ModelNames("or"), model)
	}
	sheet, err := e.readTable(path, settings.TableFlatfile, s.Import.Tables)
	if err != nil {
		return err
	}
	ys := f.ys
	if len(ys) == 0 {
		ys = model.DefaultY(sheet)
	}
	if len(ys) == 0 {
		return fmt.Errorf("%s has none of the %s model's usual columns; name one with --y", path, model)
	}
	request := regress.Request{Model: model, Options: s.Fit, SiteTerms: s.SiteTerms}
	comparesForms := f.printed == "forms" || f.formsFile != ""
	if comparesForms && (!model.Definition().Typed || f.out != "") {
		return usagef("forms are compared by fit formula, without --out")
	}
	if model.Definition().Typed {
		err = checkFormula(s.Fit, sheet)
		if err != nil {
			return err
		}
	}
	if comparesForms {
		return e.compareForms(command.Context(), sheet, request, ys, f.formsFile, s.Import.Tables)
	}
	results, errs := regress.FitEach(sheet, request, ys)
	for _, err := range errs {
		if !strings.Contains(err.Error(), filepath.Base(path)) {
			err = fmt.Errorf("%s: %w", path, err)
		}
		e.fail(err)
	}
	e.remark(results)

	options := fitfig.Options{ForeignUnits: !fitfig.IsFlatfile(sheet), Medium: s.Source}
	options.Published = f.printed == "regions"
	options.Case, err = e.scenarioOf(f, command.Flags().Changed, results)
	if err != nil {
		return err
	}
	printed, err := e.fitTable(f.printed, sheet, request, results, options)
	if err != nil {
		return err
	}
	err = table.WriteCSV(e.stdout, printed)
	if err != nil {
		return err
	}
	if f.out == "" || !slices.ContainsFunc(results, (*regress.Result).Fitted) {
		return nil
	}
	return writeFits(f.out, results, options)
}

// fitTable makes one of the fitTables from the results of fitting a request to a sheet.
func (e *env) fitTable(
	name string, sheet table.Source, request regress.Request, results []*regress.Result, o fitfig.Options,
) (*table.Rows, error) {
	switch name {
	case "coefficients":
		return regress.Coefficients(results), nil
	case "residuals":
		return regress.Residuals(results), nil
	case "trends":
		return regress.TrendTable(results), nil
	case "terms":
		if request.Options.Method == settings.OLS {
			e.note("note: least squares has no event or station terms; set method=mixed or method=crossed")
		}
		return regress.RandomTerms(results), nil
	case "near":
		return regress.NearTable(results, o.Case), nil
	case "q0":
		return e.commonQ0Table(results)
	case "published":
		if o.ForeignUnits {
			e.note("note: the published values are in a flatfile's units; the table may not be")
		}
		return regress.Comparison(results), nil
	case "regions":
		if o.ForeignUnits {
			e.note("note: the table is taken to be in cm and s")
		}
		e.note("note: %s", regress.RegionsCredit)
		return regress.Regions(results), nil
	case "source":
		spectral, err := regress.NewSpectralModel(results)
		if err != nil {
			return nil, usagef("--table source: %w", err)
		}
		if o.ForeignUnits {
			e.note("note: the table's FSA is taken to be in cm/s")
		}
		return spectral.SourceTable(o.Medium.DensityKgM3), nil
	case "vertical":
		if !request.Model.Definition().RmsDuration {
			return nil, usagef("--table vertical needs a model of durations, not %s", request.Model)
		}
		return regress.PairTable(sheet, request, results), nil
	}
	return nil, usagef("--table is %s, not %q", fitTables, name)
}

func (e *env) commonQ0Table(results []*regress.Result) (*table.Rows, error) {
	spectral, err := regress.NewSpectralModel(results)
	if err != nil {
		return nil, usagef("--table q0: %w", err)
	}
	q, err := spectral.CommonQ0()
	if err != nil {
		return nil, fmt.Errorf("no Q0 is given from all frequencies: %w", err)
	}
	e.note("note: %s", fitfig.CommonQ0(q))
	return q.Table(), nil
}

// remark gives each warning once, however many columns it holds for.
func (e *env) remark(results []*regress.Result) {
	columns := map[string][]string{}
	var remarks []string
	for _, r := range results {
		for _, remark := range fitfig.Remarks(r) {
			if len(columns[remark]) == 0 {
				remarks = append(remarks, remark)
			}
			columns[remark] = append(columns[remark], r.Y)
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
