package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/site"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
)

func sourceCommand(e *env) *cobra.Command {
	var f studyFlags
	var divide bool
	command := &cobra.Command{
		Use:   "source PATH... [--out DIR]",
		Short: "Estimate source parameters by event",
		Long: "Prints CSV with each event's moment, corner frequency and stress drop. With --out it also writes\n" +
			"the scaling fits and their figure, and every horizontal's Andrews, least-squares and two-corner models.",
		Example: "  avacha source records/ --set preset=hokkaido1996 --out sources",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			return e.source(command.Context(), paths, f, divide)
		},
	}
	f.add(command, "write tables and figures into `DIR`")
	command.Flags().BoolVar(&divide, "divide-site", false, "divide the residual site response out before the models in DIR are fitted")
	return command
}

func (e *env) source(ctx context.Context, paths []string, f studyFlags, divide bool) error {
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	events := s.EventTable()
	if err := table.WriteCSV(e.stdout, events); err != nil || f.out == "" {
		return err
	}
	var responses *site.Result
	if divide {
		if responses, err = new(site.Estimator).Estimate(ctx, s, site.Residual, e.progress("Comparing")); err != nil {
			return err
		}
	}
	digests, err := new(study.Digests[[][]table.Cell]).Gather(ctx, s, study.Job[[][]table.Cell]{
		Entries: s.Usable(), Progress: e.progress("Fitting"),
		Reduce: func(entry *study.Entry, a *measure.Analysis) [][]table.Cell {
			return sourcefig.Rows(sourcefig.Read(a, responses.Find(entry.Station.Code).Mean))
		},
	})
	if err != nil {
		return err
	}
	models := table.New(append([]string{"event", "station", "sensor"}, sourcefig.Columns()...)...)
	for _, d := range digests {
		event := &seis.Event{}
		if d.Entry.Event != nil {
			event = d.Entry.Event
		}
		for _, row := range d.Value {
			models.Add(slices.Concat([]table.Cell{table.Text(event.ID), table.Text(d.Entry.Station.Code), table.Text(d.Entry.Sensor)}, row)...)
		}
	}
	picture, fits := sourcefig.Scaling(s, "")
	return writeAll(f.out, []*figure.Figure{picture}, []table.Named{{Name: "event_sources", Table: events}, {Name: "source_fits", Table: fits}, {Name: "source_parameters", Table: models}})
}
