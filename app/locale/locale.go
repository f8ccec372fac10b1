// Package locale keeps Fyne from logging an error at start when the system has no language.
// Fyne does that while it is initialised, so this must be an init that runs earlier, which
// Go's ordering of packages by import path ensures.
package locale

import (
	"cmp"
	"os"
	"runtime"
	"strings"
)

func init() {
	all := os.Getenv("LC_ALL")
	language, _, _ := strings.Cut(cmp.Or(all, os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), "C"), ".")
	if runtime.GOOS != "linux" || language != "C" && language != "POSIX" {
		return
	}
	// If the environment cannot be changed, all that happens is the log line.
	if all != "" {
		_, _ = os.Setenv("LC_CTYPE", all), os.Unsetenv("LC_ALL")
	}
	_ = os.Setenv("LC_MESSAGES", "en_US")
}
