package study

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// TraceKey identifies a trace by its file's checksum and its place in that file.
type TraceKey string

// shortSumLength is how much of a file's checksum stands for it in what projects store.
const shortSumLength = 12

func (p piece) fileSum() string { return p.source.SHA256[:min(len(p.source.SHA256), shortSumLength)] }

// key is stored in projects, so its form must never change.
func (p piece) key() TraceKey {
	return TraceKey(fmt.Sprintf("%s/%d/%d", p.fileSum(), p.Member, p.Position))
}

// Placement says which record a trace belongs to: traces with the same one join where their times meet.
type Placement struct {
	Network, Station, Sensor string `json:",omitzero"`
	// Group keeps apart records that have the same names.
	Group string `json:",omitzero"`
}

// Orientation is a component's name and where it points.
type Orientation struct {
	Component string
	// AzimuthDeg is clockwise from north; DipDeg is down from the horizontal.
	AzimuthDeg, DipDeg seis.Opt[float64] `json:",omitzero"`
}

// Vertical reports whether the component points up or down.
func (o Orientation) Vertical() bool {
	component := seis.Component{Name: o.Component}
	component.Trace.Header.DipDeg = o.DipDeg
	return component.Vertical()
}

// Named returns the orientation under another name. N, E and Z say where they point, so angles that differ go.
func (o Orientation) Named(name string) Orientation {
	switch {
	case name == "N" || name == "E", name == "Z" && !o.Vertical():
		return Orientation{Component: name}
	case o.Component == "Z" && name != "Z":
		o.DipDeg = seis.Opt[float64]{}
	}
	o.Component = name
	return o
}

// Towards returns a horizontal's orientation with another azimuth. It is N or E only while it points there.
func (o Orientation) Towards(azimuthDeg float64) Orientation {
	d := direction.Towards(azimuthDeg)
	if slices.Contains([]string{"N", "E", "1", "2"}, o.Component) {
		o.Component = d.Name
	}
	o.AzimuthDeg, o.DipDeg = d.AzimuthDeg, d.DipDeg
	return o
}

// Assignment is what the analyst says of a trace, in place of what its file says or leaves unsaid.
// Projects store it as JSON under these field names.
type Assignment struct {
	Placement   seis.Opt[Placement]   `json:",omitzero"`
	Orientation seis.Opt[Orientation] `json:",omitzero"`
	// Unit is that of samples which have none, as seis.ParseUnit reads it. No response is then applied.
	Unit string `json:",omitzero"`
}

// Assignments are a study's, by trace.
type Assignments map[TraceKey]Assignment

// AssignmentsDocument names the one of a study's Documents that holds its Assignments.
const AssignmentsDocument = "channels"

// Text spells the assignments for storing. It is "" if there are none.
func (a Assignments) Text() (string, error) {
	if len(a) == 0 {
		return "", nil
	}
	text, err := json.Marshal(a)
	return string(text), err
}

// ParseAssignments reads what Assignments.Text wrote.
func ParseAssignments(text string) (Assignments, error) {
	var a Assignments
	if text == "" {
		return a, nil
	}
	err := json.Unmarshal([]byte(text), &a)
	if err != nil {
		return nil, fmt.Errorf("the assignments of channels cannot be read: %w", err)
	}
	return a, nil
}

func (s stream) placement() Placement { return Placement{s.network, s.station, s.sensor, s.group} }

func (s stream) placed(p Placement) stream {
	s.network, s.station, s.sensor, s.group = p.Network, p.Station, p.Sensor, p.Group
	return s
}

func (t *traceSummary) orientation() Orientation {
	return Orientation{t.Component, t.AzimuthDeg, t.DipDeg}
}

// change is an assignment, with what it replaces.
type change struct {
	Assignment
	formerPlacement   Placement
	formerOrientation Orientation
	// rivals stay under any name, as a response is still found by the codes in the file.
	rivals []piece
}

func (p piece) assigned() Assignment {
	if p.change == nil {
		return Assignment{}
	}
	return p.change.Assignment
}

