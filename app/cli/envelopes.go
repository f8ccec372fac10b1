package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/processing/safefile"
	"avacha/processing/simulate"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/envelopefig"
)

// envelopeTableNames are what --table takes.
var envelopeTableNames = []string{"scattering", "envelopes", "t100", "shapes"}

type envelopesFlags struct {
	studyFlags
	table string
}

func envelopesCommand(e *env) *cobra.Command {
	var f envelopesFlags
	command := &cobra.Command{
		Use:   "envelopes PATH... [--out DIR]",
		Short: "Average a study's envelopes, and read the scattering from them",
		Long: "Prints CSV with tm, γ, α, the mean free path, Qs, R/l and the albedo by band, with errors.\n" +
			"What is not resolved is empty, and a note says why. With --out it also writes the averages,\n" +
			"their figures, and envelopes.json for 'avacha simulate --envelopes'.",
		Example: "  avacha envelopes study.avacha --set max_magnitude=4.5 --out envelopes",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			return e.envelopes(command.Context(), paths, f)
		},
	}
	f.add(e, command, "write tables and figures into `DIR`")
	command.Flags().StringVar(&f.table, "table", "scattering",
		"print the table `NAME`: scattering, envelopes, t100 (rms duration at 100 km) or shapes (beside theory)")
	return command
}

func (e *env) envelopes(ctx context.Context, paths []string, f envelopesFlags) error {
	if !slices.Contains(envelopeTableNames, f.table) {
		return usagef("--table is one of %s, not %q", strings.Join(envelopeTableNames, ", "), f.table)
	}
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
		const needed = "P and S, a distance, and a band within f1-f2 that stands above the noise"
		return fmt.Errorf("%w: that takes %s", err, needed)
	}
	for _, note := range envelopeNotes(s, envelopes, f) {
		e.note("note: %s", note)
	}
	err = table.WriteCSV(e.stdout, envelopeTable(f.table, s, envelopes))
	if err != nil || f.out == "" {
		return err
	}
	var tables []table.Named
	for _, name := range []string{"scattering", "envelopes"} {
		tables = append(tables, table.Named{Name: name, Table: envelopeTable(name, s, envelopes)})
	}
	return errors.Join(
		writeAll(f.out, envelopeFigures(s, envelopes), tables),
		safefile.WriteBytes(filepath.Join(f.out, "envelopes.json"), file))
}

// envelopeNotes are the cautions that bear on what is printed and written.
func envelopeNotes(s *study.Snapshot, envelopes *study.Envelopes, f envelopesFlags) []string {
	notes := []string{envelopes.Caution()}
	if f.table == "scattering" || f.out != "" {
		notes = append(notes, envelopes.Estimates().Remark())
	}
	if f.table == "t100" || f.out != "" {
		notes = append(notes, patheffect.T100Notes(patheffect.FitT100(s.Flatfile(), s.Settings.Fit))...)
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

// envelopeTable makes the table that has one of envelopeTableNames.
func envelopeTable(name string, s *study.Snapshot, envelopes *study.Envelopes) *table.Rows {
	switch name {
	case "envelopes":
		return envelopes.Table()
	case "t100":
		return patheffect.T100Table(patheffect.FitT100(s.Flatfile(), s.Settings.Fit))
	case "shapes":
		return patheffect.ShapesOf(envelopes.Averages, s.Settings.Envelope.IntrinsicQ).Table()
	}
	return envelopes.Scattering(s.Settings.Envelope.VsKmS)
}

func envelopeFigures(s *study.Snapshot, envelopes *study.Envelopes) []*figure.Figure {
	const wideBand = measure.NumBands - 1
	figures := []*figure.Figure{
		envelopefig.T100(patheffect.FitT100(s.Flatfile(), s.Settings.Fit)),
		envelopefig.Shapes(envelopes, wideBand, s.Settings.Envelope.IntrinsicQ),
		envelopefig.FreePaths(envelopes.Estimates(), s.Settings.Envelope),
	}
	for band, members := range envelopes.Members {
		if len(members) > 0 {
			figures = append(figures, envelopefig.Average(envelopes, band, ""))
		}
	}
	return figures
}
