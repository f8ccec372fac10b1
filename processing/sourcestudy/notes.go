package sourcestudy

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// pathText gives a path in words: "R^-1.1, Q = 250 f^0.8".
func pathText(o measure.Options) string {
	path := o.Propagation()
	text := fmt.Sprintf("R^%.3g", -path.NearSpreading())
	if path.HingeKm.OK {
		text += fmt.Sprintf(" to %g km and R^%.3g beyond", path.HingeKm.V, -path.SpreadingBeyond)
	}
	if path.Q0.OK {
		text += fmt.Sprintf(", Q = %.4g f^%.3g", path.Q0.V, path.QExponent)
	}
	return text
}

// RecordNotes say in sentences how a record's readings were made, as far as that is not as the paper
// has it: what is divided out, and which medium its depth gives.
func RecordNotes(readings []measure.SourceReading, o measure.Options) []string {
	if len(readings) == 0 {
		return nil
	}
	var notes, divided []string
	r := readings[0]
	if r.DividedOut.Path {
		divided = append(divided, "the study's path ("+pathText(o)+")")
	}
	if r.DividedOut.SiteTerm {
		divided = append(divided, "the station's site term")
	}
	if r.DividedOut.SiteResponse {
		divided = append(divided, "the residual site response")
	}
	if len(divided) > 0 {
		notes = append(notes, "Divided out of these spectra: "+strings.Join(divided, " and ")+
			". κ is what remains, not the observed κ of the flatfile.")
	}
	if o.Source.Layers.InUse && r.Event != nil && r.Event.DepthKm.OK {
		medium := r.Path.Medium
		notes = append(notes, fmt.Sprintf("At a depth of %.3g km, ρ is %g kg/m³ and β %g km/s.",
			r.Event.DepthKm.V, medium.DensityKgM3, medium.VsKmS))
	}
	return notes
}

// dividedOutNotes say what the records' sources were read without.
func dividedOutNotes(entries []*study.Entry, s settings.Settings) []string {
	var notes []string
	options := measure.OptionsOf(s)
	if !options.Propagation().Plain() {
		notes = append(notes, "The study's path ("+pathText(options)+") is divided out of the sources.")
	}
	if s.SiteTerms != "" {
		withTerm := 0
		for _, e := range entries {
			if e.Measures.DividedOut.SiteTerm {
				withTerm++
			}
		}
		notes = append(notes,
			fmt.Sprintf("A site term is divided out of the sources of %d of %d records.", withTerm, len(entries)))
	}
	if len(notes) > 0 {
		notes = append(notes, "κ against distance is as observed, with nothing divided out.")
	}
	return notes
}

// twiceRemovedWarnings tell of a κ(R) law that is removed on top of the path's Q or the site terms.
func twiceRemovedWarnings(entries []*study.Entry, s settings.Settings) []string {
	options := measure.OptionsOf(s)
	counts := map[string]int{}
	for _, e := range entries {
		counts[options.LawRemovedTwice(e.Measures.DividedOut)]++
	}
	return countedWarnings(counts, len(entries), "records")
}

// mediumWarnings tell of events whose medium is in doubt.
func mediumWarnings(events []study.EventSource, medium settings.Source) []string {
	counts := map[string]int{}
	for _, e := range events {
		counts[medium.MediumDoubt(e.Event)]++
	}
	return countedWarnings(counts, len(events), "events")
}

// countedWarnings makes a sentence of each doubt but "", with the number of things that it holds for.
func countedWarnings(counts map[string]int, all int, things string) []string {
	var warnings []string
	for _, doubt := range slices.Sorted(maps.Keys(counts)) {
		if doubt != "" {
			warnings = append(warnings, fmt.Sprintf("For %d of %d %s, %s.", counts[doubt], all, things, doubt))
		}
	}
	return warnings
}
