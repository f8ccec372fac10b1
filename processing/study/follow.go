package study

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// A record's key changes when its traces are grouped or named differently. So a decision is stored with the
// traces that it was made on, and each trace goes by the latest decision that was made on it.

// Anchor is the record that a decision was made on. Projects store it as JSON under these field names.
type Anchor struct {
	// Serial is greater for a later decision.
	Serial     int `json:",omitzero"`
	Start, End time.Time
	Traces     []AnchorTrace
}

// AnchorTrace is one of an Anchor's traces.
type AnchorTrace struct {
	// File is the start of its file's checksum, and Digest that of its samples.
	File             string
	Member, Position int `json:",omitzero"`
	Digest           uint64
	Start            time.Time `json:",omitzero"`
}

func (p piece) anchor() AnchorTrace {
	return AnchorTrace{p.fileSum(), p.Member, p.Position, p.Digest, p.Start}
}

func (t AnchorTrace) equal(other AnchorTrace) bool {
	sameStart := t.Start.Equal(other.Start)
	t.Start, other.Start = time.Time{}, time.Time{}
	return sameStart && t == other
}

// Covers reports whether the anchor has all of another's traces and time.
func (a Anchor) Covers(other Anchor) bool {
	lacks := func(t AnchorTrace) bool { return !slices.ContainsFunc(a.Traces, t.equal) }
	return !slices.ContainsFunc(other.Traces, lacks) && !a.Start.After(other.Start) && !a.End.Before(other.End)
}

// Anchor returns that of a record, with no Serial. It has no traces if there is no such record.
func (x *Index) Anchor(key seis.RecordKey) Anchor {
	p := x.plans[key]
	if p == nil {
		return Anchor{}
	}
	a := Anchor{Start: p.info.Start, End: p.info.End}
	for _, piece := range p.pieces {
		a.Traces = append(a.Traces, piece.anchor())
	}
	return a
}

// Followed is a record's decision, as the stored ones make it.
type Followed struct {
	Decision seis.Decision
	// Doubts say that it was made on another grouping, and what of the stored ones is not in it.
	Doubts []seis.Doubt
	// From are the keys of all stored decisions that were made on its traces, outdated ones too.
	From []seis.RecordKey
}

// claim is a stored decision's on a record.
type claim struct {
	key      seis.RecordKey
	decision seis.Decision
	serial   int
	// pieces are the places, among the record's, of those that it was made on.
	pieces []int
	// shared says that it is another record's decision too.
	shared bool
}

// Follow gives each record the decisions that were made on its traces. Records that were split all get
// theirs, and those of records that were joined are merged. A decision without an anchor, or whose
// files are gone, goes by its key, as in Owners.
func (x *Index) Follow(
	decisions map[seis.RecordKey]seis.Decision, anchors map[seis.RecordKey]Anchor,
) map[seis.RecordKey]Followed {
	claims := map[*plan][]claim{}
	adrift := map[seis.RecordKey]seis.Decision{}
	for key, d := range decisions {
		own := x.claimsOf(key, d, anchors[key])
		if len(own) == 0 {
			adrift[key] = d
		}
		for p, c := range own {
			claims[p] = append(claims[p], c)
		}
	}
	for record, key := range x.Owners(adrift) {
		p := x.plans[record]
		claims[p] = append(claims[p], p.wholeClaim(key, adrift[key], anchors[key].Serial))
	}
	followed := make(map[seis.RecordKey]Followed, len(claims))
	for p, own := range claims {
		followed[p.info.Key] = p.settle(own)
	}
	return followed
}

func (p *plan) wholeClaim(key seis.RecordKey, d seis.Decision, serial int) claim {
	c := claim{key: key, decision: d, serial: serial}
	for i := range p.pieces {
		c.pieces = append(c.pieces, i)
	}
	return c
}

// claimsOf finds the records that hold the traces of a decision.
func (x *Index) claimsOf(key seis.RecordKey, d seis.Decision, anchor Anchor) map[*plan]claim {
	same := x.plans[key]
	isTrace := func(t AnchorTrace, p piece) bool { return t.equal(p.anchor()) }
	if same != nil && same.info.End.Equal(anchor.End) && slices.EqualFunc(anchor.Traces, same.pieces, isTrace) {
		return map[*plan]claim{same: same.wholeClaim(key, d, anchor.Serial)}
	}
	claims := map[*plan]claim{}
	for _, trace := range anchor.Traces {
		for _, home := range x.homesOf(trace) {
			// A reader may have found a trace's start, or corrected it.
			moved := func(t time.Time) time.Time { return home.piece().Start.Add(t.Sub(trace.Start)) }
			c, known := claims[home.plan]
			if !known {
				c = claim{key: key, decision: retimed(d, moved), serial: anchor.Serial}
			}
			if home.plan.takes(c.decision, moved(anchor.Start), moved(anchor.End)) {
				c.pieces = append(c.pieces, home.place)
				claims[home.plan] = c
			}
		}
	}
	for p, c := range claims {
		c.shared = len(claims) > 1
		claims[p] = c
	}
	return claims
}

