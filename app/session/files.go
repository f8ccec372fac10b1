package session

import (
	"context"
	"path/filepath"
	"slices"

	"avacha/app/project"
	"avacha/processing/study"
	"avacha/views/words"
)

// FileStatus is a file of the study, with why it cannot be used, if it cannot.
type FileStatus struct {
	project.File
	Problem error
}

// Files lists the study's files.
func (s *Session) Files() []FileStatus {
	s.mu.Lock()
	defer s.mu.Unlock()
	files := make([]FileStatus, len(s.files))
	for i, file := range s.files {
		files[i] = FileStatus{File: file, Problem: s.lost[file.Path]}
	}
	return files
}

// Import adds files and folders as one edit. overrides are import settings that stay with these files.
// A file that the study already has is replaced if it has changed, and keeps its overrides unless others are given.
func (s *Session) Import(
	ctx context.Context, paths, overrides []string, progress study.Progress,
) ([]study.Notice, error) {
	toRead, listingNotices := s.withoutKnown(paths, overrides)
	scanned, scanNotices, err := s.scan(ctx, toRead, overrides, progress)
	if err != nil {
		return nil, err
	}
	var oldIndexNotices []study.Notice
	_, err = s.commitWhenFree(ctx, func() (project.Edit, error) {
		oldIndexNotices = s.index.Notices
		known := map[string]project.File{}
		for _, file := range s.files {
			known[file.Path] = file
		}
		edit := project.Edit{Label: "Import " + words.Count(len(scanned), "file")}
		for _, file := range scanned {
			replaceFile(&edit, known[file.Path], file)
		}
		return s.project.Apply(edit)
	})
	notices := slices.Concat(listingNotices, scanNotices)
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, notice := range s.index.Notices {
		if !slices.Contains(oldIndexNotices, notice) {
			notices = append(notices, notice)
		}
	}
	return notices, err
}

// scan reads files with those overrides or, if they are nil, with the ones that the study has for them.
func (s *Session) scan(
	ctx context.Context, files []study.File, overrides []string, progress study.Progress,
) ([]*study.Source, []study.Notice, error) {
	ownOverrides := map[string][]string{}
	for _, file := range s.Files() {
		if overrides == nil && len(file.Overrides) > 0 {
			ownOverrides[file.Path] = file.Overrides
		}
	}
	options := study.ScanOptions{Import: s.View().Study.Settings.Import}
	var scanned []*study.Source
	var notices []study.Notice
	var others []study.File
	for _, file := range files {
		path, err := filepath.Abs(file.Path)
		if err != nil || ownOverrides[path] == nil {
			others = append(others, file)
			continue
		}
		options.Overrides = ownOverrides[path]
		one, itsNotices, err := study.ScanFiles(ctx, []study.File{file}, options)
		if err != nil {
			return nil, nil, err
		}
		scanned = append(scanned, one...)
		notices = append(notices, itsNotices...)
	}
	options.Overrides = overrides
	options.Progress = progress
	rest, theirNotices, err := study.ScanFiles(ctx, others, options)
	return append(scanned, rest...), append(notices, theirNotices...), err
}

// withoutKnown lists the files at those paths that the study does not have as they are.
func (s *Session) withoutKnown(paths, overrides []string) ([]study.File, []study.Notice) {
	known := map[string]*study.Source{}
	for _, file := range s.Files() {
		known[file.Path] = file.Source
	}
	hasAlready := func(file study.File) bool {
		path, err := filepath.Abs(file.Path)
		old := known[path]
		if err != nil || old == nil {
			return false
		}
		sameOverrides := overrides == nil || slices.Equal(overrides, old.Overrides)
		return sameOverrides && old.Verify() == nil
	}
	files, notices := study.List(paths)
	return slices.DeleteFunc(files, hasAlready), notices
}

// replaceFile has an edit put a scanned file in the place of old, which may be the zero File.
func replaceFile(edit *project.Edit, old project.File, scanned *study.Source) {
	if old.ID != 0 {
		edit.Changes = append(edit.Changes, project.RemoveFile(old))
	}
	edit.Added = append(edit.Added, project.File{Source: scanned, Position: old.Position})
}

// Remove takes files out of the study as one edit. Their decisions are kept for their return.
func (s *Session) Remove(files []FileStatus) error {
	edit := project.Edit{Label: "Remove " + words.Count(len(files), "file")}
	for _, file := range files {
		edit.Changes = append(edit.Changes, project.RemoveFile(file.File))
	}
	_, err := s.commit(func() (project.Edit, error) { return s.project.Apply(edit) })
	return err
}