// applyAssignments changes the automatic grouping as the analyst has asked. What they have not
// touched stays as it was.
func applyAssignments(clusters []*cluster, assignments Assignments) []*cluster {
	if len(assignments) == 0 {
		return clusters
	}
	var settled []*cluster
	moved := map[stream][]piece{}
	for _, c := range clusters {
		var staying []piece
		for _, p := range c.pieces {
			a, assigned := assignments[p.key()]
			if assigned {
				p = p.changed(&change{a, c.stream.placement(), p.orientation(), c.rivals})
			}
			if a.Placement.OK {
				to := c.stream.placed(a.Placement.V)
				moved[to] = append(moved[to], p)
			} else {
				staying = append(staying, p)
			}
		}
		if len(staying) > 0 {
			settled = append(settled, c.with(staying))
		}
	}
	var regrouped []*cluster
	for _, c := range withMoved(settled, moved) {
		regrouped = append(regrouped, c.withOneOfEachName()...)
	}
	sortClusters(regrouped)
	return regrouped
}

func (p piece) changed(by *change) piece {
	p.change = by
	if by.Orientation.OK {
		o := by.Orientation.V
		p = p.pointing(direction.Direction{Name: o.Component, AzimuthDeg: o.AzimuthDeg, DipDeg: o.DipDeg})
	}
	return p
}

// withMoved adds the moved pieces to the clusters that they meet in time, or makes new ones of them.
func withMoved(clusters []*cluster, moved map[stream][]piece) []*cluster {
	byStream := clustersByStream(clusters)
	for s, pieces := range moved {
		for _, c := range joinInTime(s, pieces) {
			for _, p := range c.pieces {
				c.rivals = append(c.rivals, p.change.rivals...)
			}
			home := slices.IndexFunc(byStream[s], c.overlaps)
			if home < 0 {
				clusters = append(clusters, c)
				continue
			}
			host := byStream[s][home]
			host.rivals = slices.Concat(host.rivals, c.rivals)
			for _, p := range c.pieces {
				host.add(p)
			}
		}
	}
	return clusters
}

// withOneOfEachName parts a cluster into which the analyst has put two channels of one name, or more than three.
func (c *cluster) withOneOfEachName() []*cluster {
	touched := slices.ContainsFunc(c.pieces, func(p piece) bool { return p.change != nil })
	if !touched {
		return []*cluster{c}
	}
	slices.SortStableFunc(c.pieces, func(a, b piece) int { return a.Start.Compare(b.Start) })
	var parts []*cluster
	for _, sensor := range splitBySensor(c) {
		parts = append(parts, splitInThrees(sensor)...)
	}
	return parts
}

// naming is what a loaded component gets from the grouping and from the analyst, beside its name.
type naming struct {
	// The angles stand in for those that the file lacks.
	AzimuthDeg, DipDeg seis.Opt[float64]
	Assigned           Assignment
}

func (p piece) naming() naming { return naming{p.AzimuthDeg, p.DipDeg, p.assigned()} }

// calibrate gives a component its orientation, and its unit or its response.
func (n naming) calibrate(record *seis.Record, c *seis.Component, epochs []seis.Epoch) {
	header := &c.Trace.Header
	header.AzimuthDeg = header.AzimuthDeg.Else(n.AzimuthDeg)
	header.DipDeg = header.DipDeg.Else(n.DipDeg)
	unit, scale, _ := seis.ParseUnit(n.Assigned.Unit)
	if unit.Physical() && !c.Trace.Unit.Physical() {
		header.Scale, header.ScaledUnit = scale, unit
	}
	if n.Assigned.Placement.OK || n.Assigned.Orientation.OK {
		c.Trace.ID = renamedID(record, c, epochs)
	}
	attachResponse(record, c, epochs)
	if n.Assigned.Orientation.OK {
		header.AzimuthDeg, header.DipDeg = n.AzimuthDeg, n.DipDeg
	}
}

// renamedID returns the codes under which a component's response is sought. A channel keeps its own
// if the station has them, since a response belongs to the sensor, whichever way that is said to point.
func renamedID(record *seis.Record, c *seis.Component, epochs []seis.Epoch) seis.ID {
	own := c.Trace.ID
	own.Network, own.Station = cmp.Or(record.Station.Network, own.Network), record.Station.Code
	named := own
	for _, epoch := range epochs {
		listed := seis.Trace{ID: epoch.ID}
		if epoch.ID.Location == own.Location && epoch.ID.Channel == own.Channel {
			return own
		}
		if listed.Sensor() == record.Sensor && listed.Component() == c.Name {
			named.Location, named.Channel = epoch.ID.Location, epoch.ID.Channel
		}
	}
	return named
}
