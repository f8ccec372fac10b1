//go:build headless

package app

import "avacha/app/cli"

func opener(details) cli.Opener { return nil }
