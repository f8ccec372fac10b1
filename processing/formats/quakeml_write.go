package formats

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"avacha/processing/safefile"
	"avacha/processing/seis"
)

const (
	quakeMLStart = xml.Header +
		`<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2">` + "\n" +
		` <eventParameters publicID="smi:local/avacha">` + "\n"
	quakeMLEnd = " </eventParameters>\n</q:quakeml>\n"
)

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder does not fail
	return out.String()
}

// WriteQuakeML writes events with their arrivals as picks, in QuakeML 1.2.
// A rough origin time has an uncertainty of a minute.
func WriteQuakeML(w io.Writer, events []seis.Event) error {
	out := []byte(quakeMLStart)
	for i := range events {
		out = appendEvent(out, &events[i])
	}
	_, err := w.Write(append(out, quakeMLEnd...))
	return err
}

func appendEvent(out []byte, e *seis.Event) []byte {
	id := "smi:local/event/" + safefile.Name(e.ID)
	out = fmt.Appendf(out, "  <event publicID=%q>\n", id)
	if e.Place.OK && seis.Dated(e.Time) {
		out = fmt.Appendf(out, "   <preferredOriginID>%s/origin</preferredOriginID>\n", id)
		out = appendOrigin(out, id+"/origin", e)
	}
	if len(e.Magnitudes) > 0 {
		out = fmt.Appendf(out, "   <preferredMagnitudeID>%s/magnitude/1</preferredMagnitudeID>\n", id)
	}
	for i, m := range e.Magnitudes {
		out = fmt.Appendf(out, `   <magnitude publicID="%s/magnitude/%d">`, id, i+1)
		out = fmt.Appendf(out, "<mag><value>%g</value></mag><type>%s</type></magnitude>\n", m.Value, escaped(m.Type))
	}
	for i, a := range e.Arrivals {
		out = appendPick(out, fmt.Sprintf("%s/pick/%d", id, i+1), a)
	}
	return append(out, "  </event>\n"...)
}

func appendOrigin(out []byte, id string, e *seis.Event) []byte {
	out = fmt.Appendf(out, "   <origin publicID=%q><time><value>%s</value>", id, seis.FormatTime(e.Time))
	if e.RoughTime {
		out = append(out, "<uncertainty>60</uncertainty>"...)
	}
	out = fmt.Appendf(out, "</time><latitude><value>%g</value></latitude>", e.Place.V.LatDeg)
	out = fmt.Appendf(out, "<longitude><value>%g</value></longitude>", e.Place.V.LonDeg)
	if e.DepthKm.OK {
		out = fmt.Appendf(out, "<depth><value>%.1f</value></depth>", 1000*e.DepthKm.V)
	}
	return append(out, "</origin>\n"...)
}

func appendPick(out []byte, id string, a seis.Arrival) []byte {
	out = fmt.Appendf(out, "   <pick publicID=%q><time><value>%s</value>", id, seis.FormatTime(a.Pick.Time))
	if a.Pick.UncertaintyS.OK {
		out = fmt.Appendf(out, "<uncertainty>%g</uncertainty>", a.Pick.UncertaintyS.V)
	}
	out = fmt.Appendf(out, `</time><waveformID networkCode="%s" stationCode="%s" locationCode="%s" channelCode="%s"/>`,
		escaped(a.ID.Network), escaped(a.ID.Station), escaped(a.ID.Location), escaped(a.ID.Channel))
	out = fmt.Appendf(out, "<phaseHint>%s</phaseHint>", a.Phase)
	switch a.Pick.Source {
	case seis.FromAnalyst:
		out = append(out, "<evaluationMode>manual</evaluationMode>"...)
	case seis.FromAuto:
		out = append(out, "<evaluationMode>automatic</evaluationMode>"...)
	}
	return append(out, "</pick>\n"...)
}
