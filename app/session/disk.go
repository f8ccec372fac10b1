package session

import (
	"context"
	"slices"
	"sync"

	"avacha/app/project"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// unchecked reports whether the sources have yet to be compared with the disk.
func (s *Session) unchecked() bool { return s.checksDone != s.checksAsked }

// checkSources looks for missing and changed files and for those that are back, and reads outdated ones again.
func (s *Session) checkSources(ctx context.Context) {
	s.mu.Lock()
	sources, index, snapshot, asked := s.sources, s.index, s.study, s.checksAsked
	s.mu.Unlock()
	lost, reread, err := inspect(ctx, sources, snapshot.Settings.Import)
	outOfDate := slices.ContainsFunc(snapshot.Entries, func(e *study.Entry) bool {
		// A problem may have lost its cause. A fixed trace is no source, so only the signature shows a change to it.
		hasFixedTrace := e.Decision.Film.Or(snapshot.Settings.Processing.Film).FixedTrace != ""
		return e.Problem != "" || hasFixedTrace && index.Entry(e.Key, e.Decision).Signature != e.Signature
	})
	s.writing.Lock()
	defer s.writing.Unlock()
	if err != nil || s.index != index {
		return // closing, or overtaken by an edit: the check is still due
	}
	if len(reread) > 0 {
		s.keep(func(p *project.Project) error { return p.PutSummaries(reread) })
	}
	if len(lost) > 0 || len(s.lost) > 0 || len(reread) > 0 || outOfDate {
		s.mu.Lock()
		s.lost = lost
		s.mu.Unlock()
		s.install(assemble(renewed(sources, reread), s.state), nil)
	}
	s.update(func() { s.checksDone = asked })
}

// inspect compares the sources with the disk. It returns why files cannot be used, and new
// summaries for those that would now be read differently.
func inspect(ctx context.Context, sources []project.Source, options settings.Import) (
	lost map[string]error, reread []project.Source, err error,
) {
	lost = map[string]error{}
	var mu sync.Mutex
	err = study.Each(ctx, len(sources), nil, func(i int) error {
		source, problem := sources[i], sources[i].Verify()
		outdated := problem == nil && source.Outdated(options)
		if outdated {
			source.Source, problem = source.RereadContext(ctx, options)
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
