package cli

import "github.com/spf13/cobra"

func fitCommand(e *env) *cobra.Command { return &cobra.Command{Use: "fit"} }
