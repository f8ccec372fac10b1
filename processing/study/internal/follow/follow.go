package follow

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/associate"
	"avacha/processing/study/internal/interval"
)

// Follower follows decisions to one study's records. It is safe for concurrent use.
type Follower struct {
	records *associate.Records
	// placesByFile is made when it is first asked for, as few studies need it.
	placesByFile func() map[string][]place
}

// New returns the Follower for those records.
func New(records *associate.Records) *Follower {
	return &Follower{
		records:      records,
		placesByFile: sync.OnceValue(func() map[string][]place { return placesByFile(records) }),
	}
}

// Followed is a record's decision, as the stored ones make it.
type Followed struct {
	Decision seis.Decision
	// Doubts say that it was made on another grouping, and what of the stored ones is not in it.
	Doubts []seis.Doubt
	// From are the keys of all stored decisions that were made on its traces, outdated ones too.
	From []seis.RecordKey
}

// claim says that a stored decision was made on some of a record's pieces.
type claim struct {
	key      seis.RecordKey
	decision seis.Decision
	serial   int
	// pieces are the indices, among the record's, of those that it was made on.
	pieces []int
	// shared says that it is another record's decision too.
	shared bool
}

// Follow gives each record the decisions that were made on its traces. Records that were split all get
// theirs, and those of records that were joined are merged. A decision without an anchor, or whose
// files are gone, goes by its key, as in Owners.
func (f *Follower) Follow(
	decisions map[seis.RecordKey]seis.Decision, anchors map[seis.RecordKey]Anchor,
) map[seis.RecordKey]Followed {
	followed := make(map[seis.RecordKey]Followed, len(decisions))
	claims := map[*associate.Record][]claim{}
	unanchored := map[seis.RecordKey]seis.Decision{}
	for key, d := range decisions {
		anchor := anchors[key]
		if f.IsAnchorOf(anchor, key) {
			// This is how nearly all are settled. Below it is taken back if the record has another claim.
			followed[key] = sole(key, d)
			continue
		}
		own := f.claimsOf(key, d, anchor)
		if len(own) == 0 {
			unanchored[key] = d
		}
		for r, c := range own {
			claims[r] = append(claims[r], c)
		}
	}
	for recordKey, key := range f.Owners(unanchored) {
		r := f.records.Find(recordKey)
		claims[r] = append(claims[r], wholeClaim(r, key, unanchored[key], anchors[key].Serial))
	}
	for r, own := range claims {
		key := r.Info.Key
		_, hasOwn := followed[key]
		if hasOwn {
			own = append(own, wholeClaim(r, key, decisions[key], anchors[key].Serial))
		}
		followed[key] = settle(r, own)
	}
	return followed
}

// sole is what settle makes of a record's only claim, if that is on all of its pieces.
func sole(key seis.RecordKey, d seis.Decision) Followed {
	return Followed{Decision: d, From: []seis.RecordKey{key}}
}

// wholeClaim is that of a decision on all of a record's pieces.
func wholeClaim(r *associate.Record, key seis.RecordKey, d seis.Decision, serial int) claim {
	c := claim{key: key, decision: d, serial: serial}
	for i := range r.Pieces {
		c.pieces = append(c.pieces, i)
	}
	return c
}

// IsAnchorOf reports whether there is a record with that key, and it still has just the anchor's traces and end.
func (f *Follower) IsAnchorOf(anchor Anchor, key seis.RecordKey) bool {
	r := f.records.Find(key)
	return r != nil && anchor.isOf(r)
}

// claimsOf finds the records that hold the traces of a decision.
func (f *Follower) claimsOf(key seis.RecordKey, d seis.Decision, anchor Anchor) map[*associate.Record]claim {
	claims := map[*associate.Record]claim{}
	for _, trace := range anchor.Traces {
		for _, at := range f.placesOf(trace) {
			// A reader may have found a trace's start, or corrected it.
			moved := func(t time.Time) time.Time { return at.piece().Start.Add(t.Sub(trace.Start)) }
			c, known := claims[at.record]
			if !known {
				c = claim{key: key, decision: retimed(d, moved), serial: anchor.Serial}
			}
			if concerns(at.record, c.decision, moved(anchor.Start), moved(anchor.End)) {
				c.pieces = append(c.pieces, at.index)
				claims[at.record] = c
			}
		}
	}
	for r, c := range claims {
		c.shared = len(claims) > 1
		claims[r] = c
	}
	return claims
}

// concerns reports whether a decision that was made between two times is about the record. Of the cuts from
// continuous data, that is the one which holds its onset or, without an onset, most of its time.
func concerns(r *associate.Record, d seis.Decision, start, end time.Time) bool {
	pick := d.P.Else(d.S)
	switch {
	case !r.Trimmed:
		return true
	case pick.OK:
		return r.Info.Holds(pick.V.Time)
	}
	shared := interval.Overlap(start, end, r.Info.Start, r.Info.End)
	shorter := min(end.Sub(start), r.Info.End.Sub(r.Info.Start))
	return 2*shared > shorter
}

// retimed returns a decision with all of its times moved.
func retimed(d seis.Decision, moved func(time.Time) time.Time) seis.Decision {
	move := func(t *time.Time, set bool) {
		if set && !moved(*t).Equal(*t) {
			*t = moved(*t)
		}
	}
	move(&d.P.V.Time, d.P.OK)
	move(&d.S.V.Time, d.S.OK)
	for _, mark := range []*seis.Opt[time.Time]{&d.SEnd, &d.SpanEnd, &d.SegmentStart, &d.SegmentEnd} {
		move(&mark.V, mark.OK)
	}
	return d
}

// settle makes a record's decision of the claims that no later one has outdated.
func settle(r *associate.Record, claims []claim) Followed {
	slices.SortFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(b.serial, a.serial), cmp.Compare(a.key, b.key))
	})
	var from []seis.RecordKey
	var standing []claim
	for _, c := range claims {
		from = append(from, c.key)
		if !c.outdatedBy(standing) {
			standing = append(standing, c)
		}
	}
	// An empty decision is stored only to outdate others.
	standing = slices.DeleteFunc(standing, func(c claim) bool { return c.decision.Equal(seis.Decision{}) })
	switch {
	case len(standing) == 0:
		return Followed{From: from}
	case len(standing) == 1 && !standing[0].shared && len(standing[0].componentsLacking(r)) == 0:
		return Followed{Decision: standing[0].decision, From: from}
	}
	followed := merge(r, standing)
	followed.From = from
	return followed
}

// outdatedBy reports whether each of the claim's pieces has a later decision among the others.
func (c claim) outdatedBy(others []claim) bool {
	for _, piece := range c.pieces {
		isLater := func(other claim) bool { return other.serial > c.serial && slices.Contains(other.pieces, piece) }
		if !slices.ContainsFunc(others, isLater) {
			return false
		}
	}
	return true
}

// components names those of the record that the decision was made on.
func (c claim) components(r *associate.Record) []string {
	var names []string
	for _, i := range c.pieces {
		if !slices.Contains(names, r.Pieces[i].Component) {
			names = append(names, r.Pieces[i].Component)
		}
	}
	return names
}

// componentsLacking names those of the record that the decision was not made on.
func (c claim) componentsLacking(r *associate.Record) []string {
	own := c.components(r)
	var names []string
	for _, p := range r.Pieces {
		if !slices.Contains(own, p.Component) && !slices.Contains(names, p.Component) {
			names = append(names, p.Component)
		}
	}
	return names
}
