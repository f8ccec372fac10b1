package formats

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"avacha/processing/internal/limit"
	"avacha/processing/internal/scratch"
	"avacha/processing/settings"
)

// unpacker reads a file and the archives within it. A large member is unpacked into a temporary file
// that has no name, so a member's own name never touches the disk.
type unpacker struct {
	ctx context.Context
	// abort voids all that was read.
	abort   context.CancelCauseFunc
	options settings.Import
	visit   func(Part) error

	contents  []Content
	outermost *watchedFile
	// bytesLeft is how much more may be unpacked.
	bytesLeft int64
	members   int
	// overLimit says that the archive as a whole is past a limit, so that no more of it is read.
	overLimit bool
}

// markBytes is enough of a file's start to tell an archive by.
const markBytes = 512

// What archives start with.
const (
	gzipMark = "\x1f\x8b"
	zipMark  = "PK\x03\x04"
)

func isTar(head []byte) bool {
	const mark, markAt = "ustar", 257
	const markEnd = markAt + len(mark)
	return len(head) > markEnd && string(head[markAt:markEnd]) == mark
}

func isWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipMark)) &&
		bytes.Contains(data, []byte("xl/workbook.xml")) && bytes.Contains(data, []byte("[Content_Types].xml"))
}

func (u *unpacker) read(name string, file *io.SectionReader, depth int) {
	head, err := firstBytes(file, markBytes)
	var unpack func(name string, file *io.SectionReader, depth int) error
	switch {
	case err != nil:
		u.fail(name, err)
		return
	case bytes.HasPrefix(head, []byte(gzipMark)):
		unpack = u.gunzip
	case bytes.HasPrefix(head, []byte(zipMark)):
		unpack = u.unzip
	case isTar(head):
		unpack = u.untar
	default:
		u.readPlain(name, file, depth)
		return
	}
	before := len(u.contents)
	err = unpack(name, file, depth)
	if err == nil && len(u.contents) == before {
		err = ErrUnknown
	}
	if err != nil {
		u.fail(name, err)
	}
}

func (u *unpacker) readPlain(name string, file *io.SectionReader, depth int) {
	visit := func(part Part) error {
		part.Member = len(u.contents)
		if depth > 0 {
			part.Extent = nil // it is a place in the unpacked bytes
		}
		return u.visit(part)
	}
	if u.visit == nil {
		visit = nil
	}
	format, err := readPlain(name, file, u.options, func(in *input) {
		err := in.eachPart(visit)
		if err != nil {
			u.abort(err)
		}
		u.contents = append(u.contents, *in.Content)
	})
	if err != nil {
		u.fail(name, err)
		u.contents[len(u.contents)-1].Format = format
	}
}

func (u *unpacker) fail(name string, err error) { u.contents = append(u.contents, failed(name, err)) }

func (u *unpacker) stopped() bool { return u.overLimit || u.ctx.Err() != nil }

// checkDepth counts two for each archive, as a .tar.gz is two layers.
func checkDepth(depth int) error {
	if depth >= 2*maxNesting {
		return fmt.Errorf("archives are nested more than %d deep", maxNesting)
	}
	return nil
}

// admit counts an archive's members and the bytes that it says they unpack to, before any is read.
func (u *unpacker) admit(members int, statedBytes uint64) error {
	u.members += members
	switch {
	case u.members > maxMembers:
		u.overLimit = true
		return overCount("the archive", maxMembers, "members")
	case statedBytes > uint64(u.bytesLeft):
		u.overLimit = true
		return overBytes("unpacked, the archive", maxArchiveBytes)
	}
	return nil
}

// overUnpacked is the error for a compressed file that unpacks to more than that limit.
func overUnpacked(most int64) error { return overBytes("unpacked, it", most) }

// inflate unpacks at most that many bytes. With an error, the buffer holds what came before.
func (u *unpacker) inflate(into *scratch.Buffer, from io.Reader, most int64) error {
	const stepBytes = 1 << 20
	for u.ctx.Err() == nil {
		n, err := io.Copy(into, io.LimitReader(from, stepBytes))
		over := u.admit(0, uint64(n))
		if over != nil {
			return over
		}
		u.bytesLeft -= n
		unpacked := maxArchiveBytes - u.bytesLeft
		switch {
		case into.Size() > most:
			return overUnpacked(most)
		case unpacked > freelyUnpackedBytes && unpacked > maxExpansion*u.outermost.bytesRead:
			u.overLimit = true
			return overCount("unpacked, the archive", maxExpansion, "times its own size")
		case err != nil || n < stepBytes:
			return err
		}
	}
	return u.ctx.Err()
}

func (u *unpacker) gunzip(name string, file *io.SectionReader, depth int) error {
	err := checkDepth(depth)
	if err != nil {
		return err
	}
	reader, err := gzip.NewReader(file)
	if err != nil {
		return fmt.Errorf("the gzip header is damaged: %w", err)
	}
	inner := bufio.NewReader(reader)
	head, _ := inner.Peek(markBytes) // an error comes again when the rest is read
	most := limit.MemberBytes.Now()
	if isTar(head) {
		most = maxArchiveBytes
	}
	if statedGzipBytes(file) > most {
		return fmt.Errorf("%w, or else it is cut short", overUnpacked(most))
	}
	var unpacked scratch.Buffer
	defer unpacked.Close()
	err = u.inflate(&unpacked, inner, most)
	// What came before a cut is sound, which cannot be said after a wrong checksum.
	cut := errors.Is(err, io.ErrUnexpectedEOF)
	if err == nil || cut {
		u.read(name, io.NewSectionReader(&unpacked, 0, unpacked.Size()), depth+1)
	}
	if cut {
		return fmt.Errorf("the compressed data end early, after %d bytes", unpacked.Size())
	}
	return err
}

