package grouping

import (
	"cmp"
	"slices"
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
	if p.End().After(c.End) {
		c.End = p.End()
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

func sortClusters(clusters []*Cluster) {
	slices.SortStableFunc(clusters, func(a, b *Cluster) int {
		order := a.Start.Compare(b.Start)
		if order != 0 {
			return order
		}
		return cmp.Compare(a.Stream.String(), b.Stream.String())
	})
}

func clustersByStream(clusters []*Cluster) map[Stream][]*Cluster {
	byStream := map[Stream][]*Cluster{}
	for _, c := range clusters {
		byStream[c.Stream] = append(byStream[c.Stream], c)
	}
	return byStream
}
