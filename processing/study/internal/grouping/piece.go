package grouping

import (
	"fmt"
	"strings"
	"time"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
	"avacha/processing/study/internal/scan"
)

// Piece is a trace with its file.
type Piece struct {
	*scan.TraceSummary
	File *scan.Source
	// Integrals may be the agency's velocity and displacement, from files of their own.
	Integrals []Piece

	// change is nil unless the analyst has made one.
	change *change
}

// TraceKey identifies a trace by its file's checksum and its place in that file.
type TraceKey string

// shortSumLength is how much of a file's checksum stands for it in what projects store.
const shortSumLength = 12

// FileSum is the start of the checksum of the piece's file.
func (p Piece) FileSum() string { return p.File.SHA256[:min(len(p.File.SHA256), shortSumLength)] }

// Key is stored in projects, so its form must never change.
func (p Piece) Key() TraceKey {
	return TraceKey(fmt.Sprintf("%s/%d/%d", p.FileSum(), p.Member, p.Position))
}

// Reaches reports whether some of the piece lies between two times.
func (p Piece) Reaches(start, end time.Time) bool {
	return !p.Start.After(end) && !p.End().Before(start)
}

func (p Piece) length() time.Duration { return p.End().Sub(p.Start) }

// pointing returns the piece with another name and orientation.
func (p Piece) pointing(d direction.Direction) Piece {
	own := p.Pointing(d)
	p.TraceSummary = &own
	return p
}

// Stream is what the traces of one record have in common.
type Stream struct {
	Network, Station, Sensor, Group string
	Unit                            seis.Unit
	Corrected, Dated                bool
}

func (p Piece) stream() Stream {
	return Stream{p.Network, p.Station, p.Sensor, p.Group, p.streamUnit(), p.Corrected, seis.Dated(p.Start)}
}

// streamUnit does not tell counts from samples without a unit.
func (p Piece) streamUnit() seis.Unit {
	if p.Unit.Physical() {
		return p.Unit
	}
	return seis.UnknownUnit
}

// String is the start of a record's key, so its form must never change.
func (s Stream) String() string {
	name := s.Network + "." + s.Station + "." + s.Sensor
	if s.Group != "" {
		name += "/" + s.Group
	}
	if s.Unit.Physical() {
		name += "/" + strings.ReplaceAll(string(s.Unit), "/", "")
	}
	if s.Corrected {
		name += "/corrected"
	}
	return name
}
