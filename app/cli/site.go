package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"avacha/processing/safefile"
	"avacha/processing/site"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
)

func siteCommand(e *env) *cobra.Command {
	var f studyFlags
	command := &cobra.Command{
		Use:   "site METHOD PATH... [--out DIR]",
		Short: "Estimate site response: residual, coda, hv or borehole; or compare two sensors",
		Long: "Prints CSV with a row per station; for coda it has the PGA and PGV corrections, in log10.\n" +
			"With --out it also writes the curves and a figure per station.\n" +
			"The METHOD sensors checks the calibration of sensors that stand side by side. It prints a row per\n" +
			"component with the gain, polarity, delay and turn, and gives each pair's verdict in words.",
		Example: "  avacha site coda records/ --set reference_station=BFO --out site\n" +
			"  avacha site coda records/ --set coda_pga_low_hz=3 --set coda_pga_high_hz=6\n" +
			"  avacha site sensors records/ --out sensors",
		Args: cobra.MinimumNArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			if args[0] == sensorsMethod {
				return e.compareSensors(command.Context(), args[1:], f)
			}
			return e.site(command.Context(), site.Method(args[0]), args[1:], f)
		},
	}
	f.add(e, command, "write tables and figures into `DIR`")
	return command
}

func (e *env) site(ctx context.Context, method site.Method, paths []string, f studyFlags) error {
	if !slices.Contains(site.Methods(), method) {
		return usagef("%q is not one of the methods residual, coda, hv, borehole and sensors", method)
	}
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	result, err := e.estimateSites(ctx, s, method)
	if err != nil {
		return err
	}
	if len(result.Responses) == 0 {
		return errors.New("no record gives a ratio by this method")
	}
	if method == site.Coda {
		pga, pgv := result.Terms()
		e.note("note: for 'avacha fit peak': --set station_terms_pga=%s --set station_terms_pgv=%s", pga, pgv)
	}
	var figures []*figure.Figure
	for _, response := range result.Responses {
		picture := sourcefig.Site(result, response.Station)
		picture.Name += "_" + safefile.Name(response.Station)
		figures = append(figures, picture)
	}
	tables := result.Tables()
	summary := tables[0].Table
	return errors.Join(table.WriteCSV(e.stdout, summary), writeAll(f.out, figures, tables))
}

// estimateSites applies a method, and passes on its notes.
func (e *env) estimateSites(ctx context.Context, s *study.Snapshot, method site.Method) (*site.Result, error) {
	var estimator site.Estimator
	result, err := estimator.Estimate(ctx, s, method, e.progress("Comparing"))
	if err != nil {
		return nil, err
	}
	for _, note := range result.Notes {
		e.note("note: %s", note)
	}
	return result, nil
}
