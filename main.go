// Avacha is a desktop workbench for strong-motion seismologists.
package main

import (
	_ "embed"
	"os"

	"avacha/app"
)

//go:embed FyneApp.toml
var metadata string

func main() { os.Exit(app.Run(metadata, os.Args[1:])) }
