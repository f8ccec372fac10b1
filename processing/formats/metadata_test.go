package formats

import (
	"errors"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

var (
	respByReference = resp[:strings.Index(resp, "B053F03")] + `B060F03 Number of stages: 2
B060F04 Stage number: 1
B043F05 Response type: A
B043F06 Response in units lookup: M/S - Velocity
B043F08 A0 normalization factor: 1
B043F09 Normalization frequency: 10
B043F10 Number of zeroes: 2
B043F15 Number of poles: 2
B043F11-14 0 0 0 0 0
B043F11-14 1 0 0 0 0
B043F16-19 0 -4.443 4.443 0 0
B043F16-19 1 -4.443 -4.443 0 0
B048F05 Sensitivity: 100
B048F06 Frequency of sensitivity: 10
B060F04 Stage number: 2
B041F05 Symmetry type: B
B041F07 Response out units lookup: COUNTS - Digital Counts
B041F08 Number of numerators: 2
B041F09 0 0.25
B041F09 1 0.5
B047F05 Response input sample rate: 400
B048F05 Sensitivity: 1000
B048F06 Frequency of sensitivity: 0
`
	respCrowded = strings.NewReplacer("number: 2", "number: 1", "Gain: 1000", "Gain: 100000").Replace(resp)
)

func TestEveryResponseFormatGivesTheClosedForm(t *testing.T) {
	for name, data := range map[string]string{
		"StationXML": stationXML("M/S", 100), "nm/s": stationXML("nm/s", 1e-7), "mm/s": stationXML("MM/S", 0.1),
		"RESP": resp, "RESP by the dictionary": respByReference, "RESP with two filters in a stage": respCrowded,
		"dataless": string(dataless()), "pole-zero": poleZero,
	} {
		c := readOne(t, data)
		e := c.Epochs[0]
		if len(c.Epochs) != 1 || c.Damaged || e.ID != plain().ID || e.Start.Year() != 2010 ||
			e.Response == nil || e.Response.Senses() != seis.Velocity {
			t.Fatalf("%s: %+v", name, c)
		}
		for _, f := range []float64{0.1, 1, 50} {
			s := complex(0, 2*math.Pi*f)
			want := 1e5 * s / (s*s + 2*4.443*s + 2*4.443*4.443)
			if name != "pole-zero" {
				want *= complex(math.Pow(math.Cos(math.Pi*f/400), 2), 0)
			}
			got := e.Response.At(f)
			if !(cmplx.Abs(got/want-1) <= 1e-4) {
				t.Errorf("%s at %g Hz: %v, want %v", name, f, got, want)
			}
		}
	}
}

func TestAResponseCutBetweenStagesIsNotUsed(t *testing.T) {
	for name, data := range map[string]string{
		"RESP":      resp[:strings.Index(resp, "B061F03")],
		"pole-zero": poleZero[:strings.Index(poleZero, "CONST")],
		"dataless":  string(dataless()[:1024]),
	} {
		c := Read("file", []byte(data), settings.Import{})[0]
		if c.Err == nil {
			t.Errorf("%s: %+v", name, c)
		}
	}
}

func TestCataloguesAgree(t *testing.T) {
	for name, text := range map[string]string{
		"QuakeML": quakeML, "ComCat": comCat,
		"FDSN text": "#EventID|Time|Latitude|Longitude|Depth/km|MagType|Magnitude|ML\n" +
			"ev1|2012-02-13T21:06:40|41|-124|28|Mw|5.6|5.5\n",
		"Russian": "Событие;Дата;Время;Широта;Долгота;Глубина;Mw;ML\n" +
			"ev1;13.02.2012;21:06:40;41,0;236,0;28;5,6;5,5\n",
	} {
		e := readOne(t, text).Events[0]
		located := e.Place.V == seis.Place{LatDeg: 41, LonDeg: -124} && e.DepthKm.V == 28
		sized := e.Magnitude().V == seis.Magnitude{Value: 5.6, Type: "mw"} && e.MagnitudeOf("ml").V.Value == 5.5
		if e.ID != "ev1" || seis.FormatTime(e.Time) != "2012-02-13T21:06:40.000000Z" || !located || !sized {
			t.Errorf("%s: %+v", name, e)
		}
	}
	arrivals := readOne(t, quakeML).Events[0].Arrivals
	if len(arrivals) != 1 || !arrivals[0].Pick.Time.Equal(began) {
		t.Errorf("not the preferred origin's direct wave alone: %+v", arrivals)
	}
}

func TestABadRowLosesOnlyItself(t *testing.T) {
	c := readOne(t, comCat+"2012-02-30T00:00:00Z,41,-124,5,4,ml,ev2,,\n")
	if len(c.Events) != 1 || !c.Damaged || !strings.HasPrefix(c.Warnings[0], "line 3, column time") {
		t.Errorf("%+v", c)
	}
}

func TestStationsAndTravelTimes(t *testing.T) {
	tables := samples()["table"]
	s := readOne(t, tables[1]).Stations[0]
	if s.Code != "STA" || s.Ground != "rock" || s.Place.V.LonDeg != 158 {
		t.Errorf("%+v", s)
	}
	rows := readOne(t, tables[2]).TravelTimes
	if len(rows) != 2 || rows[1] != (seis.TravelTime{HypocentralKm: 100, PS: 16, SS: 28}) {
		t.Errorf("%+v", rows)
	}
}

func TestOtherFilesAreUnknown(t *testing.T) {
	for _, text := range []string{
		"", "Stations were visited in 2012, latitude 53.\nSee the log, too.\n", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR",
		"event,station,p,s,verdict\ne,STA,2012-02-13T21:06:45Z,,accepted\n",
		"event,station,component,rhyp_km,pga\ne,STA,N,30,1\n",
	} {
		c := Read("file", []byte(text), settings.Import{})[0]
		if !errors.Is(c.Err, ErrUnknown) {
			t.Errorf("%q: %+v", text, c)
		}
	}
}
