package columns

import (
	"bytes"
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
	if _, isText := table.DecodeText(data[:end], settings.Tables{}); isText && end > 0 {
		return data[:end], true
	}
	rest, _ := io.ReadAll(io.LimitReader(file, archiveBytes))
	return append(data, rest...), false
}

func (f *form) firstLines() string {
	const lines, letters = 30, 200
	text, ok := table.DecodeText(f.data, f.base.Tables)
	if !ok {
		return "The columns are inside an archive."
	}
	var first []string
	for line := range strings.Lines(text) {
		shown := []rune(strings.TrimRight(line, "\r\n"))
		if first = append(first, string(shown[:min(len(shown), letters)])); len(first) == lines {
			break
		}
	}
	return strings.Join(first, "\n")
}
