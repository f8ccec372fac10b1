package formats

import (
	"cmp"
	"fmt"
	"regexp"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// point gives a trace its azimuth and dip, and names it as an accelerometer's channel.
func point(t *seis.Trace, d direction.Direction) {
	t.ID.Channel = "HN" + cmp.Or(d.Name, "1")
	t.Header.AzimuthDeg = d.AzimuthDeg
	t.Header.DipDeg = d.DipDeg
}

// pointAsWritten points a trace as a header's words say. If they say nothing that is known, the
// component is named by the channel's number, and a note tells of it.
func (in *input) pointAsWritten(t *seis.Trace, words, channelNumber string) {
	d := direction.Parse(words)
	point(t, d)
	if !d.Known() {
		t.Header.Component = channelNumber
		in.warn("channel %s has the direction %.20q, which is not understood", channelNumber, words)
	}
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
