// Package roster is the model of the record list: its order, filter, groups and progress.
package roster

import (
	"cmp"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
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

// Progress counts the study's records.
type Progress struct {
	Total, Reviewed int
	// Shown pass the filter.
	Shown int
	// Unmeasured have no measures yet.
	Unmeasured int
	// Doubted are unreviewed, and doubted or unreadable.
	Doubted int
	// ShownDoubted are those of the Doubted that pass the filter.
	ShownDoubted int
	// ShownUndoubted pass the filter and are unreviewed, and no witness doubts them.
	ShownUndoubted int
}

func (p *Progress) count(e *study.Entry, shown bool) {
	if e.Decision.Verdict != seis.Unreviewed {
		p.Reviewed++
	}
	if e.Measures == nil && e.Problem == "" {
		p.Unmeasured++
	}
	if needsALook(e) {
		p.Doubted++
	}
	if !shown {
		return
	}
	p.Shown++
	if needsALook(e) {
		p.ShownDoubted++
	}
	if edit.Undoubted(e) {
		p.ShownUndoubted++
	}
}

// line is a Row by reference, so that it outlives a change of entries that does not show.
type line struct {
	// entry is an index into entries, or -1 for a heading.
	entry, group int
}

// Roster arranges a study's entries. The zero Roster is an empty list by event.
type Roster struct {
	view    View
	entries []*study.Entry
	folded  map[string]bool
	// opened is the current record as it was before the analyst's edits, or nil.
	opened *study.Entry

	// sorted holds the indices of all entries in the list's order; passes goes with entries.
	sorted   []int
	passes   []bool
	groups   []Group
	lines    []line
	progress Progress
}

// View returns the arrangement.
func (r *Roster) View() View { return r.view }

// SetView rearranges the list.
func (r *Roster) SetView(view View) {
	r.view = view
	if r.opened != nil {
		r.opened = r.find(r.opened.Key)
	}
	r.arrange()
}

// SetEntries takes a study's latest entries and reports whether the list looks different.
// Most steps of a drag change nothing in it, and cost one comparison of pointers an entry.
func (r *Roster) SetEntries(entries []*study.Entry) bool {
	same := slices.EqualFunc(r.entries, entries, looksSame)
	r.entries = entries
	if !same {
		r.arrange()
	}
	return !same
}

func looksSame(a, b *study.Entry) bool {
	return a == b || a.Key == b.Key && a.Event == b.Event && a.Problem == b.Problem &&
		a.Decision.Verdict == b.Decision.Verdict && a.Decision.Note == b.Decision.Note && a.Decision.LeftOut == b.Decision.LeftOut &&
		(a.Measures == nil) == (b.Measures == nil) && a.DistanceKm() == b.DistanceKm() && slices.Equal(a.Flags(), b.Flags())
}

func (r *Roster) arrange() {
	r.view.Order = cmp.Or(r.view.Order, ByEvent)
	n := len(r.entries)
	keys := make([]sortKey, n)
	r.sorted, r.passes, r.progress = make([]int, n), make([]bool, n), Progress{Total: n}
	eventStart := 0
	for i, e := range r.entries {
		if i > 0 && ByEvent.group(e) != ByEvent.group(r.entries[i-1]) {
			eventStart = i
		}
		placed := r.placed(e)
		r.sorted[i], keys[i], r.passes[i] = i, r.view.Order.key(placed, eventStart), r.view.Filter.holds(placed)
		r.progress.count(e, r.passes[i])
	}
	slices.SortFunc(r.sorted, func(a, b int) int { return cmp.Or(keys[a].compare(keys[b], r.view.Reversed), a-b) })
	r.layOut()
}

func (r *Roster) layOut() {
	r.groups, r.lines = r.groups[:0], r.lines[:0]
	for _, i := range r.sorted {
		if !r.passes[i] {
			continue
		}
		e := r.placed(r.entries[i])
		if id := r.view.Order.group(e); len(r.groups) == 0 || r.groups[len(r.groups)-1].ID != id {
			r.groups = append(r.groups, Group{ID: id, Title: r.view.Order.title(e), Folded: r.folded[id]})
			if id != "" {
				r.lines = append(r.lines, line{-1, len(r.groups) - 1})
			}
		}
		group := &r.groups[len(r.groups)-1]
		group.Count++
		if e.Decision.Verdict != seis.Unreviewed {
			group.Reviewed++
		}
		if !group.Folded {
			r.lines = append(r.lines, line{i, len(r.groups) - 1})
		}
	}
}

// Len is the number of rows.
func (r *Roster) Len() int { return len(r.lines) }

// Row returns row i.
func (r *Roster) Row(i int) Row {
	row := Row{Group: r.groups[r.lines[i].group]}
	if entry := r.lines[i].entry; entry >= 0 {
		row.Entry = r.entries[entry]
	}
	return row
}

// Progress says how far the review has come.
func (r *Roster) Progress() Progress { return r.progress }

// Fold hides or shows a group's records.
func (r *Roster) Fold(groupID string, folded bool) {
	if r.folded == nil {
		r.folded = map[string]bool{}
	}
	r.folded[groupID] = folded
	r.layOut()
}

// Reveal unfolds a record's group and returns its row, or -1 if the filter hides it.
func (r *Roster) Reveal(entry *study.Entry) int {
	if id := r.view.Order.group(r.placed(entry)); r.folded[id] {
		r.Fold(id, false)
	}
	return slices.IndexFunc(r.lines, func(l line) bool { return l.entry >= 0 && r.entries[l.entry].Key == entry.Key })
}

// Step returns the next (1) or previous (-1) record that passes the filter, or nil at the
// list's end. The record to start from need not pass it; an unknown one starts at the edge.
func (r *Roster) Step(from seis.RecordKey, direction int) *study.Entry {
	at := r.position(from)
	if at < 0 && direction < 0 {
		at = len(r.sorted)
	}
	for at += direction; at >= 0 && at < len(r.sorted); at += direction {
		if i := r.sorted[at]; r.passes[i] {
			return r.entries[i]
		}
	}
	return nil
}

// NextUnreviewed returns the next other record without a verdict that passes the filter,
// going round the list's end, or nil.
func (r *Roster) NextUnreviewed(from seis.RecordKey) *study.Entry {
	at := r.position(from)
	for step := range r.sorted {
		i := r.sorted[(at+1+step)%len(r.sorted)]
		if e := r.entries[i]; r.passes[i] && e.Key != from && e.Decision.Verdict == seis.Unreviewed {
			return e
		}
	}
	return nil
}

// Shown returns the records that pass the filter, in the list's order.
func (r *Roster) Shown() []*study.Entry {
	shown := make([]*study.Entry, 0, r.progress.Shown)
	for _, i := range r.sorted {
		if r.passes[i] {
			shown = append(shown, r.entries[i])
		}
	}
	return shown
}

func (r *Roster) find(key seis.RecordKey) *study.Entry {
	at := slices.IndexFunc(r.entries, func(e *study.Entry) bool { return e.Key == key })
	if at < 0 {
		return nil
	}
	return r.entries[at]
}

func (r *Roster) position(key seis.RecordKey) int {
	return slices.IndexFunc(r.sorted, func(i int) bool { return r.entries[i].Key == key })
}
