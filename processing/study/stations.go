package study

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// directory finds what response files and station tables say of a station.
type directory struct {
	channels map[string][]sourcedChannel
	tabled   map[string][]seis.Station
}

type sourcedChannel struct {
	*channelSummary
	source *Source
}

func newDirectory(sources []*Source) directory {
	d := directory{map[string][]sourcedChannel{}, map[string][]seis.Station{}}
	for _, source := range sources {
		for i := range source.Summary.Channels {
			channel := &source.Summary.Channels[i]
			code := strings.ToUpper(channel.Station.Code)
			d.channels[code] = append(d.channels[code], sourcedChannel{channel, source})
		}
		for _, station := range source.Summary.Stations {
			code := strings.ToUpper(station.Code)
			d.tabled[code] = append(d.tabled[code], station)
		}
	}
	return d
}

// sameNetwork lets a file that names no network match any.
func sameNetwork(a, b string) bool { return a == "" || b == "" || strings.EqualFold(a, b) }

// find returns the station of a cluster and the files that may hold its responses. The
// place is the response file's, else the station table's, else the header's.
func (d directory) find(c *cluster) (seis.Station, []*Source) {
	station := seis.Station{Network: c.stream.network, Code: c.stream.station}
	fill := func(from seis.Station) {
		station.Name, station.Ground = cmp.Or(station.Name, from.Name), cmp.Or(station.Ground, from.Ground)
		station.Place, station.ElevationM = station.Place.Else(from.Place), station.ElevationM.Else(from.ElevationM)
	}
	var sources []*Source
	code := strings.ToUpper(station.Code)
	for _, channel := range d.channels[code] {
		if !sameNetwork(channel.Station.Network, station.Network) {
			continue
		}
		if !slices.Contains(sources, channel.source) {
			sources = append(sources, channel.source)
		}
		if channel.covers(c.start) {
			fill(channel.Station)
		}
	}
	rows, _ := d.rowsOf(c)
	for _, row := range rows {
		fill(row)
	}
	for _, p := range c.pieces {
		station.Place = station.Place.Else(p.Site)
	}
	return station, sources
}

// rowsOf returns the station tables' rows that hold when a cluster was recorded, the latest
// first. If rows are passed over or disagree, it says so.
func (d directory) rowsOf(c *cluster) (rows []seis.Station, remark string) {
	listed := false
	for _, row := range d.tabled[strings.ToUpper(c.stream.station)] {
		if !sameNetwork(row.Network, c.stream.network) {
			continue
		}
		listed = true
		epoch := channelSummary{Start: row.Start, End: row.End}
		if epoch.covers(c.start) {
			rows = append(rows, row)
		}
	}
	if listed && len(rows) == 0 {
		return nil, "no row of the station tables holds for the time of this record, so none is used"
	}
	// A table may give only the day on which each new site began.
	slices.SortStableFunc(rows, func(a, b seis.Station) int { return b.Start.Compare(a.Start) })
	for i, row := range rows {
		for _, later := range rows[:i] {
			switch {
			case !disagree(row, later):
			case !seis.Dated(c.start) && !row.Start.Equal(later.Start):
				return nil, "it has changed over time and this record has no date, so the station tables are not used"
			case row.Start.Equal(later.Start):
				remark = "rows of the station tables disagree on its place or ground type; the first is used"
			}
		}
	}
	if len(rows) > 1 {
		// What an earlier site had says nothing of the present one.
		latest := rows[0]
		rows = slices.DeleteFunc(rows, func(row seis.Station) bool {
			return !row.Start.IsZero() && !row.Start.Equal(latest.Start) && disagree(row, latest)
		})
	}
	return rows, remark
}

func disagree(a, b seis.Station) bool {
	const roundingKm = 1
	moved := a.Place.OK && b.Place.OK && a.Place.V.DistanceKm(b.Place.V) > roundingKm
	return moved || a.Ground != "" && b.Ground != "" && a.Ground != b.Ground
}

// notices tells of the clusters for which the station tables could not simply be used.
func (d directory) notices(clusters []*cluster) []Notice {
	var notices []Notice
	told := map[string]bool{}
	for _, c := range clusters {
		_, remark := d.rowsOf(c)
		if remark != "" && !told[c.stream.station+remark] {
			told[c.stream.station+remark] = true
			notices = append(notices, notef("%s: station %s: %s", c.pieces[0].source.Path, c.stream.station, remark))
		}
	}
	return notices
}

func (c *channelSummary) covers(t time.Time) bool {
	return !seis.Dated(t) || !t.Before(c.Start) && (c.End.IsZero() || !t.After(c.End))
}
