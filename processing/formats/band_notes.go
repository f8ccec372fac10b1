package formats

import (
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// Our CSV and miniSEED files give the band of corrected data in notes with these keys.
const (
	f1Key        = "f1_hz"
	f2Key        = "f2_hz"
	simulatedKey = "simulated"
)

type bandNote struct{ key, value string }

// bandNotes returns none unless the data are corrected and have both edges.
func bandNotes(h seis.Header) []bandNote {
	if !h.Corrected || !h.F1Hz.OK || !h.F2Hz.OK {
		return nil
	}
	notes := []bandNote{
		{f1Key, strconv.FormatFloat(h.F1Hz.V, 'g', -1, 64)},
		{f2Key, strconv.FormatFloat(h.F2Hz.V, 'g', -1, 64)},
	}
	if h.Simulated {
		notes = append(notes, bandNote{simulatedKey, "true"})
	}
	return notes
}

func readBandNotes(h *seis.Header, notes map[string]string) {
	h.F1Hz = positive(numberOf(notes[f1Key]))
	h.F2Hz = positive(numberOf(notes[f2Key]))
	h.Corrected = h.F1Hz.OK
	h.Simulated = h.Corrected && strings.EqualFold(notes[simulatedKey], "true")
}
