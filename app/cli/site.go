package cli

import "github.com/spf13/cobra"

func siteCommand(e *env) *cobra.Command { return &cobra.Command{Use: "site"} }
