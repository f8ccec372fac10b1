package study

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// column computes one column's cell. values is nil in a table of records.
type column struct {
	name string
	cell func(e *Entry, values *measure.Values) table.Cell
}

type row struct {
	entry  *Entry
	values *measure.Values
}

// Table is a table.Source over a study's entries, whose rows know their records.
type Table struct {
	names   []string
	columns []column
	rows    []row
}

func newTable(columns []column) *Table {
	t := &Table{columns: columns}
	for _, c := range columns {
		t.names = append(t.names, c.name)
	}
	return t
}

// Columns returns the columns' names.
func (t *Table) Columns() []string { return t.names }

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Cell computes one cell; a column of -1 is empty.
func (t *Table) Cell(row, column int) table.Cell {
	if column < 0 {
		return table.Cell{}
	}
	return t.columns[column].cell(t.rows[row].entry, t.rows[row].values)
}

// Entry returns the record that a row belongs to.
func (t *Table) Entry(row int) *Entry { return t.rows[row].entry }

// Records returns records.csv: a row per record, measurable or not.
func (s *Snapshot) Records() *Table {
	columns := slices.Concat(recordColumns(), contextColumns(), provenanceColumns())
	for _, m := range marks() {
		if m.used != nil {
			columns = append(columns, undatedColumn(m.name, m.used))
		}
	}
	t := newTable(append(columns, detailColumns()...))
	for _, entry := range s.Entries {
		t.rows = append(t.rows, row{entry: entry})
	}
	return t
}

// Flatfile returns flatfile.csv: a row per component, and one for RotD50.
func (s *Snapshot) Flatfile() *Table {
	t := newTable(slices.Concat(recordColumns(), valueColumns(), contextColumns(), provenanceColumns()))
	for _, entry := range s.Entries {
		if entry.Measures == nil {
			continue
		}
		for i := range entry.Measures.Components {
			t.rows = append(t.rows, row{entry, &entry.Measures.Components[i]})
		}
		if entry.Measures.RotD50 != nil {
			t.rows = append(t.rows, row{entry, entry.Measures.RotD50})
		}
	}
	return t
}

func textColumn(name string, text func(*Entry) string) column {
	return column{name, func(e *Entry, _ *measure.Values) table.Cell { return table.Text(text(e)) }}
}

func numberColumn(name string, number func(*Entry) seis.Opt[float64]) column {
	return column{name, func(e *Entry, _ *measure.Values) table.Cell { return table.Optional(number(e)) }}
}

// timeColumn writes an offset into the record as a time.
func timeColumn(name string, offset func(*Entry) seis.Opt[float64]) column {
	return textColumn(name, func(e *Entry) string {
		if at := offset(e); at.OK {
			return seis.FormatTime(e.At(at.V))
		}
		return ""
	})
}

func maybe(v float64, ok bool) seis.Opt[float64] {
	if !ok {
		return seis.Opt[float64]{}
	}
	return seis.Some(v)
}

func (e *Entry) choices() measure.Choices {
	if e.Measures != nil {
		return e.Measures.Choices
	}
	return measure.Choices{}
}

func (e *Entry) event() *seis.Event {
	if e.Event == nil {
		return &seis.Event{}
	}
	return e.Event
}

// The next five give the value in use, or the analyst's if the record has no measures,
// so that a table of records never drops a decision.

func (e *Entry) offsetOf(at time.Time, ok bool) seis.Opt[float64] { return maybe(e.Offset(at), ok) }

func (e *Entry) p() seis.Opt[float64] {
	return e.offsetOf(e.Decision.P.V.Time, e.Decision.P.OK).Else(maybe(e.choices().P.V.TimeS, e.choices().P.OK))
}

func (e *Entry) s() seis.Opt[float64] {
	return e.offsetOf(e.Decision.S.V.Time, e.Decision.S.OK).Else(maybe(e.choices().S.V.TimeS, e.choices().S.OK))
}

func (e *Entry) sEnd() seis.Opt[float64] {
	window := e.choices().SWindow
	return maybe(window.V.ToS, window.OK).Else(e.offsetOf(e.Decision.SEnd.V, e.Decision.SEnd.OK))
}

func (e *Entry) f1() seis.Opt[float64] {
	return maybe(e.choices().Band.V.LowHz, e.choices().Band.OK).Else(e.Decision.F1Hz)
}

func (e *Entry) f2() seis.Opt[float64] {
	return maybe(e.choices().Band.V.HighHz, e.choices().Band.OK).Else(e.Decision.F2Hz)
}

// pickSource is P's source, or S's without a P. It says analyst only if no onset is
// still a proposal, so that reading the table back turns no proposal into a choice.
func (e *Entry) pickSource() string {
	source := seis.PickSource("")
	for _, onset := range []seis.Opt[measure.Onset]{e.choices().S, e.choices().P} {
		if onset.OK && (source == "" || onset.V.Source != seis.FromAnalyst) {
			source = onset.V.Source
		}
	}
	return string(source)
}

