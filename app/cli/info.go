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
		contents := formats.ReadFile(file.Path, s.Import)
		e.report(file.Notices(contents))
		for _, content := range contents {
			for _, t := range content.Traces {
				if len(t.Samples) > 0 {
					rows.Add(table.Text(content.Name), table.Text(t.ID.String()), table.Text(seis.FormatTime(seis.After(t.Start, t.Header.PaddedS))),
						table.Number(t.RateHz), table.Number(float64(len(t.Samples))),
						table.Number(floats.Min(t.Samples)), table.Number(floats.Max(t.Samples)), table.Text(string(t.Unit)), table.Number(t.Header.PaddedS))
				}
			}
		}
	}
	if rows.Len() == 0 && !e.incomplete {
		e.fail(noWaveforms(paths))
	}
	return table.WriteCSV(e.stdout, rows)
}

func noWaveforms(paths []string) error {
	text := "no waveforms in " + paths[0]
	if len(paths) > 1 {
		text += " or the other paths"
	}
	return errors.New(text)
}
