package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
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
			"the scaling fits and their figure, the second corners, and every horizontal's Andrews,\n" +
			"least-squares and two-corner models. Notes say which records are left out, and what is divided out.",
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
	summary := sourcestudy.Summarise(s)
	e.noteSources(s, summary)
	err = table.WriteCSV(e.stdout, s.EventTable())
	if err != nil || f.out == "" {
		return err
	}

	records, err := e.readSources(ctx, s, f.divideSite, f.rotate)
	if err != nil {
		return err
	}
	second, err := e.secondCorners(ctx, s, records, f.divideSite)
	if err != nil {
		return err
	}
	e.noteAll("note", second.Notes)
	models := table.Named{Name: "source_parameters", Table: sourcestudy.StudyModelTable(records)}
	tables := append(summary.Tables, models, second.Table(s.Settings.Source))
	if f.kappaLaws {
		tables = append(tables, table.Named{Name: "kappa_laws", Table: e.kappaLaws(s)})
	}
	var figures []*figure.Figure
	if f.figures {
		figures = sourceSheets(records)
	}
	figures = append(figures, sourcefig.Scaling(s, summary, second, ""))
	return writeAll(f.out, figures, tables)
}

// noteSources says what the events' values rest on, and fails if there are none.
func (e *env) noteSources(s *study.Snapshot, summary sourcestudy.Summary) {
	e.noteAll("note", summary.Notes)
	e.noteAll("warning", summary.Warnings)
	hasRecords := func(event study.EventSource) bool { return len(event.Entries) > 0 }
	switch {
	case len(summary.Events) == 0 && len(s.Entries) > 0:
		e.fail(errors.New("no event has source parameters: " +
			"they need a usable record with horizontal ground motion, an event and a distance"))
	case len(summary.Events) > 0 && !slices.ContainsFunc(summary.Events, hasRecords):
		e.fail(errors.New("no event has source parameters: sources_from_rock and sources_within_km leave no record"))
	}
}

func (e *env) noteAll(kind string, sentences []string) {
	for _, sentence := range sentences {
		e.note("%s: %s", kind, sentence)
	}
}

// secondCorners are read without the residual site response, as the events' values are, so records from
// which that was divided out have to be read again.
func (e *env) secondCorners(
	ctx context.Context, s *study.Snapshot, records []sourcestudy.RecordReadings, siteDividedOut bool,
) (sourcestudy.SecondCorners, error) {
	if siteDividedOut {
		return new(sourcestudy.CornerSearch).Find(ctx, s, e.progress("Looking for second corners"))
	}
	return sourcestudy.SecondCornersIn(s, records), nil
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
	doubts := laws.Doubts(s)
	e.noteAll("note", laws.Sentences())
	e.noteAll("warning", doubts)
	flags := "--set " + strings.Join(laws.Settings(), " --set ")
	err := laws.Refusal(s.Settings)
	switch {
	case err != nil:
		e.note("warning: %v", err)
	case len(doubts) > 0:
		e.note("note: to remove the fitted κ(R) all the same: %s", flags)
	default:
		e.note("note: to remove the fitted κ(R): %s", flags)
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
