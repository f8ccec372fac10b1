package settings

import "avacha/processing/seis"

// Columns describes waveforms given as plain columns of text.
type Columns struct {
	RateHz seis.Opt[float64]
}

func (s *Columns) fields() []Field {
	return []Field{
		optional(&s.RateHz, 0.01, 100000, about{"text_rate_hz", "Sampling rate of plain columns", "Hz", "For text without a time column; uneven times are resampled to it."}),
	}
}
