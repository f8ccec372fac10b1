package cli

import "github.com/spf13/cobra"

func sourceCommand(e *env) *cobra.Command { return &cobra.Command{Use: "source"} }
