// Package recordfig builds the figures of one record, and the record section of an event.
package recordfig

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Number spells a value to three significant digits, with an exponent only if it is extreme.
func Number(v float64) string {
	size := math.Abs(v)
	switch {
	case size >= 999.5 && size < 1e8:
		return strconv.FormatFloat(v, 'f', 0, 64)
	case size < 1e-3 && size > 0:
		return strings.Replace(strconv.FormatFloat(v, 'e', 2, 64), "e-0", "e-", 1)
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}

func unitText(unit seis.Unit) string {
	switch unit {
	case seis.Acceleration:
		return "cm/s²"
	case seis.UnknownUnit:
		return "file units"
	}
	return string(unit)
}

// BandText spells a band: "0.1–40 Hz".
func BandText(band seis.Band) string {
	if band.HighHz == 0 {
		return "above " + Number(band.LowHz) + " Hz"
	}
	return Number(band.LowHz) + "–" + Number(band.HighHz) + " Hz"
}

// Title names a record with its event and distance.
func Title(entry *study.Entry) string {
	parts := []string{entry.Label()}
	if m := entry.Event.Magnitude(); m.OK {
		text := fmt.Sprintf("M%.1f", m.V.Value)
		if scale := m.V.Label(); scale != "" {
			text += " (" + scale + ")"
		}
		parts = append(parts, text)
	}
	if km := entry.DistanceKm(); km.OK {
		text := "R " + Number(km.V) + " km"
		if entry.Measures != nil && entry.Measures.FromSP {
			text += " (from S–P)"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "   ")
}

// Summary gives the peaks of the larger horizontal, the band and the S-P time.
func Summary(a *measure.Analysis) string {
	var parts []string
	m := a.Measures
	for _, mode := range []Mode{Acc, Vel, Disp} {
		if v := largest(m.Components, mode); v != nil {
			parts = append(parts, peakText(v, mode)+" ("+v.Component+")")
		}
	}
	switch {
	case !m.Band.OK:
		parts = append(parts, "No ground motion")
	case a.AsIs:
		parts = append(parts, "as corrected by the agency")
	default:
		parts = append(parts, "band "+BandText(m.Band.V))
	}
	if m.P.OK && m.S.OK {
		parts = append(parts, fmt.Sprintf("S–P %.2f s", m.S.V.TimeS-m.P.V.TimeS))
	}
	return strings.Join(parts, "   ·   ")
}

// largest returns the horizontal with the larger peak or, without one, the vertical.
func largest(components []measure.Values, mode Mode) (best *measure.Values) {
	for i := range components {
		v := &components[i]
		peak, _ := mode.peak(v)
		if !peak.OK {
			continue
		}
		if best == nil || best.Vertical && !v.Vertical {
			best = v
		} else if other, _ := mode.peak(best); v.Vertical == best.Vertical && peak.V > other.V {
			best = v
		}
	}
	return best
}

func peakText(v *measure.Values, mode Mode) string {
	peak, _ := mode.peak(v)
	return "PG" + string(mode[0]) + " " + Number(peak.V) + " " + unitText(mode.unit())
}

func timeLabel(record *seis.RecordInfo) string {
	if !seis.Dated(record.Start) {
		return "Time after the record's start, s"
	}
	return "Time after " + record.Start.UTC().Format("2006-01-02 15:04:05.000") + " UTC, s"
}

func fileStem(entry *study.Entry, what string) string { return string(entry.Key) + "-" + what }
