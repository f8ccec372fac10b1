package study

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Index is the records that a set of sources makes. It is safe for concurrent use.
type Index struct {
	// Notices say which data were passed over.
	Notices []Notice

	sources     []*Source
	assignments Assignments
	clusters    []*cluster
	omitted     ledger
	// homes returns homesByFile, which few studies need.
	homes func() map[string][]home

	film      seis.Film
	plans     map[seis.RecordKey]*plan
	byStream  map[string][]*plan
	catalog   *catalog
	events    []*seis.Event
	synthetic bool
	inputs    *studyInputs
	// optionsDigest stands for the measure.Options.
	optionsDigest string
	signer        signer
	cache         caches
}

// plan is how to load a record.
type plan struct {
	info seis.RecordInfo
	// The pieces are those of the cluster that reach into the cut.
	cluster *cluster
	cut     cut
	pieces  []piece
	// trimmed says that the record is only part of its traces.
	trimmed bool
	// header is the event in the files' headers, which their distances refer to.
	header   *seis.Event
	metadata []*Source
}

// NewIndex joins the sources' traces into records and ties them to events and stations.
// It reads no file.
func NewIndex(sources []*Source, s settings.Settings) *Index {
	return NewAssignedIndex(sources, s, nil)
}

// NewAssignedIndex is NewIndex with what the analyst says of the traces.
func NewAssignedIndex(sources []*Source, s settings.Settings, assignments Assignments) *Index {
	x := &Index{
		sources: sources, assignments: assignments,
		inputs: &studyInputs{MethodVersion: measure.MethodVersion, Import: s.Import},
		film:   s.Processing.Film, catalog: newCatalog(sources),
		plans: map[seis.RecordKey]*plan{}, byStream: map[string][]*plan{},
	}
	for _, source := range sources {
		x.synthetic = x.synthetic || !source.OnDisk()
		if len(source.Summary.TravelTimes) > 0 {
			if x.inputs.TravelTimes != nil {
				x.Notices = append(x.Notices, notef("%s: replaces the travel times that were loaded before it", source.Path))
			}
			x.inputs.TravelTimes = source.Summary.TravelTimes
		}
	}
	x.optionsDigest = x.signer.sign(measure.OptionsOf(s))
	x.clusters, x.omitted = groupTraces(sources, assignments)
	stations := newDirectory(sources)
	x.Notices = append(x.Notices, stations.notices(x.clusters)...)
	for _, c := range x.clusters {
		x.addPlans(c, stations)
	}
	borrowed := x.borrowEvents()
	x.Notices = slices.Concat(x.Notices, x.omitted.notices(), sharedIDs(x.clusters), givenTwice(x.clusters), borrowed)
	x.events = x.catalog.all()
	x.homes = sync.OnceValue(x.homesByFile)
	return x
}

// addPlans makes a cluster a record or, if it is continuous data, several.
func (x *Index) addPlans(c *cluster, stations directory) {
	station, metadata := stations.find(c)
	var header *seis.Event
	event := c.headerEvent()
	if event != nil {
		header = x.catalog.fromHeader(event, c.start)
	}
	cuts := cutAround(c.start, c.end, x.catalog.visits(station.Place, c.start, c.end))
	for _, part := range cuts {
		x.addPlan(plan{info: seis.RecordInfo{Station: station}, cluster: c, cut: part, header: header, metadata: metadata})
	}
	x.omitted.omitUncut(c, cuts)
}

func (x *Index) addPlan(p plan) {
	c, part := p.cluster, p.cut
	p.trimmed = !part.start.Equal(c.start) || !part.end.Equal(c.end)
	p.info.Sensor, p.info.LocationName = c.stream.sensor, c.pieces[0].LocationName
	p.info.Start, p.info.End = part.start.Round(time.Microsecond), part.end.Round(time.Microsecond)
	p.info.Event = cmp.Or(part.event, p.header)
	p.info.RateHz = math.Inf(1)
	for _, piece := range c.pieces {
		if piece.reaches(part) {
			p.pieces = append(p.pieces, piece)
			p.info.RateHz = min(p.info.RateHz, piece.RateHz)
		}
	}
	if len(p.pieces) == 0 {
		return
	}
	if p.info.Station.Code == "" {
		name := filepath.Base(p.pieces[0].source.Path)
		p.info.Station.Code = strings.TrimSuffix(name, filepath.Ext(name))
	}
	// Stored decisions are filed under the key, so its form must never change.
	stream := c.stream.String()
	key := stream + "@" + cmp.Or(seis.FormatTime(p.info.Start), p.pieces[0].mark())
	p.info.Key = seis.RecordKey(key)
	for n := 2; x.plans[p.info.Key] != nil; n++ {
		p.info.Key = seis.RecordKey(fmt.Sprintf("%s+%d", key, n))
	}
	x.plans[p.info.Key] = &p
	c.plans = append(c.plans, &p)
	x.byStream[stream] = append(x.byStream[stream], &p)
}

