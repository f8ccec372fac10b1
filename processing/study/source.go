package study

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/settings"
)

// Source is a file of a study, with enough of its content to list records without
// reading it again. It is not modified once it has been made.
type Source struct {
	// Path is absolute. For a source held in memory it is only a name.
	Path string
	// SHA256 is the file's checksum in hexadecimal.
	SHA256   string
	Size     int64
	Modified time.Time
	// Overrides are key=value import settings for this file alone.
	Overrides []string
	Summary   Summary

	// memory is the content of a source that is not a file.
	memory []formats.Content
}

// ScanOptions govern the reading of files.
type ScanOptions struct {
	Import settings.Import
	// Overrides are key=value import settings that stay with these files.
	Overrides []string
	Progress  Progress
}

// Scan reads the files at those paths. What cannot be read is told in the notices and
// the rest is returned. It fails only if ctx is cancelled.
func Scan(ctx context.Context, paths []string, options ScanOptions) ([]*Source, []Notice, error) {
	files, notices := List(paths)
	sources, said, err := ScanFiles(ctx, files, options)
	return sources, append(notices, said...), err
}

// ScanFiles is Scan for files that have been listed.
func ScanFiles(ctx context.Context, files []File, options ScanOptions) ([]*Source, []Notice, error) {
	sources := make([]*Source, len(files))
	said := make([][]Notice, len(files))
	err := Each(ctx, len(files), options.Progress, func(i int) error {
		sources[i], said[i] = scanFile(ctx, files[i], options)
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	return slices.DeleteFunc(sources, func(s *Source) bool { return s == nil }), slices.Concat(said...), nil
}

func scanFile(ctx context.Context, file File, options ScanOptions) (*Source, []Notice) {
	read, err := overridden(options.Import, options.Overrides)
	if err != nil {
		return nil, []Notice{failuref("%s: %v", file.Path, err)}
	}
	summary, contents := summariseFile(ctx, file.Path, read)
	notices := file.Notices(contents)
	if !slices.ContainsFunc(contents, func(c formats.Content) bool { return c.Err == nil }) {
		return nil, notices
	}
	source, err := Fingerprint(file.Path)
	if err != nil {
		return nil, append(notices, failuref("%s: %v", file.Path, cause(err)))
	}
	source.Overrides, source.Summary = options.Overrides, summary
	return source, notices
}

// InMemory makes a source of contents that are in no file, such as simulated ones.
func InMemory(name string, contents []formats.Content) *Source {
	source := &Source{Path: name, memory: contents, Summary: summarise(contents, settings.Import{})}
	sum := sha256.New()
	var s signer
	for _, content := range contents {
		content.Traces = slices.Clone(content.Traces)
		for i, trace := range content.Traces {
			sum.Write(fmt.Appendln(nil, sampleDigest(trace.Samples)))
			content.Traces[i].Samples = nil
		}
		sum.Write([]byte(s.sign(content)))
	}
	source.SHA256 = hex.EncodeToString(sum.Sum(nil))
	return source
}

// OnDisk reports whether the source is a file.
func (s *Source) OnDisk() bool { return s.memory == nil }

func overridden(base settings.Import, overrides []string) (settings.Import, error) {
	all := settings.Settings{Import: base}
	err := all.SetAll(overrides...)
	return all.Import, err
}

// Fingerprint returns a source with a file's path, checksum, size and time, and no summary.
func Fingerprint(path string) (*Source, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return nil, err
	}
	return &Source{Path: path, SHA256: hex.EncodeToString(sum.Sum(nil)), Size: info.Size(), Modified: info.ModTime().UTC()}, nil
}

// Verify says why the file is not the one that was scanned, or returns nil. It trusts an
// unchanged size and time; an Index compares the checksum before it loads from the file.
func (s *Source) Verify() error {
	if info, err := os.Stat(s.Path); !s.OnDisk() || err == nil && info.Size() == s.Size && info.ModTime().Equal(s.Modified) {
		return nil
	}
	return s.verifyChecksum()
}

func (s *Source) verifyChecksum() error {
	switch now, err := Fingerprint(s.Path); {
	case os.IsNotExist(err):
		return fmt.Errorf("%s is missing", s.Path)
	case err != nil:
		return fmt.Errorf("%s: %w", s.Path, cause(err))
	case now.SHA256 != s.SHA256:
		return errChanged(s.Path)
	}
	return nil
}

func errChanged(path string) error { return fmt.Errorf("%s has changed since it was imported", path) }

// Outdated reports whether the summary was made by other readers or import settings.
func (s *Source) Outdated(base settings.Import) bool {
	read, err := overridden(base, s.Overrides)
	return s.OnDisk() && (err != nil || s.Summary.ReadWith != readWith(read))
}

// Reread returns the source with a new summary of the same, unchanged file.
func (s *Source) Reread(base settings.Import) (*Source, error) {
	return s.RereadContext(context.Background(), base)
}

// RereadContext is Reread, which ends early if ctx is cancelled.
func (s *Source) RereadContext(ctx context.Context, base settings.Import) (*Source, error) {
	read, err := s.verified(base)
	if err != nil {
		return nil, err
	}
	again := *s
	if !s.OnDisk() {
		again.Summary = summarise(s.memory, read)
		return &again, nil
	}
	var contents []formats.Content
	again.Summary, contents = summariseFile(ctx, s.Path, read)
	if err := soleError(contents); err != nil {
		return nil, err
	}
	return &again, nil
}

// verified returns the settings that the file is read with, provided that it is still the one that was scanned.
func (s *Source) verified(base settings.Import) (settings.Import, error) {
	read, err := overridden(base, s.Overrides)
	if err != nil || !s.OnDisk() {
		return read, err
	}
	return read, s.verifyChecksum()
}

// soleError returns why nothing of a file could be read, or nil.
func soleError(contents []formats.Content) error {
	if len(contents) == 1 {
		return contents[0].Err
	}
	return nil
}

func readWith(options settings.Import) string {
	return digest(fmt.Append(nil, measure.MethodVersion, options))
}

// digest is a short checksum for telling whether something has changed.
func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:12])
}
