package cli

import (
	"github.com/spf13/cobra"
)

func processCommand(e *env) *cobra.Command {
	var out, decisions string
	command := &cobra.Command{
		Use:   "process PATH... --out DIR",
		Short: "Measure every record of a project, or of files and folders",
		Long: "Writes records.csv (a row per record), flatfile.csv (a row per component) and settings.toml.\n" +
			"An edited records.csv is a decisions file. A project is read, never changed.",
		Example: "  avacha process records/ --out results --set f1_hz=0.1 --set f2_hz=25\n" +
			"  avacha process study.avacha --out results --figures --traces sac",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			snapshot, err := e.openStudy(command.Context(), paths, decisions)
			if err != nil {
				return err
			}
			return snapshot.WriteTables(out)
		},
	}
	command.Flags().StringVar(&out, "out", "", "write the results into `DIR`")
	command.Flags().StringVar(&decisions, "decisions", "", "apply the picks, bands and verdicts in a `TABLE`")
	require(command, "out")
	return command
}
