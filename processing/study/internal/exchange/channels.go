package exchange

import (
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study/internal/associate"
	"avacha/processing/study/internal/codes"
	"avacha/processing/study/internal/grouping"
	"avacha/processing/study/internal/notice"
	"avacha/processing/table"
)

// ChannelTable returns a row for every trace that was read: with its records, or with why it is in none.
// records may be nil if there are no traces.
func ChannelTable(grouped *grouping.Grouping, records *associate.Records) *table.Rows {
	rows := table.New(
		"file", "id", "location", "start", "rate_hz", "npts",
		"network", "station", "sensor", "group",
		"component", "azimuth_deg", "dip_deg", "unit",
		"records", "omitted", "trace",
	)
	for _, c := range grouped.Clusters {
		for _, p := range slices.Concat(grouping.ComponentsOf(c.Pieces)...) {
			var keys []string
			for _, record := range records.OfCluster(c) {
				if record.ReachedBy(p) {
					keys = append(keys, string(record.Info.Key))
				}
			}
			if len(keys) > 0 {
				rows.Add(channelCells(p, c.ChannelOf(p), keys, "")...)
			}
		}
	}
	for _, omission := range grouped.Omitted {
		rows.Add(channelCells(omission.Piece, grouping.Channel{}, nil, omission.Why)...)
	}
	return rows
}

func channelCells(p grouping.Piece, c grouping.Channel, recordKeys []string, omitted string) []table.Cell {
	return []table.Cell{
		table.Text(p.File.Path),
		table.Text(p.ID),
		table.Text(p.LocationName),
		table.Text(seis.FormatTime(p.Start)),
		table.Number(p.RateHz),
		table.Number(float64(p.Count)),
		table.Text(c.Placement.Network),
		table.Text(c.Placement.Station),
		table.Text(c.Placement.Sensor),
		table.Text(c.Placement.Group),
		table.Text(c.Orientation.Component),
		table.Optional(c.Orientation.AzimuthDeg),
		table.Optional(c.Orientation.DipDeg),
		table.Text(c.Unit),
		table.Text(strings.Join(recordKeys, "|")),
		table.Text(omitted),
		table.Text(string(p.Key())),
	}
}

// ReadChannels returns the channels that the rows of an edited ChannelTable name, as those rows make them.
// Rows that cannot be applied are told in the notices.
func ReadChannels(sheet *table.Sheet, grouped *grouping.Grouping) ([]grouping.Channel, []notice.Notice, error) {
	if table.Index(sheet, "trace", "file") < 0 {
		return nil, nil, sheet.Errorf(-1, -1, "a table of channels needs a column named trace or file")
	}
	var notices []notice.Notice
	encoding := sheet.GuessedEncoding()
	if encoding != "" {
		guess := sheet.Errorf(-1, -1, "the text is taken to be %s; if names look wrong, set encoding", encoding)
		notices = append(notices, notice.Notef("%v", guess))
	}
	byName := channelsByName(grouped)
	var changed []grouping.Channel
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
			notices = append(notices, notice.Failuref("%v", r.err))
			continue
		}
		changed = append(changed, channels...)
	}
	return changed, notices, nil
}

// channelsByName lists each trace under its key, its file's path and its file's name.
func channelsByName(grouped *grouping.Grouping) map[string][]grouping.Channel {
	byName := map[string][]grouping.Channel{}
	for _, c := range grouped.Clusters {
		for _, p := range c.Pieces {
			for _, name := range []string{string(p.Key()), p.File.Path, filepath.Base(p.File.Path)} {
				byName[name] = append(byName[name], c.ChannelOf(p))
			}
		}
	}
	return byName
}

// channels returns copies of those that the row names.
func (r *sheetRow) channels(byName map[string][]grouping.Channel) []grouping.Channel {
	column := "trace"
	if r.text(column) == "" {
		column = "file"
	}
	named := byName[r.text(column)]
	if len(named) == 0 && column == "file" {
		named = byName[filepath.Base(r.text(column))]
	}
	id := r.text("id")
	named = slices.DeleteFunc(slices.Clone(named), func(c grouping.Channel) bool {
		return column == "file" && id != "" && c.ID() != id
	})
	if len(named) == 0 {
		r.fail(column, "no trace of the study's records matches %q", strings.TrimSpace(r.text(column)+" "+id))
	}
	return named
}

// assign changes a channel as the row says. An empty cell leaves a name as it is, and makes an angle unknown.
func (r *sheetRow) assign(c *grouping.Channel) {
	name := func(column string, value *string) {
		// A spreadsheet drops the zeros in front of a code.
		text := r.text(column)
		if text != "" && codes.Station(text) != codes.Station(*value) {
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
	err := grouping.CheckChannel(*c)
	if err != nil {
		r.fail("component", "%v", err)
	}
}