// mark stands in for the start time of an undated trace.
func (p piece) mark() string { return fmt.Sprintf("%016x", p.Digest) }

// Entry returns a record as that decision makes it, not yet measured, or nil if there is
// no such record.
func (x *Index) Entry(key seis.RecordKey, d seis.Decision) *Entry {
	p := x.plans[key]
	if p == nil {
		return nil
	}
	e := &Entry{RecordInfo: p.info, Decision: d}
	if d.Event.OK {
		if e.Event = x.catalog.byID[d.Event.V]; e.Event == nil && d.Event.V != "" {
			e.Problem = errUnknownEvent(d).Error()
		}
	}
	p.locate(&e.RecordInfo)
	for _, piece := range p.pieces {
		if !slices.Contains(e.Files, piece.source.Path) {
			e.Files = append(e.Files, piece.source.Path)
		}
	}
	x.sign(p, e)
	return e
}

func errUnknownEvent(d seis.Decision) error {
	return fmt.Errorf("its chosen event %q is in no catalogue of the study", d.Event.V)
}

// locate sets the distances: from coordinates, else from the header if it tells of this event.
func (p *plan) locate(info *seis.RecordInfo) {
	var depthKm seis.Opt[float64]
	if event := info.Event; event != nil {
		depthKm = event.DepthKm
		if event.Place.OK && info.Station.Place.OK {
			info.EpicentralKm = seis.Some(event.Place.V.DistanceKm(info.Station.Place.V))
		}
	}
	if info.Event == p.info.Event && (!info.EpicentralKm.OK || !depthKm.OK) {
		for _, piece := range p.pieces {
			info.EpicentralKm = info.EpicentralKm.Else(piece.EpicentralKm)
			info.HypocentralKm = info.HypocentralKm.Else(piece.HypocentralKm)
		}
	}
	if info.EpicentralKm.OK && !info.HypocentralKm.OK {
		info.HypocentralKm = seis.Some(math.Hypot(info.EpicentralKm.V, depthKm.Or(0)))
	}
}

// arrival returns the catalogue's pick of a phase. It matches on the station alone, as
// the picked channel is often another.
func arrival(info *seis.RecordInfo, phase seis.Phase) seis.Opt[seis.Pick] {
	if info.Event != nil {
		for _, a := range info.Event.Arrivals {
			if a.Phase == phase && strings.EqualFold(a.ID.Station, info.Station.Code) &&
				sameNetwork(a.ID.Network, info.Station.Network) && info.Holds(a.Pick.Time) {
				return seis.Some(seis.Pick{Time: a.Pick.Time.UTC(), Source: seis.FromFile, UncertaintyS: a.Pick.UncertaintyS})
			}
		}
	}
	return seis.Opt[seis.Pick]{}
}

// Snapshot lists the records with those decisions, not yet measured. Of the settings,
// those that enter measures must be the index's own.
func (x *Index) Snapshot(decisions map[seis.RecordKey]seis.Decision, s settings.Settings) *Snapshot {
	return x.SnapshotOf(x.Follow(decisions, nil), s)
}

// SnapshotOf is Snapshot for decisions that have been followed to their records.
func (x *Index) SnapshotOf(followed map[seis.RecordKey]Followed, s settings.Settings) *Snapshot {
	snapshot := &Snapshot{Events: x.events, Settings: s, Synthetic: x.synthetic, Load: x.Load, index: x}
	for key := range x.plans {
		entry := x.Entry(key, followed[key].Decision)
		entry.DecisionDoubts = followed[key].Doubts
		snapshot.Entries = append(snapshot.Entries, entry)
	}
	slices.SortFunc(snapshot.Entries, CompareEntries)
	return snapshot
}

// CompareEntries orders records by event, then by distance; those without an event come last.
func CompareEntries(a, b *Entry) int {
	switch {
	case a.Event == b.Event:
		far := math.Inf(1)
		return cmp.Or(cmp.Compare(a.HypocentralKm.Or(far), b.HypocentralKm.Or(far)), cmp.Compare(a.Key, b.Key))
	case a.Event == nil:
		return 1
	case b.Event == nil:
		return -1
	}
	return cmp.Or(a.Event.Time.Compare(b.Event.Time), cmp.Compare(a.Event.ID, b.Event.ID))
}
