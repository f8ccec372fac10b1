package session

import (
	"context"
	"slices"
	"sync"

	"avacha/app/project"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// diskCheckDue reports whether the files have yet to be compared with the disk. The caller holds s.mu.
func (s *Session) diskCheckDue() bool { return s.checksDone != s.checksAsked }

// checkFiles looks for missing and changed files and for those that are back, and reads outdated ones again.
func (s *Session) checkFiles(ctx context.Context) {
	s.mu.Lock()
	files := s.files
	index := s.index
	snapshot := s.study
	asked := s.checksAsked
	s.mu.Unlock()
	lost, reread, err := compareWithDisk(ctx, files, snapshot.Settings.Import)
	outOfDate := mayBeOutOfDate(snapshot, index)

	s.writing.Lock()
	defer s.writing.Unlock()
	if err != nil || s.index != index {
		return // closing, or overtaken by an edit: the check is still due
	}
	if len(reread) > 0 {
		s.storeOrDefer(func(p *project.Project) error { return p.PutSummaries(reread) })
	}
	// A study that has only just been assembled need not be again, which takes seconds if it is large.
	justOpened := asked == 1 && len(reread) == 0
	if justOpened {
		s.update(func() {
			s.checksDone = asked
			s.lost = lost
			if len(lost) > 0 {
				s.study = s.studyWith()
				markLost(s.study, lost)
			}
		})
		return
	}
	if len(lost) > 0 || len(s.lost) > 0 || len(reread) > 0 || outOfDate {
		s.mu.Lock()
		s.lost = lost
		s.mu.Unlock()
		s.install(assemble(withReread(files, reread), s.state, s.index), nil)
	}
	s.update(func() { s.checksDone = asked })
}

// mayBeOutOfDate reports whether a record must be tried again although the study's files are unchanged.
func mayBeOutOfDate(snapshot *study.Snapshot, index *study.Index) bool {
	for _, entry := range snapshot.Entries {
		if entry.Problem != "" {
			return true // its cause may be gone
		}
		// A film's fixed trace is not among the study's files, so only the signature shows a change to it.
		film := entry.Decision.Film.Or(snapshot.Settings.Processing.Film)
		if film.FixedTrace != "" && index.Entry(entry.Key, entry.Decision).Signature != entry.Signature {
			return true
		}
	}
	return false
}

// compareWithDisk returns, by path, why files cannot be used, and with new summaries those that would now
// be read differently.
func compareWithDisk(ctx context.Context, files []project.File, options settings.Import) (
	lost map[string]error, reread []project.File, err error,
) {
	lost = map[string]error{}
	var mu sync.Mutex
	err = study.Each(ctx, len(files), nil, func(i int) error {
		file := files[i]
		problem := file.Verify()
		outdated := problem == nil && file.Outdated(options)
		if outdated {
			file.Source, problem = file.RereadContext(ctx, options)
		}
		mu.Lock()
		defer mu.Unlock()
		if problem != nil {
			lost[files[i].Path] = problem
		} else if outdated {
			reread = append(reread, file)
		}
		return nil
	})
	return lost, reread, err
}

// withReread returns the files with those that were read again in their places.
func withReread(files, reread []project.File) []project.File {
	byID := map[int64]project.File{}
	for _, file := range reread {
		byID[file.ID] = file
	}
	files = slices.Clone(files)
	for i, old := range files {
		file, wasReread := byID[old.ID]
		if wasReread {
			files[i] = file
		}
	}
	return files
}
