// Package components lets the analyst join, split, name and orient channels, and give files a unit.
package components

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// draft is some records as the analyst is changing them. Nothing of it is stored until it is applied.
type draft struct {
	study   *study.Snapshot
	records []*record
	// taken are the study's records that the draft was made from.
	taken []seis.RecordKey
}

type record struct {
	placement study.Placement
	rows      []*row
}

type row struct {
	study.Channel
	// from is the record that has it in the study.
	from   seis.RecordKey
	ticked bool
	// problem says what was typed that is no number, or is nil.
	problem error
}

// take adds one of the study's records.
func (d *draft) take(key seis.RecordKey) {
	channels := d.study.Channels(key)
	if len(channels) == 0 || slices.Contains(d.taken, key) {
		return
	}
	r := &record{placement: channels[0].Placement}
	for _, c := range channels {
		r.rows = append(r.rows, &row{Channel: c, from: key})
	}
	d.records = append(d.records, r)
	d.taken = append(d.taken, key)
}

// ticked returns the ticked rows, and the first record that has one.
func (d *draft) ticked() (rows []*row, first *record) {
	for _, r := range d.records {
		for _, row := range r.rows {
			if !row.ticked {
				continue
			}
			if first == nil {
				first = r
			}
			rows = append(rows, row)
		}
	}
	return rows, first
}

// gather makes one record of the ticked channels. It has the shortest of their records' names, with
// a number in front of the sensor's if other channels stay behind under that.
func (d *draft) gather() {
	rows, first := d.ticked()
	if first == nil {
		return
	}
	gathered := &record{placement: first.placement, rows: rows}
	isTicked := func(row *row) bool { return row.ticked }
	for _, r := range d.records {
		if slices.ContainsFunc(r.rows, isTicked) && len(r.label()) < len(gathered.label()) {
			gathered.placement = r.placement
		}
	}
	sensor := gathered.placement.Sensor
	for _, r := range d.records {
		r.rows = slices.DeleteFunc(r.rows, isTicked)
	}
	d.records = slices.Insert(d.records, slices.Index(d.records, first)+1, gathered)
	d.records = slices.DeleteFunc(d.records, func(r *record) bool { return len(r.rows) == 0 })
	for n := 2; d.hasNamesake(gathered); n++ {
		gathered.placement.Sensor = strings.TrimSuffix(fmt.Sprintf("%d.%s", n, sensor), ".")
	}
	for _, row := range rows {
		row.ticked = false
	}
}

func (d *draft) hasNamesake(of *record) bool {
	return slices.ContainsFunc(d.records, func(r *record) bool { return r != of && r.label() == of.label() })
}

// canJoin reports whether the ticked channels are in several records.
func (d *draft) canJoin() bool {
	rows, first := d.ticked()
	return slices.ContainsFunc(rows, func(row *row) bool { return !slices.Contains(first.rows, row) })
}

// canSplit reports whether the ticked channels are some, but not all, of one record's.
func (d *draft) canSplit() bool {
	rows, first := d.ticked()
	return first != nil && !d.canJoin() && len(rows) < len(first.rows)
}

func (r *record) label() string {
	station := strings.TrimPrefix(r.placement.Network+"."+r.placement.Station, ".")
	return strings.TrimSpace(station + " " + r.placement.Sensor)
}

// joins reports whether the record has channels of several that the study has.
func (r *record) joins() bool {
	return slices.ContainsFunc(r.rows, func(row *row) bool { return row.from != r.rows[0].from })
}

// splits reports whether the record lacks some channels that the study has in it.
func (d *draft) splits(r *record) bool { return len(r.rows) < len(d.study.Channels(r.rows[0].from)) }

func (r *record) renamed() bool {
	return slices.ContainsFunc(r.rows, func(row *row) bool { return row.Placement != r.placement })
}

func (r *record) channels() []study.Channel {
	var channels []study.Channel
	for _, row := range r.rows {
		c := row.Channel
		c.Placement = r.placement
		channels = append(channels, c)
	}
	if r.joins() {
		return study.Joined(channels)
	}
	return channels
}

// check says why the draft cannot be applied, or returns nil.
func (d *draft) check() error {
	for _, r := range d.records {
		problems := []error{study.CheckRecord(r.channels())}
		for _, row := range r.rows {
			problems = append(problems, row.problem)
		}
		regrouped := r.joins() || r.renamed() || d.splits(r)
		if regrouped && d.hasNamesake(r) {
			problems = append(problems,
				errors.New("another record has these names; join the two, or name their sensors differently"))
		}
		for _, problem := range problems {
			if problem != nil {
				return fmt.Errorf("%s: %w", r.label(), problem)
			}
		}
	}
	return nil
}

func (d *draft) channels() []study.Channel {
	var channels []study.Channel
	for _, r := range d.records {
		channels = append(channels, r.channels()...)
	}
	return channels
}

// summary names the records that the draft makes.
func (d *draft) summary() string {
	var parts []string
	for _, r := range d.records {
		var names []string
		for _, row := range r.rows {
			names = append(names, row.Orientation.Component)
		}
		parts = append(parts, fmt.Sprintf("%s (%s)", r.label(), strings.Join(names, ", ")))
	}
	return strings.Join(parts, ";  ")
}
