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
	// integrals are the agency's velocity and displacement of a corrected acceleration.
	integrals []piece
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
	if own := c.headerEvent(); own != nil && p.Event != nil && !sameHeaderEvent(own, p.Event) {
		return false
	}
	gap := p.Start.Sub(c.end)
	if gap > longestGapInFile || gap > longestGapAcrossFiles && c.pieces[len(c.pieces)-1].source != p.source {
		return false
	}
	return !slices.ContainsFunc(c.pieces, func(q piece) bool {
		if q.Component != p.Component {
			return false
		}
		otherCut := q.source != p.source && q.end().Sub(p.Start) > longestSeam &&
			p.Start.Sub(q.Start) > longestSeam && p.end().After(q.end())
		return otherCut || !sameRate(q.RateHz, p.RateHz)
	})
}

func sameRate(a, b float64) bool { return max(a, b) <= min(a, b)*(1+1e-4) }

// groupTraces joins all traces into clusters of at most three components.
func groupTraces(sources []*Source) ([]*cluster, []Notice) {
	type identity struct {
		stream    stream
		component string
		start     int64
		digest    uint64
	}
	seen := map[identity]bool{}
	streams := map[stream][]piece{}
	for _, source := range sources {
		for i := range source.Summary.Traces {
			t := &source.Summary.Traces[i]
			s := stream{t.Network, t.Station, t.Sensor, t.Group, t.Unit, t.Corrected, seis.Dated(t.Start)}
			if !s.unit.Physical() {
				s.unit = seis.UnknownUnit
			}
			if id := (identity{s, t.Component, t.Start.Round(time.Millisecond).UnixMilli(), t.Digest}); !seen[id] {
				seen[id] = true
				streams[s] = append(streams[s], piece{t, source})
			}
		}
	}
	var clusters []*cluster
	for s, pieces := range streams {
		join := joinInTime
		if !s.dated {
			join = joinUndated
		}
		for _, c := range join(s, pieces) {
			clusters = append(clusters, splitInThrees(c)...)
		}
	}
	slices.SortStableFunc(clusters, func(a, b *cluster) int {
		if order := a.start.Compare(b.start); order != 0 {
			return order
		}
		return cmp.Compare(a.stream.String(), b.stream.String())
	})
	byStream := map[stream][]*cluster{}
	for _, c := range clusters {
		byStream[c.stream] = append(byStream[c.stream], c)
	}
	clusters, notices := dropDerived(clusters, byStream)
	return clusters, append(notices, givenTwice(clusters, byStream)...)
}

func (c *cluster) overlaps(other *cluster) bool {
	return other.start.Before(c.end) && c.start.Before(other.end)
}

// givenTwice tells of recordings that come both as an agency corrected them and uncorrected.
func givenTwice(clusters []*cluster, byStream map[stream][]*cluster) (notices []Notice) {
	for _, c := range clusters {
		raw := c.stream
		raw.corrected = false
		counts := raw
		counts.unit = seis.UnknownUnit
		if c.stream.corrected && slices.ContainsFunc(slices.Concat(byStream[raw], byStream[counts]), c.overlaps) {
			notices = append(notices, notef("%s: the same recording is also given uncorrected; reject one, or it counts twice in regressions", c.pieces[0].source.Path))
		}
	}
	return notices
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

// componentsOf returns the pieces by component, the horizontals first and in pairs.
func componentsOf(pieces []piece) [][]piece {
	var components [][]piece
	for _, p := range pieces {
		i := slices.IndexFunc(components, func(c []piece) bool { return c[0].Component == p.Component })
		if i < 0 {
			i, components = len(components), append(components, nil)
		}
		components[i] = append(components[i], p)
	}
	rank := func(p piece) int {
		if p.Vertical {
			return 100
		}
		if i := slices.Index([]string{"N", "E", "1", "2", "3", "R", "T"}, p.Component); i >= 0 {
			return i
		}
		return 50
	}
	slices.SortFunc(components, func(a, b []piece) int {
		return cmp.Or(cmp.Compare(rank(a[0]), rank(b[0])), cmp.Compare(a[0].Component, b[0].Component))
	})
	return components
}

// splitInThrees parts a cluster that holds, say, both N, E, Z and their rotated copies.
func splitInThrees(c *cluster) []*cluster {
	components := componentsOf(c.pieces)
	var parts []*cluster
	for len(components) > 3 {
		pieces := slices.Concat(components[:2]...)
		components = components[2:]
		if last := components[len(components)-1]; last[0].Vertical {
			pieces, components = append(pieces, last...), components[:len(components)-1]
		}
		parts = append(parts, clusterOf(c.stream, pieces))
	}
	return append(parts, clusterOf(c.stream, slices.Concat(components...)))
}
