package scan

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"avacha/processing/internal/spare"
	"avacha/processing/settings"
)

// readBytes is how much of a file is read at once for its checksum.
const readBytes = 128 << 10

// Fingerprint returns a Source with a file's path, checksum, size and time, and no summary.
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
	buffer := spare.Bytes.Borrow(readBytes)
	defer spare.Bytes.GiveBack(buffer)
	// The file is wrapped, or it would copy itself through a new buffer each time.
	_, err = io.CopyBuffer(sum, struct{ io.Reader }{file}, buffer)
	if err != nil {
		return nil, err
	}
	checksum := hex.EncodeToString(sum.Sum(nil))
	return &Source{Path: path, SHA256: checksum, Size: info.Size(), Modified: info.ModTime().UTC()}, nil
}

// Verify says why the file is not the one that was scanned, or returns nil. It trusts an
// unchanged size and time; an Index compares the checksum before it loads from the file.
func (s *Source) Verify() error {
	if !s.OnDisk() {
		return nil
	}
	info, err := os.Stat(s.Path)
	if err == nil && info.Size() == s.Size && info.ModTime().Equal(s.Modified) {
		return nil
	}
	return VerifyChecksum(s)
}

// VerifyChecksum is Source.Verify, which reads the whole file whatever its size and time.
func VerifyChecksum(s *Source) error {
	now, err := Fingerprint(s.Path)
	switch {
	case os.IsNotExist(err):
		return fmt.Errorf("%s is missing", s.Path)
	case err != nil:
		return fmt.Errorf("%s: %w", s.Path, Cause(err))
	case now.SHA256 != s.SHA256:
		return ChangedError(s.Path)
	}
	return nil
}

// ChangedError says that a file is no longer the one that was scanned.
func ChangedError(path string) error { return fmt.Errorf("%s has changed since it was imported", path) }

// VerifiedOptions returns the settings that a file is read with, provided that it is still the one that was scanned.
func VerifiedOptions(s *Source, base settings.Import) (settings.Import, error) {
	options, err := withOverrides(base, s.Overrides)
	if err != nil || !s.OnDisk() {
		return options, err
	}
	return options, VerifyChecksum(s)
}
