package regress

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

const (
	fileFormat  = "avacha-model"
	fileVersion = 1
)

type modelFile struct {
	Format  string
	Version int
	Fits    []*Result
}

// Marshal returns the fits as a model file, which is JSON.
func Marshal(results []*Result) ([]byte, error) {
	fits := slices.DeleteFunc(slices.Clone(results), func(r *Result) bool { return !r.Fitted() })
	if len(fits) == 0 {
		return nil, errors.New("there is no fit to save")
	}
	return json.MarshalIndent(modelFile{Format: fileFormat, Version: fileVersion, Fits: fits}, "", " ")
}

// Unmarshal reads a model file.
func Unmarshal(data []byte) ([]*Result, error) {
	var file modelFile
	err := json.Unmarshal(data, &file)
	switch {
	case file.Format == fileFormat && file.Version > fileVersion:
		return nil, errors.New("the model is from a newer Avacha; update the program to read it")
	case err != nil:
		return nil, fmt.Errorf("this is not a whole model file: %w", err)
	case file.Format != fileFormat || len(file.Fits) == 0:
		return nil, errors.New("this is not a model file")
	}
	for i, r := range file.Fits {
		if r == nil || !r.complete() {
			return nil, fmt.Errorf("fit %d of the model file is incomplete", i+1)
		}
		r.prefixReservedStations()
	}
	return file.Fits, nil
}

// complete reports whether a fit from a file has all that a prediction needs.
func (r *Result) complete() bool {
	if !slices.Contains(Models(), r.Model) || !r.Fitted() || len(r.Covariance) > len(r.Terms) {
		return false
	}
	for _, row := range r.Covariance {
		if len(row) != len(r.Terms) {
			return false
		}
	}
	if r.Definition().Spectral {
		return r.FrequencyHz() > 0 && r.Attenuation.Q0 > 0 && r.Attenuation.SpeedKmS > 0
	}
	return true
}
