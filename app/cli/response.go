package cli

import "github.com/spf13/cobra"

func responseCommand(e *env) *cobra.Command { return &cobra.Command{Use: "response"} }
