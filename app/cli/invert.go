package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"avacha/processing/inversion"
	"avacha/processing/table"
)

func invertCommand(e *env) *cobra.Command {
	var f studyFlags
	command := &cobra.Command{
		Use:     "invert PATH... [--out DIR]",
		Short:   "Separate source, path and site in one inversion",
		Example: "  avacha invert records/ --set inversion_references=RK1,RK2 --out inversion",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return e.invert(command.Context(), args, f)
		},
	}
	f.add(e, command, "write tables and figures into `DIR`")
	return command
}

func (e *env) invert(ctx context.Context, paths []string, f studyFlags) error {
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	result, err := inversion.Solve(ctx, s)
	if err != nil {
		return err
	}
	for _, note := range result.Notes {
		e.note("note: %s", note)
	}
	if !result.Solved() {
		return errors.New("the records do not separate source, path and site")
	}
	return errors.Join(table.WriteCSV(e.stdout, result.LawTable()), writeAll(f.out, nil, result.Tables()))
}
