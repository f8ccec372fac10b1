package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

const (
	// Data on both sides of a break up to this long are one record.
	longestGapInFile      = 60 * time.Second
	longestGapAcrossFiles = 10 * time.Second
	// Files that overlap by more than this were cut for different earthquakes.
	longestSeam = 10 * time.Second
)

// piece is a trace with its file.
type piece struct {
	*traceSummary
	source *Source
	// integrals may be the agency's velocity and displacement, from files of their own.
	integrals []piece
	// change is nil unless the analyst has made one.
	change *change
}

// streamUnit does not tell counts from samples without a unit.
func (p piece) streamUnit() seis.Unit {
	if p.Unit.Physical() {
		return p.Unit
	}
	return seis.UnknownUnit
}

// stream is what the traces of one record have in common.
type stream struct {
	network, station, sensor, group string
	unit                            seis.Unit
	corrected, dated                bool
}

func (s stream) String() string {
	name := s.network + "." + s.station + "." + s.sensor
	if s.group != "" {
		name += "/" + s.group
	}
	if s.unit.Physical() {
		name += "/" + strings.ReplaceAll(string(s.unit), "/", "")
	}
	if s.corrected {
		name += "/corrected"
	}
	return name
}

// cluster is a stream's traces over one stretch of time.
type cluster struct {
	stream     stream
	pieces     []piece
	start, end time.Time
	// rivals are the pieces of other sensors that have the same codes.
	rivals []piece
	// guessed says that nothing but the order of the files says which components are this sensor's.
	guessed bool
	// plans are the records that are made of it: one, unless it is continuous data.
	plans []*plan
}

func (c *cluster) add(p piece) {
	if len(c.pieces) == 0 || p.Start.Before(c.start) {
		c.start = p.Start
	}
	if p.end().After(c.end) {
		c.end = p.end()
	}
	c.pieces = append(c.pieces, p)
}

func clusterOf(s stream, pieces []piece) *cluster {
	c := &cluster{stream: s}
	for _, p := range pieces {
		c.add(p)
	}
	return c
}

// with returns a cluster like c, of other pieces.
func (c *cluster) with(pieces []piece) *cluster {
	other := clusterOf(c.stream, pieces)
	other.rivals, other.guessed = c.rivals, c.guessed
	return other
}

func (c *cluster) headerEvent() *seis.Event {
	for _, p := range c.pieces {
		if p.Event != nil {
			return p.Event
		}
	}
	return nil
}

// accepts reports whether p, which starts no earlier than the cluster, belongs to it.
func (c *cluster) accepts(p piece) bool {
	gap := p.Start.Sub(c.end)
	if p.assigned().Placement.OK {
		return gap <= longestGapInFile
	}
	own := c.headerEvent()
	if own != nil && p.Event != nil && !sameHeaderEvent(own, p.Event) {
		return false
	}
	if gap > longestGapInFile || gap > longestGapAcrossFiles && c.pieces[len(c.pieces)-1].source != p.source {
		return false
	}
	return !slices.ContainsFunc(c.pieces, p.startsAnewAfter)
}

// startsAnewAfter reports whether p begins another record than the earlier q of the same name: it is cut
// for another earthquake, or the rate has changed.
func (p piece) startsAnewAfter(q piece) bool {
	if q.Component != p.Component {
		return false
	}
	otherCut := q.source != p.source && q.end().Sub(p.Start) > longestSeam &&
		p.Start.Sub(q.Start) > longestSeam && p.end().After(q.end())
	// Two rates side by side are two sensors, which splitBySensor pairs.
	return otherCut || !sameRate(q.RateHz, p.RateHz) && !p.disagreesWith(q)
}

func sameRate(a, b float64) bool { return max(a, b) <= min(a, b)*(1+1e-4) }

// groupTraces joins all traces into clusters of at most three components, and accounts for those that it leaves out.
func groupTraces(sources []*Source, assignments Assignments) ([]*cluster, ledger) {
	streams, omitted := streamsOf(sources)
	var clusters []*cluster
	for s, pieces := range streams {
		for _, sensor := range sensorsOf(s, pieces) {
			clusters = append(clusters, splitInThrees(sensor)...)
		}
	}
	sortClusters(clusters)
	clusters = dropDerived(clusters, &omitted)
	return applyAssignments(clusters, assignments), omitted
}

