package session_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"avacha/app/internal/fixture"
	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// largeProject has 10,000 measured records of 500 events, in 30,000 files. The files are not
// on the disk, which opening never asks.
func largeProject(b *testing.B) string {
	const events, stations = 500, 20
	dir := b.TempDir()
	small := imported(b, dir, 1)
	measures := measuredStudy(small).Entries[0].Measures
	check(small.Close())
	var files []project.File
	for event := range events {
		for station := range stations {
			for _, channel := range []string{"HNN", "HNE", "HNZ"} {
				path := filepath.Join(dir, "data", fmt.Sprint(len(files), ".sac"))
				content := formats.Content{Traces: []seis.Trace{shortTrace(event, station, channel)}}
				files = append(files, project.File{Source: study.InMemory(path, []formats.Content{content})})
			}
		}
	}
	index := study.NewIndex(project.Scanned(files), settings.Default())
	var entries []*study.Entry
	for _, entry := range index.Snapshot(nil, settings.Default()).Entries {
		entries = append(entries, entry.Inherit(measures, entry.Signature))
	}
	p := must(project.Create(filepath.Join(dir, "large.avacha"), settings.Default()))
	must(p.Apply(project.Edit{Added: files}))
	check(p.PutMeasures(entries))
	check(p.Close())
	return p.Path()
}

// shortTrace has ten samples, and its event and site in its header.
func shortTrace(event, station int, channel string) seis.Trace {
	earthquake := &seis.Event{
		Time:       seis.After(fixture.Start, float64(event)*1e4),
		Place:      seis.Some(seis.Place{LatDeg: 53, LonDeg: 158}),
		Magnitudes: []seis.Magnitude{{Value: 5}},
	}
	site := seis.Place{LatDeg: 54, LonDeg: 158 + float64(station)/10}
	return seis.Trace{
		ID:      seis.ID{Station: fmt.Sprint("S", station), Channel: channel},
		Start:   earthquake.Time,
		RateHz:  0.1,
		Samples: make([]float64, 10),
		Header:  seis.Header{Event: earthquake, Site: seis.Some(site)},
	}
}

func BenchmarkOpen10000Records(b *testing.B) {
	path := largeProject(b)
	for b.Loop() {
		s := must(session.Start(must(project.Open(path)), session.Listener{}))
		b.StopTimer()
		view := s.View()
		if len(view.Study.Entries) != 10_000 || view.Pending > 0 {
			b.Fatalf("%d records, %d of them not measured", len(view.Study.Entries), view.Pending)
		}
		check(s.Close())
		b.StartTimer()
	}
}
