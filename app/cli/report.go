package cli

import "github.com/spf13/cobra"

func reportCommand(e *env) *cobra.Command { return &cobra.Command{Use: "report"} }
