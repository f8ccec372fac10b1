package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"avacha/processing/measure"
	"avacha/processing/safefile"
	"avacha/processing/simulate"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/envelopefig"
)

func envelopesCommand(e *env) *cobra.Command {
	var f studyFlags
	command := &cobra.Command{
		Use:     "envelopes PATH... [--out DIR]",
		Short:   "Average a study's envelopes, and read the scattering from them",
		Long:    "Prints CSV with tm, the mean free path and Qs by band. With --out it also writes the averages,\ntheir figures, and envelopes.json for 'avacha simulate --envelopes'.",
		Example: "  avacha envelopes study.avacha --set max_magnitude=4.5 --out envelopes",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(command *cobra.Command, paths []string) error { return e.envelopes(command.Context(), paths, f) },
	}
	f.add(e, command, "write tables and figures into `DIR`")
	return command
}

func (e *env) envelopes(ctx context.Context, paths []string, f studyFlags) error {
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	envelopes, err := s.Envelopes(ctx, &study.EnvelopeCache{}, e.progress("Averaging"))
	if err != nil {
		return err
	}
	file, err := simulate.EnvelopeFile(envelopes.Averages[:])
	if err != nil {
		return fmt.Errorf("%w: that takes P and S, a distance, and a band within f1-f2 that stands above the noise", err)
	}
	if caution := envelopes.Caution(); caution != "" {
		e.note("note: %s", caution)
	}
	tables := envelopefig.Tables(envelopes, s.Settings.Envelope.VsKmS)
	if err := table.WriteCSV(e.stdout, tables[0].Table); err != nil || f.out == "" {
		return err
	}
	figures := []*figure.Figure{envelopefig.T100(s), envelopefig.Shapes(envelopes, measure.NumBands-1, s.Settings.Envelope.IntrinsicQ)}
	for band, members := range envelopes.Members {
		if len(members) > 0 {
			figures = append(figures, envelopefig.Average(envelopes, band, ""))
		}
	}
	return errors.Join(writeAll(f.out, figures, tables), safefile.WriteBytes(filepath.Join(f.out, "envelopes.json"), file))
}
