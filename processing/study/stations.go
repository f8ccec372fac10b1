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
	for _, row := range d.tabled[code] {
		if sameNetwork(row.Network, station.Network) {
			fill(row)
		}
	}
	for _, p := range c.pieces {
		station.Place = station.Place.Else(p.Site)
	}
	return station, sources
}

func (c *channelSummary) covers(t time.Time) bool {
	return !seis.Dated(t) || !t.Before(c.Start) && (c.End.IsZero() || !t.After(c.End))
}
