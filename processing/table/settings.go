package table

import (
	"fmt"
	"os"

	"avacha/processing/settings"
)

// ReadSettings applies a TOML file, in any encoding that DecodeText takes, on top of s.
func ReadSettings(path string, s *settings.Settings) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	text, ok := DecodeText(data, settings.Tables{})
	if !ok {
		return fmt.Errorf("%s: a settings file is text", path)
	}
	err = s.ReadTOML([]byte(text))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
