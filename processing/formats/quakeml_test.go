package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"avacha/processing/seis"
)

func quakeFile(events ...string) string {
	return `<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2"` +
		` xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:x="other">` +
		"<eventParameters>" + strings.Join(
		events,
		"\n",
	) + "</eventParameters></q:quakeml>"
}

func quakeElement(name, id string, children ...string) string {
	return fmt.Sprintf("<%s publicID=%q>%s</%s>", name, id, strings.Join(children, ""), name)
}

func quakeOriginAt(id string, latDeg float64, more ...string) string {
	return quakeElement(
		"origin",
		id,
		"<time><value>2012-02-13T21:06:40Z</value></time><depth><value>9000</value></depth>",
		fmt.Sprintf(
			"<latitude><value>%g</value></latitude><longitude><value>158</value></longitude>",
			latDeg,
		),
		strings.Join(more, ""),
	)
}

func quakeMagnitudeOf(id string, value float64, more string) string {
	return quakeElement("magnitude", id, fmt.Sprintf("<mag><value>%g</value></mag><type>ML</type>", value), more)
}

const quakeRejected = "<evaluationStatus> rejected </evaluationStatus>"

func TestTheMostTrustedPickWinsHoweverLate(t *testing.T) {
	pick := func(id string, second int, mode, more string) string {
		return quakeElement("pick", id, fmt.Sprintf("<time><value>2012-02-13T21:06:%dZ</value></time>", second),
			`<waveformID stationCode="STA"/><phaseHint>P</phaseHint><evaluationMode>`+mode+"</evaluationMode>", more)
	}
	weights := func(early, late string) string {
		return quakeOriginAt("o", 53, "<arrival><pickID>early</pickID><timeWeight>"+early+"</timeWeight></arrival>",
			"<arrival><pickID>"+late+"</pickID><timeWeight>0.5</timeWeight></arrival>")
	}
	for name, c := range map[string]struct {
		origin, early, late, more string
		wantSecond                int
	}{
		"manual over automatic":             {quakeOriginAt("o", 53), "automatic", "manual", "", 48},
		"of two manual ones the earlier":    {weights("1", "late"), "manual", "manual", "", 44},
		"weighted over weightless":          {weights("0", "late"), "manual", "automatic", "", 48},
		"manual and unused over automatic":  {weights("1", "other"), "automatic", "manual", "", 48},
		"automatic and unused over nothing": {weights("0", "other"), "manual", "automatic", "", 44},
		"not rejected":                      {weights("1", "late"), "manual", "automatic", quakeRejected, 48},
	} {
		text := quakeFile(
			quakeElement("event", "e", c.origin, pick("early", 44, c.early, c.more), pick("late", 48, c.late, "")),
		)
		arrivals := readOne(t, text).Events[0].Arrivals
		if len(arrivals) == 0 || arrivals[0].Pick.Time.Second() != c.wantSecond {
			t.Errorf("%s: %+v", name, arrivals)
		}
	}
}

func TestWhatIsRejectedIsNotUsedEvenIfPreferred(t *testing.T) {
	c := readOne(t, quakeFile(
		quakeElement(
			"event",
			"kept",
			"<preferredOriginID>a</preferredOriginID><preferredMagnitudeID>m</preferredMagnitudeID>",
			quakeOriginAt(
				"a",
				40,
				quakeRejected,
			),
			quakeOriginAt("b", 50),
			quakeOriginAt("c", 53, "<evaluationStatus>final</evaluationStatus>"),
			quakeMagnitudeOf(
				"m",
				6.1,
				quakeRejected,
			),
			quakeMagnitudeOf("n", 5.5, "<originID>a</originID>"),
			quakeMagnitudeOf("o", 4.6, ""),
		),
		quakeElement("event", "gone", quakeOriginAt("d", 40, quakeRejected)),
	))
	e := c.Events[0]
	if len(c.Events) != 1 || e.Place.V.LatDeg != 53 ||
		!slices.Equal(e.Magnitudes, []seis.Magnitude{{Value: 4.6, Type: "ml"}}) ||
		!hasWarning(c, "(gone) with only rejected origins") {
		t.Errorf("%+v", c)
	}
}

