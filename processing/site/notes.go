package site

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"avacha/processing/dsp"
	"avacha/processing/study"
)

// missingRatioNotes counts the records that gave no ratio, by reason.
func missingRatioNotes(ratios []recordRatio) []string {
	counts := map[string]int{}
	for _, r := range ratios {
		if r.empty() {
			counts[r.whyEmpty]++
		}
	}
	var notes []string
	for _, reason := range slices.Sorted(maps.Keys(counts)) {
		notes = append(notes, fmt.Sprintf("No ratio from %d of the records: %s.", counts[reason], reason))
	}
	return notes
}

// cautions say what the responses cannot be trusted for.
func (r *Result) cautions(s *study.Snapshot) []string {
	var notes []string

	usesReference := r.Method == Coda || (r.Method == Residual && s.Settings.Site.FromReference)
	named := s.Settings.Fit.Reference
	if usesReference && named != "" && r.Reference != "" && named != r.Reference {
		notes = append(notes, fmt.Sprintf("%s has no usable record, so %s is the reference.", named, r.Reference))
	}

	hasOneRecord := func(response Response) bool { return len(response.Members) == 1 }
	if r.Method == Residual && slices.ContainsFunc(r.Responses, hasOneRecord) {
		notes = append(notes,
			"Where a station has one record, its site cannot be told from that event's radiation and path.")
	}

	higher := r.higherThanPeak()
	if len(higher) > 0 {
		notes = append(notes, "The mean rises above the tabled peak where its band ends or few records reach: "+
			strings.Join(higher, ", ")+".")
	}

	if r.Method == Coda && len(r.Responses) > 0 {
		uncorrected := r.uncorrected(s)
		if len(uncorrected) > 0 {
			notes = append(notes, "A correction is missing for "+strings.Join(uncorrected, ", ")+
				": without one a regression treats a station as the reference.")
		}
	}
	return notes
}

// higherThanPeak names the stations whose mean somewhere reaches well above their Peak, and says where.
func (r *Result) higherThanPeak() []string {
	const wellAbove = 1.5
	var stations []string
	for _, response := range r.Responses {
		_, peak := response.Peak()
		highest, at := dsp.Peak(response.Mean.Values)
		if peak.OK && highest > wellAbove*peak.V {
			atHz := response.Mean.FHz[at]
			stations = append(stations, fmt.Sprintf("%s (%.3g at %.3g Hz)", response.Station, highest, atHz))
		}
	}
	return stations
}

// uncorrected names the stations, other than the reference, that lack one of the Terms or both.
func (r *Result) uncorrected(s *study.Snapshot) []string {
	lacking := map[string]bool{}
	for _, e := range s.Usable() {
		lacking[e.Station.Code] = true
	}
	delete(lacking, r.Reference)
	for _, response := range r.Responses {
		pga, pgv := r.Corrections(response)
		if pga.OK && pgv.OK && canHaveTerm(response.Station) {
			delete(lacking, response.Station)
		}
	}
	return slices.Sorted(maps.Keys(lacking))
}
