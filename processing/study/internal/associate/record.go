package associate

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/grouping"
	"avacha/processing/study/internal/scan"
)

// Record says which traces, station and event make a record, before the analyst has decided anything.
type Record struct {
	// Info has no distances, as they depend on the analyst's choice of event. InfoFor adds them.
	Info    seis.RecordInfo
	Cluster *grouping.Cluster
	// Pieces are those of the cluster that reach into the record.
	Pieces []grouping.Piece
	// Trimmed says that the record is only part of its traces.
	Trimmed bool
	// Metadata are the files that may hold its responses.
	Metadata []*scan.Source

	cut cut
	// headerEvent is the one that the files' headers name, or nil.
	headerEvent *seis.Event
}

// newRecord returns one cut of a cluster, still without a key, or nil if the cut holds no samples.
func newRecord(c *grouping.Cluster, part cut, station seis.Station, headerEvent *seis.Event) *Record {
	r := &Record{
		Info: seis.RecordInfo{
			Station:      station,
			Sensor:       c.Stream.Sensor,
			LocationName: c.Pieces[0].LocationName,
			Start:        part.start.Round(time.Microsecond),
			End:          part.end.Round(time.Microsecond),
			Event:        cmp.Or(part.event, headerEvent),
			RateHz:       math.Inf(1),
		},
		Cluster:     c,
		Pieces:      c.Pieces,
		Trimmed:     !part.start.Equal(c.Start) || !part.end.Equal(c.End),
		cut:         part,
		headerEvent: headerEvent,
	}
	beyond := func(p grouping.Piece) bool { return !r.ReachedBy(p) }
	if slices.ContainsFunc(c.Pieces, beyond) {
		r.Pieces = nil
		for _, p := range c.Pieces {
			if !beyond(p) {
				r.Pieces = append(r.Pieces, p)
			}
		}
	}
	for _, p := range r.Pieces {
		r.Info.RateHz = min(r.Info.RateHz, p.RateHz)
	}
	if len(r.Pieces) == 0 {
		return nil
	}
	if station.Code == "" {
		name := filepath.Base(r.Pieces[0].File.Path)
		r.Info.Station.Code = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return r
}

// ReachedBy reports whether some of a piece lies within the record's time.
func (r *Record) ReachedBy(p grouping.Piece) bool { return p.Reaches(r.cut.start, r.cut.end) }

// Paths are those of the files that hold the record's samples.
func (r *Record) Paths() []string {
	const usualCount = 3
	paths := make([]string, 0, usualCount)
	for _, p := range r.Pieces {
		if !slices.Contains(paths, p.File.Path) {
			paths = append(paths, p.File.Path)
		}
	}
	return paths
}

// InfoFor returns Info with that event, which may be nil, and with the distances to it. They come from coordinates,
// else from the headers, whose distances hold only for the record's own event. The hypocentral distance is
// √(epicentral² + depth²), with a depth of 0 if none is known.
func (r *Record) InfoFor(event *seis.Event) seis.RecordInfo {
	info := r.Info
	info.Event = event
	var depthKm seis.Opt[float64]
	if event != nil {
		depthKm = event.DepthKm
		if event.Place.OK && info.Station.Place.OK {
			info.EpicentralKm = seis.Some(event.Place.V.DistanceKm(info.Station.Place.V))
		}
	}
	if event != nil && info.Station.Place.OK {
		info.RjbKm = event.Rupture.RjbKm(info.Station.Place.V)
		info.RrupKm = event.Rupture.RrupKm(info.Station.Place.V)
	}
	located := info.EpicentralKm.OK && depthKm.OK
	if event == r.Info.Event && !located {
		for _, p := range r.Pieces {
			info.EpicentralKm = info.EpicentralKm.Else(p.EpicentralKm)
			info.HypocentralKm = info.HypocentralKm.Else(p.HypocentralKm)
		}
	}
	if info.EpicentralKm.OK && !info.HypocentralKm.OK {
		info.HypocentralKm = seis.Some(math.Hypot(info.EpicentralKm.V, depthKm.Or(0)))
	}
	return info
}
