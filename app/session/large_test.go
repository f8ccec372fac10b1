package session_test

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// stationsPerEvent is how many records each event of a large project has.
const stationsPerEvent = 20

// writeLargeProject stores that many measured records, each in three SAC files with the event in their headers.
// The first event's files are read and measured. The others' summaries and measures are copies of those, under other
// times, checksums and stations. No file is on the disk, which opening never asks.
func writeLargeProject(t testing.TB, path string, records int) {
	small := imported(t, t.TempDir(), stationsPerEvent)
	models := measuredStudy(small).Entries
	byPath := map[string]*study.Source{}
	for _, file := range small.Files() {
		byPath[file.Path] = file.Source
	}
	check(small.Close())

	const networkStations = 200
	var files []project.File
	modelOf := map[string]*study.Entry{}
	for record := range records {
		event := record / stationsPerEvent
		model := models[record%stationsPerEvent]
		station := fmt.Sprint("ST", record%networkStations)
		for _, modelPath := range model.Files {
			file := laterCopy(byPath[modelPath], model.Event, station, time.Duration(event)*time.Hour)
			name := fmt.Sprintf("XX.%s.%s.sac", station, file.Summary.Traces[0].Component)
			file.Path = filepath.Join(filepath.Dir(path), "data", fmt.Sprint("event", event), name)
			files = append(files, project.File{Source: file})
			modelOf[file.Path] = model
		}
	}
	var entries []*study.Entry
	index := study.NewIndex(project.Scanned(files), settings.Default())
	for _, entry := range index.Snapshot(nil, settings.Default()).Entries {
		measures := *modelOf[entry.Files[0]].Measures
		entries = append(entries, entry.Inherit(&measures, entry.Signature))
	}
	p := must(project.Create(path, settings.Default()))
	must(p.Apply(project.Edit{Label: "Import", Added: files}))
	check(p.PutMeasures(entries))
	check(p.Close())
}

// laterCopy is a file of one trace as another station would have given it, that much later.
func laterCopy(file *study.Source, event *seis.Event, station string, later time.Duration) *study.Source {
	copied := *file
	sum := sha256.Sum256(fmt.Append(nil, file.SHA256, station, later))
	copied.SHA256 = fmt.Sprintf("%x", sum)
	copied.Summary.Traces = slices.Clone(file.Summary.Traces)
	trace := &copied.Summary.Traces[0]
	trace.Station = station
	trace.ID = fmt.Sprintf("XX.%s..HN%s", station, trace.Component)
	trace.Start = fixture.Start.Add(later)
	trace.Digest += uint64(later)
	inHeader := *event
	inHeader.ID = ""
	inHeader.Time = event.Time.Add(later)
	trace.Event = &inHeader
	return &copied
}
