package study

import (
	"slices"
	"strings"

	"avacha/processing/internal/missing"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// sheetRow reads the cells of one row of a decisions table, and keeps the first error.
type sheetRow struct {
	sheet *table.Sheet
	index int
	err   error
}

func (r *sheetRow) has(name string) bool { return table.Index(r.sheet, name) >= 0 }

func (r *sheetRow) text(name string) string {
	if !r.has(name) {
		return ""
	}
	return r.sheet.Cell(r.index, table.Index(r.sheet, name)).String()
}

func (r *sheetRow) fail(name, format string, args ...any) {
	if r.err == nil {
		r.err = r.sheet.Errorf(r.index, table.Index(r.sheet, name), format, args...)
	}
}

// isMarked reports whether a cell holds a number such as -999 in place of a value.
func (r *sheetRow) isMarked(name string) bool {
	v := r.sheet.Cell(r.index, table.Index(r.sheet, name)).Number
	// A time can well be 999 s into a record.
	return v.OK && v.V < 0 && missing.NotNegative.Judge(v.V, 1) == missing.Marked ||
		v.OK && missing.IsMark(v.V) && !strings.HasSuffix(name, "_s")
}

// cell reads a typed cell with one of the sheet's methods. An absent column, or a mark, is empty.
func cell[T comparable](r *sheetRow, name string, read func(row, column int) (seis.Opt[T], error)) seis.Opt[T] {
	if !r.has(name) {
		return seis.Opt[T]{}
	}
	if r.isMarked(name) {
		return seis.Opt[T]{}
	}
	v, err := read(r.index, table.Index(r.sheet, name))
	if r.err == nil {
		r.err = err
	}
	return v
}

func (r *sheetRow) number(name string) seis.Opt[float64] { return cell(r, name, r.sheet.Number) }

// matcher finds the records that rows apply to.
type matcher struct {
	byKey     map[seis.RecordKey]*Entry
	byStation map[string][]*Entry
}

func newMatcher(entries []*Entry) matcher {
	m := matcher{map[seis.RecordKey]*Entry{}, map[string][]*Entry{}}
	for _, e := range entries {
		code := stationCode(e.Station.Code)
		m.byKey[e.Key], m.byStation[code] = e, append(m.byStation[code], e)
	}
	return m
}

// stationCode forgives letter case, and the leading zeros that spreadsheets drop.
func stationCode(text string) string {
	if strings.Trim(text, "0123456789") == "" {
		return strings.TrimLeft(text, "0")
	}
	return strings.ToUpper(text)
}

// match returns the records of the row's station that hold its P time or, failing that,
// belong to its event. A row with neither applies to all records of its station.
func (m matcher) match(r *sheetRow) []*Entry {
	if e := m.byKey[seis.RecordKey(r.text("record"))]; e != nil && (!r.has("station") || stationCode(e.Station.Code) == stationCode(r.text("station"))) {
		return []*Entry{e}
	}
	sensor := strings.ToUpper(r.text("sensor"))
	candidates := keep(m.byStation[stationCode(r.text("station"))], func(e *Entry) bool {
		own := strings.ToUpper(e.Sensor)
		return sameNetwork(e.Station.Network, r.text("network")) && (sensor == "" || own == sensor || strings.HasSuffix(own, "."+sensor))
	})
	candidates = narrow(candidates, func(e *Entry) bool { return strings.ToUpper(e.Sensor) == sensor })
	ofEvent := func(e *Entry) bool { return e.Event != nil && e.Event.ID == r.text("event") }
	at := cell(r, "p", r.sheet.Time).Else(cell(r, "s", r.sheet.Time))
	if holding := keep(candidates, func(e *Entry) bool { return at.OK && e.Holds(at.V) }); len(holding) > 0 {
		return narrow(holding, ofEvent)
	}
	start := cell(r, "start", r.sheet.Time)
	startsThen := func(e *Entry) bool { return start.OK && e.Start.Sub(start.V).Abs().Seconds() < 1 }
	switch {
	case slices.ContainsFunc(candidates, startsThen):
		return keep(candidates, startsThen)
	case r.text("event") != "":
		return keep(candidates, ofEvent)
	case at.OK || start.OK || r.text("record") != "":
		return nil
	}
	return candidates
}

func keep(entries []*Entry, wanted func(*Entry) bool) []*Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e *Entry) bool { return !wanted(e) })
}

// narrow keeps the preferred entries if there are any, else all.
func narrow(entries []*Entry, preferred func(*Entry) bool) []*Entry {
	if slices.ContainsFunc(entries, preferred) {
		return keep(entries, preferred)
	}
	return entries
}
