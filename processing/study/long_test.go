package study_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// longS is the length of a long file: over a million samples.
const longS = 6 * 3600

// These are places in a SAC file, in bytes.
const (
	sacIDEPAt      = 280 + 4*16
	sacStationAt   = 440
	sacKUSER0At    = 440 + 8*17
	sacHeaderBytes = 632
)

func succeed[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func bytesOf(t *testing.T, format formats.Output, trace seis.Trace) []byte {
	paths := succeed(formats.WriteRecord(t.TempDir(), "trace", format, []seis.Trace{trace}))
	return succeed(os.ReadFile(paths[0]))
}

func zipped(data []byte) []byte {
	var out bytes.Buffer
	writer := succeed(gzip.NewWriterLevel(&out, gzip.NoCompression))
	succeed(writer.Write(data))
	succeed(0, writer.Close())
	return out.Bytes()
}

func fileOf(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "long")
	succeed(0, os.WriteFile(path, data, 0o666))
	return path
}

// halfHourly has an event every half hour, and the station that they shake.
func halfHourly(count int) *study.Source {
	content := formats.Content{Stations: []seis.Station{{Code: "PET", Place: seis.Some(site)}}}
	for i := range count {
		content.Events = append(content.Events, event(fmt.Sprint("e", i), 1750+1800*float64(i), 40, 4))
	}
	return study.InMemory("catalogue", []formats.Content{content})
}

// scanned returns the files' sources as a project gives them back.
func scanned(t *testing.T, paths ...string) []*study.Source {
	sources, notices, err := study.Scan(t.Context(), paths, study.ScanOptions{Import: settings.Default().Import})
	if err != nil || len(sources) != len(paths) {
		t.Fatal(notices, err)
	}
	for _, source := range sources {
		stored := succeed(json.Marshal(source.Summary))
		source.Summary = study.Summary{}
		succeed(0, json.Unmarshal(stored, &source.Summary))
	}
	return sources
}

func snapshotOf(s settings.Settings, sources ...*study.Source) *study.Snapshot {
	return study.NewIndex(sources, s).Snapshot(nil, s)
}

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestARecordOfALongFileIsThatOfTheWholeFileAtTheCostOfItsOwnStretch(t *testing.T) {
	whole := ramp("HNZ", 0, longS)
	mseed := bytesOf(t, formats.MiniSEED, whole)
	// A gap and an overlap that disagrees lie within the first two records.
	other := ramp("HNZ", 3590, 3600)
	other.Samples[7]++
	torn := slices.Concat(bytesOf(t, formats.MiniSEED, ramp("HNZ", 1803, longS)),
		bytesOf(t, formats.MiniSEED, ramp("HNZ", 0, 1800)), bytesOf(t, formats.MiniSEED, other))
	for name, data := range map[string][]byte{
		"miniSEED": mseed, "torn miniSEED": torn, "SAC": bytesOf(t, formats.SAC, whole), "gzip": zipped(mseed),
	} {
		path, events := fileOf(t, data), halfHourly(11)
		got := snapshotOf(settings.Default(), events, scanned(t, path)[0])
		want := snapshotOf(settings.Default(), events, study.InMemory(path, formats.ReadFile(path, settings.Import{})))
		if len(got.Entries) != 11 || len(want.Entries) != 11 {
			t.Fatalf("%s: %d records", name, len(got.Entries))
		}
		for i, entry := range got.Entries {
			var record *seis.Record
			allocated := allocatedBy(func() { record = succeed(got.Load(entry)) })
			if !reflect.DeepEqual(record, succeed(want.Load(want.Entries[i]))) {
				t.Errorf("%s: %s is not what the whole file gives", name, entry.Key)
			}
			trace := record.Components[0].Trace
			for j, v := range trace.Samples {
				atS := trace.Start.Sub(t0).Seconds() + float64(j)/rateHz
				if !near(v, atS*rateHz, 1e-3) {
					t.Fatalf("%s: the sample at %g s is %g", name, atS, v)
				}
			}
			broken := name == "torn miniSEED" && i < 2
			if slices.Contains(record.Flags, seis.FlagGap) != broken {
				t.Errorf("%s: %s has the flags %v", name, entry.Key, record.Flags)
			}
			wholeBytes := uint64(8 * len(whole.Samples))
			if i > 0 && allocated > wholeBytes*2/3 {
				t.Errorf("%s: %s took %d bytes, and the file's samples are %d", name, entry.Key, allocated, wholeBytes)
			}
		}
	}
}