func TestOtherNamespacesOverrideNothing(t *testing.T) {
	c := readOne(t, quakeFile(
		`<event publicID="real" x:publicID="false"><x:type>not existing</x:type>`+quakeOriginAt("o", 53,
			`<x:depth><x:value>9</x:value></x:depth><latitude xmlns="third"><value>north</value></latitude>`)+
			quakeMagnitudeOf("m", 4.6, "<x:type>auto</x:type>")+"</event>",
		`<x:event publicID="extension"/>`))
	e := c.Events[0]
	if len(c.Events) != 1 || e.ID != "real" || e.DepthKm.V != 9 || e.Place.V.LatDeg != 53 ||
		e.Magnitude().V.Type != "ml" ||
		len(c.Warnings) > 0 {
		t.Errorf("%+v", c)
	}
}

func TestWhatIsNoEarthquakeGetsANote(t *testing.T) {
	var events []string
	kinds := []string{"quarry blast", "quarry_blast", "not existing", "earthquake", "induced or triggered event"}
	for i, kind := range kinds {
		events = append(
			events,
			quakeElement("event", fmt.Sprint("e", i), "<type>"+kind+"</type>", quakeOriginAt("o", 53)),
		)
	}
	c := readOne(t, quakeFile(events...))
	if len(c.Events) != 4 || len(c.Warnings) != 2 || c.Damaged ||
		!hasWarning(
			c,
			`2 events (e0, e1) of the type "quarry blast"`,
		) || !hasWarning(c, `1 event (e2) of the type "not existing" left out`) {
		t.Errorf("%+v", c)
	}
}

func TestEventIDsAreShortAndTellEarthquakesApart(t *testing.T) {
	for publicIDs, want := range map[string]string{
		"smi:local/event/A quakeml:eu.emsc/event/20120404_41":             "A 20120404_41",
		"smi:ISC/evid=600516598 ci38457511 smi:a":                         "600516598 ci38457511 a",
		"quakeml:us.anss.org/event/us7.quakeml smi:org/query?eventid=ev1": "us7 ev1",
		"smi:local/ndk/C2019A/event":                                      "C2019A",
		"smi:local/ndk/C2019A/event smi:local/ndk/C2019B/event/":          "C2019A C2019B",
		"smi:org/2019/1 smi:org/2020/1 smi:org/2020/2":                    "2019-1 2020-1 2",
		"smi:org/same smi:org/same smi:local/event":                       "  ",
	} {
		var events, got []string
		for i, id := range strings.Fields(publicIDs) {
			events = append(events, quakeElement("event", id, quakeOriginAt("o", float64(10*i))))
		}
		for _, e := range readOne(t, quakeFile(events...)).Events {
			got = append(got, e.ID)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: %q", publicIDs, got)
		}
	}
	twice := readOne(
		t,
		quakeFile(
			quakeElement("event", "smi:a/1", quakeOriginAt("o", 53)),
			quakeElement("event", "smi:b/1", quakeOriginAt("o", 53.1)),
		),
	)
	if twice.Events[0].ID != "1" || twice.Events[1].ID != "1" {
		t.Errorf("one earthquake listed twice: %+v", twice.Events)
	}
}

func TestXMLIsReadInTheCodePageThatItDeclares(t *testing.T) {
	event := quakeElement("event", "e", "<description><text>\x90\xc2\x90\x58</text></description>")
	got := readOne(t, `<?xml version="1.0" encoding="Shift_JIS"?>`+quakeFile(event)).Events[0]
	if got.Name != "青森" {
		t.Errorf("%q", got.Name)
	}
}

func TestARoughOriginTimeStaysRough(t *testing.T) {
	for _, rough := range []bool{true, false} {
		var text bytes.Buffer
		check(
			WriteQuakeML(
				&text,
				[]seis.Event{
					{ID: "e", Time: began, RoughTime: rough, Place: seis.Some(seis.Place{LatDeg: 41, LonDeg: 142})},
				},
			),
		)
		got := readOne(t, text.Bytes()).Events[0]
		if got.RoughTime != rough || !got.Time.Equal(began) {
			t.Errorf("%+v", got)
		}
	}
}
