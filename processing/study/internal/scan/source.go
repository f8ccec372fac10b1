// Package scan finds a study's files and reads each one once. What it keeps is a Source: the file's checksum and a
// Summary, from which records can be listed without the samples.
//
// Package study offers Source, Summary and File to users, with all their exported methods. So what only the other
// internal packages need of them is a function here, and no method.
package scan

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/settings"
	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/signature"
)

// Source is a file of a study, with enough of its content to list records without
// reading it again. It is not modified once it has been made.
type Source struct {
	// Path is absolute. For a Source held in memory it is only a name.
	Path string
	// SHA256 is the file's checksum in hexadecimal.
	SHA256   string
	Size     int64
	Modified time.Time
	// Overrides are key=value import settings for this file alone.
	Overrides []string
	Summary   Summary

	// memory is the content of a Source that is not a file.
	memory []formats.Content
	// derived says that those are real data.
	derived bool
}

// Read scans one file. The overrides are key=value import settings that stay with it.
// It returns nil if nothing of the file can be used.
func Read(ctx context.Context, file File, base settings.Import, overrides []string) (*Source, []notice.Notice) {
	options, err := withOverrides(base, overrides)
	if err != nil {
		return nil, []notice.Notice{notice.Failuref("%s: %v", file.Path, err)}
	}
	summary, contents := summariseFile(ctx, file.Path, options)
	notices := file.Notices(contents)
	if !anyRead(contents) {
		return nil, notices
	}
	scanned, err := Fingerprint(file.Path)
	if err != nil {
		return nil, append(notices, notice.Failuref("%s: %v", file.Path, Cause(err)))
	}
	scanned.Overrides = overrides
	scanned.Summary = summary
	return scanned, notices
}

// InMemory makes a Source of contents that are in no file, such as simulated ones.
func InMemory(name string, contents []formats.Content) *Source {
	summary := summarise(contents, settings.Import{})
	return &Source{Path: name, SHA256: checksumOf(contents), Summary: summary, memory: contents}
}

// checksumOf stands in for that of a file.
func checksumOf(contents []formats.Content) string {
	sum := sha256.New()
	var signer signature.Signer
	for _, content := range contents {
		content.Traces = slices.Clone(content.Traces)
		for i, trace := range content.Traces {
			sum.Write(fmt.Appendln(nil, SampleDigest(trace.Samples)))
			content.Traces[i].Samples = nil
		}
		sum.Write([]byte(signer.Sign(content)))
	}
	return hex.EncodeToString(sum.Sum(nil))
}

// MemoryOf returns the contents of a Source that was made InMemory, and nil for a file.
func MemoryOf(s *Source) []formats.Content { return s.memory }

// OnDisk reports whether the Source is a file.
func (s *Source) OnDisk() bool { return s.memory == nil }

func withOverrides(base settings.Import, overrides []string) (settings.Import, error) {
	if len(overrides) == 0 {
		return base, nil
	}
	all := settings.Settings{Import: base}
	err := all.SetAll(overrides...)
	return all.Import, err
}

// Outdated reports whether the summary was made by other readers or import settings.
func (s *Source) Outdated(base settings.Import) bool {
	read, err := withOverrides(base, s.Overrides)
	return s.OnDisk() && (err != nil || s.Summary.ReadWith != readWith(read))
}

// Reread returns the Source with a new summary of the same, unchanged file.
func (s *Source) Reread(base settings.Import) (*Source, error) {
	return s.RereadContext(context.Background(), base)
}

// RereadContext is Reread, which ends early if ctx is cancelled.
func (s *Source) RereadContext(ctx context.Context, base settings.Import) (*Source, error) {
	options, err := VerifiedOptions(s, base)
	if err != nil {
		return nil, err
	}
	again := *s
	if !s.OnDisk() {
		again.Summary = summarise(s.memory, options)
		return &again, nil
	}
	summary, contents := summariseFile(ctx, s.Path, options)
	err = SoleError(contents)
	if err != nil {
		return nil, err
	}
	again.Summary = summary
	return &again, nil
}

// SoleError returns why nothing of a file could be read, or nil.
func SoleError(contents []formats.Content) error {
	if len(contents) == 1 {
		return contents[0].Err
	}
	return nil
}

// summaryVersion is raised when the readers return more than they did, and no measure moves by that.
// Stored files are then read again, and the analyst is not told of a new method.
const summaryVersion = 2

// lastReadWith is what readWith made last. It is asked for every file of a study, and is the same for most.
var lastReadWith atomic.Pointer[digestOfOptions]

type digestOfOptions struct {
	options settings.Import
	digest  string
}

// readWith makes a Summary's ReadWith.
func readWith(options settings.Import) string {
	last := lastReadWith.Load()
	if last != nil && last.options == options {
		return last.digest
	}
	digest := signature.Digest(fmt.Append(nil, measure.MethodVersion, summaryVersion, options))
	lastReadWith.Store(&digestOfOptions{options, digest})
	return digest
}
