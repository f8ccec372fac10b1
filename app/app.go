// Package app is the running program. It is the program's own, and no promise to other
// programs: the Go API on offer is under processing.
package app

import (
	"os"

	"github.com/BurntSushi/toml"

	"avacha/app/cli"
	"avacha/app/internal/collector"
)

// details are the program's name and version, which FyneApp.toml alone states.
type details struct {
	ID, Name, Version string
}

// Run carries out a command line, given the text of FyneApp.toml, and returns the exit status.
func Run(metadata string, args []string) int {
	heedAddressLimit()
	collector.UseLargePages()
	var file struct{ Details details }
	_, err := toml.Decode(metadata, &file)
	if err != nil {
		panic("the embedded FyneApp.toml is malformed: " + err.Error())
	}
	program := cli.Program{
		Version: file.Details.Version,
		Window:  opener(file.Details),
		Stdout:  os.Stdout,
		Stderr:  os.Stderr,
	}
	return program.Run(args)
}
