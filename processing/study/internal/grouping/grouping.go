// Package grouping decides which traces belong together, from their files' summaries alone.
//
// A Piece is one trace of one file. Pieces with the same codes and unit are a Stream. A stream is parted by time, by
// where its sensors stand and by whether its samples agree, into Clusters of at most three components. The analyst's
// Assignments are applied last. Package associate then makes each cluster a record or, of continuous data, several.
package grouping

import (
	"slices"

	"avacha/processing/study/internal/scan"
)

// Grouping is where each of a study's traces went. The zero value has no traces.
type Grouping struct {
	// Clusters are in the order of their starts.
	Clusters []*Cluster
	// Omitted are the traces that are in no record.
	Omitted Omissions

	assignments Assignments
	// omittedByGroup counts the first of the Omitted, which Group left out.
	omittedByGroup int
}

// Group joins the traces of all files into clusters, and accounts for those that it leaves out.
func Group(files []*scan.Source, assignments Assignments) *Grouping {
	var clusters []*Cluster
	omitted := eachStream(files, func(s Stream, pieces []Piece) {
		for _, sensor := range sensorsOf(s, pieces) {
			clusters = appendInThrees(clusters, sensor)
		}
	})
	sortClusters(clusters)
	clusters = dropDerived(clusters, &omitted)
	clusters = applyAssignments(clusters, assignments)
	return &Grouping{Clusters: clusters, Omitted: omitted, assignments: assignments, omittedByGroup: len(omitted)}
}

// AsGrouped returns the grouping as Group made it, without the omissions that were added later.
func (g *Grouping) AsGrouped() *Grouping {
	again := *g
	again.Omitted = slices.Clone(g.Omitted[:g.omittedByGroup])
	return &again
}

// sensorsOf parts a stream's traces by time, by where they stand, and by whether they agree.
func sensorsOf(s Stream, pieces []Piece) []*Cluster {
	var sensors []*Cluster
	if !s.Dated {
		for _, place := range splitByLocation(s, pieces) {
			sensors = append(sensors, joinUndated(place.Stream, place.Pieces, undatedLabels)...)
		}
		return sensors
	}
	for _, c := range joinInTime(s, pieces) {
		if c.isPlain() {
			sensors = append(sensors, c)
			continue
		}
		for _, place := range splitByLocation(s, c.Pieces) {
			sensors = append(sensors, splitBySensor(place)...)
		}
	}
	return sensors
}
