package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"

	"gonum.org/v1/gonum/floats"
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
	s, err := e.settings()
	if err != nil {
		return err
	}
	files, notices := study.List(paths)
	e.report(notices)
	rows := table.New("file", "id", "start", "rate_hz", "npts", "min", "max", "unit", "padded_s")
	for _, file := range files {
		if err := command.Context().Err(); err != nil {
			return err
		}
		var traces []tally
		contents := formats.StreamFile(command.Context(), file.Path, s.Import, func(part formats.Part) error {
			if part.First == 0 {
				traces = append(traces, newTally(part))
			}
			t := &traces[len(traces)-1]
			t.least = min(t.least, floats.Min(part.Trace.Samples))
			t.most = max(t.most, floats.Max(part.Trace.Samples))
			return nil
		})
		e.report(file.Notices(contents))
		for _, t := range traces {
			if t.member < len(contents) && contents[t.member].Err == nil {
				rows.Add(table.Text(contents[t.member].Name), table.Text(t.id), table.Text(t.start),
					table.Number(t.rateHz), table.Number(float64(t.count)), table.Number(t.least), table.Number(t.most),
					table.Text(string(t.unit)), table.Number(t.paddedS))
			}
		}
	}
	if rows.Len() == 0 && !e.incomplete {
		e.fail(noWaveforms(paths))
	}
	return table.WriteCSV(e.stdout, rows)
}

// tally is what is listed of a trace, which is read a part at a time.
type tally struct {
	member, count   int
	id, start       string
	unit            seis.Unit
	rateHz, paddedS float64
	least, most     float64
}

func newTally(part formats.Part) tally {
	t := &part.Trace
	return tally{
		member: part.Member, count: part.Count,
		id: t.ID.String(), start: seis.FormatTime(seis.After(t.Start, t.Header.PaddedS)),
		unit: t.Unit, rateHz: t.RateHz, paddedS: t.Header.PaddedS,
		least: t.Samples[0], most: t.Samples[0],
	}
}

func noWaveforms(paths []string) error {
	text := "no waveforms in " + paths[0]
	if len(paths) > 1 {
		text += " or the other paths"
	}
	return errors.New(text)
}
