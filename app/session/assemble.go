package session

import (
	"cmp"
	"context"
	"errors"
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
	study   *study.Snapshot
}

func assemble(sources []project.Source, state project.State) assembly {
	files := make([]*study.Source, len(sources))
	for i, source := range sources {
		files[i] = source.Source
	}
	index := study.NewIndex(files, state.Settings)
	snapshot := index.Snapshot(state.Decisions, state.Settings)
	snapshot.Documents = state.Documents
	return assembly{sources, state, index, snapshot}
}

// attach gives the entries their stored measures, and marks those whose files are lost.
// Such a record keeps measures that are still right for the files as they were.
func attach(s *study.Snapshot, stored map[seis.RecordKey]project.Stored, lost map[string]error) {
	for i, entry := range s.Entries {
		entry = entry.Inherit(stored[entry.Key].Measures, stored[entry.Key].Signature)
		if at := slices.IndexFunc(entry.Files, func(path string) bool { return lost[path] != nil }); at >= 0 {
			entry = failed(entry, lost[entry.Files[at]])
		}
		s.Entries[i] = entry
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
	owners := a.index.Owners(a.state.Decisions)
	s.update(func() {
		if stored == nil {
			stored = map[seis.RecordKey]project.Stored{}
			for _, entry := range s.study.Entries {
				stored[entry.Key] = project.Stored{Signature: entry.MeasuredAs(), Measures: entry.Measures}
			}
		}
		attach(a.study, stored, s.lost)
		s.sources, s.state, s.index, s.study, s.owners, s.preview = a.sources, a.state, a.index, a.study, owners, nil
		if s.live.analysis == nil {
			s.live.signature = "" // what failed may work now
		}
		if a.study.Find(s.current) == nil {
			s.current = firstToReview(a.study)
		}
	})
}

func firstToReview(s *study.Snapshot) seis.RecordKey {
	if len(s.Entries) == 0 {
		return ""
	}
	i := slices.IndexFunc(s.Entries, func(e *study.Entry) bool { return e.Decision.Verdict == seis.Unreviewed })
	return s.Entries[max(i, 0)].Key
}

// inspect compares the sources with the disk. It returns why files cannot be used, and new
// summaries for those that would now be read differently.
func inspect(ctx context.Context, sources []project.Source, options settings.Import) (lost map[string]error, reread []project.Source, err error) {
	lost = map[string]error{}
	var mu sync.Mutex
	err = study.Each(ctx, len(sources), nil, func(i int) error {
		source, problem := sources[i], sources[i].Verify()
		outdated := problem == nil && source.Outdated(options)
		if outdated {
			source.Source, problem = source.Reread(options)
		}
		mu.Lock()
		defer mu.Unlock()
		if problem != nil {
			lost[sources[i].Path] = problem
		} else if outdated {
			reread = append(reread, source)
		}
		return nil
	})
	return lost, reread, err
}

func renewed(sources, reread []project.Source) []project.Source {
	byID := map[int64]project.Source{}
	for _, source := range reread {
		byID[source.ID] = source
	}
	sources = slices.Clone(sources)
	for i, old := range sources {
		if source, ok := byID[old.ID]; ok {
			sources[i] = source
		}
	}
	return sources
}

// Read returns a project's study as a session would start on it, without changing the file.
// adjust may change the settings.
func Read(ctx context.Context, path string, adjust func(settings.Settings) (settings.Settings, error)) (*study.Snapshot, []study.Notice, error) {
	p, err := project.OpenReadOnly(path)
	if err != nil {
		return nil, nil, err
	}
	saved, err := load(p)
	if err = errors.Join(err, p.Close()); err != nil {
		return nil, nil, err
	}
	if saved.state.Settings, err = adjust(saved.state.Settings); err != nil {
		return nil, nil, err
	}
	lost, reread, err := inspect(ctx, saved.sources, saved.state.Settings.Import)
	if err != nil {
		return nil, nil, err
	}
	a := assemble(renewed(saved.sources, reread), saved.state)
	attach(a.study, saved.stored, lost)
	notices := a.index.Notices
	for _, path := range slices.Sorted(maps.Keys(lost)) {
		notices = append(notices, study.Notice{Text: lost[path].Error(), Failure: true})
	}
	return a.study, notices, nil
}
