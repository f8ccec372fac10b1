package spectra

import (
	"encoding/json"
	"slices"

	"avacha/processing/seis"
	"avacha/views"
)

// kept is what the screen remembers with the study.
type kept struct {
	Pins []seis.RecordKey `json:",omitzero"`
	// Dampings are shares of critical. Without any, the study's setting applies.
	Dampings []float64 `json:",omitzero"`
}

// keep stores the pins and the dampings as one edit. The screen follows when it is shown the study again.
func (s *Screen) keep(label string, next kept) bool {
	text, err := json.Marshal(next)
	if err != nil {
		s.host.Fail(err)
		return false
	}
	return s.host.Store(label, views.SpectraDocument, string(text))
}

// followKept takes the study's pins and dampings, and reports whether the dampings have changed.
func (s *Screen) followKept() bool {
	var now kept
	if s.state.Study != nil {
		stored := s.state.Study.Documents[views.SpectraDocument]
		_ = json.Unmarshal([]byte(stored), &now) // without a Document nothing is kept
	}
	changed := !slices.Equal(now.Dampings, s.kept.Dampings)
	s.kept = now
	s.compare.pins = now.Pins
	return changed
}
