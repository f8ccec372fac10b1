package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"avacha/processing/study"
	"avacha/processing/table"
)

func durationsCommand(e *env) *cobra.Command {
	var f studyFlags
	command := &cobra.Command{
		Use:   "durations PATH... [--out DIR]",
		Short: "Measure a study's rms durations with windows of several lengths",
		Long: "Prints CSV with the mean Trms of the horizontals against K, the window's length in S-P times,\n" +
			"by band and by octave of distance. It takes the records that pass the regressions' filters.",
		Example: "  avacha durations study.avacha --set max_magnitude=4.5",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(command *cobra.Command, paths []string) error { return e.durations(command.Context(), paths, f) },
	}
	f.add(e, command, "also write the table into `DIR`")
	return command
}

func (e *env) durations(ctx context.Context, paths []string, f studyFlags) error {
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	rows, err := s.WindowTable(ctx, &study.WindowCache{}, e.progress("Trying windows"))
	if err != nil {
		return err
	}
	if rows.Len() == 0 {
		return errors.New("no usable record within the filters has a Trms: " +
			"that takes P and S, a distance, and a band within f1-f2 that stands above the noise")
	}
	err = table.WriteCSV(e.stdout, rows)
	if err != nil {
		return err
	}
	return writeAll(f.out, nil, []table.Named{{Name: "trms_against_k", Table: rows}})
}
