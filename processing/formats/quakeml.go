package formats

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/safefile"
	"avacha/processing/seis"
)

var (
	quakeMLMark = regexp.MustCompile(`(?i)<(\w+:)?quakeml[\s>]`)
	queriedID   = regexp.MustCompile(`(?i)ev(?:ent)?id=([^&]+)`)
)

type quakeEvent struct {
	ID                 string   `xml:"publicID,attr"`
	PreferredOrigin    string   `xml:"preferredOriginID"`
	PreferredMagnitude string   `xml:"preferredMagnitudeID"`
	Type               string   `xml:"type"`
	Names              []string `xml:"description>text"`
	Origins            []struct {
		ID       string    `xml:"publicID,attr"`
		Time     xmlTime   `xml:"time>value"`
		Lat      xmlNumber `xml:"latitude>value"`
		Lon      xmlNumber `xml:"longitude>value"`
		DepthM   xmlNumber `xml:"depth>value"`
		Arrivals []struct {
			Pick  string `xml:"pickID"`
			Phase string `xml:"phase"`
		} `xml:"arrival"`
	} `xml:"origin"`
	Magnitudes []struct {
		ID    string    `xml:"publicID,attr"`
		Value xmlNumber `xml:"mag>value"`
		Type  string    `xml:"type"`
	} `xml:"magnitude"`
	Picks []struct {
		ID          string    `xml:"publicID,attr"`
		Time        xmlTime   `xml:"time>value"`
		Uncertainty xmlNumber `xml:"time>uncertainty"`
		Upper       xmlNumber `xml:"time>upperUncertainty"`
		Phase       string    `xml:"phaseHint"`
		Mode        string    `xml:"evaluationMode"`
		Status      string    `xml:"evaluationStatus"`
		Channel     struct {
			Network  string `xml:"networkCode,attr"`
			Station  string `xml:"stationCode,attr"`
			Location string `xml:"locationCode,attr"`
			Channel  string `xml:"channelCode,attr"`
		} `xml:"waveformID"`
	} `xml:"pick"`
}

func isQuakeML(in *input) bool { return quakeMLMark.MatchString(in.head) }

func readQuakeML(in *input) error {
	return in.eachElement(func(decoder *xml.Decoder, start xml.StartElement) error {
		if start.Name.Local != "event" {
			return nil
		}
		var q quakeEvent
		err := decoder.DecodeElement(&q, &start)
		if err == nil && q.Type != "not existing" {
			in.Events = append(in.Events, q.event())
		}
		return err
	})
}

func (q quakeEvent) event() seis.Event {
	e := seis.Event{ID: cmp.Or(groups(queriedID, q.ID)[1], strings.TrimSuffix(q.ID[strings.LastIndexAny(q.ID, "/:")+1:], ".quakeml"))}
	if len(q.Names) > 0 {
		e.Name = strings.TrimSpace(q.Names[0])
	}
	used := map[string]string{}
	for i, origin := range q.Origins {
		if i == 0 || origin.ID == strings.TrimSpace(q.PreferredOrigin) {
			e.Time, e.Place = origin.Time.Time, placeOf(origin.Lat.Opt, origin.Lon.Opt)
			e.DepthKm = seis.Opt[float64]{V: origin.DepthM.V / 1000, OK: origin.DepthM.OK}
			clear(used)
			for _, arrival := range origin.Arrivals {
				used[strings.TrimSpace(arrival.Pick)] = strings.TrimSpace(arrival.Phase)
			}
		}
	}
	for _, m := range q.Magnitudes {
		if own := addMagnitude(nil, m.Value.Opt, strings.TrimSpace(m.Type)); m.ID == strings.TrimSpace(q.PreferredMagnitude) {
			e.Magnitudes = append(own, e.Magnitudes...)
		} else {
			e.Magnitudes = append(e.Magnitudes, own...)
		}
	}
	for _, p := range q.Picks {
		// Where the preferred origin names its picks, the others belong to solutions that were given up.
		label, preferred := used[p.ID]
		if phase := phaseOf(cmp.Or(label, strings.TrimSpace(p.Phase))); phase != "" && p.Status != "rejected" && (preferred || len(used) == 0) {
			pick := seis.Pick{Time: p.Time.Time, Source: seis.FromFile, UncertaintyS: p.Uncertainty.Else(p.Upper.Opt)}
			if p.Mode == "automatic" {
				pick.Source = seis.FromAuto
			}
			e.Arrivals = append(e.Arrivals, seis.Arrival{ID: seis.ID(p.Channel), Phase: phase, Pick: pick})
		}
	}
	slices.SortStableFunc(e.Arrivals, func(a, b seis.Arrival) int { return a.Pick.Time.Compare(b.Pick.Time) })
	return e
}

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder does not fail
	return out.String()
}

// WriteQuakeML writes events with their arrivals as picks, in QuakeML 1.2.
func WriteQuakeML(w io.Writer, events []seis.Event) error {
	out := []byte(xml.Header + `<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2">` +
		"\n" + ` <eventParameters publicID="smi:local/avacha">` + "\n")
	for _, e := range events {
		id := "smi:local/event/" + safefile.Name(e.ID)
		out = fmt.Appendf(out, "  <event publicID=%q>\n", id)
		if e.Place.OK && seis.Dated(e.Time) {
			out = fmt.Appendf(out, "   <origin publicID=%q><time><value>%s</value></time><latitude><value>%g</value></latitude><longitude><value>%g</value></longitude>",
				id+"/origin", seis.FormatTime(e.Time), e.Place.V.LatDeg, e.Place.V.LonDeg)
			if e.DepthKm.OK {
				out = fmt.Appendf(out, "<depth><value>%.1f</value></depth>", 1000*e.DepthKm.V)
			}
			out = append(out, "</origin>\n"...)
		}
		for i, m := range e.Magnitudes {
			out = fmt.Appendf(out, "   <magnitude publicID=\"%s/magnitude/%d\"><mag><value>%g</value></mag><type>%s</type></magnitude>\n", id, i+1, m.Value, escaped(m.Type))
		}
		for i, a := range e.Arrivals {
			out = appendPick(out, fmt.Sprintf("%s/pick/%d", id, i+1), a)
		}
		out = append(out, "  </event>\n"...)
	}
	_, err := w.Write(append(out, " </eventParameters>\n</q:quakeml>\n"...))
	return err
}

func appendPick(out []byte, id string, a seis.Arrival) []byte {
	out = fmt.Appendf(out, "   <pick publicID=%q><time><value>%s</value>", id, seis.FormatTime(a.Pick.Time))
	if a.Pick.UncertaintyS.OK {
		out = fmt.Appendf(out, "<uncertainty>%g</uncertainty>", a.Pick.UncertaintyS.V)
	}
	out = fmt.Appendf(out, `</time><waveformID networkCode="%s" stationCode="%s" locationCode="%s" channelCode="%s"/><phaseHint>%s</phaseHint>`,
		escaped(a.ID.Network), escaped(a.ID.Station), escaped(a.ID.Location), escaped(a.ID.Channel), a.Phase)
	if mode, known := map[seis.PickSource]string{seis.FromAnalyst: "manual", seis.FromAuto: "automatic"}[a.Pick.Source]; known {
		out = fmt.Appendf(out, "<evaluationMode>%s</evaluationMode>", mode)
	}
	return append(out, "</pick>\n"...)
}
