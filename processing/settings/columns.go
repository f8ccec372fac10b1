package settings

import (
	"time"

	"avacha/processing/seis"
)

// Columns describes waveforms given as plain columns of text.
type Columns struct {
	// Layout names the columns, as "time,N,E,Z"; "-" skips one. If it is "", the file's own heading must.
	Layout string
	RateHz seis.Opt[float64]
	// Unit is that of the values, if the heading gives none.
	Unit    string
	Station string
	// SkipLines is how many lines to pass over unread.
	SkipLines int
	// Start is the first sample's time in RFC 3339, or "".
	Start string
}

func (s *Columns) fields() []Field {
	isTime := func(text string) bool {
		_, err := time.Parse(time.RFC3339Nano, text)
		return text == "" || err == nil
	}
	isUnit := func(name string) bool {
		_, _, ok := seis.ParseUnit(name)
		return name == "" || ok
	}
	return []Field{
		text(&s.Layout, "", "nothing, or names such as time,N,E,Z", nil, about{
			key:   "text_columns",
			label: "Plain columns",
			help: "What each column holds: time, a component's name, or - to skip it. N... is one component whose " +
				"samples run along the rows.",
		}),
		text(&s.Unit, "", "nothing, or a unit such as cm/s2, g, m/s or counts", isUnit, about{
			key:   "text_unit",
			label: "Unit of plain columns",
			help:  "Without one, the unit of bare data applies.",
		}),
		optional(&s.RateHz, limits{0.01, 100000}, about{
			key:   "text_rate_hz",
			label: "Sampling rate of plain columns",
			unit:  "Hz",
			help:  "For text without a time column; uneven times are resampled to it.",
		}),
		integer(&s.SkipLines, 0, limits{0, 100000}, about{
			key:   "text_skip_lines",
			label: "Skipped lines of plain columns",
			help:  "Needed only for a heading that contains numbers.",
		}),
		text(&s.Station, "", "nothing, or a code", nil, about{
			key:   "text_station",
			label: "Station of plain columns",
			help:  "By default the file's name.",
		}),
		text(&s.Start, "", "nothing, or a time such as 2006-04-20T23:25:10Z", isTime, about{
			key:   "text_start",
			label: "Start of plain columns",
			help:  "The first sample's time, if it is known.",
		}),
	}
}
