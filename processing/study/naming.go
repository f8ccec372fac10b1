package study

import (
	"regexp"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// kikNet is a channel of KiK-net as converters name it: NS1 is in the borehole, and NS2 at the surface.
var kikNet = regexp.MustCompile(`^(?i:(NS|EW|UD)([12]))$`)

// seedCodeLength is that of a channel's code such as HNZ.
const seedCodeLength = 3

// nameOf tells a trace's sensor from its component. In a SEED code the last letter is the
// component. Other programs put a word or an azimuth there, or nothing.
func nameOf(t *seis.Trace) (sensor string, d direction.Direction) {
	header := &t.Header
	d = direction.Direction{Name: t.Component(), AzimuthDeg: header.AzimuthDeg, DipDeg: header.DipDeg}
	if header.Component != "" {
		return t.Sensor(), d
	}
	prefix, named, ok := parseChannel(t.ID.Channel)
	isCode := t.ID.Channel != "" && len(t.ID.Channel) <= seedCodeLength
	if !ok && !isCode {
		named, ok = direction.OfAngles(header.AzimuthDeg, header.DipDeg)
	}
	if !ok {
		return t.Sensor(), d
	}
	d.Name = named.Name
	d.AzimuthDeg = d.AzimuthDeg.Else(named.AzimuthDeg)
	d.DipDeg = d.DipDeg.Else(named.DipDeg)
	if header.Sensor != "" {
		return header.Sensor, d
	}
	return strings.Trim(t.ID.Location+"."+prefix, "."), d
}

// parseChannel reads a direction's name, alone or after the sensor's: EAST, ACC_090, UD2.
func parseChannel(channel string) (sensor string, d direction.Direction, ok bool) {
	d, ok = direction.Parse(channel)
	if ok {
		return "", d, true
	}
	parts := kikNet.FindStringSubmatch(channel)
	if parts != nil {
		d, ok = direction.Parse(parts[1])
		if parts[2] == "1" {
			return "borehole", d, ok
		}
		return "surface", d, ok
	}
	cut := strings.IndexAny(channel, "_-. ")
	if cut < 0 {
		return "", d, false
	}
	d, ok = direction.Parse(channel[cut+1:])
	return channel[:cut], d, ok
}
