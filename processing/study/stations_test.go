package study_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

func contentOfText(text string) formats.Content {
	return formats.Read("t.csv", []byte(text), settings.Default().Import)[0]
}

func TestAStationsRowHoldsOnlyForItsOwnTime(t *testing.T) {
	year := t0.Year()
	old, present := fmt.Sprintf("PET,40,140,rock,1950,%d\n", year-1), fmt.Sprintf("PET,41,141,,%d,\n", year)
	for _, test := range []struct {
		rows         string
		latDeg       float64
		ground, told string
	}{
		{old + present, 41, "", ""},
		{"PET,40,140,rock,1950,\n" + present, 41, "", ""},
		{present + fmt.Sprintf("PET,42,142,soil,%d,\n", year+1), 41, "", ""},
		{old, site.LatDeg, "", "no row of the station tables holds"},
		{"PET,40,140,rock,,\nPET,41,141,rock,,\n", 40, "rock", "disagree"},
	} {
		index := indexOf(file(ramp("HNZ", 0, 10)), contentOfText("station,lat,lon,ground,start,end\n"+test.rows))
		station := index.Snapshot(nil, settings.Default()).Entries[0].Station
		told := fmt.Sprint(index.Notices)
		if station.Place.V.LatDeg != test.latDeg || station.Ground != test.ground ||
			!strings.Contains(told, test.told) ||
			test.told == "" && len(index.Notices) > 0 {
			t.Errorf("%q: %+v, %s", test.rows, station, told)
		}
	}
}

func TestMissingRowsOfPlainColumnsFlagTheRecord(t *testing.T) {
	text := "time_s,N (cm/s2)\n"
	for i, v := range quake("PET", 1)[0].Samples {
		atS := float64(i) / rateHz
		if atS < 60 || atS >= 62 {
			text += fmt.Sprintf("%.3f,%g\n", atS, v)
		}
	}
	s := measured(t, studyOf(contentOfText(text)))
	if !slices.Contains(s.Entries[0].Measures.Flags, seis.FlagGap) {
		t.Errorf("the flags are %v", s.Entries[0].Measures.Flags)
	}
	gaps := only(t, s).Components[0].Gaps
	if !slices.Equal(gaps, []seis.Span{{FromS: 60, ToS: 62}}) {
		t.Errorf("the gaps are %v", gaps)
	}
}

func TestDecisionsTellOfMarksAndOfUnknownColumns(t *testing.T) {
	s, notices := applied(t, pair(t), "station,f1_hz,f2_hz,p,quality\nKBG,-999,12,-999,good\n")
	told := fmt.Sprint(notices)
	decision := s.Entries[0].Decision
	if decision.F1Hz.OK || decision.P.OK || decision.F2Hz.V != 12 || strings.Contains(told, "true") ||
		!strings.Contains(told, "Not understood: quality") || !strings.Contains(told, "column f1_hz: -999 marks") {
		t.Errorf("%+v, %s", decision, told)
	}
}

func TestOnlyTablesThatMayBeMeantAreWorthAQuestion(t *testing.T) {
	for text, worth := range map[string]bool{
		"Wann,Y,X,Z\n2020-03-22 05:24:03,45,15,7\n": true,
		"where,lat,lon\nPET,53,158\n":               true,
		"item,price\nbolt,3\n":                      false,
		"event,station,verdict\n1,PET,accepted\n":   false,
	} {
		contents := []formats.Content{contentOfText(text)}
		found := study.File{Path: "t.csv"}.Notices(contents)[0]
		named := study.File{Path: "t.csv", Named: true}.Notices(contents)[0]
		if found.NeedsColumns != worth || found.Failure || found.Table != "t.csv" || !named.NeedsColumns ||
			!named.Failure {
			t.Errorf("%q: %+v and %+v", text, found, named)
		}
	}
}
