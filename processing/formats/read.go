package formats

import (
	"fmt"
	"os"

	"avacha/processing/settings"
)

// ReadFile reads a file: one Content for a plain file, one per member for an archive.
func ReadFile(path string, options settings.Import) []Content {
	data, err := os.ReadFile(path)
	if err != nil {
		return []Content{{Name: path, Err: err}}
	}
	return Read(path, data, options)
}

// Read is ReadFile for a file's bytes.
func Read(name string, data []byte, options settings.Import) []Content {
	content := Content{Name: name}
	known, err := readMetadata(&content, data, options)
	if !known {
		err = ErrUnknown
	}
	if err != nil {
		content.Err = fmt.Errorf("%s: %w", name, err)
	}
	return []Content{content}
}
