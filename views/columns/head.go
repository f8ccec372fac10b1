package columns

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"

	"avacha/processing/settings"
	"avacha/processing/table"
)

const (
	// previewBytes is how much of a text is drawn, which happens again at each key.
	previewBytes = 2 << 20
	// archiveBytes is larger, since a cut archive may not open at all.
	archiveBytes = 256 << 20
)

// head returns the start of a file, up to a line's end. What goes wrong shows in the preview.
func head(path string) (data []byte, cut bool) {
	file, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	defer func() { _ = file.Close() }() // it was only read
	data, _ = io.ReadAll(io.LimitReader(file, previewBytes))
	if len(data) < previewBytes {
		return data, false
	}
	end := bytes.LastIndexByte(data, '\n') + 1
	if end%2 == 1 && data[end] == 0 {
		end++ // the other half of a UTF-16 line feed
	}
	_, isText := table.DecodeText(data[:end], settings.Tables{})
	if isText && end > 0 {
		return data[:end], true
	}
	rest, _ := io.ReadAll(io.LimitReader(file, archiveBytes))
	return append(data, rest...), false
}

func (f *form) firstLines() string {
	lines := firstLinesOf(f.data, f.base.Tables)
	if lines == nil {
		return "The columns are inside an archive."
	}
	return strings.Join(lines, "\n")
}

// numberedLines is the start of a text with its lines' numbers, or "" for a workbook or an archive.
func numberedLines(data []byte, options settings.Tables) string {
	lines := firstLinesOf(data, options)
	for i, line := range lines {
		lines[i] = fmt.Sprintf("%2d  %s", i+1, line)
	}
	return strings.Join(lines, "\n")
}

func firstLinesOf(data []byte, options settings.Tables) []string {
	const lines, letters = 30, 200
	text, _ := table.DecodeText(data, options) // what is not text has no lines
	var first []string
	for line := range strings.Lines(text) {
		shown := []rune(strings.TrimRight(line, "\r\n"))
		first = append(first, string(shown[:min(len(shown), letters)]))
		if len(first) == lines {
			break
		}
	}
	return first
}
