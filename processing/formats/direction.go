package formats

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/seis"
)

// direction is what a file says of the way a channel points. The zero value says nothing.
type direction struct {
	// name is Z for a vertical. It is 1 or 2 for one of two horizontals at right angles whose
	// azimuths are unknown.
	name               string
	azimuthDeg, dipDeg seis.Opt[float64]
}

var (
	upward   = direction{name: "Z", dipDeg: seis.Some(-90.0)}
	downward = direction{name: "Z", dipDeg: seis.Some(90.0)}
	// eitherVertical is for a file that does not say whether up or down is positive.
	eitherVertical   = direction{name: "Z"}
	firstHorizontal  = direction{name: "1", dipDeg: seis.Some(0.0)}
	secondHorizontal = direction{name: "2", dipDeg: seis.Some(0.0)}
)

// towards is a horizontal, in degrees clockwise from north.
func towards(azimuthDeg float64) direction {
	withinTurn := math.Mod(math.Mod(azimuthDeg, 360)+360, 360)
	return direction{azimuthDeg: seis.Some(withinTurn), dipDeg: seis.Some(0.0)}
}

func (d direction) known() bool      { return d != direction{} }
func (d direction) vertical() bool   { return d.name == "Z" }
func (d direction) horizontal() bool { return d.known() && !d.vertical() }

// reversed points the other way along the same line.
func (d direction) reversed() direction {
	switch {
	case d == upward:
		return downward
	case d == downward:
		return upward
	case d.azimuthDeg.OK:
		return towards(d.azimuthDeg.V + 180)
	}
	return d
}

// component is N, E, Z, 1 or 2. Of two horizontals at right angles that do not point north and
// east, one is always 1 and the other 2, so separate files agree.
func (d direction) component() string {
	switch {
	case d.name != "":
		return d.name
	case !d.azimuthDeg.OK:
		return "1"
	case d.azimuthDeg.V == 0:
		return "N"
	case d.azimuthDeg.V == 90:
		return "E"
	case math.Mod(d.azimuthDeg.V+45, 180) < 90:
		return "1"
	}
	return "2"
}

// point gives a trace its azimuth and dip, and names it as an accelerometer's channel.
func point(t *seis.Trace, d direction) {
	t.ID.Channel = "HN" + d.component()
	t.Header.AzimuthDeg = d.azimuthDeg
	t.Header.DipDeg = d.dipDeg
}

// orient is point for a file that gives only an azimuth, or says "vertical".
func orient(t *seis.Trace, vertical bool, azimuthDeg seis.Opt[float64]) {
	switch {
	case vertical:
		point(t, eitherVertical)
	case azimuthDeg.OK:
		point(t, towards(azimuthDeg.V))
	default:
		point(t, direction{})
	}
}

// pointAsWritten points a trace as a header's words say. If they say nothing that is known, the
// component is named by the channel's number, and a note tells of it.
func (in *input) pointAsWritten(t *seis.Trace, words, channelNumber string) {
	d := parseDirection(words)
	point(t, d)
	if !d.known() {
		t.Header.Component = channelNumber
		in.warn("channel %s has the direction %.20q, which is not understood", channelNumber, words)
	}
}

// directionWords are in upper case and have no hyphens. Of a pair such as N-S the first is positive.
var directionWords = []struct {
	words string
	means direction
}{
	{"UP U UD UPDOWN", upward},
	{"DOWN DWN DN DU", downward},
	{"Z V VER VRT VERT VERTICAL", eitherVertical},
	{"N NS NORTH NORTHSOUTH", towards(0)},
	{"E EW EO EAST EASTWEST", towards(90)},
	{"S SOUTH", towards(180)},
	{"W WE WEST", towards(270)},
	{"H1 L LNG LONG LONGITUDINAL R RAD RADL RADIAL FN", firstHorizontal},
	{"H2 T TRN TRAN TRANS TRANSVERSE TRANSVERSAL TANG FP", secondHorizontal},
}

