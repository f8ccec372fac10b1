// Package quakes makes small studies with known onsets, for the tests of figures and screens.
package quakes

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// OriginS is when the earthquake begins in every record.
const OriginS = 20

const (
	kmPerDegree = 111.3
	vpKmS       = 6.1
	vsKmS       = 3.5
)

// Event returns an earthquake at the surface, on a day of March 2021.
func Event(id string, day int, mw float64) seis.Event {
	return seis.Event{
		ID:         id,
		Time:       time.Date(2021, 3, day, 5, 0, OriginS, 0, time.UTC),
		Place:      seis.Some(seis.Place{LatDeg: 53, LonDeg: 158}),
		DepthKm:    seis.Some(0.0),
		Magnitudes: []seis.Magnitude{{Value: mw, Type: "mw"}},
	}
}

// Record describes three components of noise, with P and S at 6.1 and 3.5 km/s.
type Record struct {
	Station               string
	Event                 seis.Event
	Km, DurationS, RateHz float64
	Unit                  seis.Unit
}

// Content returns the record as if it had been read from a file.
func (r Record) Content() formats.Content {
	random := rand.New(rand.NewPCG(uint64(r.Km), uint64(r.Event.Time.Unix())))
	pS := OriginS + r.Km/vpKmS
	sS := OriginS + r.Km/vsKmS
	// The amplitudes are no model: they only grow with magnitude and fall with distance.
	size := math.Pow(10, r.Event.Magnitudes[0].Value/2) / r.Km
	site := seis.Place{LatDeg: r.Event.Place.V.LatDeg + r.Km/kmPerDegree, LonDeg: r.Event.Place.V.LonDeg}
	content := formats.Content{Events: []seis.Event{r.Event}}
	for _, channel := range []string{"HNN", "HNE", "HNZ"} {
		samples := make([]float64, int(r.DurationS*r.RateHz))
		for i := range samples {
			at := float64(i) / r.RateHz
			level := 0.002
			if at >= pS {
				level += 0.2 * math.Exp(-(at-pS)/6)
			}
			if at >= sS {
				level += math.Exp(-(at - sS) / 5)
			}
			samples[i] = size * level * random.NormFloat64()
		}
		content.Traces = append(content.Traces, seis.Trace{
			ID:     seis.ID{Network: "XX", Station: r.Station, Channel: channel},
			Start:  seis.After(r.Event.Time, -OriginS),
			RateHz: r.RateHz, Samples: samples, Unit: r.Unit, Header: seis.Header{Site: seis.Some(site)},
		})
	}
	return content
}

// Study returns the records as a measured study.
func Study(t testing.TB, records ...Record) *study.Snapshot {
	t.Helper()
	var contents []formats.Content
	for _, r := range records {
		contents = append(contents, r.Content())
	}
	index := study.NewIndex([]*study.Source{study.InMemory("quakes", contents)}, settings.Default())
	snapshot, err := index.Snapshot(nil, settings.Default()).MeasureAll(t.Context(), nil)
	if err != nil || len(snapshot.Entries) != len(records) {
		t.Fatalf("the study of %d records did not come out: %v", len(records), err)
	}
	return snapshot
}

// Small returns two events, each at NEAR (40 km) and FAR (70 km), in 70 s at 50 Hz.
// The fifth and last record, at BARE, is in counts without a response.
func Small(t testing.TB) *study.Snapshot {
	t.Helper()
	first, second := Event("first", 4, 4.5), Event("second", 9, 5.5)
	at := func(station string, event seis.Event, km float64, unit seis.Unit) Record {
		return Record{Station: station, Event: event, Km: km, DurationS: 70, RateHz: 50, Unit: unit}
	}
	return Study(t,
		at("NEAR", first, 40, seis.Acceleration),
		at("FAR", first, 70, seis.Acceleration),
		at("NEAR", second, 40, seis.Acceleration),
		at("FAR", second, 70, seis.Acceleration),
		at("BARE", second, 80, seis.Counts))
}

// Doubting returns an entry with these doubts in place of its own. A station's gain is doubted by the
// study, as it is in the program. An entry without measures stays as it is.
func Doubting(e *study.Entry, doubts ...seis.Doubt) *study.Entry {
	if e.Measures == nil {
		return e
	}
	measures := *e.Measures
	measures.Doubts = nil
	next := *e
	next.Measures = &measures
	next.StudyDoubts = nil
	for _, doubt := range doubts {
		if doubt.Flag == seis.FlagStationGain {
			next.StudyDoubts = append(next.StudyDoubts, doubt)
		} else {
			measures.Doubts = append(measures.Doubts, doubt)
		}
	}
	measures.Flags = seis.FlagsOf(measures.Doubts)
	return &next
}

// Analyse returns entry i of a study with its analysis.
func Analyse(t testing.TB, snapshot *study.Snapshot, i int, depth measure.Depth) (*study.Entry, *measure.Analysis) {
	t.Helper()
	a, err := snapshot.Analyse(t.Context(), snapshot.Entries[i], depth)
	if err != nil {
		t.Fatal(err)
	}
	return snapshot.Entries[i], a
}
