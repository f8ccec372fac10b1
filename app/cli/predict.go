package cli

import "github.com/spf13/cobra"

func predictCommand(e *env) *cobra.Command { return &cobra.Command{Use: "predict"} }
