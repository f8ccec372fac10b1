package study_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

const rateHz = 50

var (
	t0   = time.Date(2021, 3, 4, 5, 0, 0, 0, time.UTC)
	site = seis.Place{LatDeg: 53, LonDeg: 158}
)

// near is false for a NaN.
func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

// ramp is a trace whose samples tell their own time, so that any slip in joining shows.
func ramp(channel string, fromS, toS float64) seis.Trace {
	samples := make([]float64, int(math.Round((toS-fromS)*rateHz)))
	for i := range samples {
		samples[i] = math.Round(fromS*rateHz) + float64(i)
	}
	return seis.Trace{
		ID: seis.ID{Network: "XX", Station: "PET", Channel: channel}, Start: seis.After(t0, fromS), RateHz: rateHz,
		Samples: samples, Unit: seis.Counts, Header: seis.Header{Site: seis.Some(site)},
	}
}

// quake is 80 s of acceleration with P at 30 s and S at 38 s.
func quake(station string, seed uint64) []seis.Trace {
	random := rand.New(rand.NewPCG(seed, 1))
	var traces []seis.Trace
	for _, channel := range []string{"HNN", "HNE", "HNZ"} {
		trace := ramp(channel, 0, 80)
		trace.ID.Station, trace.Unit = station, seis.Acceleration
		for i := range trace.Samples {
			level := 0.002
			at := float64(i) / rateHz
			if at >= 30 {
				level += math.Exp(-(at - 30) / 6)
			}
			if at >= 38 {
				level += 6 * math.Exp(-(at-38)/5)
			}
			trace.Samples[i] = level * random.NormFloat64()
		}
		traces = append(traces, trace)
	}
	return traces
}

// event lies that far north of the site.
func event(id string, originS, km, magnitude float64) seis.Event {
	return seis.Event{
		ID: id, Time: seis.After(t0, originS), DepthKm: seis.Some(0.0),
		Place:      seis.Some(seis.Place{LatDeg: site.LatDeg + km/111.3, LonDeg: site.LonDeg}),
		Magnitudes: []seis.Magnitude{{Value: magnitude, Type: "mw"}},
	}
}

func file(traces ...seis.Trace) formats.Content { return formats.Content{Traces: traces} }

func catalogue(events ...seis.Event) formats.Content { return formats.Content{Events: events} }

func indexOf(contents ...formats.Content) *study.Index {
	var sources []*study.Source
	for _, content := range contents {
		sources = append(sources, study.InMemory("file", []formats.Content{content}))
	}
	return study.NewIndex(sources, settings.Default())
}

func studyOf(contents ...formats.Content) *study.Snapshot {
	return indexOf(contents...).Snapshot(nil, settings.Default())
}

func only(t *testing.T, s *study.Snapshot) *seis.Record {
	t.Helper()
	if len(s.Entries) != 1 {
		t.Fatalf("%d records, want 1", len(s.Entries))
	}
	record, err := s.Load(s.Entries[0])
	if err != nil {
		t.Fatal(err)
	}
	return record
}
