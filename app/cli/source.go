package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"avacha/processing/measure"
	"avacha/processing/site"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/figure/sourcefig"
)

func sourceCommand(e *env) *cobra.Command {
	var f studyFlags
	var divide, figures bool
	command := &cobra.Command{
		Use:   "source PATH... [--out DIR]",
		Short: "Estimate source parameters by event",
		Long: "Prints CSV with each event's moment, corner frequency and stress drop. With --out it also writes\n" +
			"the scaling fits and their figure, and every horizontal's Andrews, least-squares and two-corner models.",
		Example: "  avacha source records/ --set preset=hokkaido1996 --out sources",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			if f.out == "" && (divide || figures) {
				return usagef("--divide-site and --figures act on what --out writes: give --out too")
			}
			return e.source(command.Context(), paths, f, divide, figures)
		},
	}
	f.add(e, command, "write tables and figures into `DIR`")
	command.Flags().BoolVar(&divide, "divide-site", false, "divide the residual site response out before the models in DIR are fitted")
	command.Flags().BoolVar(&figures, "figures", false, "also draw each record's spectrum with its model and κ")
	return command
}

func (e *env) source(ctx context.Context, paths []string, f studyFlags, divide, figures bool) error {
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	events := s.EventTable()
	if events.Len() == 0 && len(s.Entries) > 0 {
		e.fail(errors.New("no event has source parameters: they need a usable record with horizontal ground motion, an event and a distance"))
	}
	if err := table.WriteCSV(e.stdout, events); err != nil || f.out == "" {
		return err
	}
	models, sheets, err := e.sourceModels(ctx, s, divide)
	if err != nil {
		return err
	}
	picture, fits := sourcefig.Scaling(s, "")
	records, _ := sourcefig.Records(s)
	if !figures {
		sheets = nil
	}
	return writeAll(f.out, append(sheets, picture), []table.Named{{Name: "event_sources", Table: events},
		{Name: "record_sources", Table: records}, {Name: "source_fits", Table: fits}, {Name: "source_parameters", Table: models}})
}

// sourceModels applies every method to the usable records, and draws each one's spectrum and decay.
func (e *env) sourceModels(ctx context.Context, s *study.Snapshot, divide bool) (*table.Rows, []*figure.Figure, error) {
	var responses *site.Result
	if divide {
		var err error
		if responses, err = new(site.Estimator).Estimate(ctx, s, site.Residual, e.progress("Comparing")); err != nil {
			return nil, nil, err
		}
		for _, note := range responses.Notes {
			e.note("note: %s", note)
		}
	}
	digests, err := new(study.Digests[[]measure.SourceReading]).Gather(ctx, s, study.Job[[]measure.SourceReading]{
		Entries: s.Usable(), Progress: e.progress("Fitting"),
		Reduce: func(entry *study.Entry, a *measure.Analysis) []measure.SourceReading {
			return a.SourceReadings(responses.Find(site.Name(entry)).Mean)
		},
	})
	if err != nil {
		return nil, nil, err
	}
	models := table.New(append([]string{"event", "station", "sensor"}, sourcefig.Models(nil, sourcefig.Methods()...).Header...)...)
	var sheets []*figure.Figure
	for _, d := range digests {
		if d.Err != nil {
			e.fail(fmt.Errorf("%s: %w", d.Entry.Label(), d.Err))
		}
		for _, row := range sourcefig.Models(d.Value, sourcefig.Methods()...).Cells {
			models.Add(append(sourcefig.Identity(d.Entry), row...)...)
		}
		if len(d.Value) > 0 {
			sheet := sourcefig.Spectrum(d.Value, sourcefig.Andrews)
			sheet.Name, sheet.Title = string(d.Entry.Key)+"-source", recordfig.Title(d.Entry)
			sheet.Panels, sheet.Columns = append(sheet.Panels, sourcefig.Kappa(d.Value).Panels...), 2
			sheets = append(sheets, sheet)
		}
	}
	return models, sheets, nil
}
