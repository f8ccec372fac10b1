package recordlist

import (
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// SetEntries takes a study's latest entries and reports whether the list looks different.
// Most steps of a drag change nothing in it, and cost one comparison of pointers an entry.
func (list *List) SetEntries(entries []*study.Entry) bool {
	before := list.entries
	list.entries = entries
	if len(before) != len(entries) {
		list.flags = nil
		list.arrange()
		return true
	}
	search := search{Filter: list.view.Filter}
	different := false
	for i, e := range entries {
		if looksSame(before[i], e) {
			continue
		}
		different = true
		if !slices.Equal(before[i].Flags(), e.Flags()) {
			list.flags = nil
		}
		if !list.replaceInPlace(i, before[i], e, &search) {
			list.flags = nil
			list.arrange()
			break
		}
	}
	return different
}

// looksSame reports whether two entries give the same row at the same place.
func looksSame(a, b *study.Entry) bool {
	if a == b {
		return true
	}
	return a.Key == b.Key &&
		a.Event == b.Event &&
		a.Problem == b.Problem &&
		a.Decision.Verdict == b.Decision.Verdict &&
		a.Decision.Note == b.Decision.Note &&
		a.Decision.LeftOut == b.Decision.LeftOut &&
		(a.Measures == nil) == (b.Measures == nil) &&
		a.DistanceKm() == b.DistanceKm() &&
		slices.Equal(a.Flags(), b.Flags())
}

// replaceInPlace takes another entry for the i-th, if that leaves every row where it is, and reports whether it does.
// This spares a large list being arranged again after each verdict.
func (list *List) replaceInPlace(i int, before, now *study.Entry, search *search) bool {
	if before.Key != now.Key || before.Event != now.Event {
		return false
	}
	listed := list.asListed(now)
	key := list.keys[list.places[i]]
	// The event is the same, and so is its position, which is the key's number in the order that asks for it.
	if list.view.Order.key(listed, int(key.number)) != key || search.holds(listed) != list.passes[i] {
		return false
	}
	list.progress.count(before, list.passes[i], -1)
	list.progress.count(now, list.passes[i], +1)
	if list.passes[i] {
		list.groups[list.groupOf[i]].Reviewed += reviewedCount(now) - reviewedCount(before)
	}
	return true
}

// reviewedCount is 1 for a record with a verdict, and else 0.
func reviewedCount(e *study.Entry) int {
	if e.Decision.Verdict == seis.Unreviewed {
		return 0
	}
	return 1
}
