package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"avacha/views/report"
)

func reportCommand(e *env) *cobra.Command {
	var f studyFlags
	command := &cobra.Command{
		Use:   "report PATH... --out FILE.pdf",
		Short: "Write a study as one PDF",
		Long: "The report has the settings, the map, the doubts, the regressions, the published models,\n" +
			"the inversion, and a page per record.",
		Example: "  avacha report study.avacha --out study.pdf",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			// This also keeps a slip from writing over a project or a record.
			if !strings.EqualFold(filepath.Ext(f.out), ".pdf") {
				return usagef("--out names a .pdf file, not %q", f.out)
			}
			s, err := e.openStudy(command.Context(), paths, f.decisions)
			if err != nil {
				return err
			}
			return report.Write(command.Context(), f.out, s, e.progress("Drawing"))
		},
	}
	f.add(e, command, "write the report to `FILE.pdf`")
	require(command, "out")
	return command
}
