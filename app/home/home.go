// Package home is what the program keeps for a user between runs: preferences, recent
// projects, and the studies that have no name yet.
package home

import (
	"fmt"
	"os"
	"path/filepath"
)

// Home is the program's folder among the user's settings.
type Home struct{ Dir string }

// Find returns the user's Home, or one among the temporary files if that cannot be made.
func Find() Home {
	configDir, err := os.UserConfigDir()
	dir := filepath.Join(configDir, "avacha")
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err != nil {
		dir = filepath.Join(os.TempDir(), fmt.Sprintf("avacha-%d", os.Getuid()))
	}
	return Home{dir}
}