// home is a piece's place in a record.
type home struct {
	plan  *plan
	place int
}

func (h home) piece() piece { return h.plan.pieces[h.place] }

// homesByFile lists the homes of each file's pieces.
func (x *Index) homesByFile() map[string][]home {
	homes := map[string][]home{}
	for _, key := range slices.Sorted(maps.Keys(x.plans)) {
		p := x.plans[key]
		for i, piece := range p.pieces {
			homes[piece.fileSum()] = append(homes[piece.fileSum()], home{p, i})
		}
	}
	return homes
}

// homesOf knows a trace by its samples and its place in the file or, if a reader has changed one of those, by the other.
func (x *Index) homesOf(t AnchorTrace) []home {
	var both, bySamples, byPlace []home
	for _, h := range x.homes()[t.File] {
		p := h.piece()
		samePlace := p.Member == t.Member && p.Position == t.Position
		switch {
		case samePlace && p.Digest == t.Digest:
			both = append(both, h)
		case p.Digest == t.Digest:
			bySamples = append(bySamples, h)
		case samePlace:
			byPlace = append(byPlace, h)
		}
	}
	switch {
	case len(both) > 0:
		return both
	case len(bySamples) > 0:
		return bySamples
	}
	return byPlace
}

// takes reports whether a decision that was made between two times concerns the record. Of the
// cuts from continuous data, that is the one which holds its onset.
func (p *plan) takes(d seis.Decision, start, end time.Time) bool {
	pick := d.P.Else(d.S)
	switch {
	case !p.trimmed:
		return true
	case pick.OK:
		return p.info.Holds(pick.V.Time)
	}
	shared := earlier(end, p.info.End).Sub(later(start, p.info.Start))
	return 2*shared > min(end.Sub(start), p.info.End.Sub(p.info.Start))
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
func (p *plan) settle(claims []claim) Followed {
	slices.SortFunc(claims, func(a, b claim) int { return cmp.Or(cmp.Compare(b.serial, a.serial), cmp.Compare(a.key, b.key)) })
	var from []seis.RecordKey
	var live []claim
	for _, c := range claims {
		from = append(from, c.key)
		outdated := func(place int) bool {
			return slices.ContainsFunc(live, func(other claim) bool {
				return other.serial > c.serial && slices.Contains(other.pieces, place)
			})
		}
		if slices.ContainsFunc(c.pieces, func(place int) bool { return !outdated(place) }) {
			live = append(live, c)
		}
	}
	// An empty decision is stored only to outdate others.
	live = slices.DeleteFunc(live, func(c claim) bool { return c.decision.Equal(seis.Decision{}) })
	switch {
	case len(live) == 0:
		return Followed{From: from}
	case len(live) == 1 && !live[0].shared && len(p.componentsBeyond(live[0])) == 0:
		return Followed{Decision: live[0].decision, From: from}
	}
	followed := p.merge(live)
	followed.From = from
	return followed
}

// componentsBeyond names the record's components that a decision was not made on.
func (p *plan) componentsBeyond(c claim) []string {
	seen := map[string]bool{}
	for _, place := range c.pieces {
		seen[p.pieces[place].Component] = true
	}
	var names []string
	for _, piece := range p.pieces {
		if !seen[piece.Component] {
			seen[piece.Component] = true
			names = append(names, piece.Component)
		}
	}
	return names
}

// Owners says under which key each record's decision is filed, going by the keys alone. That is the record's
// own, unless the record has since grown by an earlier component or been cut around an event.
func (x *Index) Owners(decisions map[seis.RecordKey]seis.Decision) map[seis.RecordKey]seis.RecordKey {
	owners := map[seis.RecordKey]seis.RecordKey{}
	for _, key := range slices.Sorted(maps.Keys(decisions)) {
		if x.plans[key] != nil {
			owners[key] = key
			continue
		}
		successor := x.successor(key, decisions[key])
		if successor != nil && owners[successor.info.Key] == "" {
			owners[successor.info.Key] = key
		}
	}
	return owners
}

// successor returns the record that has taken the place of the one with that key, or nil.
func (x *Index) successor(key seis.RecordKey, d seis.Decision) *plan {
	at := strings.LastIndex(string(key), "@")
	if at < 0 {
		return nil
	}
	mark := string(key[at+1:])
	start, err := time.Parse(time.RFC3339Nano, mark)
	pick := d.P.Else(d.S)
	for _, p := range x.byStream[string(key[:at])] {
		var same bool
		switch {
		case err != nil:
			same = slices.ContainsFunc(p.pieces, func(q piece) bool { return q.mark() == mark })
		case pick.OK:
			same = p.info.Holds(pick.V.Time)
		default:
			same = p.info.Start.Sub(start).Abs() < time.Minute
		}
		if same {
			return p
		}
	}
	return nil
}
