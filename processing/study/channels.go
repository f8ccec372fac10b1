package study

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// Channel is one component of a record, as the analyst can name, orient and move it.
type Channel struct {
	Placement   Placement
	Orientation Orientation
	// Unit is the analyst's, or "".
	Unit string

	pieces []piece
	// within is the placement that the pieces have in the study.
	within Placement
}

func (c *cluster) channelOf(pieces ...piece) Channel {
	first, placement := pieces[0], c.stream.placement()
	return Channel{placement, first.orientation(), first.assigned().Unit, pieces, placement}
}

// automatic returns how the files alone place and orient one of the channel's pieces.
func (c Channel) automatic(p piece) (Placement, Orientation) {
	if p.change == nil {
		return c.within, p.orientation()
	}
	return p.change.formerPlacement, p.change.formerOrientation
}

// Path is that of the channel's first file.
func (c Channel) Path() string { return c.pieces[0].source.Path }

// ID is the channel's name in its file.
func (c Channel) ID() string { return c.pieces[0].ID }

// LocationName is where the file says that the sensor stands, or "".
func (c Channel) LocationName() string { return c.pieces[0].LocationName }

// FileUnit is the unit that the file gives. Only a channel without a physical one takes a Unit.
func (c Channel) FileUnit() seis.Unit { return c.pieces[0].Unit }

// Assigned reports whether the analyst has changed the channel.
func (c Channel) Assigned() bool { return c.pieces[0].change != nil }

func (c Channel) start() time.Time { return c.pieces[0].Start }

// Channels returns a record's components. A channel of continuous data also runs through the other
// records that are cut from it.
func (s *Snapshot) Channels(key seis.RecordKey) []Channel {
	if s.index == nil || s.index.plans[key] == nil {
		return nil
	}
	c := s.index.plans[key].cluster
	var channels []Channel
	for _, pieces := range componentsOf(c.pieces) {
		channels = append(channels, c.channelOf(pieces...))
	}
	return channels
}

// Joined returns channels with the first one's placement, in a group that no other record has.
func Joined(channels []Channel) []Channel {
	placement := channels[0].Placement
	placement.Group = "joined"
	if !seis.Dated(channels[0].start()) {
		// No time tells this record from the station's others.
		placement.Group += "-" + strings.ReplaceAll(string(channels[0].pieces[0].key()), "/", "-")
	}
	joined := slices.Clone(channels)
	for i := range joined {
		joined[i].Placement = placement
	}
	return joined
}

// CheckRecord says why some channels cannot be one record, or returns nil.
func CheckRecord(channels []Channel) error {
	const mostComponents = 3
	var names []string
	verticals := 0
	for _, c := range channels {
		err := errors.Join(c.check(), c.checkBeside(channels[0]))
		if err != nil {
			return err
		}
		continues := slices.ContainsFunc(channels[:len(names)], c.continues)
		if slices.Contains(names, c.Orientation.Component) && !continues {
			return fmt.Errorf("two components are named %s", c.Orientation.Component)
		}
		names = append(names, c.Orientation.Component)
		if c.Orientation.Vertical() && !continues {
			verticals++
		}
	}
	slices.Sort(names)
	switch {
	case len(slices.Compact(names)) > mostComponents:
		return fmt.Errorf("a record has at most %d components", mostComponents)
	case verticals > 1:
		return errors.New("a record has at most one vertical")
	}
	return nil
}

// continues reports whether two channels are one component, one after the other in time.
func (c Channel) continues(other Channel) bool {
	own, others := clusterOf(stream{}, c.pieces), clusterOf(stream{}, other.pieces)
	return c.Orientation.Component == other.Orientation.Component &&
		sameRate(c.pieces[0].RateHz, other.pieces[0].RateHz) &&
		earlier(own.end, others.end).Sub(later(own.start, others.start)) <= 0
}

