package session

import (
	"context"
	"os"
	"path/filepath"

	"avacha/app/project"
	"avacha/processing/study"
	"avacha/views/words"
)

// Relink looks through a folder for the files that are lost, by checksum and whatever their
// names, and returns how many it found. It is one edit, and all decisions stay.
func (s *Session) Relink(ctx context.Context, folder string, progress study.Progress) (int, error) {
	// Only a file of the right size is worth a checksum.
	lostBySize := map[int64][]FileStatus{}
	for _, file := range s.Files() {
		if file.Problem != nil {
			lostBySize[file.Size] = append(lostBySize[file.Size], file)
		}
	}
	candidates, _ := study.List([]string{folder})
	var edit project.Edit
	for i, candidate := range candidates {
		if ctx.Err() != nil {
			return 0, ctx.Err()
		}
		if progress != nil {
			progress(i, len(candidates))
		}
		info, err := os.Stat(candidate.Path)
		if err != nil || len(lostBySize[info.Size()]) == 0 {
			continue
		}
		found, err := study.Fingerprint(candidate.Path)
		if err != nil {
			continue
		}
		var stillLost []FileStatus
		for _, lost := range lostBySize[found.Size] {
			if lost.SHA256 != found.SHA256 {
				stillLost = append(stillLost, lost)
				continue
			}
			relinked := *found
			relinked.Overrides = lost.Overrides
			relinked.Summary = lost.Summary
			replaceFile(&edit, lost.File, &relinked)
		}
		lostBySize[found.Size] = stillLost
	}
	edit.Label = "Relink " + words.Count(len(edit.Added), "file")
	_, err := s.commitWhenFree(ctx, func() (project.Edit, error) { return s.project.Apply(edit) })
	return len(edit.Added), err
}

// Substitute reads the file at path, whatever it holds, in the place of one of the study's.
// It is one edit, and decisions stay with the records of the same station, sensor and time.
func (s *Session) Substitute(ctx context.Context, old FileStatus, path string) ([]study.Notice, error) {
	options := study.ScanOptions{Import: s.View().Study.Settings.Import, Overrides: old.Overrides}
	scanned, notices, err := study.ScanFiles(ctx, []study.File{{Path: path, Named: true}}, options)
	if err != nil || len(scanned) == 0 {
		return notices, err
	}
	edit := project.Edit{Label: "Relink " + filepath.Base(old.Path)}
	replaceFile(&edit, old.File, scanned[0])
	_, err = s.commitWhenFree(ctx, func() (project.Edit, error) { return s.project.Apply(edit) })
	return notices, err
}