func TestManyLongFilesAreDecodedOnceAndNotKeptInMemory(t *testing.T) {
	const files = 10 // more than a cache always keeps
	trace := ramp("HNZ", 0, longS)
	data := bytesOf(t, formats.SAC, trace)
	var paths []string
	for i := range files {
		copy(data[sacStationAt:], fmt.Sprintf("S%-7d", i))
		paths = append(paths, fileOf(t, zipped(data)))
	}
	s := snapshotOf(settings.Default(), append(scanned(t, paths...), halfHourly(3))...)
	if len(s.Entries) != 3*files {
		t.Fatalf("%d records", len(s.Entries))
	}
	loadAll := func(entries []*study.Entry) {
		for _, entry := range entries {
			succeed(s.Load(entry))
		}
	}
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	loadAll(s.Entries[:files])
	runtime.GC()
	runtime.ReadMemStats(&after)
	oneFile := uint64(8 * len(trace.Samples))
	if after.HeapAlloc > before.HeapAlloc+oneFile/4 {
		t.Errorf("%d bytes are held", after.HeapAlloc-before.HeapAlloc)
	}
	allocated := allocatedBy(func() { loadAll(s.Entries[files:]) })
	if allocated > 2*oneFile {
		t.Errorf("the later events took %d bytes, so files were decoded again", allocated)
	}
	for i, entry := range study.InReadingOrder(s.Entries) {
		if entry.Station.Code != s.Entries[i/3].Station.Code {
			t.Fatalf("%s is in place %d of the reading order", entry.Key, i)
		}
	}
}

func TestAChangeToALongFileIsNoticed(t *testing.T) {
	sac := bytesOf(t, formats.SAC, ramp("HNZ", 0, longS))
	const inSecondRecord, inNoRecord = sacHeaderBytes + 4*3600*rateHz, sacHeaderBytes + 4*20000*rateHz
	for _, c := range []struct {
		name                       string
		data                       []byte
		at                         int
		afterFirstLoad, timeIsKept bool
	}{
		{"before any load, with its time kept", sac, inNoRecord, false, true},
		{"between two loads", sac, inNoRecord, true, false},
		{"in the record itself, with its time kept", sac, inSecondRecord, true, true},
		{"after it was unpacked", zipped(sac), inNoRecord, true, false},
	} {
		path := fileOf(t, c.data)
		source := scanned(t, path)[0]
		s := snapshotOf(settings.Default(), source, halfHourly(2))
		if c.afterFirstLoad {
			succeed(s.Load(s.Entries[0]))
		}
		changed := slices.Clone(c.data)
		changed[c.at] ^= 1
		modified := source.Modified
		if !c.timeIsKept {
			modified = modified.Add(time.Second)
		}
		succeed(0, os.WriteFile(path, changed, 0o666))
		succeed(0, os.Chtimes(path, modified, modified))
		_, err := s.Load(s.Entries[1])
		if fmt.Sprint(err) != path+" has changed since it was imported" {
			t.Errorf("changed %s: %v", c.name, err)
		}
		succeed(0, os.Remove(path))
		_, err = s.Load(s.Entries[1])
		if fmt.Sprint(err) != path+" is missing" {
			t.Errorf("removed: %v", err)
		}
	}
}

func TestAStoredHeaderIsNotUsedUnderOtherImportSettings(t *testing.T) {
	trace := ramp("HNZ", 0, longS)
	trace.Unit, trace.Samples[0] = seis.Acceleration, 0.5
	data := bytesOf(t, formats.SAC, trace)
	// IDEP says nm/s2 and nothing else names a unit, so the setting overrules it.
	const accelerationInNm = 8
	data[sacIDEPAt] = accelerationInNm
	copy(data[sacKUSER0At:], "-12345  ")
	source := scanned(t, fileOf(t, data))[0]
	withUnit := settings.Default()
	withUnit.Import.Unit = "g"
	scaleUnder := func(chosen settings.Settings) float64 {
		s := snapshotOf(chosen, source, halfHourly(1))
		return succeed(s.Load(s.Entries[0])).Components[0].Trace.Header.Scale
	}
	byIDEP, bySetting := scaleUnder(settings.Default()), scaleUnder(withUnit)
	if byIDEP != 1e-7 || bySetting != 0 {
		t.Errorf("the scales are %g and %g", byIDEP, bySetting)
	}
}

func TestARecordWithNoRoomToBeMeasuredIsRefused(t *testing.T) {
	s := studyOf(file(ramp("HNN", 0, 7200), ramp("HNE", 0, 7200), ramp("HNZ", 0, 7200)))
	former := debug.SetMemoryLimit(100 << 20)
	_, err := s.Load(s.Entries[0])
	debug.SetMemoryLimit(former)
	if !strings.Contains(fmt.Sprint(err), "over this program's limit of 100 MiB") {
		t.Error(err)
	}
	succeed(s.Load(s.Entries[0]))
}
