package session

import (
	"cmp"
	"maps"
	"os"
	"slices"
	"sync"

	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// contents is all that a project holds, but for its history.
type contents struct {
	files    []project.File
	state    project.State
	measures map[seis.RecordKey]project.Stored
}

// memoryFor guesses how many bytes a project takes while it opens.
func memoryFor(p *project.Project) int64 {
	info, err := os.Stat(p.Path())
	if err != nil {
		return 0
	}
	return info.Size() * 3 / 2
}

// load calls meanwhile, which may be nil, as soon as it has all but the measures.
func load(p *project.Project, meanwhile func([]project.File, project.State)) (contents, error) {
	var c contents
	var err error
	c.state, err = p.State()
	if err != nil {
		return c, err
	}
	c.files, err = loadFiles(p)
	if err != nil {
		return c, err
	}
	c.state, err = p.AnchorFormat1(c.state, c.files)
	if err != nil {
		return c, err
	}
	var working sync.WaitGroup
	defer working.Wait()
	if meanwhile != nil {
		working.Go(func() { meanwhile(c.files, c.state) })
	}
	c.measures, err = p.Measures()
	return c, err
}

// loadFiles lists a project's files, and simulates the demo if that is one of them.
func loadFiles(p *project.Project) ([]project.File, error) {
	files, err := p.Files()
	if err != nil {
		return nil, err
	}
	for i := range files {
		if !files[i].BuiltIn() {
			continue
		}
		files[i].Source, err = Demo()
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// assembly is a study's records before any measures are attached.
type assembly struct {
	files   []project.File
	state   project.State
	index   *study.Index
	origins origins
	study   *study.Snapshot
}

// assemble groups the files' traces into records, and gives those their decisions.
// former is the study's index until now, or nil.
func assemble(files []project.File, state project.State, former *study.Index) assembly {
	newIndex := study.NewAmendedIndex
	if former != nil {
		newIndex = former.Next
	}
	sources := append(project.Scanned(files), state.Films.Sources()...)
	index := newIndex(sources, state.Settings, state.Assignments, state.Edits)
	followed, decisionOf := follow(index, state)
	snapshot := index.SnapshotBy(decisionOf, state.Settings)
	snapshot.Documents = state.Documents
	return assembly{files: files, state: state, index: index, origins: originsOf(followed), study: snapshot}
}

// attachMeasures gives the entries of a study that is not yet published their stored measures.
func attachMeasures(s *study.Snapshot, stored map[seis.RecordKey]project.Stored) {
	for _, entry := range s.Entries {
		own := stored[entry.Key]
		*entry = *entry.Inherit(own.Measures, own.Signature)
	}
}

// markLost marks the entries whose files are lost, in a study that is not yet published.
// Such a record keeps measures that are still right for the files as they were.
func markLost(s *study.Snapshot, lost map[string]error) {
	if len(lost) == 0 {
		return
	}
	for i, entry := range s.Entries {
		s.Entries[i] = markedIfLost(entry, lost)
	}
}

func markedIfLost(entry *study.Entry, lost map[string]error) *study.Entry {
	at := slices.IndexFunc(entry.Files, func(path string) bool { return lost[path] != nil })
	if at < 0 {
		return entry
	}
	return withProblem(entry, lost[entry.Files[at]])
}

// withProblem returns an entry that cannot be measured. Stale measures go, as nothing will replace them.
func withProblem(entry *study.Entry, err error) *study.Entry {
	marked := *entry
	marked.Problem = err.Error()
	if marked.Stale {
		marked.Measures = nil
		marked.Stale = false
	}
	return &marked
}

// install makes an assembly the session's study. If stored is nil, the records keep their present measures.
func (s *Session) install(a assembly, stored map[seis.RecordKey]project.Stored) {
	s.update(func() {
		if stored == nil {
			inheritMeasures(a.study, s.study)
		} else {
			attachMeasures(a.study, stored)
		}
		markLost(a.study, s.lost)
		oldIndex := s.index
		s.files = a.files
		s.state = a.state
		s.index = a.index
		s.origins = a.origins
		s.study = a.study
		s.positions = nil
		s.preview = nil
		if s.live.analysis == nil {
			s.live.signature = "" // what failed may work now
		}
		if s.find(s.current) == nil {
			s.current = cmp.Or(successor(s.current, oldIndex, a), firstToReview(a.study))
		}
	})
}

// successor returns a record that has some of the traces of one that is gone, or "". Of several it
// prefers the one with the same label.
func successor(gone seis.RecordKey, oldIndex *study.Index, a assembly) seis.RecordKey {
	if oldIndex == nil || len(oldIndex.Anchor(gone).Traces) == 0 {
		return ""
	}
	// The candidates are the records that a decision on the old one would follow to.
	followed := a.index.Follow(
		map[seis.RecordKey]seis.Decision{gone: {}},
		map[seis.RecordKey]study.Anchor{gone: oldIndex.Anchor(gone)})
	if len(followed) == 0 {
		return ""
	}
	candidates := slices.Sorted(maps.Keys(followed))
	label := oldIndex.Entry(gone, seis.Decision{}).Label()
	for _, key := range candidates {
		if a.study.Find(key).Label() == label {
			return key
		}
	}
	return candidates[0]
}

// inheritMeasures gives each entry the measures that its key had before, and the StudyDoubts until those
// are made again.
func inheritMeasures(s, before *study.Snapshot) {
	oldEntries := byKey(before.Entries)
	for _, entry := range s.Entries {
		old := oldEntries[entry.Key]
		if old != nil {
			*entry = *entry.Inherit(old.Measures, old.MeasuredAs())
			entry.StudyDoubts = old.StudyDoubts
		}
	}
}

// firstToReview returns the first record without a verdict, or else the first of all, or else "".
func firstToReview(s *study.Snapshot) seis.RecordKey {
	if len(s.Entries) == 0 {
		return ""
	}
	for _, entry := range s.Entries {
		if entry.Decision.Verdict == seis.Unreviewed {
			return entry.Key
		}
	}
	return s.Entries[0].Key
}