// streamsOf sorts the traces by their codes. Data that are given twice count once.
func streamsOf(sources []*Source) (map[stream][]piece, ledger) {
	type identity struct {
		stream              stream
		location, component string
		startMs             int64
		digest              uint64
	}
	var omitted ledger
	seen := map[identity]*Source{}
	streams := map[stream][]piece{}
	for _, source := range sources {
		for i := range source.Summary.Traces {
			p := piece{traceSummary: &source.Summary.Traces[i], source: source}
			s := stream{p.Network, p.Station, p.Sensor, p.Group, p.streamUnit(), p.Corrected, seis.Dated(p.Start)}
			id := identity{s, p.LocationName, p.Component, p.Start.Round(time.Millisecond).UnixMilli(), p.Digest}
			if seen[id] != nil {
				omitted.omit(p, "counted once, as the same samples are in %s", seen[id].Path)
				continue
			}
			seen[id] = source
			streams[s] = append(streams[s], p)
		}
	}
	return streams, omitted
}

// sensorsOf parts a stream's traces by time, by where they stand, and by whether they agree.
func sensorsOf(s stream, pieces []piece) []*cluster {
	var sensors []*cluster
	if !s.dated {
		for _, place := range splitByLocation(s, pieces) {
			sensors = append(sensors, joinUndated(place.stream, place.pieces)...)
		}
		return sensors
	}
	for _, c := range joinInTime(s, pieces) {
		for _, place := range splitByLocation(s, c.pieces) {
			sensors = append(sensors, splitBySensor(place)...)
		}
	}
	return sensors
}

func sortClusters(clusters []*cluster) {
	slices.SortStableFunc(clusters, func(a, b *cluster) int {
		order := a.start.Compare(b.start)
		if order != 0 {
			return order
		}
		return cmp.Compare(a.stream.String(), b.stream.String())
	})
}

func clustersByStream(clusters []*cluster) map[stream][]*cluster {
	byStream := map[stream][]*cluster{}
	for _, c := range clusters {
		byStream[c.stream] = append(byStream[c.stream], c)
	}
	return byStream
}

func (c *cluster) overlaps(other *cluster) bool {
	return other.start.Before(c.end) && c.start.Before(other.end)
}

func joinInTime(s stream, pieces []piece) []*cluster {
	slices.SortStableFunc(pieces, func(a, b piece) int { return a.Start.Compare(b.Start) })
	var all, open []*cluster
	for _, p := range pieces {
		open = slices.DeleteFunc(open, func(c *cluster) bool { return p.Start.Sub(c.end) > longestGapInFile })
		var home *cluster
		for _, c := range open {
			if c.accepts(p) && (home == nil || c.start.After(home.start)) {
				home = c
			}
		}
		if home == nil {
			home = &cluster{stream: s}
			all, open = append(all, home), append(open, home)
		}
		home.add(p)
	}
	return all
}

// joinUndated joins traces that no time ties together. Where a component comes twice,
// it goes by event, then by length, then by file, rather than pair strangers.
func joinUndated(s stream, pieces []piece) []*cluster {
	tests := []func(piece) string{
		func(p piece) string { return fmt.Sprint(p.Event) },
		func(p piece) string { return fmt.Sprint(p.Count, p.RateHz) },
		func(p piece) string { return fmt.Sprint(p.source.SHA256, p.Member) },
		func(p piece) string { return fmt.Sprint(p.Position) },
	}
	var split func(pieces []piece, level int) []*cluster
	split = func(pieces []piece, level int) []*cluster {
		nameless := s.station == "" && s.group == "" && level <= 2
		if level == len(tests) || len(componentsOf(pieces)) == len(pieces) && !nameless {
			return []*cluster{clusterOf(s, pieces)}
		}
		parts := map[string][]piece{}
		for _, p := range pieces {
			parts[tests[level](p)] = append(parts[tests[level](p)], p)
		}
		var clusters []*cluster
		for _, name := range slices.Sorted(maps.Keys(parts)) {
			clusters = append(clusters, split(parts[name], level+1)...)
		}
		return clusters
	}
	return split(pieces, 0)
}