// statedGzipBytes returns the unpacked size that ends a gzip file, or 0 if the file is small. A cut file ends
// with anything, so the number is heeded only where unpacking up to the limit would take seconds.
func statedGzipBytes(file *io.SectionReader) int64 {
	const smallBytes = 16 << 20
	if file.Size() <= smallBytes {
		return 0
	}
	var size [4]byte
	_, _ = file.ReadAt(size[:], file.Size()-4) // an error comes again when the file is unpacked
	// The number wraps at 4 GiB, and nothing unpacks to much less than its packed size.
	return max(int64(binary.LittleEndian.Uint32(size[:])), file.Size()/100*99)
}

// isHidden finds the files that an operating system adds to an archive.
func isHidden(member string) bool {
	return strings.HasPrefix(path.Base(member), ".") || strings.HasPrefix(member, "__MACOSX/")
}

// zipDirectory bounds how much is read while the list of members is, which is held in memory.
type zipDirectory struct {
	file      io.ReaderAt
	bytesLeft int
	listed    bool
}

func (d *zipDirectory) ReadAt(into []byte, at int64) (int, error) {
	if !d.listed {
		d.bytesLeft -= len(into)
	}
	if d.bytesLeft < 0 {
		return 0, overCount("the archive", maxMembers, "members")
	}
	return d.file.ReadAt(into, at)
}

func listZip(file *io.SectionReader) ([]*zip.File, error) {
	const bytesPerMember = 300
	directory := &zipDirectory{file: file, bytesLeft: maxMembers * bytesPerMember}
	archive, err := zip.NewReader(directory, file.Size())
	switch {
	case directory.bytesLeft < 0:
		return nil, overCount("the archive", maxMembers, "members")
	case err != nil && !errors.Is(err, zip.ErrInsecurePath):
		return nil, fmt.Errorf("the archive is damaged or cut short: %w", err)
	}
	directory.listed = true
	return archive.File, nil
}

func statedZipBytes(members []*zip.File) (sum uint64) {
	for _, member := range members {
		sum += min(member.UncompressedSize64, 2*maxArchiveBytes)
	}
	return sum
}

func (u *unpacker) unzip(name string, file *io.SectionReader, depth int) error {
	members, err := listZip(file)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(members, func(member *zip.File) bool { return member.Name == "xl/workbook.xml" }) {
		if statedZipBytes(members) > uint64(limit.WorkbookBytes.Now()) {
			return overBytes("unpacked, the workbook", limit.WorkbookBytes.Now())
		}
		u.readPlain(name, file, depth)
		return nil
	}
	err = checkDepth(depth)
	if err != nil {
		return err
	}
	members = slices.DeleteFunc(members, func(m *zip.File) bool { return m.FileInfo().IsDir() || isHidden(m.Name) })
	err = u.admit(len(members), statedZipBytes(members))
	if err != nil {
		return err
	}
	for i := 0; i < len(members) && !u.stopped(); i++ {
		memberName := name + "!" + members[i].Name
		err := u.readZipMember(memberName, members[i], depth+2)
		if err != nil {
			u.fail(memberName, err)
		}
	}
	return nil
}

func (u *unpacker) readZipMember(name string, member *zip.File, depth int) error {
	if member.UncompressedSize64 > uint64(limit.MemberBytes.Now()) {
		return overUnpacked(limit.MemberBytes.Now())
	}
	reader, err := member.Open()
	if err != nil {
		return err
	}
	var unpacked scratch.Buffer
	defer unpacked.Close()
	err = errors.Join(u.inflate(&unpacked, reader, limit.MemberBytes.Now()), reader.Close())
	if err == nil {
		u.read(name, io.NewSectionReader(&unpacked, 0, unpacked.Size()), depth)
	}
	return err
}

type tarMember struct {
	name string
	byteRange
}

// listTar returns the members, up to one more than the limit. With an error it returns those before it.
func listTar(file *io.SectionReader) ([]tarMember, error) {
	var members []tarMember
	archive := tar.NewReader(file)
	for len(members) <= maxMembers {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return members, fmt.Errorf("the archive is damaged or cut short: %w", err)
		}
		if header.Typeflag != tar.TypeReg || isHidden(header.Name) {
			continue
		}
		at, err := file.Seek(0, io.SeekCurrent)
		switch {
		case err != nil:
			return members, err
		case header.PAXRecords["GNU.sparse.major"] != "" || header.PAXRecords["GNU.sparse.size"] != "":
			return members, fmt.Errorf("%s is stored as a sparse file; unpack the archive first", header.Name)
		case header.Size > file.Size()-at:
			return members, fmt.Errorf("the archive is cut short within %s", header.Name)
		}
		members = append(members, tarMember{header.Name, byteRange{at, header.Size}})
	}
	return members, nil
}

// untar reads the members where they lie.
func (u *unpacker) untar(name string, file *io.SectionReader, depth int) error {
	err := checkDepth(depth)
	if err != nil {
		return err
	}
	// The next even depth: a gzip around this tar has already counted one of the two.
	memberDepth := depth + 2 - depth%2
	members, damage := listTar(file)
	err = u.admit(len(members), 0)
	if err != nil {
		return err
	}
	for i := 0; i < len(members) && !u.stopped(); i++ {
		member := members[i]
		if member.length > maxFileBytes {
			u.fail(name+"!"+member.name, overBytes("the file", maxFileBytes))
			continue
		}
		u.read(name+"!"+member.name, io.NewSectionReader(file, member.at, member.length), memberDepth)
	}
	return damage
}
