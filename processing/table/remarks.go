package table

import (
	"fmt"
	"slices"
)

// Remark is something that came up while a table was read. It names the place.
type Remark struct {
	Text string
	// Fault says that something which the table states could not be used.
	Fault bool
}

// tally gives each sort of remark once, with a count of the rows that it also holds for.
type tally struct {
	keys    []string
	remarks []Remark
	counts  []int
}

func (t *tally) note(key string, text func() string) { t.add(key, false, text) }

func (t *tally) fault(key string, text func() string) { t.add(key, true, text) }

func (t *tally) add(key string, fault bool, text func() string) {
	at := slices.Index(t.keys, key)
	if at >= 0 {
		t.counts[at]++
		return
	}
	t.keys = append(t.keys, key)
	t.remarks = append(t.remarks, Remark{text(), fault})
	t.counts = append(t.counts, 1)
}

// all lists the faults first.
func (t *tally) all() []Remark {
	var faults, notes []Remark
	for i, remark := range t.remarks {
		if t.counts[i] > 1 {
			remark.Text += fmt.Sprintf(" (the first of %d such rows)", t.counts[i])
		}
		if remark.Fault {
			faults = append(faults, remark)
		} else {
			notes = append(notes, remark)
		}
	}
	return append(faults, notes...)
}
