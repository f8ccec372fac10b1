package session_test

import (
	"fmt"
	"path/filepath"
	"slices"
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
	dir := b.TempDir()
	small := imported(b, dir, 1)
	measures := settled(small).Entries[0].Measures
	must(0, small.Close())
	var edit project.Edit
	var sources []*study.Source
	for i := range 30_000 {
		event := &seis.Event{Time: seis.After(fixture.Start, float64(i/60)*1e4), Place: seis.Some(seis.Place{LatDeg: 53, LonDeg: 158}), Magnitudes: []seis.Magnitude{{Value: 5}}}
		trace := seis.Trace{
			ID: seis.ID{Station: fmt.Sprint("S", i/3%20), Channel: "HN" + "NEZ"[i%3:i%3+1]}, Start: event.Time, RateHz: 0.1, Samples: make([]float64, 10),
			Header: seis.Header{Event: event, Site: seis.Some(seis.Place{LatDeg: 54, LonDeg: 158 + float64(i/3%20)/10})},
		}
		source := study.InMemory(filepath.Join(dir, "data", fmt.Sprint(i, ".sac")), []formats.Content{{Traces: []seis.Trace{trace}}})
		sources, edit.Added = append(sources, source), append(edit.Added, project.File{Source: source})
	}
	entries := slices.Clone(study.NewIndex(sources, settings.Default()).Snapshot(nil, settings.Default()).Entries)
	for i, entry := range entries {
		entries[i] = entry.Inherit(measures, entry.Signature)
	}
	p := must(project.Create(filepath.Join(dir, "large.avacha"), settings.Default()))
	must(p.Apply(edit))
	must(0, p.PutMeasures(entries))
	must(0, p.Close())
	return p.Path()
}

func BenchmarkOpen10000Records(b *testing.B) {
	path := largeProject(b)
	for b.Loop() {
		s := must(session.Start(must(project.Open(path)), session.Listener{}))
		b.StopTimer()
		if view := s.View(); len(view.Study.Entries) != 10_000 || view.Pending > 0 {
			b.Fatalf("%d records, %d of them not measured", len(view.Study.Entries), view.Pending)
		}
		must(0, s.Close())
		b.StartTimer()
	}
}
