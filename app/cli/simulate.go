package cli

import "github.com/spf13/cobra"

func simulateCommand(e *env) *cobra.Command { return &cobra.Command{Use: "simulate"} }
