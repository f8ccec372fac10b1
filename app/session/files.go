package session

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"avacha/app/project"
	"avacha/processing/study"
	"avacha/views/words"
)

// File is a source of the study, with why it cannot be used, if it cannot.
type File struct {
	project.Source
	Problem error
}

// Files lists the study's sources.
func (s *Session) Files() []File {
	s.mu.Lock()
	defer s.mu.Unlock()
	files := make([]File, len(s.sources))
	for i, source := range s.sources {
		files[i] = File{source, s.lost[source.Path]}
	}
	return files
}

// Import adds files and folders as one edit. overrides are import settings that stay with
// these files. A file that the study already has is replaced if it has changed, and keeps its own
// unless others are given.
func (s *Session) Import(ctx context.Context, paths, overrides []string, progress study.Progress) ([]study.Notice, error) {
	files, notices := s.withoutKnown(paths, overrides)
	scanned, said, err := s.scan(ctx, files, overrides, progress)
	if err != nil {
		return nil, err
	}
	var before []study.Notice
	_, err = s.commitWhenFree(ctx, func() (project.Edit, error) {
		before = s.index.Notices
		known := map[string]project.Source{}
		for _, source := range s.sources {
			known[source.Path] = source
		}
		edit := project.Edit{Label: "Import " + words.Count(len(scanned), "file")}
		for _, source := range scanned {
			replace(&edit, known[source.Path], source)
		}
		return s.project.Apply(edit)
	})
	s.mu.Lock()
	defer s.mu.Unlock()
	fresh := slices.DeleteFunc(slices.Clone(s.index.Notices), func(n study.Notice) bool { return slices.Contains(before, n) })
	return slices.Concat(notices, said, fresh), err
}

// scan reads files with those overrides or, if they are nil, with the ones that the study has for them.
func (s *Session) scan(
	ctx context.Context, files []study.File, overrides []string, progress study.Progress,
) ([]*study.Source, []study.Notice, error) {
	described := map[string][]string{}
	for _, file := range s.Files() {
		if overrides == nil && len(file.Overrides) > 0 {
			described[file.Path] = file.Overrides
		}
	}
	options := study.ScanOptions{Import: s.View().Study.Settings.Import}
	var plain []study.File
	var sources []*study.Source
	var notices []study.Notice
	for _, file := range files {
		path, err := filepath.Abs(file.Path)
		if err != nil || described[path] == nil {
			plain = append(plain, file)
			continue
		}
		options.Overrides = described[path]
		own, said, err := study.ScanFiles(ctx, []study.File{file}, options)
		if err != nil {
			return nil, nil, err
		}
		sources, notices = append(sources, own...), append(notices, said...)
	}
	options.Overrides, options.Progress = overrides, progress
	others, said, err := study.ScanFiles(ctx, plain, options)
	return append(sources, others...), append(notices, said...), err
}

// withoutKnown lists the files at those paths that the study does not have as they are.
func (s *Session) withoutKnown(paths, overrides []string) ([]study.File, []study.Notice) {
	known := map[string]*study.Source{}
	for _, file := range s.Files() {
		known[file.Path] = file.Source.Source
	}
	files, notices := study.List(paths)
	return slices.DeleteFunc(files, func(file study.File) bool {
		path, err := filepath.Abs(file.Path)
		source := known[path]
		return err == nil && source != nil && (overrides == nil || slices.Equal(overrides, source.Overrides)) && source.Verify() == nil
	}), notices
}

// replace puts a source in the place of old, which may be the zero Source.
func replace(edit *project.Edit, old project.Source, source *study.Source) {
	if old.ID != 0 {
		edit.Changes = append(edit.Changes, project.Drop(old))
	}
	edit.Added = append(edit.Added, project.Source{Source: source, Position: old.Position})
}

// AddDemo adds the built-in study as one edit.
func (s *Session) AddDemo() error {
	demo, err := Demo()
	if err != nil {
		return err
	}
	_, err = s.commit(func() (project.Edit, error) {
		if slices.ContainsFunc(s.sources, project.Source.BuiltIn) {
			return project.Edit{}, nil
		}
		changes := project.Configure(s.state.Settings, DemoSettings(s.state.Settings))
		return s.project.Apply(project.Edit{Label: "Add the demo study", Changes: changes, Added: []project.Source{{Source: demo}}})
	})
	return err
}

// Remove takes files out of the study as one edit. Their decisions are kept for their return.
func (s *Session) Remove(files []File) error {
	edit := project.Edit{Label: "Remove " + words.Count(len(files), "file")}
	for _, file := range files {
		edit.Changes = append(edit.Changes, project.Drop(file.Source))
	}
	_, err := s.commit(func() (project.Edit, error) { return s.project.Apply(edit) })
	return err
}

// Relink looks through a folder for the files that are lost, by checksum and whatever their
// names, and returns how many it found. It is one edit, and all decisions stay.
func (s *Session) Relink(ctx context.Context, folder string, progress study.Progress) (int, error) {
	wanted := map[int64][]File{}
	for _, file := range s.Files() {
		if file.Problem != nil {
			wanted[file.Size] = append(wanted[file.Size], file)
		}
	}
	candidates, _ := study.List([]string{folder})
	var edit project.Edit
	for i, candidate := range candidates {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if progress != nil {
			progress(i, len(candidates))
		}
		info, err := os.Stat(candidate.Path)
		if err != nil || len(wanted[info.Size()]) == 0 {
			continue
		}
		found, err := study.Fingerprint(candidate.Path)
		if err != nil {
			continue
		}
		wanted[found.Size] = slices.DeleteFunc(wanted[found.Size], func(file File) bool {
			if file.SHA256 != found.SHA256 {
				return false
			}
			moved := *found
			moved.Overrides, moved.Summary = file.Overrides, file.Summary
			replace(&edit, file.Source, &moved)
			return true
		})
	}
	edit.Label = "Relink " + words.Count(len(edit.Added), "file")
	_, err := s.commitWhenFree(ctx, func() (project.Edit, error) { return s.project.Apply(edit) })
	return len(edit.Added), err
}

// Substitute reads the file at path, whatever it holds, in the place of one of the study's.
// It is one edit, and decisions stay with the records of the same station, sensor and time.
func (s *Session) Substitute(ctx context.Context, old File, path string) ([]study.Notice, error) {
	options := study.ScanOptions{Import: s.View().Study.Settings.Import, Overrides: old.Overrides}
	scanned, notices, err := study.ScanFiles(ctx, []study.File{{Path: path, Named: true}}, options)
	if err != nil || len(scanned) == 0 {
		return notices, err
	}
	edit := project.Edit{Label: "Relink " + filepath.Base(old.Path)}
	replace(&edit, old.Source, scanned[0])
	_, err = s.commitWhenFree(ctx, func() (project.Edit, error) { return s.project.Apply(edit) })
	return notices, err
}
