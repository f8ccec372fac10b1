package study

import (
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/table"
)

// ChannelTable returns a row for every trace that was read: with its records, or with why it is in none.
func (s *Snapshot) ChannelTable() *table.Rows {
	rows := table.New("file", "id", "location", "start", "rate_hz", "npts",
		"network", "station", "sensor", "group", "component", "azimuth_deg", "dip_deg", "unit", "records", "omitted", "trace")
	if s.index == nil {
		return rows
	}
	add := func(p piece, c Channel, records []string, omitted string) {
		at, o := c.Placement, c.Orientation
		rows.Add(table.Text(p.source.Path), table.Text(p.ID), table.Text(p.LocationName), table.Text(seis.FormatTime(p.Start)),
			table.Number(p.RateHz), table.Number(float64(p.Count)),
			table.Text(at.Network), table.Text(at.Station), table.Text(at.Sensor), table.Text(at.Group),
			table.Text(o.Component), table.Optional(o.AzimuthDeg), table.Optional(o.DipDeg), table.Text(c.Unit),
			table.Text(strings.Join(records, "|")), table.Text(omitted), table.Text(string(p.key())))
	}
	for _, c := range s.index.clusters {
		for _, p := range slices.Concat(componentsOf(c.pieces)...) {
			var records []string
			for _, own := range c.plans {
				if p.reaches(own.cut) {
					records = append(records, string(own.info.Key))
				}
			}
			if len(records) > 0 {
				add(p, c.channelOf(p), records, "")
			}
		}
	}
	for _, o := range s.index.omitted {
		add(o.piece, Channel{}, nil, o.why)
	}
	return rows
}

// ReadChannels returns the study's assignments with those of an edited ChannelTable, or of any subset of
// its columns. A row applies to its trace or, without that column, to its file's traces (of its id, if given).
// Rows that cannot be applied are told in the notices.
func (s *Snapshot) ReadChannels(sheet *table.Sheet) (Assignments, []Notice, error) {
	if table.Index(sheet, "trace", "file") < 0 {
		return nil, nil, sheet.Errorf(-1, -1, "a table of channels needs a column named trace or file")
	}
	byName := map[string][]Channel{}
	for _, c := range s.clusters() {
		for _, p := range c.pieces {
			for _, name := range []string{string(p.key()), p.source.Path, filepath.Base(p.source.Path)} {
				byName[name] = append(byName[name], c.channelOf(p))
			}
		}
	}
	var changed []Channel
	var notices []Notice
	if sheet.GuessedEncoding() != "" {
		guess := sheet.Errorf(-1, -1, "the text is taken to be %s; if names look wrong, set encoding", sheet.GuessedEncoding())
		notices = append(notices, notef("%v", guess))
	}
	for i := range sheet.Len() {
		r := &sheetRow{sheet: sheet, index: i}
		if r.text("omitted") != "" {
			continue
		}
		channels := r.channels(byName)
		for j := range channels {
			r.assign(&channels[j])
		}
		if r.err != nil {
			notices = append(notices, failuref("%v", r.err))
			continue
		}
		changed = append(changed, channels...)
	}
	return s.Reassigned(changed), notices, nil
}

// channels returns copies of those that the row names.
func (r *sheetRow) channels(byName map[string][]Channel) []Channel {
	column := "trace"
	if r.text(column) == "" {
		column = "file"
	}
	named := byName[r.text(column)]
	if len(named) == 0 && column == "file" {
		named = byName[filepath.Base(r.text(column))]
	}
	id := r.text("id")
	named = slices.DeleteFunc(slices.Clone(named), func(c Channel) bool { return column == "file" && id != "" && c.ID() != id })
	if len(named) == 0 {
		r.fail(column, "no trace of the study's records matches %q", strings.TrimSpace(r.text(column)+" "+id))
	}
	return named
}

// assign changes a channel as the row says. An empty cell leaves a name as it is, and makes an angle unknown.
func (r *sheetRow) assign(c *Channel) {
	name := func(column string, value *string) {
		// A spreadsheet drops the zeros in front of a code.
		text := r.text(column)
		if text != "" && stationCode(text) != stationCode(*value) {
			*value = text
		}
	}
	name("network", &c.Placement.Network)
	name("station", &c.Placement.Station)
	name("sensor", &c.Placement.Sensor)
	name("group", &c.Placement.Group)
	name("component", &c.Orientation.Component)
	angle := func(column string, value *seis.Opt[float64]) {
		// A table holds nine digits, and a header's angle may have more.
		given := r.number(column)
		if r.has(column) && table.Optional(given).String() != table.Optional(*value).String() {
			*value = given
		}
	}
	angle("azimuth_deg", &c.Orientation.AzimuthDeg)
	angle("dip_deg", &c.Orientation.DipDeg)
	if r.has("unit") {
		c.Unit = r.text("unit")
	}
	err := c.check()
	if err != nil {
		r.fail("component", "%v", err)
	}
}
