package study

import (
	"encoding/json"

	"avacha/processing/seis"
)

// jsonText spells a value. One that JSON cannot hold, with a NaN in it, is spelled as that error.
func jsonText[T *seis.Instrument | seis.Film](value T) string {
	data, err := json.Marshal(value)
	if err != nil {
		return err.Error()
	}
	return string(data)
}
