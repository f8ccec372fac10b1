package cli

import "github.com/spf13/cobra"

func processCommand(e *env) *cobra.Command { return &cobra.Command{Use: "process"} }
