package session

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/study"
)

// demoName is the path of the demo's source in a project.
const demoName = "demo"

// Demo returns the built-in study's source.
var Demo = sync.OnceValues(func() (*study.Source, error) {
	contents, err := simulate.Demo(1)
	return study.InMemory(demoName, contents), err
})

// DemoSettings gives the demo's soft sites terms of their own.
func DemoSettings(s settings.Settings) settings.Settings {
	s.Fit.Stations = cmp.Or(s.Fit.Stations, simulate.DemoStations)
	return s
}

// saved is all that a project holds, but for its history.
type saved struct {
	sources []project.Source
	state   project.State
	stored  map[seis.RecordKey]project.Stored
}

func load(p *project.Project) (s saved, err error) {
	var group errgroup.Group
	group.Go(func() (err error) { s.sources, err = loadSources(p); return err })
	group.Go(func() (err error) { s.state, err = p.State(); return err })
	group.Go(func() (err error) { s.stored, err = p.Measures(); return err })
	err = group.Wait()
	if err == nil {
		s.state, err = p.AnchorFormat1(s.state, s.sources)
	}
	return s, err
}

func loadSources(p *project.Project) ([]project.Source, error) {
	sources, err := p.Sources()
	for i := 0; err == nil && i < len(sources); i++ {
		if sources[i].BuiltIn() {
			sources[i].Source, err = Demo()
		}
	}
	return sources, err
}

// assembly is a study's records before any measures are attached.
type assembly struct {
	sources []project.Source
	state   project.State
	index   *study.Index
	// followed are the records' decisions.
	followed map[seis.RecordKey]study.Followed
	study    *study.Snapshot
}

func assemble(sources []project.Source, state project.State) assembly {
	files := make([]*study.Source, len(sources))
	for i, source := range sources {
		files[i] = source.Source
	}
	index := study.NewAssignedIndex(files, state.Settings, state.Assignments)
	followed := index.Follow(state.Decisions, state.Anchors)
	snapshot := index.SnapshotOf(followed, state.Settings)
	snapshot.Documents = state.Documents
	return assembly{sources, state, index, followed, snapshot}
}

// attach gives the entries their stored measures.
func attach(s *study.Snapshot, stored map[seis.RecordKey]project.Stored) {
	for i, entry := range s.Entries {
		s.Entries[i] = entry.Inherit(stored[entry.Key].Measures, stored[entry.Key].Signature)
	}
}

// markLost marks the entries whose files are lost, in a study that nobody reads yet.
// Such a record keeps measures that are still right for the files as they were.
func markLost(s *study.Snapshot, lost map[string]error) {
	for i, entry := range s.Entries {
		at := slices.IndexFunc(entry.Files, func(path string) bool { return lost[path] != nil })
		if at >= 0 {
			s.Entries[i] = failed(entry, lost[entry.Files[at]])
		}
	}
}

func failed(entry *study.Entry, err error) *study.Entry {
	marked := *entry
	if marked.Problem = err.Error(); marked.Stale {
		marked.Measures, marked.Stale = nil, false
	}
	return &marked
}

// install makes an assembly the session's study. Without stored measures it takes over the present ones.
func (s *Session) install(a assembly, stored map[seis.RecordKey]project.Stored) {
	s.update(func() {
		if stored == nil {
			takeOver(a.study, s.study)
		} else {
			attach(a.study, stored)
		}
		markLost(a.study, s.lost)
		before := s.index
		s.sources, s.state, s.index = a.sources, a.state, a.index
		s.study, s.followed, s.preview = a.study, a.followed, nil
		if s.live.analysis == nil {
			s.live.signature = "" // what failed may work now
		}
		if a.study.Find(s.current) == nil {
			s.current = cmp.Or(successor(s.current, before, a), firstToReview(a.study))
		}
	})
}

// successor returns a record that has some of the traces of one that is gone, or "".
func successor(key seis.RecordKey, before *study.Index, a assembly) seis.RecordKey {
	if before == nil || len(before.Anchor(key).Traces) == 0 {
		return ""
	}
	followed := a.index.Follow(
		map[seis.RecordKey]seis.Decision{key: {}},
		map[seis.RecordKey]study.Anchor{key: before.Anchor(key)})
	if len(followed) == 0 {
		return ""
	}
	keys := slices.Sorted(maps.Keys(followed))
	label := before.Entry(key, seis.Decision{}).Label()
	namesake := slices.IndexFunc(keys, func(k seis.RecordKey) bool { return a.study.Find(k).Label() == label })
	return keys[max(namesake, 0)]
}

// takeOver gives the entries their namesakes' measures, and their StudyDoubts until those are made again.
func takeOver(s, before *study.Snapshot) {
	namesakes := make(map[seis.RecordKey]*study.Entry, len(before.Entries))
	for _, entry := range before.Entries {
		namesakes[entry.Key] = entry
	}
	for i, entry := range s.Entries {
		if old := namesakes[entry.Key]; old != nil {
			s.Entries[i] = entry.Inherit(old.Measures, old.MeasuredAs())
			s.Entries[i].StudyDoubts = old.StudyDoubts
		}
	}
}

func firstToReview(s *study.Snapshot) seis.RecordKey {
	if len(s.Entries) == 0 {
		return ""
	}
	i := slices.IndexFunc(s.Entries, func(e *study.Entry) bool { return e.Decision.Verdict == seis.Unreviewed })
	return s.Entries[max(i, 0)].Key
}
