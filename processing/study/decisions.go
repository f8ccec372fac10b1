package study

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// mark is one of a decision's times.
type mark struct {
	name string
	get  func(seis.Decision) seis.Opt[time.Time]
	set  func(*seis.Decision, seis.Opt[time.Time])
	// used is the offset in use, for a time that has a proposal; else nil.
	used func(*Entry) seis.Opt[float64]
}

func pickMark(name string, of func(*seis.Decision) *seis.Opt[seis.Pick], used func(*Entry) seis.Opt[float64]) mark {
	return mark{
		name: name,
		get: func(d seis.Decision) seis.Opt[time.Time] {
			return seis.Opt[time.Time]{V: of(&d).V.Time, OK: of(&d).OK}
		},
		set: func(d *seis.Decision, at seis.Opt[time.Time]) {
			pick := seis.Opt[seis.Pick]{}
			if at.OK {
				pick = seis.Some(seis.Pick{Time: at.V, Source: seis.FromAnalyst, UncertaintyS: of(d).V.UncertaintyS})
			}
			*of(d) = pick
		},
		used: used,
	}
}

func timeMark(name string, of func(*seis.Decision) *seis.Opt[time.Time], used func(*Entry) seis.Opt[float64]) mark {
	return mark{
		name: name,
		get:  func(d seis.Decision) seis.Opt[time.Time] { return *of(&d) },
		set:  func(d *seis.Decision, at seis.Opt[time.Time]) { *of(d) = at },
		used: used,
	}
}

func pickP(d *seis.Decision) *seis.Opt[seis.Pick] { return &d.P }
func pickS(d *seis.Decision) *seis.Opt[seis.Pick] { return &d.S }

// marks are in the order in which each one's proposal depends on those before it.
func marks() []mark {
	return []mark{
		timeMark("segment_start", func(d *seis.Decision) *seis.Opt[time.Time] { return &d.SegmentStart }, nil),
		timeMark("segment_end", func(d *seis.Decision) *seis.Opt[time.Time] { return &d.SegmentEnd }, nil),
		pickMark("p", pickP, (*Entry).p),
		pickMark("s", pickS, (*Entry).s),
		timeMark("s_end", func(d *seis.Decision) *seis.Opt[time.Time] { return &d.SEnd }, (*Entry).sEnd),
		timeMark("span_end", func(d *seis.Decision) *seis.Opt[time.Time] { return &d.SpanEnd }, (*Entry).spanEnd),
	}
}

// spanEnd is the analyst's end of the span, also where the segment cuts it short, else the proposal.
func (e *Entry) spanEnd() seis.Opt[float64] {
	span := e.choices().Span
	return e.offsetOf(e.Decision.SpanEnd.V, e.Decision.SpanEnd.OK).Else(maybe(span.ToS, span.LengthS() > 0))
}

func (m mark) chosen(e *Entry) seis.Opt[float64] {
	at := m.get(e.Decision)
	return e.offsetOf(at.V, at.OK)
}

// edge is f1 or f2.
type edge struct {
	name string
	of   func(*seis.Decision) *seis.Opt[float64]
	used func(*Entry) seis.Opt[float64]
}

func edges() []edge {
	return []edge{
		{"f1_hz", func(d *seis.Decision) *seis.Opt[float64] { return &d.F1Hz }, (*Entry).f1},
		{"f2_hz", func(d *seis.Decision) *seis.Opt[float64] { return &d.F2Hz }, (*Entry).f2},
	}
}

// namedField is a part of a decision under the stem of its columns' names.
type namedField[T comparable] struct {
	name string
	of   func(*seis.Decision) *seis.Opt[T]
}

func pickFields() []namedField[seis.Pick] { return []namedField[seis.Pick]{{"p", pickP}, {"s", pickS}} }

func bandFields() []namedField[seis.Band] {
	return []namedField[seis.Band]{
		{"kappa", func(d *seis.Decision) *seis.Opt[seis.Band] { return &d.KappaBand }},
		{"corner", func(d *seis.Decision) *seis.Opt[seis.Band] { return &d.Corners }},
	}
}

// undatedColumn gives a time in seconds after the start, where the record has no date.
func undatedColumn(name string, offset func(*Entry) seis.Opt[float64]) column {
	return numberColumn(name+"_s", func(e *Entry) seis.Opt[float64] {
		at := offset(e)
		return maybe(at.V, at.OK && !seis.Dated(e.Start))
	})
}

