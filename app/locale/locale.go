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
	locale := cmp.Or(all, os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), "C")
	language, _, _ := strings.Cut(locale, ".")
	hasLanguage := language != "C" && language != "POSIX"
	if runtime.GOOS != "linux" || hasLanguage {
		return
	}
	// If the environment cannot be changed, all that happens is the log line.
	if all != "" {
		// LC_ALL would overrule LC_MESSAGES, so it is kept only for the character set.
		_ = os.Setenv("LC_CTYPE", all)
		_ = os.Unsetenv("LC_ALL")
	}
	_ = os.Setenv("LC_MESSAGES", "en_US")
}
