package follow

import (
	"cmp"
	"slices"

	"avacha/processing/study/internal/associate"
	"avacha/processing/study/internal/grouping"
)

// place is where a piece is in a record.
type place struct {
	record *associate.Record
	index  int
}

func (at place) piece() grouping.Piece { return at.record.Pieces[at.index] }

// placesByFile lists the places of each file's pieces, under the file's FileSum.
func placesByFile(records *associate.Records) map[string][]place {
	byKey := slices.Clone(records.All)
	slices.SortFunc(byKey, func(a, b *associate.Record) int { return cmp.Compare(a.Info.Key, b.Info.Key) })
	places := map[string][]place{}
	for _, r := range byKey {
		for i, p := range r.Pieces {
			places[p.FileSum()] = append(places[p.FileSum()], place{r, i})
		}
	}
	return places
}

// placesOf knows a trace by its samples and its position in the file or, if a reader has changed one of those,
// by the other.
func (f *Follower) placesOf(t AnchorTrace) []place {
	var byBoth, bySamples, byPosition []place
	for _, at := range f.placesByFile()[t.File] {
		p := at.piece()
		samePosition := p.Member == t.Member && p.Position == t.Position
		sameSamples := p.Digest == t.Digest
		switch {
		case samePosition && sameSamples:
			byBoth = append(byBoth, at)
		case sameSamples:
			bySamples = append(bySamples, at)
		case samePosition:
			byPosition = append(byPosition, at)
		}
	}
	switch {
	case len(byBoth) > 0:
		return byBoth
	case len(bySamples) > 0:
		return bySamples
	}
	return byPosition
}
