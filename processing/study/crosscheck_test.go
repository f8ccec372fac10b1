package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// measuredAt is a record whose horizontals have that PGA, and other amplitudes in proportion.
func measuredAt(event *seis.Event, station, sensor string, km, pga, pgv float64) *study.Entry {
	v := measure.Values{PGA: seis.Some(pga), PGV: seis.Some(pgv)}
	for k := range v.FSA {
		v.FSA[k] = seis.Some(pgv)
	}
	key := seis.RecordKey(event.ID + station + sensor)
	return &study.Entry{
		RecordInfo: seis.RecordInfo{Key: key, Station: seis.Station{Code: station}, Sensor: sensor, Event: event},
		Measures:   &measure.Measures{HypocentralKm: seis.Some(km), Components: []measure.Values{v, v}},
	}
}

// scattered is a study of events at stations S0, S1 and so on, each farther than the last, whose
// peaks fall as that power of the distance. site gives a station's factors on PGA and PGV.
func scattered(events, stations int, decay float64, site func(station int) (pga, pgv float64)) *study.Snapshot {
	random := rand.New(rand.NewPCG(1, 2))
	s := &study.Snapshot{}
	for e := range events {
		event := &seis.Event{ID: fmt.Sprint("e", e), Magnitudes: []seis.Magnitude{{Value: 4}}}
		size := math.Pow(10, random.NormFloat64())
		for i := range stations {
			km := 10 * math.Pow(20, float64(i)/float64(stations))
			level := size * math.Pow(km, -decay) * math.Pow(10, 0.15*random.NormFloat64())
			onPGA, onPGV := site(i)
			s.Entries = append(s.Entries, measuredAt(event, fmt.Sprint("S", i), "HH", km, level*onPGA, level*onPGV/30))
		}
	}
	return s
}

func flagged(s *study.Snapshot, flag seis.Flag) []string {
	var labels []string
	for _, e := range s.CrossChecked().Entries {
		if slices.Contains(e.Flags(), flag) && !e.Usable() && !slices.Contains(labels, e.Label()) {
			labels = append(labels, e.Label())
		}
	}
	return labels
}

func oneOff(station int, pga, pgv float64) func(int) (float64, float64) {
	return func(i int) (float64, float64) {
		if i == station {
			return pga, pgv
		}
		return 1, 1
	}
}

func TestAStationIsHeldAgainstTheOthersOverAllEvents(t *testing.T) {
	cases := map[string]struct {
		study *study.Snapshot
		want  []string
	}{
		"sound":                    {scattered(6, 10, 1.6, oneOff(0, 1, 1)), nil},
		"ten times too weak":       {scattered(6, 10, 1.6, oneOff(9, 0.1, 0.1)), []string{"S9 HH"}},
		"twenty times too strong":  {scattered(6, 10, 1.6, oneOff(3, 20, 20)), []string{"S3 HH"}},
		"a resonance":              {scattered(6, 10, 1.6, oneOff(3, 10, 3)), nil},
		"too few events to say":    {scattered(2, 10, 1.6, oneOff(3, 0.1, 0.1)), nil},
		"a region of slight decay": {scattered(6, 10, 0.2, oneOff(0, 1, 1)), nil},
	}
	for name, c := range cases {
		got := flagged(c.study, seis.FlagStationGain)
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

func TestADoubtOfTheStudyGoesWithItsCause(t *testing.T) {
	s := scattered(6, 10, 1.6, oneOff(9, 0.1, 0.1)).CrossChecked()
	doubts := s.Entries[9].Doubts()
	if len(doubts) != 1 || !strings.Contains(doubts[0].Sentence, "Over 6 events, S9 is") {
		t.Fatalf("%+v", doubts)
	}
	again := s.CrossChecked()
	if !slices.Equal(again.Entries, s.Entries) {
		t.Error("entries whose doubts stand are not shared")
	}
	s.Entries = s.Entries[:10]
	e := s.CrossChecked().Entries[9]
	if e.Doubted() {
		t.Errorf("with one event left: %+v", e.Doubts())
	}
}

func TestTwoSensorsAtAStationAreCompared(t *testing.T) {
	event := &seis.Event{ID: "e"}
	for _, c := range []struct {
		sensor string
		factor float64
		want   int
	}{{"HN", 1.3, 0}, {"HN", 4, 2}, {"10.HN", 0.25, 2}, {"10.HH", 4, 0}, {"borehole", 0.25, 0}} {
		s := &study.Snapshot{Entries: []*study.Entry{
			measuredAt(event, "A", "HH", 50, 1, 1), measuredAt(event, "A", c.sensor, 50, c.factor, c.factor),
		}}
		got := flagged(s, seis.FlagSensorMismatch)
		if len(got) != c.want {
			t.Errorf("%s at %g times: %v", c.sensor, c.factor, got)
		}
	}
}

func BenchmarkCrossChecked(b *testing.B) {
	s := scattered(100, 100, 1.6, oneOff(9, 0.1, 0.1))
	for b.Loop() {
		s.CrossChecked()
	}
}
