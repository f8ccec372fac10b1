// Package associate makes records of grouped traces. It ties each to its station and to its event, cuts continuous
// data around the events, and finds the distances. It reads no file. docs/records.md gives the rules for users.
package associate

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study/internal/grouping"
	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/scan"
)

// Records are those of a study. They are not modified once New has returned.
type Records struct {
	All []*Record
	// Events are all that are known, by time, also those without a record.
	Events []*seis.Event
	// Notices say which data were passed over, and what had to be guessed.
	Notices []notice.Notice

	catalog   *catalog
	byKey     map[seis.RecordKey]*Record
	byStream  map[string][]*Record
	byCluster map[*grouping.Cluster][]*Record
}

// New makes the records of the files' traces, as they have been grouped. It adds the continuous data that no
// record reaches to the grouping's Omitted.
func New(files []*scan.Source, grouped *grouping.Grouping) *Records {
	x := newRecords(newCatalog(files), len(grouped.Clusters))
	stations := newDirectory(files)
	for _, c := range grouped.Clusters {
		cuts := x.addCluster(c, stations)
		omitUncut(&grouped.Omitted, c, cuts)
	}
	borrowed := borrowEvents(x.All)
	x.Notices = slices.Concat(stations.notices(grouped.Clusters), grouped.Notices(), borrowed)
	x.Events = x.catalog.all()
	x.addFaults(files)
	return x
}

// newRecords has none yet, and room for about that many.
func newRecords(events *catalog, count int) *Records {
	return &Records{
		All:       make([]*Record, 0, count),
		catalog:   events,
		byKey:     make(map[seis.RecordKey]*Record, count),
		byStream:  map[string][]*Record{},
		byCluster: make(map[*grouping.Cluster][]*Record, count),
	}
}

// Find returns the record with that key, or nil.
func (x *Records) Find(key seis.RecordKey) *Record { return x.byKey[key] }

// OfStream returns the records whose keys have that name before the @.
func (x *Records) OfStream(name string) []*Record { return x.byStream[name] }

// OfCluster returns the records that are made of a cluster: one, unless it is continuous data.
func (x *Records) OfCluster(c *grouping.Cluster) []*Record { return x.byCluster[c] }

// Event returns the event with that id, or nil.
func (x *Records) Event(id string) *seis.Event { return x.catalog.byID[id] }

// OtherEvents returns the catalogues' events, other than a record's own, whose waves reach it.
func (x *Records) OtherEvents(record *seis.RecordInfo) []seis.OtherEvent {
	var others []seis.OtherEvent
	site := record.Station.Place
	for _, expected := range shakingAt(site, record.Start, record.End, x.catalog.listed) {
		event := expected.event
		if event == record.Event || event.RoughTime {
			continue
		}
		other := seis.OtherEvent{ID: event.ID, OriginS: record.Offset(event.Time)}
		magnitude := event.Magnitude()
		if magnitude.OK {
			other.Magnitude = seis.Some(magnitude.V.Value)
		}
		if site.OK && event.Place.OK {
			other.HypocentralKm = seis.Some(math.Hypot(site.V.DistanceKm(event.Place.V), event.DepthKm.Or(0)))
		}
		others = append(others, other)
	}
	return others
}

// addCluster makes a cluster a record or, if it is continuous data, several. It returns their cuts.
func (x *Records) addCluster(c *grouping.Cluster, stations directory) []cut {
	station, metadata := stations.find(c)
	headerEvent := c.HeaderEvent()
	if headerEvent != nil {
		headerEvent = x.catalog.fromHeader(headerEvent, c.Start)
	}
	return x.addCuts(c, station, metadata, headerEvent)
}

func (x *Records) addCuts(
	c *grouping.Cluster, station seis.Station, metadata []*scan.Source, headerEvent *seis.Event,
) []cut {
	cuts := cutAround(c.Start, c.End, shakingAt(station.Place, c.Start, c.End, x.catalog.listed))
	for _, part := range cuts {
		r := newRecord(c, part, station, headerEvent)
		if r != nil {
			r.Metadata = metadata
			x.add(r)
		}
	}
	return cuts
}

// add gives a record a key that no other has. Stored decisions are filed under it, so its form must never change.
func (x *Records) add(r *Record) {
	stream := r.Cluster.Stream.String()
	when := seis.FormatTime(r.Info.Start)
	if when == "" {
		when = UndatedMark(r.Pieces[0])
	}
	key := stream + "@" + when
	r.Info.Key = seis.RecordKey(key)
	for n := 2; x.byKey[r.Info.Key] != nil; n++ {
		r.Info.Key = seis.RecordKey(fmt.Sprintf("%s+%d", key, n))
	}
	x.All = append(x.All, r)
	x.byKey[r.Info.Key] = r
	x.byStream[stream] = append(x.byStream[stream], r)
	x.byCluster[r.Cluster] = append(x.byCluster[r.Cluster], r)
}

// UndatedMark stands in a key for the start time of an undated trace.
func UndatedMark(p grouping.Piece) string { return fmt.Sprintf("%016x", p.Digest) }

// omitUncut accounts for the pieces of continuous data that no cut reaches.
func omitUncut(omitted *grouping.Omissions, c *grouping.Cluster, cuts []cut) {
	for _, p := range c.Pieces {
		if !slices.ContainsFunc(cuts, func(part cut) bool { return p.Reaches(part.start, part.end) }) {
			omitted.Add(p, "passed over, as continuous data are cut around events and none falls within that time")
		}
	}
}
