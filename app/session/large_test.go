package session_test

import (
	"crypto/sha256"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/app/project"
	"avacha/app/session"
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
	trace.Recording = new(*trace.Recording)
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

// shownOf is all that a study shows of its records.
func shownOf(s *study.Snapshot) (entries []study.Entry) {
	for _, e := range s.Entries {
		entries = append(entries, study.Entry{
			RecordInfo: e.RecordInfo, Files: e.Files, Decision: e.Decision, Measures: e.Measures, Stale: e.Stale,
			Signature: e.Signature, StudyDoubts: e.StudyDoubts, DecisionDoubts: e.DecisionDoubts,
		})
	}
	return entries
}

func readStudy(path string) *study.Snapshot {
	return must(session.Read(background, path, unchanged)).Study
}

// withoutPacks returns the study of a copy of a project from which the packs are deleted, and how many those were.
func withoutPacks(path string) (*study.Snapshot, int64) {
	copied := filepath.Join(filepath.Dir(path), "unpacked.avacha")
	check(os.WriteFile(copied, must(os.ReadFile(path)), 0o666))
	db := must(sql.Open("sqlite", copied))
	packs := must(must(db.Exec(`DELETE FROM packs`)).RowsAffected())
	check(db.Close())
	return readStudy(copied), packs
}

func TestALargeProjectOpensFromItsPacksAsFromItsRows(t *testing.T) {
	const records = 2100
	path := filepath.Join(t.TempDir(), "study.avacha")
	writeLargeProject(t, path, records)
	first := func(s *session.Session) *study.Entry { return s.View().Study.Entries[0] }
	acceptAll := func(s *session.Session) {
		accepted := decisions{}
		for _, e := range s.View().Study.Entries {
			accepted[e.Key] = seis.Decision{Verdict: seis.Accepted}
		}
		check(s.Decide("Accept", accepted))
	}
	for _, step := range []struct {
		name     string
		edit     func(*session.Session)
		measured int
	}{
		{"all accepted", acceptAll, records},
		{"a pick and a magnitude", func(s *session.Session) {
			check(s.Decide("P", decisions{first(s).Key: {P: fixture.Pick(11)}}))
			register := s.View().Study.Register()
			draft := register.Draft()
			must(draft.Set(register.Events[1], study.FieldValues{"mw": "6"}))
			check(s.Submit(s.AmendRequest("Mw", draft.Edits(), nil)))
		}, records - 1 - stationsPerEvent},
		{"a setting", func(s *session.Session) {
			next := s.View().Study.Settings
			check(next.Set("f2_hz", "15"))
			check(s.Configure("f2", next))
		}, 0},
		{"undone, and a file removed", func(s *session.Session) {
			must(s.Undo())
			must(s.Undo())
			check(s.Remove(s.Files()[300:301]))
		}, records - 2},
	} {
		s := start(t, must(project.Open(path)))
		step.edit(s)
		check(s.Close())
		quick := readStudy(path)
		slow, packs := withoutPacks(path)
		if !reflect.DeepEqual(shownOf(quick), shownOf(slow)) {
			t.Errorf("%s: the packs give another study than the rows", step.name)
		}
		measured := 0
		for _, e := range quick.Entries {
			if e.Measures != nil && !e.Stale {
				measured++
			}
		}
		if packs < 35 || measured != step.measured {
			t.Errorf("%s: %d packs, and %d records measured, want %d", step.name, packs, measured, step.measured)
		}
	}
}

func TestOnlyTheUndoingOfAFewDecisionsIsBrief(t *testing.T) {
	s := imported(t, t.TempDir(), 1)
	defer func() { check(s.Close()) }()
	check(s.Decide("Reject", decisions{s.View().Current.Key: {Verdict: seis.Rejected}}))
	check(s.Store("Keep", "model", "text"))
	for _, want := range []struct {
		label string
		brief bool
	}{{"Keep", false}, {"Reject", true}} {
		label, brief := s.NextUndo()
		must(s.Undo())
		redoLabel, redoBrief := s.NextRedo()
		if label != want.label || brief != want.brief || redoLabel != label || redoBrief != brief {
			t.Errorf("undo %q, %v and redo %q, %v, want %+v", label, brief, redoLabel, redoBrief, want)
		}
	}
}
