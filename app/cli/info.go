package cli

import (
	"errors"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/floats"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
)

func infoCommand(e *env) *cobra.Command {
	return &cobra.Command{
		Use:   "info PATH...",
		Short: "List the traces in files and folders",
		Long: "Prints CSV with a row per unbroken trace. Counts stay counts and SAC values stay as stored;\n" +
			"other physical units become cm/s2, cm/s or cm. start is when recording began, or empty if that\n" +
			"is unknown; padded_s is how much an agency has put in front of it.",
		Example: "  avacha info records/",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(command *cobra.Command, paths []string) error { return e.info(command, paths) },
	}
}

func (e *env) info(command *cobra.Command, paths []string) error {
	ctx := command.Context()
	s, err := e.settings()
	if err != nil {
		return err
	}
	files, notices := study.List(paths)
	e.report(notices)
	rows := table.New("file", "id", "start", "rate_hz", "npts", "min", "max", "unit", "padded_s")
	for _, file := range files {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		var traces []traceSummary
		contents := formats.StreamFile(ctx, file.Path, s.Import, func(part formats.Part) error {
			if part.First == 0 {
				traces = append(traces, newTraceSummary(part))
			}
			t := &traces[len(traces)-1]
			t.minimum = min(t.minimum, floats.Min(part.Trace.Samples))
			t.maximum = max(t.maximum, floats.Max(part.Trace.Samples))
			return nil
		})
		e.report(file.Notices(contents))
		for _, t := range traces {
			readToTheEnd := t.member < len(contents) && contents[t.member].Err == nil
			if readToTheEnd {
				t.addTo(rows, contents[t.member].Name)
			}
		}
	}
	if rows.Len() == 0 && !e.incomplete {
		e.fail(noWaveforms(paths))
	}
	return table.WriteCSV(e.stdout, rows)
}

// traceSummary is what is listed of a trace, which is read a part at a time.
type traceSummary struct {
	// member is the index of the trace's file within an archive.
	member           int
	id, start        string
	rateHz           float64
	samples          int
	minimum, maximum float64
	unit             seis.Unit
	paddedS          float64
}

func newTraceSummary(first formats.Part) traceSummary {
	t := &first.Trace
	return traceSummary{
		member:  first.Member,
		id:      t.ID.String(),
		start:   seis.FormatTime(seis.After(t.Start, t.Header.PaddedS)),
		rateHz:  t.RateHz,
		samples: first.Count,
		minimum: t.Samples[0],
		maximum: t.Samples[0],
		unit:    t.Unit,
		paddedS: t.Header.PaddedS,
	}
}

func (t traceSummary) addTo(rows *table.Rows, file string) {
	rows.Add(
		table.Text(file),
		table.Text(t.id),
		table.Text(t.start),
		table.Number(t.rateHz),
		table.Number(float64(t.samples)),
		table.Number(t.minimum),
		table.Number(t.maximum),
		table.Text(string(t.unit)),
		table.Number(t.paddedS),
	)
}

func noWaveforms(paths []string) error {
	text := "no waveforms in " + paths[0]
	if len(paths) > 1 {
		text += " or the other paths"
	}
	return errors.New(text)
}
