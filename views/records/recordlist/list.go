// Package recordlist is the model of the record list: its order, filter, groups and progress.
package recordlist

import (
	"cmp"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// View is how the analyst has arranged the list.
type View struct {
	Order    Order
	Reversed bool
	Filter   Filter
}

// Row is a line of the list: a record, or the heading of a group if Entry is nil.
type Row struct {
	Entry *study.Entry
	Group Group
}

// Group is a run of records under one heading. Its counts are of those that pass the filter.
type Group struct {
	ID, Title       string
	Count, Reviewed int
	Folded          bool
}

// line is a Row by reference, so that it outlives a change of entries that does not show.
type line struct {
	// entry is an index into entries, or headingLine. group is an index into groups.
	entry, group int
}

const headingLine = -1

// List arranges a study's entries. The zero List is an empty list by event.
type List struct {
	view    View
	entries []*study.Entry
	folded  map[string]bool
	// opened is the current record as it was before the analyst's edits, or nil.
	opened *study.Entry

	// sorted holds the indices of all entries in the list's order; passes goes with entries.
	sorted []int
	passes []bool
	// places go with entries too. Each is the index of the entry's sortKey among the keys, which all differ.
	places []int
	keys   []sortKey
	// groupOf has an index into groups for each entry that passes.
	groupOf []int
	// flags are those that occur, or nil until they are asked for.
	flags    []seis.Flag
	groups   []Group
	lines    []line
	progress Progress
}

// View returns the arrangement.
func (list *List) View() View { return list.view }

// SetView rearranges the list.
func (list *List) SetView(view View) {
	list.view = view
	if list.opened != nil {
		list.opened = list.find(list.opened.Key)
	}
	list.arrange()
}

// arrange filters, counts and sorts the entries.
func (list *List) arrange() {
	list.view.Order = cmp.Or(list.view.Order, ByEvent)
	list.passes = slices.Grow(list.passes[:0], len(list.entries))
	list.progress = Progress{Total: len(list.entries)}
	search := search{Filter: list.view.Filter}
	ranking := newRanking(len(list.entries))
	eventStart := 0
	for i, e := range list.entries {
		if i > 0 && !sameEvent(e, list.entries[i-1]) {
			eventStart = i
		}
		listed := list.asListed(e)
		ranking.add(list.view.Order.key(listed, eventStart))
		list.passes = append(list.passes, search.holds(listed))
		list.progress.count(e, list.passes[i], +1)
	}
	list.places = ranking.places
	list.keys = ranking.keys
	list.sorted = ranking.sorted(list.view.Reversed)
	list.layOut()
}

func sameEvent(a, b *study.Entry) bool {
	return a.Event == b.Event || a.Event != nil && b.Event != nil && a.Event.ID == b.Event.ID
}

// groupedAlike reports whether two entries are surely in one group, which is quicker told than their groups are named.
func (list *List) groupedAlike(i, j int) bool {
	if list.view.Order.GroupsEvents() {
		return sameEvent(list.entries[i], list.entries[j])
	}
	return list.places[i] == list.places[j]
}

// layOut turns the sorted entries into groups and lines.
func (list *List) layOut() {
	list.groups = list.groups[:0]
	list.lines = list.lines[:0]
	list.groupOf = slices.Grow(list.groupOf[:0], len(list.entries))[:len(list.entries)]
	var id string
	previous := -1
	for _, i := range list.sorted {
		if !list.passes[i] {
			continue
		}
		e := list.entries[i]
		if previous < 0 || !list.groupedAlike(previous, i) {
			e = list.asListed(e)
			id = list.view.Order.group(e)
		}
		previous = i
		if len(list.groups) == 0 || list.groups[len(list.groups)-1].ID != id {
			list.groups = append(list.groups, Group{ID: id, Title: list.view.Order.title(e), Folded: list.folded[id]})
			if id != "" {
				list.lines = append(list.lines, line{entry: headingLine, group: len(list.groups) - 1})
			}
		}
		group := &list.groups[len(list.groups)-1]
		group.Count++
		group.Reviewed += reviewedCount(e)
		list.groupOf[i] = len(list.groups) - 1
		if !group.Folded {
			list.lines = append(list.lines, line{entry: i, group: len(list.groups) - 1})
		}
	}
}

// Len is the number of rows.
func (list *List) Len() int { return len(list.lines) }

// Row returns row i.
func (list *List) Row(i int) Row {
	l := list.lines[i]
	row := Row{Group: list.groups[l.group]}
	if l.entry != headingLine {
		row.Entry = list.entries[l.entry]
	}
	return row
}

// Progress says how far the review has come.
func (list *List) Progress() Progress { return list.progress }

// Fold hides or shows a group's records.
func (list *List) Fold(groupID string, folded bool) {
	if list.folded == nil {
		list.folded = map[string]bool{}
	}
	list.folded[groupID] = folded
	list.layOut()
}

// Reveal unfolds a record's group and returns its row, or -1 if the filter hides it.
func (list *List) Reveal(entry *study.Entry) int {
	id := list.view.Order.group(list.asListed(entry))
	if list.folded[id] {
		list.Fold(id, false)
	}
	at := list.indexOf(entry.Key)
	if at < 0 {
		return -1
	}
	return slices.IndexFunc(list.lines, func(l line) bool { return l.entry == at })
}

// Step returns the next (1) or previous (-1) record that passes the filter, or nil at the
// list's end. The record to start from need not pass it; an unknown one starts at the edge.
func (list *List) Step(from seis.RecordKey, direction int) *study.Entry {
	at := list.position(from)
	if at < 0 && direction < 0 {
		at = len(list.sorted)
	}
	for at += direction; at >= 0 && at < len(list.sorted); at += direction {
		i := list.sorted[at]
		if list.passes[i] {
			return list.entries[i]
		}
	}
	return nil
}

// NextUnreviewed returns the next other record without a verdict that passes the filter,
// going round the list's end, or nil.
func (list *List) NextUnreviewed(from seis.RecordKey) *study.Entry {
	at := list.position(from)
	for step := range list.sorted {
		i := list.sorted[(at+1+step)%len(list.sorted)]
		e := list.entries[i]
		if list.passes[i] && e.Key != from && e.Decision.Verdict == seis.Unreviewed {
			return e
		}
	}
	return nil
}

// Shown returns the records that pass the filter, in the list's order.
func (list *List) Shown() []*study.Entry {
	shown := make([]*study.Entry, 0, list.progress.Shown)
	for _, i := range list.sorted {
		if list.passes[i] {
			shown = append(shown, list.entries[i])
		}
	}
	return shown
}

// indexOf returns a record's index among the entries, or -1.
func (list *List) indexOf(key seis.RecordKey) int {
	return slices.IndexFunc(list.entries, func(e *study.Entry) bool { return e.Key == key })
}

func (list *List) find(key seis.RecordKey) *study.Entry {
	at := list.indexOf(key)
	if at < 0 {
		return nil
	}
	return list.entries[at]
}

func (list *List) position(key seis.RecordKey) int {
	return slices.Index(list.sorted, list.indexOf(key))
}