func recordColumns() []column {
	return []column{
		textColumn("event", func(e *Entry) string { return e.event().ID }),
		textColumn("station", func(e *Entry) string { return e.Station.Code }),
		textColumn("sensor", func(e *Entry) string { return e.Sensor }),
		textColumn("start", func(e *Entry) string { return seis.FormatTime(e.Start) }),
		numberColumn("magnitude", func(e *Entry) seis.Opt[float64] { m := e.Event.Magnitude(); return maybe(m.V.Value, m.OK) }),
		textColumn("magnitude_type", func(e *Entry) string { return e.Event.Magnitude().V.Label() }),
		numberColumn("repi_km", func(e *Entry) seis.Opt[float64] { return e.EpicentralKm }),
		numberColumn("rhyp_km", (*Entry).DistanceKm),
		timeColumn("p", (*Entry).p),
		timeColumn("s", (*Entry).s),
		timeColumn("s_end", (*Entry).sEnd),
		textColumn("pick_source", (*Entry).pickSource),
		numberColumn("f1_hz", (*Entry).f1),
		numberColumn("f2_hz", (*Entry).f2),
		textColumn("verdict", func(e *Entry) string { return e.Decision.Verdict.String() }),
		textColumn("flags", func(e *Entry) string {
			names := make([]string, len(e.Flags()))
			for i, flag := range e.Flags() {
				names[i] = string(flag)
			}
			return strings.Join(names, " ")
		}),
		textColumn("note", func(e *Entry) string { return e.Decision.Note }),
	}
}

// contextColumns say more about the record, its event and its station.
func contextColumns() []column {
	columns := []column{
		textColumn("record", func(e *Entry) string { return string(e.Key) }),
		textColumn("network", func(e *Entry) string { return e.Station.Network }),
		textColumn("location", func(e *Entry) string { return e.LocationName }),
		textColumn("ground", func(e *Entry) string { return e.Station.Ground }),
		numberColumn("station_lat", func(e *Entry) seis.Opt[float64] { return maybe(e.Station.Place.V.LatDeg, e.Station.Place.OK) }),
		numberColumn("station_lon", func(e *Entry) seis.Opt[float64] { return maybe(e.Station.Place.V.LonDeg, e.Station.Place.OK) }),
		numberColumn("event_lat", func(e *Entry) seis.Opt[float64] { return maybe(e.event().Place.V.LatDeg, e.event().Place.OK) }),
		numberColumn("event_lon", func(e *Entry) seis.Opt[float64] { return maybe(e.event().Place.V.LonDeg, e.event().Place.OK) }),
		numberColumn("depth_km", func(e *Entry) seis.Opt[float64] { return e.event().DepthKm }),
	}
	for _, scale := range []string{"mw", "ml", "mb", "ks"} {
		columns = append(columns, numberColumn(scale, func(e *Entry) seis.Opt[float64] {
			m := e.Event.MagnitudeOf(scale)
			return maybe(m.V.Value, m.OK && m.V.From == "")
		}))
	}
	return append(columns,
		textColumn("usable", func(e *Entry) string { return strconv.FormatBool(e.sound()) }),
		numberColumn("shortest_period_s", func(e *Entry) seis.Opt[float64] {
			if e.Measures == nil {
				return seis.Opt[float64]{}
			}
			return e.Measures.ShortestPeriodS
		}),
		textColumn("doubts", func(e *Entry) string { return sentences(e.Doubts(), true) }),
		textColumn("distance_source", func(e *Entry) string {
			switch {
			case e.Measures != nil && e.Measures.FromSP:
				return "sp"
			case e.DistanceKm().OK && e.DistanceKm() == e.EpicentralKm && !e.event().DepthKm.OK:
				return "epicentral"
			case e.DistanceKm().OK:
				return "coordinates"
			}
			return ""
		}),
		textColumn("remarks", func(e *Entry) string {
			if e.Measures == nil {
				return e.Problem
			}
			mended := sentences(e.Doubts(), false)
			return strings.TrimSpace(e.Problem + " " + strings.Join(append(slices.Clip(e.Measures.Notes), mended), " "))
		}))
}

// sentences joins those of the doubts that raise a flag, or of those that do not.
func sentences(doubts []seis.Doubt, flagged bool) string {
	var all []string
	for _, doubt := range doubts {
		if (doubt.Flag != "") == flagged {
			all = append(all, doubt.Sentence)
		}
	}
	return strings.Join(all, " ")
}

func valueColumns() []column {
	text := func(name string, of func(*measure.Values) string) column {
		return column{name, func(_ *Entry, v *measure.Values) table.Cell { return table.Text(of(v)) }}
	}
	columns := []column{text("component", func(v *measure.Values) string { return v.Component })}
	for _, measured := range measure.Columns() {
		cell := func(_ *Entry, v *measure.Values) table.Cell { return table.Optional(measured.Of(v)) }
		columns = append(columns, column{measured.Name, cell})
	}
	return append(columns,
		text("source_doubt", func(v *measure.Values) string { return v.SourceDoubt }),
		text("orientation", func(v *measure.Values) string {
			if v.Vertical {
				return "vertical"
			}
			return "horizontal"
		}))
}