func leftOutColumn() column {
	return textColumn("left_out", func(e *Entry) string { return strconv.FormatBool(e.Decision.LeftOut) })
}

// proposedNames lists the columns whose values are not the analyst's.
func proposedNames(e *Entry) []string {
	var names []string
	for _, m := range marks() {
		if m.used != nil && m.used(e).OK && !m.get(e.Decision).OK {
			names = append(names, m.name)
		}
	}
	for _, edge := range edges() {
		if edge.used(e).OK && !edge.of(&e.Decision).OK {
			names = append(names, edge.name)
		}
	}
	return names
}

// provenanceColumns give the span's end, and say which values are proposals.
func provenanceColumns() []column {
	return []column{
		timeColumn("span_end", (*Entry).spanEnd),
		textColumn("p_source", func(e *Entry) string { return string(e.choices().P.V.Source) }),
		textColumn("s_source", func(e *Entry) string { return string(e.choices().S.V.Source) }),
		textColumn("proposed", func(e *Entry) string { return strings.Join(proposedNames(e), " ") }),
		leftOutColumn(),
	}
}

// noEvent is how event_choice says that the analyst tied a record to no event.
const noEvent = "none"

// detailColumns carry the parts of a decision that have no proposal.
func detailColumns() []column {
	var columns []column
	for _, m := range marks() {
		if m.used == nil {
			columns = append(columns, timeColumn(m.name, m.chosen), undatedColumn(m.name, m.chosen))
		}
	}
	for _, pick := range pickFields() {
		columns = append(columns, numberColumn(pick.name+"_uncertainty_s", func(e *Entry) seis.Opt[float64] { return pick.of(&e.Decision).V.UncertaintyS }))
	}
	for _, field := range bandFields() {
		columns = append(columns,
			numberColumn(field.name+"_low_hz", func(e *Entry) seis.Opt[float64] { b := field.of(&e.Decision); return maybe(b.V.LowHz, b.OK) }),
			numberColumn(field.name+"_high_hz", func(e *Entry) seis.Opt[float64] { b := field.of(&e.Decision); return maybe(b.V.HighHz, b.OK) }))
	}
	when := func(set bool, text string) string {
		if !set {
			return ""
		}
		return text
	}
	return append(columns,
		textColumn("gain", func(e *Entry) string { return string(e.Decision.Gain) }),
		textColumn("spikes", func(e *Entry) string { return string(e.Decision.Spikes) }),
		textColumn("event_choice", func(e *Entry) string { return when(e.Decision.Event.OK, cmp.Or(e.Decision.Event.V, noEvent)) }),
		textColumn("instrument", func(e *Entry) string { return when(e.Decision.Instrument != nil, jsonText(e.Decision.Instrument)) }),
		textColumn("film", func(e *Entry) string { return when(e.Decision.Film.OK, jsonText(e.Decision.Film.V)) }))
}

// Decisions returns the analyst's own choices and nothing else, a row per record that has any.
func (s *Snapshot) Decisions() *Table {
	var columns []column
	for _, c := range append(recordColumns(), contextColumns()...) {
		if slices.Contains([]string{"event", "station", "sensor", "start", "verdict", "note", "record", "network"}, c.name) {
			columns = append(columns, c)
		}
	}
	columns = append(columns, textColumn("pick_source", func(*Entry) string { return string(seis.FromAnalyst) }))
	for _, m := range marks() {
		if m.used != nil {
			columns = append(columns, timeColumn(m.name, m.chosen), undatedColumn(m.name, m.chosen))
		}
	}
	for _, edge := range edges() {
		columns = append(columns, column{edge.name, func(e *Entry, _ *measure.Values) table.Cell { return exactly(*edge.of(&e.Decision)) }})
	}
	t := newTable(append(append(columns, leftOutColumn()), detailColumns()...))
	for _, entry := range s.Entries {
		if !entry.Decision.Equal(seis.Decision{}) {
			t.rows = append(t.rows, row{entry: entry})
		}
	}
	return t
}

// exactly writes all of a number's digits, so that it is read back the same.
func exactly(v seis.Opt[float64]) table.Cell {
	if !v.OK {
		return table.Cell{}
	}
	return table.Cell{Number: v, Text: strconv.FormatFloat(v.V, 'g', -1, 64)}
}
