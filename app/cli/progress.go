package cli

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/term"

	"avacha/processing/study"
)

// progress returns a progress bar on standard error, or nil if that is no terminal.
func (e *env) progress(label string) study.Progress {
	file, ok := e.stderr.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	const (
		width     = 30
		clearLine = "\r\x1b[K"
	)
	return func(done, total int) {
		line := clearLine
		if done < total {
			filled := width * done / total
			bar := strings.Repeat("#", filled) + strings.Repeat(" ", width-filled)
			line += fmt.Sprintf("%s [%s] %d of %d", label, bar, done, total)
		}
		_, _ = file.WriteString(line) // a bar that cannot be drawn harms nothing
	}
}
