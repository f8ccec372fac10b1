package formats

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"avacha/processing/settings"
)

// unpacker reads archives in memory, so a member's name never touches the disk.
type unpacker struct {
	options   settings.Import
	contents  []Content
	bytesLeft int64
	members   int
}

func (u *unpacker) read(name string, data []byte, depth int) {
	var unpack func(name string, data []byte, depth int) error
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		unpack = u.gunzip
	case bytes.HasPrefix(data, []byte("PK\x03\x04")) && !isWorkbook(data):
		unpack = u.unzip
	case len(data) > 262 && string(data[257:262]) == "ustar":
		unpack = u.untar
	default:
		u.contents = append(u.contents, readPlain(name, data, u.options))
		return
	}
	before := len(u.contents)
	// A .tar.gz is two layers.
	err := fmt.Errorf("archives are nested more than %d deep", maxNesting)
	if depth < 2*maxNesting {
		err = unpack(name, data, depth)
	}
	if err == nil && len(u.contents) == before {
		err = ErrUnknown
	}
	if err != nil {
		u.fail(name, err)
	}
}

func (u *unpacker) fail(name string, err error) {
	u.contents = append(u.contents, Content{Name: name, Err: fmt.Errorf("%s: %w", name, err)})
}

func isWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) && bytes.Contains(data, []byte("xl/workbook.xml")) && bytes.Contains(data, []byte("[Content_Types].xml"))
}

var errArchiveLimit = fmt.Errorf("the archive is over the limit of %d members, %d MiB each and %d MiB in all", maxMembers, maxFileBytes>>20, maxArchiveBytes>>20)

// take reads a member, refusing at once one whose stated size is over the limit.
func (u *unpacker) take(r io.Reader, stated uint64) ([]byte, error) {
	limit := min(u.bytesLeft, maxFileBytes)
	if u.members++; u.members > maxMembers || stated > uint64(limit) {
		return nil, errArchiveLimit
	}
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, errArchiveLimit
	}
	u.bytesLeft -= int64(len(data))
	return data, err
}

func (u *unpacker) gunzip(name string, data []byte, depth int) error {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return fmt.Errorf("the gzip header is damaged: %w", err)
	}
	inner, err := u.take(reader, 0)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		// What came before the cut is sound, which cannot be said after a wrong checksum.
		u.read(name, inner, depth+1)
		return fmt.Errorf("the compressed data end early, after %d bytes", len(inner))
	} else if err == nil {
		u.read(name, inner, depth+1)
	}
	return err
}

func litter(member string) bool {
	return strings.HasPrefix(path.Base(member), ".") || strings.HasPrefix(member, "__MACOSX/")
}

func (u *unpacker) unzip(name string, data []byte, depth int) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return fmt.Errorf("the archive is damaged or cut short: %w", err)
	}
	for _, file := range archive.File {
		if file.FileInfo().IsDir() || litter(file.Name) {
			continue
		}
		var inner []byte
		reader, err := file.Open()
		if err == nil {
			inner, err = u.take(reader, file.UncompressedSize64)
			err = errors.Join(err, reader.Close())
		}
		switch {
		case errors.Is(err, errArchiveLimit):
			return err
		case err != nil:
			u.fail(name+"!"+file.Name, err)
		default:
			u.read(name+"!"+file.Name, inner, depth+2)
		}
	}
	return nil
}

func (u *unpacker) untar(name string, data []byte, depth int) error {
	for archive := tar.NewReader(bytes.NewReader(data)); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return fmt.Errorf("the archive is damaged or cut short: %w", err)
		}
		if header.Typeflag == tar.TypeReg && !litter(header.Name) {
			inner, err := u.take(archive, uint64(header.Size))
			if err != nil {
				return fmt.Errorf("%s: %w", header.Name, err)
			}
			u.read(name+"!"+header.Name, inner, depth+2-depth%2)
		}
	}
}
