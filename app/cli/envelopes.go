package cli

import "github.com/spf13/cobra"

func envelopesCommand(e *env) *cobra.Command { return &cobra.Command{Use: "envelopes"} }
