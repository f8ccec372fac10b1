package grouping

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// Cluster is a stream's traces over one stretch of time.
type Cluster struct {
	Stream     Stream
	Pieces     []Piece
	Start, End time.Time
	// SameCodes are the pieces of other sensors that have the same codes.
	SameCodes []Piece
	// Guessed says that nothing but the order of the files says which components are this sensor's.
	Guessed bool
}

func (c *Cluster) add(p Piece) {
	if len(c.Pieces) == 0 || p.Start.Before(c.Start) {
		c.Start = p.Start
	}
	end := p.End()
	if end.After(c.End) {
		c.End = end
	}
	if c.Pieces == nil {
		c.Pieces = make([]Piece, 0, mostComponents)
	}
	c.Pieces = append(c.Pieces, p)
}

func clusterOf(s Stream, pieces []Piece) *Cluster {
	c := &Cluster{Stream: s}
	for _, p := range pieces {
		c.add(p)
	}
	return c
}

// with returns a cluster like c, of other pieces.
func (c *Cluster) with(pieces []Piece) *Cluster {
	other := clusterOf(c.Stream, pieces)
	other.SameCodes = c.SameCodes
	other.Guessed = c.Guessed
	return other
}

// isPlain reports whether the cluster is a record as it stands, as most are: a piece for each of a few components,
// all in one place.
func (c *Cluster) isPlain() bool {
	if len(c.Pieces) > mostComponents {
		return false
	}
	for i, p := range c.Pieces {
		for _, earlier := range c.Pieces[:i] {
			if p.Component == earlier.Component || p.LocationName != earlier.LocationName {
				return false
			}
		}
	}
	return true
}

// HeaderEvent returns the first event that the files' headers name, or nil.
func (c *Cluster) HeaderEvent() *seis.Event {
	for _, p := range c.Pieces {
		if p.Event != nil {
			return p.Event
		}
	}
	return nil
}

// Overlaps reports whether two clusters have some time in common.
func (c *Cluster) Overlaps(other *Cluster) bool {
	return other.Start.Before(c.End) && c.Start.Before(other.End)
}

// sortClusters orders them by their starts, then by their streams' names, and else leaves them in their order.
func sortClusters(clusters []*Cluster) {
	type keyed struct {
		start   time.Time
		name    string
		place   int
		cluster *Cluster
	}
	keys := make([]keyed, len(clusters))
	var name string
	for i, c := range clusters {
		if i == 0 || c.Stream != clusters[i-1].Stream {
			name = c.Stream.String()
		}
		keys[i] = keyed{c.Start, name, i, c}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		order := a.start.Compare(b.start)
		if order != 0 {
			return order
		}
		return cmp.Or(strings.Compare(a.name, b.name), a.place-b.place)
	})
	for i := range keys {
		clusters[i] = keys[i].cluster
	}
}

func clustersByStream(clusters []*Cluster) map[Stream][]*Cluster {
	byStream := map[Stream][]*Cluster{}
	for _, c := range clusters {
		byStream[c.Stream] = append(byStream[c.Stream], c)
	}
	return byStream
}