// check says what is impossible in one channel's assignment.
func (c Channel) check() error {
	const longestName = 8
	o := c.Orientation
	unit, _, _ := seis.ParseUnit(c.Unit)
	switch {
	case o.Component == "" || len(o.Component) > longestName || strings.EqualFold(o.Component, "rotd50"):
		return fmt.Errorf("a component needs a short name such as N, E, Z, 1 or 2, not %q", o.Component)
	case !(math.Abs(o.AzimuthDeg.V) <= 360):
		return fmt.Errorf("the azimuth of %s must lie within 360°", o.Component)
	case !(math.Abs(o.DipDeg.V) <= 90):
		return fmt.Errorf("the dip of %s must lie within 90°", o.Component)
	case c.Unit != "" && !unit.Physical():
		return fmt.Errorf("%q is not a unit such as m/s2, cm/s2, g, m/s or cm", c.Unit)
	case c.Unit != "" && c.FileUnit().Physical():
		return fmt.Errorf("the file gives the unit of %s", o.Component)
	}
	return nil
}

// checkBeside says why two channels cannot be in one record.
func (c Channel) checkBeside(other Channel) error {
	p, q := c.pieces[0], other.pieces[0]
	own, others := clusterOf(stream{}, c.pieces), clusterOf(stream{}, other.pieces)
	apart := later(own.start, others.start).Sub(earlier(own.end, others.end))
	switch {
	case seis.Dated(p.Start) != seis.Dated(q.Start):
		return errors.New("channels with and without a start time cannot be joined")
	case apart > longestGapInFile:
		return fmt.Errorf("channels that are %s apart cannot be joined", apart.Round(time.Second))
	case p.Corrected != q.Corrected:
		return errors.New("corrected and uncorrected channels cannot be joined")
	case p.streamUnit() != q.streamUnit():
		return errors.New("channels whose files give different units cannot be joined")
	}
	return nil
}

// Reassigned returns the study's assignments with those channels as they now are. Whatever is as the
// files alone make it needs no assignment.
func (s *Snapshot) Reassigned(channels []Channel) Assignments {
	assignments := Assignments{}
	maps.Copy(assignments, s.index.assignments)
	for _, c := range channels {
		for _, p := range c.pieces {
			a := Assignment{Unit: c.Unit}
			placement, orientation := c.automatic(p)
			if c.Placement != placement {
				a.Placement = seis.Some(c.Placement)
			}
			if c.Orientation != orientation {
				a.Orientation = seis.Some(c.Orientation)
			}
			delete(assignments, p.key())
			if a != (Assignment{}) {
				assignments[p.key()] = a
			}
		}
	}
	return assignments
}

// Unassigned returns the study's assignments less those of some channels.
func (s *Snapshot) Unassigned(channels []Channel) Assignments {
	assignments := maps.Clone(s.index.assignments)
	for _, c := range channels {
		for _, p := range c.pieces {
			delete(assignments, p.key())
		}
	}
	return assignments
}

// Assign returns the study grouped by other assignments, not yet measured. Decisions follow their traces.
// The study must have come from an Index.
func (s *Snapshot) Assign(assignments Assignments) *Snapshot {
	decisions, anchors := map[seis.RecordKey]seis.Decision{}, map[seis.RecordKey]Anchor{}
	doubts := map[seis.RecordKey][]seis.Doubt{}
	for _, e := range s.Entries {
		if !e.Decision.Equal(seis.Decision{}) || len(e.DecisionDoubts) > 0 {
			decisions[e.Key], anchors[e.Key], doubts[e.Key] = e.Decision, s.index.Anchor(e.Key), e.DecisionDoubts
		}
	}
	index := NewAssignedIndex(s.index.sources, s.Settings, assignments)
	followed := index.Follow(decisions, anchors)
	for key, f := range followed {
		for _, from := range f.From {
			f.Doubts = append(f.Doubts, doubts[from]...)
		}
		followed[key] = f
	}
	next := index.SnapshotOf(followed, s.Settings)
	next.Documents = s.Documents
	return next
}

// BareFile is a file with samples that have no unit of their own.
type BareFile struct {
	Path     string
	Channels []Channel
}

// BareFiles lists the files that can be given a unit, by path.
func (s *Snapshot) BareFiles() []BareFile {
	byPath := map[string][]Channel{}
	for _, c := range s.clusters() {
		for _, p := range c.pieces {
			if !p.Unit.Physical() {
				byPath[p.source.Path] = append(byPath[p.source.Path], c.channelOf(p))
			}
		}
	}
	var files []BareFile
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		files = append(files, BareFile{path, byPath[path]})
	}
	return files
}

func (s *Snapshot) clusters() []*cluster {
	if s.index == nil {
		return nil
	}
	return s.index.clusters
}
