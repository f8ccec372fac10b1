package formats

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// The first line of a file is free text.
const (
	at2Recorded  = "AVACHA STRONG MOTION RECORD"
	at2Simulated = "AVACHA SIMULATED GROUND MOTION"
)

var at2Quantities = map[seis.Unit]string{
	seis.Acceleration: "ACCELERATION TIME SERIES IN UNITS OF G",
	seis.Velocity:     "VELOCITY TIME SERIES IN UNITS OF CM/S",
	seis.Displacement: "DISPLACEMENT TIME SERIES IN UNITS OF CM",
}

// at2Field takes out the comma, which parts the title's fields, and the marks at which OpenSees
// stops, since it reads each line as a Tcl list.
var at2Field = strings.NewReplacer(",", " ", `"`, "'", "{", "(", "}", ")", `\`, "/")

func writePEER(w io.Writer, t *seis.Trace) error {
	quantity, isMotion := at2Quantities[t.Unit]
	if !isMotion {
		return unfitf("AT2 holds only ground motion")
	}
	if t.Header.F1Hz.OK && t.Header.F2Hz.OK {
		quantity += fmt.Sprintf(". FILTER POINTS: HP=%g Hz LP=%g Hz", t.Header.F1Hz.V, t.Header.F2Hz.V)
	}
	firstLine := at2Recorded
	if t.Header.Simulated {
		firstLine = at2Simulated
	}
	out := fmt.Appendf(nil, "%s\n%s\n%s\n", firstLine, at2Title(t), quantity)
	// OpenSees takes for the step the word that follows "DT=" after exactly one blank.
	out = fmt.Appendf(out, "NPTS= %7d, DT= %s SEC", len(t.Samples), at2Step(1/t.RateHz))
	const perLine = 5
	for i, v := range t.Samples {
		if t.Unit == seis.Acceleration {
			v /= seis.StandardGravityCmS2
		}
		if i%perLine == 0 {
			out = append(out, '\n')
		}
		out = fmt.Appendf(out, " %14.7E", v)
	}
	_, err := w.Write(append(out, '\n'))
	return err
}

// at2Step has at least the five decimals of PEER's files, for programs that read it by its columns.
func at2Step(stepS float64) string {
	const leastDecimals, mostDecimals = 5, 12
	text := strconv.FormatFloat(stepS, 'f', mostDecimals, 64)
	shortest := len(text) - (mostDecimals - leastDecimals)
	return text[:max(len(strings.TrimRight(text, "0")), shortest)]
}

// at2Title is "event and time, station, direction". The direction is an azimuth, UP or DWN, as in
// PEER's files. The channel's codes follow in brackets, where PEER's older files name the owner.
func at2Title(t *seis.Trace) string {
	field := func(text string) string { return singleSpaced(at2Field.Replace(text)) }
	event := ""
	if t.Header.Event != nil {
		event = cmp.Or(t.Header.Event.ID, t.Header.Event.Name)
	}
	id := seedID(t)
	const levelDeg = 5
	azimuthDeg, dipDeg := writtenOrientation(t)
	facing := id.Channel
	switch {
	case dipDeg.OK && dipDeg.V >= 90-levelDeg:
		facing = "DWN"
	case dipDeg.OK && dipDeg.V <= levelDeg-90:
		facing = "UP"
	case azimuthDeg.OK && math.Abs(dipDeg.V) <= levelDeg:
		facing = fmt.Sprintf("%03.6g", azimuthDeg.V)
	}
	return fmt.Sprintf("%s %s, %s, %s (CHANNEL %s)", field(event), t.Start.Format("01/02/2006 15:04:05"),
		field(id.Station), field(facing), field(id.Location+"."+id.Channel))
}

var at2Channel = regexp.MustCompile(`, (?P<direction>\S+) \(CHANNEL (?P<location>.*)\.(?P<channel>[^.]+)\)\s*$`)

// restoreAT2Channel gives a trace the codes that at2Title wrote, which keep a station's sensors apart.
func restoreAT2Channel(t *seis.Trace, title string) {
	codes := pattern.First(at2Channel, title)
	if !codes.Found {
		return
	}
	t.ID.Location = codes.Text("location")
	t.ID.Channel = codes.Text("channel")
	t.Header.Component = ""
	switch codes.Text("direction") {
	case "UP":
		t.Header.DipDeg = seis.Some(-90.0)
	case "DWN":
		t.Header.DipDeg = seis.Some(90.0)
	}
}