var (
	// bearing is such as S16W. Spanish files write O for west.
	bearing      = regexp.MustCompile(`^([NS])(\d+(?:\.\d*)?)([EWO])$`)
	plainAzimuth = regexp.MustCompile(`^(\d{1,3}(?:\.\d*)?)(?:DEG)?$`)
)

// parseDirection reads "Up", "-V", "N-S", "S16W", "090", "Tran" and their like.
func parseDirection(text string) direction {
	word := strings.ToUpper(strings.Join(strings.Fields(text), ""))
	signed := strings.HasPrefix(word, "+") || strings.HasPrefix(word, "-")
	negative := strings.HasPrefix(word, "-")
	word = strings.NewReplacer("-", "", "+", "").Replace(word)

	degrees := optional(groups(plainAzimuth, word)[1])
	switch {
	case degrees.OK && degrees.V > 360:
		return direction{}
	case degrees.OK && negative:
		return towards(-degrees.V)
	case degrees.OK:
		return towards(degrees.V)
	}
	d := namedDirection(word)
	if signed && d == eitherVertical {
		d = upward
	}
	if negative {
		return d.reversed()
	}
	return d
}

func namedDirection(word string) direction {
	for _, entry := range directionWords {
		if slices.Contains(strings.Fields(entry.words), word) {
			return entry.means
		}
	}
	m := groups(bearing, word)
	from, angleDeg, turn := m[1], optional(m[2]), m[3]
	if !angleDeg.OK || angleDeg.V > 360 {
		return direction{}
	}
	eastwardDeg := angleDeg.V
	if turn != "E" {
		eastwardDeg = -angleDeg.V
	}
	if from == "S" {
		return towards(180 - eastwardDeg)
	}
	return towards(eastwardDeg)
}

var (
	// kiknetChannel is such as NS1 or UD2.
	kiknetChannel   = regexp.MustCompile(`^(NS|EW|UD)\d$`)
	orientedChannel = regexp.MustCompile(`^[A-Z]{2}([NEZRT])$`)
)

// channelDirection is what a channel's name says of its direction: HNE, EW2, 090, VERTICAL.
func channelDirection(name string) direction {
	name = strings.ToUpper(name)
	// A single figure numbers a channel, and is no azimuth.
	if len(name) == 1 && optional(name).OK {
		return direction{}
	}
	written := parseDirection(name)
	if written.known() {
		return written
	}
	return namedDirection(groups(kiknetChannel, name)[1] + groups(orientedChannel, name)[1])
}

// freeField matches the names of a location that say only that the sensor is on the ground.
var freeField = regexp.MustCompile(`(?i)^(free[ -]?field|ground( level| surface)?|surface)$`)

// locationName tidies the name of a sensor's place. Unless the station is known to have more than
// one triaxial sensor, "Freefield" adds nothing and is dropped.
func locationName(text string, stationChannels seis.Opt[float64]) string {
	name := singleSpaced(text)
	if stationChannels.V <= 3 && freeField.MatchString(name) {
		return ""
	}
	return name
}

// keepApart numbers the sensors of a file that repeats directions, as a structure's array does.
// Channels at one named location are one sensor if their directions differ, and it has the number
// of the first of them. Any other channel is a sensor of its own.
func keepApart(traces []seis.Trace) {
	type channelAt struct {
		id       seis.ID
		location string
	}
	ids := map[seis.ID]bool{}
	seen := map[channelAt]bool{}
	repeatsDirection := map[string]bool{}
	for _, t := range traces {
		channel := channelAt{t.ID, t.Header.LocationName}
		if seen[channel] {
			repeatsDirection[channel.location] = true
		}
		ids[t.ID] = true
		seen[channel] = true
	}
	if len(ids) == len(traces) {
		return
	}
	firstAt := map[string]int{}
	for i := range traces {
		location := traces[i].Header.LocationName
		if firstAt[location] == 0 || location == "" || repeatsDirection[location] {
			firstAt[location] = i + 1
		}
		traces[i].ID.Location = fmt.Sprintf("%02d", firstAt[location])
	}
}
