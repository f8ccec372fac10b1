package window

import (
	"testing"

	"avacha/app/session/moved"
	"avacha/processing/study"
	"avacha/processing/table"
)

func TestEveryRowOfWhatMovedLeadsToItsOwnRecord(t *testing.T) {
	entry := func(code string) *study.Entry {
		e := &study.Entry{}
		e.Station.Code = code
		return e
	}
	a, b := entry("A"), entry("B")
	report := &moved.Report{
		Moves:    []moved.Move{{Entry: b, Kind: "PGD"}, {Entry: b, Kind: "PGA"}, {Entry: a, Kind: "PGA"}},
		Unusable: []*study.Entry{a}, Doubted: []*study.Entry{b},
	}
	rows := 0
	for _, list := range movedLists(report) {
		for row := range list.rows.Len() {
			rows++
			shown := list.rows.Cell(row, table.Index(list.rows, "station")).Text
			if shown != list.entries[row].Label() {
				t.Errorf("%s: the row of %s opens %s", list.title, shown, list.entries[row].Label())
			}
		}
	}
	if rows != 7 {
		t.Errorf("the lists have %d rows", rows)
	}
}
