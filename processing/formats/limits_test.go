package formats

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"avacha/processing/internal/limit"
	"avacha/processing/settings"
)

// tightMemory runs the rest of a test as under "ulimit -v 2000000".
func tightMemory(t *testing.T) {
	before := debug.SetMemoryLimit(limit.TightRoomBytes)
	t.Cleanup(func() { debug.SetMemoryLimit(before) })
}

func TestWithoutALimitOnMemoryALongCatalogueIsRead(t *testing.T) {
	rows := int(limit.TableLines.Tight) + 1
	catalogue := "time,lat,lon,mag\n" + strings.Repeat("2020-01-01T00:00:00Z,50,150,4\n", rows)
	content := Read("file", []byte(catalogue), settings.Import{})[0]
	if len(content.Events) != rows {
		t.Errorf("%d events; %v", len(content.Events), content.Err)
	}
}

// zipClaiming has members that say they unpack to those sizes.
func zipClaiming(sizes map[string]uint64) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, size := range sizes {
		_, err := archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size})
		check(err)
	}
	check(archive.Close())
	return out.Bytes()
}

// gzipOfZeros unpacks to head and that many MiB of zeros, and states no size.
func gzipOfZeros(head []byte, mebibytes int) []byte {
	block := func(data []byte) []byte {
		var out bytes.Buffer
		writer, err := flate.NewWriter(&out, flate.BestCompression)
		check(err)
		_, err = writer.Write(data)
		check(err, writer.Flush())
		return out.Bytes()
	}
	const gzipHeader = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x00"
	return slices.Concat([]byte(gzipHeader), block(head), bytes.Repeat(block(make([]byte, 1<<20)), mebibytes))
}

func tarHeader(size int64) []byte {
	var out bytes.Buffer
	check(tar.NewWriter(&out).WriteHeader(&tar.Header{Name: "a", Size: size}))
	return out.Bytes()
}

// recordsClaiming are 4096-byte records whose headers add up to more than that many samples.
func recordsClaiming(count int) []byte {
	const perRecord = 6500
	record := slices.Concat(steimRecord(0, wave).bytes(), make([]byte, 4096-256))
	record[54] = 12 // blockette 1000 then says 2^12 bytes
	binary.BigEndian.PutUint16(record[mseedCountAt:], perRecord)
	return bytes.Repeat(record, count/perRecord+1)
}

func TestWhatIsPastALimitIsRefusedByNameInLittleMemory(t *testing.T) {
	tightMemory(t)
	const heading, row = "time,lat,lon,mag\n", "2020-01-01T00:00:00Z,50,150,4\n"
	catalogue := heading + strings.Repeat(row, int(limit.TableLines.Tight)+1)
	longSAC := sacWith(binary.LittleEndian, wave, func(h *sacHeader) { h.Ints[sacCount] = maxChannelSamples + 1 })
	padded := func(text []byte) []byte { return append(text, bytes.Repeat([]byte("\n"), headBytes)...) }
	workbook := zipClaiming(map[string]uint64{"xl/workbook.xml": 1 << 30})
	nine := map[string]uint64{}
	for i := range 9 {
		nine[fmt.Sprint(i)] = uint64(limit.MemberBytes.Tight)
	}
	for _, c := range []struct {
		want  string
		start []byte
		// size, if it is not 0, is what the file is filled up to with zeros.
		size int64
	}{
		{"the table is over the limit of 32 MiB", []byte(catalogue), 524 << 20},
		{"the table is over the limit of 200000 lines", []byte(catalogue), 0},
		{"the trace is over the limit of 100000000 samples", longSAC, sacHeaderBytes + 4*(maxChannelSamples+1)},
		{"XX.STA..HNE is over the limit of 100000000 samples", recordsClaiming(maxChannelSamples), 0},
		{"the ESM file is over the limit of 64 MiB", padded([]byte(esm())), limit.WholeBytes.Tight + 1},
		{"the QuakeML file is over the limit of 64 MiB", padded(samples()["QuakeML"][0]), limit.WholeBytes.Tight + 1},
		{"the StationXML file is over the limit of 128 MiB",
			padded(samples()["StationXML"][0]), limit.StationXMLBytes.Tight + 1},
		{"unpacked, it is over the limit of 256 MiB", gzipOfZeros(nil, 1100), 0},
		{"unpacked, it is over the limit of 256 MiB, or else it is cut short", gzipOfZeros(nil, 1), 300 << 20},
		{"unpacked, the archive is over the limit of 100 times its own size", gzipOfZeros(tarHeader(4<<30), 4096), 0},
		{"unpacked, the archive is over the limit of 2048 MiB", zipClaiming(nine), 0},
		{"unpacked, the workbook is over the limit of 64 MiB", workbook, 0},
	} {
		path := onDisk(t, c.start)
		check(os.Truncate(path, max(c.size, int64(len(c.start)))))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		contents := ReadFile(path, settings.Import{})
		runtime.ReadMemStats(&after)
		allocated := after.TotalAlloc - before.TotalAlloc
		if len(contents) != 1 || fmt.Sprint(contents[0].Err) != path+": "+c.want || allocated > 64<<20 {
			t.Errorf("%v after allocating %d MiB, want %s", contents[0].Err, allocated>>20, c.want)
		}
		check(os.Remove(path))
	}
}

func TestTooManySmallThingsAreRefused(t *testing.T) {
	tightMemory(t)
	members := map[string]uint64{}
	var torn []byte
	for i := range maxTraces + 1 {
		members[fmt.Sprint(i)] = 0
		torn = append(torn, steimRecord(float64(i), wave[:2]).bytes()...)
	}
	for want, data := range map[string][]byte{
		"the archive is over the limit of 100000 members": zipClaiming(members),
		"the file is over the limit of 100000 traces":     torn,
		"the text is over the limit of 18000000 values":   []byte(esm() + strings.Repeat("1\n", mostSamples())),
	} {
		contents := Read("file", data, settings.Import{})
		if len(contents) != 1 || fmt.Sprint(contents[0].Err) != "file: "+want {
			t.Errorf("%v, want %s", contents[0].Err, want)
		}
	}
}

func TestALargeFileOfAnotherKindIsMerelyUnknown(t *testing.T) {
	path := onDisk(t, []byte("\x01\x02 a film"))
	check(os.Truncate(path, 500<<20))
	err := ReadFile(path, settings.Import{})[0].Err
	if !errors.Is(err, ErrUnknown) {
		t.Error(err)
	}
}

func TestATarThatIsCutKeepsItsWholeMembers(t *testing.T) {
	sac := samples()["SAC"][0]
	const endMarkBytes = 1024
	first := tarred("a", sac)
	data := slices.Concat(first[:len(first)-endMarkBytes], tarred("b", sac)[:600])
	contents := Read("file", data, settings.Import{})
	if len(contents) != 2 || !slices.Equal(contents[0].Traces[0].Samples, wave) ||
		!strings.Contains(fmt.Sprint(contents[1].Err), "cut short within b") {
		t.Errorf("%+v", contents)
	}
}
