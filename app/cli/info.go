package cli

import "github.com/spf13/cobra"

func infoCommand(e *env) *cobra.Command { return &cobra.Command{Use: "info"} }
