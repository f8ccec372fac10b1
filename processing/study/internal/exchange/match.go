package exchange

import (
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/codes"
	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/tables"
	"avacha/processing/table"
)

// Match is a record with the rows of a table of decisions that apply to it.
type Match struct {
	// Index is the record's among those that were searched.
	Index  int
	record *tables.Record
	sheet  *table.Sheet
	rows   []int
}

// MatchRows finds the records that a table's rows apply to. The notices tell of rows that match none.
func MatchRows(sheet *table.Sheet, records []*tables.Record) ([]*Match, []notice.Notice) {
	m := newMatcher(sheet, records)
	var matches []*Match
	var notices []notice.Notice
	for i := range sheet.Len() {
		r := &sheetRow{sheet: sheet, index: i}
		found := m.find(r)
		if len(found) == 0 {
			r.fail("station", "the row for station %q matches no record", r.text("station"))
		}
		if r.err != nil {
			notices = append(notices, notice.Failuref("%v", r.err))
			continue
		}
		for _, match := range found {
			if len(match.rows) == 0 {
				matches = append(matches, match)
			}
			match.rows = append(match.rows, i)
		}
	}
	return matches, notices
}

// matcher has a Match for every record, at first without rows.
type matcher struct {
	byKey     map[seis.RecordKey]*Match
	byStation map[string][]*Match
}

func newMatcher(sheet *table.Sheet, records []*tables.Record) matcher {
	m := matcher{map[seis.RecordKey]*Match{}, map[string][]*Match{}}
	for i, record := range records {
		match := &Match{Index: i, record: record, sheet: sheet}
		station := codes.Station(record.Station.Code)
		m.byKey[record.Key] = match
		m.byStation[station] = append(m.byStation[station], match)
	}
	return m
}

// find returns the record that the row names by its key. Else it returns those of the row's sensor that hold its
// onset or, failing that, start at its start or belong to its event. A row with none of these applies to them all.
func (m matcher) find(r *sheetRow) []*Match {
	named := m.byKey[seis.RecordKey(r.text("record"))]
	if named != nil {
		sameStation := codes.Station(named.record.Station.Code) == codes.Station(r.text("station"))
		if sameStation || !r.has("station") {
			return []*Match{named}
		}
	}
	candidates := m.ofSensor(r)
	event := r.text("event")
	ofEvent := func(record *tables.Record) bool { return record.Event != nil && record.Event.ID == event }

	onset := r.time("p").Else(r.time("s"))
	holding := keep(candidates, func(record *tables.Record) bool { return onset.OK && record.Holds(onset.V) })
	if len(holding) > 0 {
		return prefer(holding, ofEvent)
	}
	start := r.time("start")
	starting := keep(candidates, func(record *tables.Record) bool {
		return start.OK && record.Start.Sub(start.V).Abs() < time.Second
	})
	switch {
	case len(starting) > 0:
		return starting
	case event != "":
		return keep(candidates, ofEvent)
	case onset.OK || start.OK || r.text("record") != "":
		return nil
	}
	return candidates
}

// ofSensor returns the records of the row's station, network and sensor, as far as it gives those.
// HN also stands for 00.HN, unless there is a sensor named just HN.
func (m matcher) ofSensor(r *sheetRow) []*Match {
	sensor := strings.ToUpper(r.text("sensor"))
	candidates := keep(m.byStation[codes.Station(r.text("station"))], func(record *tables.Record) bool {
		own := strings.ToUpper(record.Sensor)
		sameSensor := sensor == "" || own == sensor || strings.HasSuffix(own, "."+sensor)
		return sameSensor && codes.SameNetwork(record.Station.Network, r.text("network"))
	})
	return prefer(candidates, func(record *tables.Record) bool { return strings.ToUpper(record.Sensor) == sensor })
}

func keep(matches []*Match, wanted func(*tables.Record) bool) []*Match {
	return slices.DeleteFunc(slices.Clone(matches), func(m *Match) bool { return !wanted(m.record) })
}

// prefer keeps the preferred records if there are any, else all.
func prefer(matches []*Match, preferred func(*tables.Record) bool) []*Match {
	kept := keep(matches, preferred)
	if len(kept) == 0 {
		return matches
	}
	return kept
}
