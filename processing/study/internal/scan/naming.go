package scan

import (
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// seedCodeLength is that of a channel's code such as HNZ.
const seedCodeLength = 3

// nameOf tells a trace's sensor from its component. In a SEED code the last letter is the
// component, and so is a lone one. Other programs put a word or an azimuth there, or nothing.
func nameOf(t *seis.Trace) (sensor string, d direction.Direction) {
	header := &t.Header
	channel := t.ID.Channel
	d = direction.Direction{Name: t.Component(), AzimuthDeg: header.AzimuthDeg, DipDeg: header.DipDeg}
	if header.Component != "" || len(channel) == 1 {
		return t.Sensor(), d
	}
	prefix, named := direction.OfWords(channel)
	isCode := channel != "" && len(channel) <= seedCodeLength
	if !named.Known() && !isCode {
		named = direction.OfAngles(header.AzimuthDeg, header.DipDeg)
	}
	if !named.Known() {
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
