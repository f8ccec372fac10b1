package load

import (
	"fmt"
	"slices"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// settleOrientation holds the names of a record's components against their angles. Angles that
// make a true triad come first. Headers also hold zeros for unknown angles, or dips where SAC wants
// them from the vertical; such angles make no triad, and the names then stand.
func settleOrientation(record *seis.Record) {
	components := record.Components
	directions, isTriad := triadOf(components)
	if isTriad {
		followAngles(record, directions)
		return
	}
	for i := range components {
		// V is the vertical beside a longitudinal and a transverse, but not in a U, V, W triad.
		if components[i].Name == "V" && !hasComponent(components, "U", "W", "Z") {
			components[i].Name = "Z"
		}
	}
	dropImpossibleAngles(record)
}

// dropImpossibleAngles takes the angles from components that are named N, E or Z against them, and
// from all if they make a second vertical beside a Z.
func dropImpossibleAngles(record *seis.Record) {
	components := record.Components
	verticals := 0
	for i := range components {
		if components[i].Vertical() {
			verticals++
		}
	}
	twoVerticals := verticals > 1 && hasComponent(components, "Z")
	for i := range components {
		c := &components[i]
		header := &c.Trace.Header
		steep := direction.OfAngles(header.AzimuthDeg, header.DipDeg).Vertical()
		impossible := steep != c.Vertical() || twoVerticals && c.Name != "Z"
		if header.DipDeg.OK && impossible {
			note := fmt.Sprintf("The stated dip of %s, %g°, cannot be right, so its name is followed.",
				c.Name, header.DipDeg.V)
			record.Notes = append(record.Notes, note)
			header.AzimuthDeg, header.DipDeg = seis.Opt[float64]{}, seis.Opt[float64]{}
		}
	}
}

func hasComponent(components []seis.Component, names ...string) bool {
	return slices.ContainsFunc(components, func(c seis.Component) bool { return slices.Contains(names, c.Name) })
}

// triadOf names three components by their angles, if two are horizontals at right angles. The third
// is then the vertical, unless its own dip denies that.
func triadOf(components []seis.Component) ([]direction.Direction, bool) {
	var directions []direction.Direction
	var azimuthsDeg []float64
	for _, c := range components {
		header := c.Trace.Header
		d := direction.UpOrDown
		if header.DipDeg.OK {
			d = direction.OfAngles(header.AzimuthDeg, header.DipDeg)
		}
		if !d.Known() {
			return nil, false
		}
		directions = append(directions, d)
		if d.Horizontal() {
			azimuthsDeg = append(azimuthsDeg, d.AzimuthDeg.V)
		}
	}
	isTriad := len(directions) == 3 && len(azimuthsDeg) == 2 && direction.AtRightAngles(azimuthsDeg[0], azimuthsDeg[1])
	return directions, isTriad
}

// followAngles renames the components if a name makes a horizontal of the vertical, or the other way round.
func followAngles(record *seis.Record, directions []direction.Direction) {
	contradicts := false
	for i := range record.Components {
		contradicts = contradicts || record.Components[i].Vertical() != directions[i].Vertical()
	}
	if !contradicts {
		return
	}
	var changes []string
	for i := range record.Components {
		c := &record.Components[i]
		if c.Name != directions[i].Name {
			changes = append(changes, fmt.Sprintf("%s is taken as %s", c.Name, directions[i].Name))
			c.Name = directions[i].Name
		}
	}
	record.Notes = append(record.Notes, "The stated angles contradict the names: "+strings.Join(changes, ", ")+".")
}
