package formats

import "avacha/processing/settings"

// readMetadata adds a file's responses, events, stations or travel times to content,
// and reports whether the file is in one of those formats.
func readMetadata(content *Content, data []byte, options settings.Import) (known bool, err error) {
	return false, nil
}
