// Package recordfig builds the figures of one record, and the record section of an event.
package recordfig

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/words"
)

// GainText says which gain the analyst has chosen, or is "".
func GainText(gain seis.GainChoice) string {
	switch gain {
	case seis.StatedGain:
		return "The gain is the response's stated sensitivity."
	case seis.StagesGain:
		return "The gain is the product of the response's stages."
	}
	return ""
}

// SpikesText says what the analyst has chosen to do with spikes, or is "".
func SpikesText(spikes seis.SpikeChoice) string {
	switch spikes {
	case seis.BridgeSpikes:
		return "Spikes are bridged."
	case seis.KeepSpikes:
		return "Spikes are kept as ground motion."
	}
	return ""
}

// Notes says in a paragraph what a record's measures lack, or is "".
func Notes(m *measure.Measures) string {
	// Components often lack a value for the same reason, which is said once.
	var sentences []string
	for _, note := range m.Notes {
		for _, sentence := range strings.SplitAfter(note+" ", ". ") {
			sentences = slices.DeleteFunc(sentences, func(s string) bool { return s == sentence })
			sentences = append(sentences, sentence)
		}
	}
	return strings.TrimSpace(strings.Join(sentences, ""))
}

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
	magnitude := entry.Event.Magnitude()
	if magnitude.OK {
		text := fmt.Sprintf("M%.1f", magnitude.V.Value)
		scale := magnitude.V.Label()
		if scale != "" {
			text += " (" + words.Scale(scale) + ")"
		}
		parts = append(parts, text)
	}
	km := entry.DistanceKm()
	if km.OK {
		text := "R " + Number(km.V) + " km"
		if entry.Measures != nil && entry.Measures.FromSP {
			text += " (from S–P)"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "   ")
}

// DatedTitle is Title with the event's time, for where no list says which event it is.
func DatedTitle(entry *study.Entry) string {
	if entry.Event == nil {
		return Title(entry)
	}
	return Title(entry) + "   " + words.When(entry.Event)
}

// Summary gives the peaks of the larger horizontal, the band and the S-P time.
func Summary(a *measure.Analysis) string {
	var parts []string
	m := a.Measures
	for _, mode := range []Mode{Acc, Vel, Disp} {
		v := m.LargerHorizontal(mode.unit())
		if v != nil {
			parts = append(parts, peakText(v, mode)+" ("+v.Component+")")
		}
	}
	switch {
	case !m.Band.OK:
		parts = append(parts, "No ground motion")
	case a.AsIs && a.SimulatedBand().OK:
		parts = append(parts, "simulated in "+BandText(m.Band.V))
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

// peakText spells a component's peak: "PGA 555 cm/s²".
func peakText(v *measure.Values, mode Mode) string {
	peak, _ := v.PeakOf(mode.unit())
	return mode.peakName() + " " + Number(peak.V) + " " + unitText(mode.unit())
}

func timeLabel(record *seis.RecordInfo) string {
	if !seis.Dated(record.Start) {
		return "Time after the record's start, s"
	}
	return "Time after " + record.Start.UTC().Format("2006-01-02 15:04:05.000") + " UTC, s"
}

func fileStem(entry *study.Entry, what string) string { return string(entry.Key) + "-" + what }
