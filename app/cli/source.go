package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"avacha/processing/site"
	"avacha/processing/sourcestudy"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/figure/sourcefig"
)

type sourceFlags struct {
	studyFlags
	divideSite, figures, kappaLaws bool
	rotate                         bool
}

func sourceCommand(e *env) *cobra.Command {
	var f sourceFlags
	command := &cobra.Command{
		Use:   "source PATH... [--out DIR]",
		Short: "Estimate source parameters by event",
		Long: "Prints CSV with each event's moment, corner frequency and stress drop. With --out it also writes\n" +
			"the scaling fits and their figure, and every horizontal's Andrews, least-squares and two-corner models.",
		Example: "  avacha source records/ --set preset=hokkaido1996 --out sources",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(command *cobra.Command, paths []string) error { return e.source(command.Context(), paths, f) },
	}
	f.add(e, command, "write tables and figures into `DIR`")
	flags := command.Flags()
	flags.BoolVar(&f.divideSite, "divide-site", false,
		"divide the residual site response out before the models in DIR are fitted")
	flags.BoolVar(&f.rotate, "rotate", false, "fit the models in DIR to the radial and the transverse")
	flags.BoolVar(&f.figures, "figures", false, "also draw each record's spectrum with its model and κ")
	flags.BoolVar(&f.kappaLaws, "kappa-laws", false, "also fit κ(R) on rock and on sediment, into DIR/kappa_laws.csv")
	return command
}

func (e *env) source(ctx context.Context, paths []string, f sourceFlags) error {
	if f.out == "" && (f.divideSite || f.figures) {
		return usagef("--divide-site and --figures act on what --out writes: give --out too")
	}
	if f.out == "" && f.rotate {
		return usagef("--rotate acts on what --out writes: give --out too")
	}
	if f.out == "" && f.kappaLaws {
		return usagef("--kappa-laws writes a table: give --out too")
	}
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	events := s.EventTable()
	if events.Len() == 0 && len(s.Entries) > 0 {
		e.fail(errors.New("no event has source parameters: " +
			"they need a usable record with horizontal ground motion, an event and a distance"))
	}
	err = table.WriteCSV(e.stdout, events)
	if err != nil || f.out == "" {
		return err
	}

	records, err := e.readSources(ctx, s, f.divideSite, f.rotate)
	if err != nil {
		return err
	}
	summary := sourcestudy.Summarise(s)
	models := sourcestudy.StudyModelTable(records)
	tables := append(summary.Tables, table.Named{Name: "source_parameters", Table: models})
	if f.kappaLaws {
		tables = append(tables, table.Named{Name: "kappa_laws", Table: e.kappaLaws(s)})
	}
	var figures []*figure.Figure
	if f.figures {
		figures = sourceSheets(records)
	}
	figures = append(figures, sourcefig.Scaling(s, summary.Fits, ""))
	return writeAll(f.out, figures, tables)
}

// readSources applies every method to the usable records, and reports those that cannot be loaded.
func (e *env) readSources(
	ctx context.Context, s *study.Snapshot, divideSite, rotate bool,
) ([]sourcestudy.RecordReadings, error) {
	var responses *site.Result
	var err error
	if divideSite {
		responses, err = e.estimateSites(ctx, s, site.Residual)
		if err != nil {
			return nil, err
		}
	}
	readAll := sourcestudy.ReadAll
	if rotate {
		readAll = sourcestudy.ReadAllRotated
	}
	records, err := readAll(ctx, s, responses, e.progress("Fitting"))
	if err != nil {
		return nil, err
	}
	for _, record := range records {
		if record.Err != nil {
			e.fail(fmt.Errorf("%s: %w", record.Entry.Label(), record.Err))
		}
	}
	return records, nil
}

// kappaLaws fits κ(R) by type of ground, and says how to remove those laws from the spectra.
func (e *env) kappaLaws(s *study.Snapshot) *table.Rows {
	laws := sourcestudy.FitKappaLaws(s)
	if len(laws) == 0 {
		e.fail(errors.New("too few usable records have a κ to fit a law to"))
		return laws.Table()
	}
	withLaws := s.Settings
	err := withLaws.SetAll(laws.Settings()...)
	if err != nil {
		e.note("note: %s cannot serve as a law: %v", strings.Join(laws.Sentences(), " and "), err)
	} else {
		e.note("note: to remove the fitted κ(R): --set %s", strings.Join(laws.Settings(), " --set "))
	}
	return laws.Table()
}

// sourceSheets draws each record's spectrum, with Andrews' model, beside its decay.
func sourceSheets(records []sourcestudy.RecordReadings) []*figure.Figure {
	var sheets []*figure.Figure
	for _, record := range records {
		readings := record.Value
		if len(readings) == 0 {
			continue
		}
		sheet := sourcefig.Spectrum(readings, sourcestudy.Andrews)
		sheet.Name = string(record.Entry.Key) + "-source"
		sheet.Title = recordfig.Title(record.Entry)
		sheet.Panels = append(sheet.Panels, sourcefig.Kappa(readings).Panels...)
		sheet.Columns = 2
		sheets = append(sheets, sheet)
	}
	return sheets
}
