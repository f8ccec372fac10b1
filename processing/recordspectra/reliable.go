package recordspectra

import (
	"fmt"
	"strconv"

	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/processing/table"
)

// reliableBand is the widest unbroken run, in octaves, of a band's points at which a ratio is
// least or more. The rule is ours.
func reliableBand(ratio seis.Curve, band seis.Band, least float64) seis.Opt[seis.Band] {
	ratio = spectrum.Within(ratio, band)
	var widest seis.Opt[seis.Band]
	widestFactor := 1.0
	var runFromHz seis.Opt[float64]
	for i, fHz := range ratio.FHz {
		// The first and last points stand for the band's edges, which lie between points.
		switch i {
		case 0:
			fHz = band.LowHz
		case len(ratio.FHz) - 1:
			fHz = band.HighHz
		}
		switch {
		case !(ratio.Values[i] >= least):
			runFromHz = seis.Opt[float64]{}
		case !runFromHz.OK:
			runFromHz = seis.Some(fHz)
		case fHz/runFromHz.V > widestFactor:
			widestFactor = fHz / runFromHz.V
			widest = seis.Some(seis.Band{LowHz: runFromHz.V, HighHz: fHz})
		}
	}
	return widest
}

// remark says in a sentence why there is no reliable band, or what it cannot be trusted for, or is "".
func (f Fourier) remark() string {
	if f.Missing != "" {
		return f.Missing
	}
	judged := false
	resolvedFromHz := 0.0
	for _, s := range f.Spectra {
		if len(s.Ratio.FHz) > 0 {
			judged = true
			resolvedFromHz = max(resolvedFromHz, s.Ratio.FHz[0])
		}
	}
	switch {
	case !judged:
		return "The window or its background is too short to give a ratio."
	case !f.Reliable.OK:
		return fmt.Sprintf("The signal does not stay at %g times its background or more.", f.LeastRatio)
	case f.Reliable.V.LowHz < resolvedFromHz:
		return fmt.Sprintf("The window resolves nothing below %.3g Hz.", resolvedFromHz)
	}
	return ""
}

// NewBandTable returns an empty table of records' windows and reliable bands, for rows made by
// Fourier.BandRow.
func NewBandTable() *table.Rows {
	return table.New(
		"event", "station", "sensor", "record", "usable",
		"window_start_s", "window_end_s",
		"f1_hz", "f2_hz",
		"reliable_low_hz", "reliable_high_hz",
		"least_ratio", "remarks",
	)
}

// BandRow returns the cells of the record that these spectra are of.
func (f Fourier) BandRow(entry *study.Entry) []table.Cell {
	event := ""
	if entry.Event != nil {
		event = entry.Event.ID
	}
	numberIf := func(known bool, v float64) table.Cell {
		if !known {
			return table.Cell{}
		}
		return table.Number(v)
	}
	hasWindow := f.Missing == ""
	hasBand := f.Band != seis.Band{}
	return []table.Cell{
		table.Text(event),
		table.Text(entry.Station.Code),
		table.Text(entry.Sensor),
		table.Text(string(entry.Key)),
		table.Text(strconv.FormatBool(entry.Usable())),
		numberIf(hasWindow, f.Window.FromS),
		numberIf(hasWindow, f.Window.ToS),
		numberIf(hasBand, f.Band.LowHz),
		numberIf(hasBand, f.Band.HighHz),
		numberIf(f.Reliable.OK, f.Reliable.V.LowHz),
		numberIf(f.Reliable.OK, f.Reliable.V.HighHz),
		table.Number(f.LeastRatio),
		table.Text(f.remark()),
	}
}
