package grouping

import (
	"encoding/json"
	"fmt"
	"slices"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
	"avacha/processing/study/internal/scan"
)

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
func (o Orientation) Vertical() bool { return scan.IsVertical(o.Component, o.DipDeg) }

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
