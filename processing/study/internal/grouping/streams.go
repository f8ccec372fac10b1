package grouping

import (
	"maps"
	"slices"
	"time"

	"avacha/processing/study/internal/scan"
)

// eachStream sorts the traces by their codes, and calls use for each stream, which must not keep the slice.
// Data that are given twice count once, and the second are returned.
func eachStream(files []*scan.Source, use func(Stream, []Piece)) Omissions {
	type identity struct {
		location, component string
		startMs             int64
		digest              uint64
	}
	all := piecesOf(files)
	// twice has, by a piece's place among all, the file that has the same samples.
	twice := map[int]*scan.Source{}
	seen := map[identity]*scan.Source{}
	var pieces []Piece
	for s, places := range placesByStream(all) {
		clear(seen)
		pieces = pieces[:0]
		for _, place := range places {
			p := all[place]
			id := identity{p.LocationName, p.Component, p.Start.Round(time.Millisecond).UnixMilli(), p.Digest}
			first := seen[id]
			if first != nil {
				twice[place] = first
				continue
			}
			seen[id] = p.File
			pieces = append(pieces, p)
		}
		use(s, pieces)
	}
	var omitted Omissions
	for _, place := range slices.Sorted(maps.Keys(twice)) {
		omitted.Add(all[place], "counted once, as the same samples are in %s", twice[place].Path)
	}
	return omitted
}

func piecesOf(files []*scan.Source) []Piece {
	pieces := make([]Piece, 0, len(files))
	for _, file := range files {
		for i := range file.Summary.Traces {
			pieces = append(pieces, Piece{TraceSummary: &file.Summary.Traces[i], File: file})
		}
	}
	return pieces
}

func placesByStream(pieces []Piece) map[Stream][]int {
	places := map[Stream][]int{}
	for place, p := range pieces {
		s := p.stream()
		places[s] = append(places[s], place)
	}
	return places
}
