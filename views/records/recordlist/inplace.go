package recordlist

import (
	"avacha/processing/seis"
	"avacha/processing/study"
)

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
