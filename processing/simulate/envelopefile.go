package simulate

import (
	"encoding/json"
	"errors"
	"fmt"

	"avacha/processing/envelope"
)

const (
	pathsFormat  = "avacha-envelopes"
	pathsVersion = 1
)

// pathsFile is the content of an envelope file.
type pathsFile struct {
	Format  string
	Version int
	Paths   Paths
}

// EnvelopeFile returns what PathsFrom makes of the averages as an envelope file, which is JSON.
func EnvelopeFile(averages []envelope.Average) ([]byte, error) {
	paths, err := PathsFrom(averages)
	if err != nil {
		return nil, err
	}
	return json.Marshal(pathsFile{Format: pathsFormat, Version: pathsVersion, Paths: paths})
}

// UnmarshalPaths reads an envelope file.
func UnmarshalPaths(data []byte) (Paths, error) {
	var file pathsFile
	err := json.Unmarshal(data, &file)
	switch {
	// The version comes first, since a newer file may well fail to decode.
	case file.Format == pathsFormat && file.Version > pathsVersion:
		return Paths{}, errors.New("the envelopes are from a newer Avacha; update the program to read them")
	case err != nil:
		return Paths{}, fmt.Errorf("this is not a whole envelope file: %w", err)
	case file.Format != pathsFormat:
		return Paths{}, errors.New("this is not an envelope file")
	}
	return file.Paths, file.Paths.check()
}
