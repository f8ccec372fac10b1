package evt

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

var (
	seedChannel  = regexp.MustCompile(`^[FGDCESHBML][HLNGP][ZNE123]$`)
	seedLocation = regexp.MustCompile(`^[A-Z\d]{1,2}$`)
)

// componentOfName knows what operators call their channels.
var componentOfName = map[string]string{
	"Z": "Z", "V": "Z", "UP": "Z", "UD": "Z", "U-D": "Z", "VER": "Z", "VERT": "Z",
	"N": "N", "NS": "N", "N-S": "N", "E": "E", "EW": "E", "E-W": "E",
	"L": "1", "LONG": "1", "T": "2", "TRAN": "2", "X": "1", "Y": "2",
}

// nameChannels gives each channel its id and orientation. The recorder does not say which
// channels are one sensor's, so 1-3, 4-6 and so on are taken together unless the header speaks against it.
func nameChannels(channels []recordedChannel, report reading.Report) {
	var sensors [][]recordedChannel
	from := 0
	for i := 1; i <= len(channels); i++ {
		if i == len(channels) || (channels[i].number-1)/3 != (channels[from].number-1)/3 {
			sensors = append(sensors, channels[from:i])
			from = i
		}
	}
	for _, sensor := range sensors {
		components, together := componentsOf(sensor, report)
		for i := range sensor {
			c := &sensor[i]
			c.trace.ID.Channel = c.sensorCode() + components[i]
			if !together {
				c.trace.ID.Location = fmt.Sprintf("%02d", c.number)
			} else if len(sensors) > 1 {
				c.trace.ID.Location = fmt.Sprintf("%02d", sensor[0].number)
			}
		}
	}
	useOwnCodes(channels)
}

// componentsOf names a sensor's directions by their angles, else by the operator's names, else
// by their numbers. It sets the angles that it goes by. together is false for what is not one sensor.
func componentsOf(sensor []recordedChannel, report reading.Report) (components []string, together bool) {
	var byAngle, byName, byNumber []string
	hasAngles := false
	onePlace := true
	for _, c := range sensor {
		byAngle = append(byAngle, c.componentByAngle())
		byName = append(byName, c.componentByName())
		byNumber = append(byNumber, strconv.Itoa((c.number-1)%3+1))
		hasAngles = hasAngles || c.AltitudeDeg != 0 || c.AzimuthDeg != 0
		onePlace = onePlace && c.Offset == sensor[0].Offset
	}
	switch {
	case hasAngles && areOneSensor(byAngle):
		setAngles(sensor)
		return byAngle, onePlace
	case areOneSensor(byName):
		return byName, onePlace
	case hasAngles:
		setAngles(sensor)
		return byAngle, false
	}
	report.Note("the header does not say which way channels %d to %d point, nor which is vertical; orient them",
		sensor[0].number, sensor[len(sensor)-1].number)
	// Two would pass for a pair of horizontals.
	return byNumber, onePlace && len(sensor) == 3
}

// areOneSensor reports whether all are named, no two alike, and at most two are horizontal.
func areOneSensor(components []string) bool {
	distinct := slices.Compact(slices.Sorted(slices.Values(components)))
	if len(distinct) < len(components) || slices.Contains(components, "") {
		return false
	}
	return len(components) < 3 || slices.Contains(components, "Z")
}

func setAngles(sensor []recordedChannel) {
	for i := range sensor {
		c := &sensor[i]
		if c.AltitudeDeg >= -90 && c.AltitudeDeg <= 90 {
			c.trace.Header.DipDeg = seis.Some(float64(-c.AltitudeDeg))
			c.trace.Header.AzimuthDeg = seis.Some(reading.AzimuthDeg(float64(c.AzimuthDeg)))
		}
	}
}

// componentByAngle calls a horizontal 1 within 45° of the meridian and 2 otherwise, unless it is N or E.
func (c channel) componentByAngle() string {
	const steepDeg = 60
	azimuthDeg := reading.AzimuthDeg(float64(c.AzimuthDeg))
	switch {
	case math.Abs(float64(c.AltitudeDeg)) > steepDeg:
		return "Z"
	case azimuthDeg == 0:
		return "N"
	case azimuthDeg == 90:
		return "E"
	case math.Mod(azimuthDeg+45, 180) < 90:
		return "1"
	}
	return "2"
}

func (c channel) componentByName() string {
	name := strings.ToUpper(text(c.Name[:]))
	if seedChannel.MatchString(name) {
		return name[2:]
	}
	return componentOfName[name]
}

func (c channel) sensorCode() string {
	if c.isAccelerometer() || c.Sensor == sensorUnstated {
		return "HN"
	}
	return "EH"
}

// useOwnCodes keeps the SEED codes that newer recorders are given, as the station's response
// files use those. All channels must have them, and no two the same.
func useOwnCodes(channels []recordedChannel) {
	var ids []seis.ID
	for _, c := range channels {
		id := c.trace.ID
		id.Channel = text(c.Name[:])
		id.Location = seedLocation.FindString(text(c.Location[:]))
		if !seedChannel.MatchString(id.Channel) || slices.Contains(ids, id) {
			return
		}
		ids = append(ids, id)
	}
	for i, id := range ids {
		channels[i].trace.ID = id
	}
}
