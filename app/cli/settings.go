package cli

import (
	"github.com/spf13/cobra"

	"avacha/processing/table"
)

func settingsCommand(e *env) *cobra.Command {
	return &cobra.Command{
		Use:     "settings",
		Short:   "List every setting with its value and what it takes",
		Example: "  avacha settings --set preset=hokkaido1996",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			s, err := e.settings()
			if err != nil {
				return err
			}
			rows := table.New("key", "value", "allowed", "meaning")
			for _, field := range s.Fields() {
				meaning := field.Label + ". " + field.Help
				rows.Add(table.Text(field.Key), table.Text(field.Get()), table.Text(field.Allowed), table.Text(meaning))
			}
			return table.WriteCSV(e.stdout, rows)
		},
	}
}
