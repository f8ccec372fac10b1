package grouping

import (
	"maps"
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

	pieces []Piece
	// within is the placement that the pieces have in the study.
	within Placement
}

// ChannelOf returns some pieces of one of the cluster's components as a Channel.
func (c *Cluster) ChannelOf(pieces ...Piece) Channel {
	placement := c.Stream.placement()
	return Channel{
		Placement:   placement,
		Orientation: pieces[0].orientation(),
		Unit:        pieces[0].Assigned().Unit,
		pieces:      pieces,
		within:      placement,
	}
}

// Channels returns the cluster's components.
func (c *Cluster) Channels() []Channel {
	var channels []Channel
	for _, pieces := range ComponentsOf(c.Pieces) {
		channels = append(channels, c.ChannelOf(pieces...))
	}
	return channels
}

// automatic returns how the files alone place and orient one of the channel's pieces.
func (c Channel) automatic(p Piece) (Placement, Orientation) {
	if p.change == nil {
		return c.within, p.orientation()
	}
	return p.change.formerPlacement, p.change.formerOrientation
}

// Path is that of the channel's first file.
func (c Channel) Path() string { return c.pieces[0].File.Path }

// ID is the channel's name in its file.
func (c Channel) ID() string { return c.pieces[0].ID }

// LocationName is where the file says that the sensor stands, or "".
func (c Channel) LocationName() string { return c.pieces[0].LocationName }

// FileUnit is the unit that the file gives. Only a channel without a physical one takes a Unit.
func (c Channel) FileUnit() seis.Unit { return c.pieces[0].Unit }

// Assigned reports whether the analyst has changed the channel.
func (c Channel) Assigned() bool { return c.pieces[0].change != nil }

func (c Channel) start() time.Time { return c.pieces[0].Start }

// Joined returns channels with the first one's placement, in a group that no other record has.
func Joined(channels []Channel) []Channel {
	placement := channels[0].Placement
	placement.Group = "joined"
	if !seis.Dated(channels[0].start()) {
		// No time tells this record from the station's others.
		placement.Group += "-" + strings.ReplaceAll(string(channels[0].pieces[0].Key()), "/", "-")
	}
	joined := slices.Clone(channels)
	for i := range joined {
		joined[i].Placement = placement
	}
	return joined
}

// Reassigned returns the study's assignments with those channels as they now are. Whatever is as the
// files alone make it needs no assignment.
func (g *Grouping) Reassigned(channels []Channel) Assignments {
	assignments := Assignments{}
	maps.Copy(assignments, g.assignments)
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
			delete(assignments, p.Key())
			if a != (Assignment{}) {
				assignments[p.Key()] = a
			}
		}
	}
	return assignments
}

// Unassigned returns the study's assignments less those of some channels.
func (g *Grouping) Unassigned(channels []Channel) Assignments {
	assignments := maps.Clone(g.assignments)
	for _, c := range channels {
		for _, p := range c.pieces {
			delete(assignments, p.Key())
		}
	}
	return assignments
}

// BareFile is a file with samples that have no unit of their own.
type BareFile struct {
	Path     string
	Channels []Channel
}

// BareFiles lists the files that can be given a unit, by path.
func (g *Grouping) BareFiles() []BareFile {
	byPath := map[string][]Channel{}
	for _, c := range g.Clusters {
		for _, p := range c.Pieces {
			if !p.Unit.Physical() {
				byPath[p.File.Path] = append(byPath[p.File.Path], c.ChannelOf(p))
			}
		}
	}
	var files []BareFile
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		files = append(files, BareFile{path, byPath[path]})
	}
	return files
}
