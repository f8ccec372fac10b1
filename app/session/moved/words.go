package moved

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/words"
)

// Summary says in a few sentences what happened.
func (r *Report) Summary() string {
	much := 0
	for _, move := range r.Largest() {
		if move.size() > math.Log(muchFactor) {
			much++
		}
	}
	text := fmt.Sprintf("This project was measured before by a version of Avacha whose method differs. "+
		"Of %s measured again, %d moved by over 10 %% in some measure", words.Count(r.Compared, "record"), much)
	if len(r.Unusable) > 0 {
		text += fmt.Sprintf(", and %d can no longer be used unless accepted", len(r.Unusable))
	}
	text += "."
	if len(r.Doubted) > 0 {
		text += fmt.Sprintf(" A witness now doubts %s.", words.Count(len(r.Doubted), "accepted record"))
	}
	text += " Your own onsets, bands, verdicts and notes did not move."
	if len(r.Regrouped) > 0 {
		text += fmt.Sprintf(" Channels are now grouped differently, and your decisions have followed them into %s, "+
			"which show any conflict among them.", words.Count(len(r.Regrouped), "record"))
	}
	if len(r.Unplaced) > 0 {
		text += fmt.Sprintf(" %s, among them that for %s, belong to no record now, and are kept.",
			words.Count(len(r.Unplaced), "decision"), r.Unplaced[0])
	}
	if r.OtherCauses {
		text += " Settings, files or decisions have changed too, and may be behind some of the moves."
	}
	if len(r.Waiting) > 0 {
		text += fmt.Sprintf(" %s could not be measured again.", words.Count(len(r.Waiting), "record"))
	}
	return text
}

// String gives a move on one line: "CI.CCC HN (ci38457511), N: d5_95 from 202 to 21.4 s".
func (m Move) String() string {
	spelled := func(v seis.Opt[float64]) string {
		if !v.OK {
			return "none"
		}
		return fmt.Sprintf("%.4g", v.V)
	}
	record := m.Entry.Label()
	if m.Entry.Event != nil {
		record += " (" + m.Entry.Event.ID + ")"
	}
	change := fmt.Sprintf("from %s to %s %s", spelled(m.Old), spelled(m.New), m.unit())
	return fmt.Sprintf("%s, %s: %s %s", record, m.Component, m.Column, strings.TrimSpace(change))
}

func (m Move) remark() string {
	var remarks []string
	if m.NeverUsable {
		remarks = append(remarks, "Not usable, before or now.")
	} else if !m.Entry.Usable() {
		remarks = append(remarks, "No longer usable.")
	}
	if !m.New.OK {
		remarks = append(remarks, "No longer given.")
	}
	if m.Edited {
		remarks = append(remarks, "Its decision has changed since.")
	}
	return strings.Join(remarks, " ")
}

func eventOf(e *study.Entry) table.Cell {
	if e.Event == nil {
		return table.Cell{}
	}
	return table.Text(e.Event.ID)
}

// doubtsOf gives the witnesses' sentences, without mere remarks.
func doubtsOf(e *study.Entry) table.Cell {
	var sentences []string
	for _, doubt := range e.Doubts() {
		if doubt.Severity() > seis.Remark {
			sentences = append(sentences, doubt.Sentence)
		}
	}
	return table.Text(strings.Join(sentences, " "))
}

var moveColumns = []string{"event", "station", "component", "measure", "old", "new", "unit", "factor", "remarks"}

func (m Move) cells() []table.Cell {
	return []table.Cell{
		eventOf(m.Entry), table.Text(m.Entry.Label()), table.Text(m.Component), table.Text(m.Column),
		table.Optional(m.Old), table.Optional(m.New), table.Text(m.unit()), table.Optional(m.Factor),
		table.Text(m.remark()),
	}
}

// MovesTable has a row for each move.
func MovesTable(moves []Move) table.Source {
	rows := table.New(moveColumns...)
	for _, move := range moves {
		rows.Add(move.cells()...)
	}
	return rows
}

// DoubtsTable has a row for each record, with what the witnesses say.
func DoubtsTable(entries []*study.Entry) table.Source {
	rows := table.New("event", "station", "doubts")
	for _, entry := range entries {
		rows.Add(eventOf(entry), table.Text(entry.Label()), doubtsOf(entry))
	}
	return rows
}

// Table is the whole report: the records that are no longer usable, doubted or regrouped, and then the moves.
func (r *Report) Table() table.Source {
	rows := table.New(slices.Concat(moveColumns, []string{"record"})...)
	add := func(entries []*study.Entry, what, old, now string) {
		var none table.Cell
		for _, e := range entries {
			rows.Add(eventOf(e), table.Text(e.Label()), none, table.Text(what), table.Text(old), table.Text(now),
				none, none, doubtsOf(e), table.Text(string(e.Key)))
		}
	}
	add(r.Unusable, "usable", "true", "false")
	add(r.Doubted, "doubted", "false", "true")
	add(r.Regrouped, "regrouped", "false", "true")
	for _, move := range r.Moves {
		rows.Add(append(move.cells(), table.Text(string(move.Entry.Key)))...)
	}
	return rows
}
