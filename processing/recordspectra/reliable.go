package recordspectra

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/processing/table"
)

// reliableBand is the widest unbroken run, in octaves, of a band's points at which a ratio is
// least or more. The rule is ours. It reaches no further than the ratio's curve does.
func reliableBand(ratio seis.Curve, band seis.Band, least float64) seis.Opt[seis.Band] {
	ratio = spectrum.Within(ratio, band)
	if len(ratio.FHz) < 2 {
		return seis.Opt[seis.Band]{}
	}
	var widest seis.Opt[seis.Band]
	widestFactor := 1.0
	var runFromHz seis.Opt[float64]
	for i, fHz := range withEdges(ratio.FHz, band) {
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

// withEdges lets the first and the last of two or more frequencies stand for the band's edges, which lie
// between points. An edge that is over a step away is one that the curve does not reach.
func withEdges(fHz []float64, band seis.Band) []float64 {
	fHz = slices.Clone(fHz)
	last := len(fHz) - 1
	reachesLow := fHz[0]/band.LowHz < fHz[1]/fHz[0]
	reachesHigh := band.HighHz/fHz[last] < fHz[last]/fHz[last-1]
	if reachesLow {
		fHz[0] = band.LowHz
	}
	if reachesHigh {
		fHz[last] = band.HighHz
	}
	return fHz
}

// remark says in a sentence why there is no reliable band, or what it cannot be trusted for, or is "".
func (f Fourier) remark() string {
	if f.Missing != "" {
		return f.Missing
	}
	judged := false
	resolvedFromHz := 0.0
	for _, s := range f.Spectra {
		first := slices.IndexFunc(s.Ratio.Values, func(ratio float64) bool { return !math.IsNaN(ratio) })
		if first >= 0 {
			judged = true
			resolvedFromHz = max(resolvedFromHz, s.Ratio.FHz[first])
		}
	}
	switch {
	case !judged:
		return "The window or its background is too short to give a ratio."
	case !f.Reliable.OK:
		return fmt.Sprintf("The signal does not stay at %g times its background or more.", f.LeastRatio)
	case f.Band.LowHz < f.Reliable.V.LowHz && f.Reliable.V.LowHz <= resolvedFromHz:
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
		"back_azimuth_deg",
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
	remarks := f.remark()
	var backAzimuthDeg seis.Opt[float64]
	if f.Rotation != nil {
		backAzimuthDeg = seis.Some(f.Rotation.BackAzimuthDeg)
		remarks += " " + strings.Join(f.Rotation.Sentences(), " ")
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
		table.Text(strings.TrimSpace(remarks)),
		table.Optional(backAzimuthDeg),
	}
}
