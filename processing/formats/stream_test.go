package formats

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

func onDisk(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "file")
	check(os.WriteFile(path, data, 0o666))
	return path
}

// multiplexed has three stations whose records are shuffled, with some there twice.
func multiplexed(count int) (data []byte, want map[string][]float64) {
	const perRecord, recordBytes = 40, 256
	random := rand.New(rand.NewPCG(1, 1))
	var records [][]byte
	want = map[string][]float64{}
	for _, station := range []string{"ONE", "TWO", "SIX"} {
		for first := 0; first < count; first += perRecord {
			values := make([]float64, perRecord)
			for i := range values {
				values[i] = float64(random.IntN(2000) - 1000)
			}
			record := steimRecord(float64(first)/200, values).bytes()
			copy(record[8:], station)
			records = append(records, record[:recordBytes])
			want[station] = append(want[station], values...)
		}
	}
	records = append(records, records[5:25]...)
	random.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
	return slices.Concat(records...), want
}

func TestEachPartOfALongFileCanBeReadAgainAlone(t *testing.T) {
	data, want := multiplexed(2*extentSamples + 4000)
	got := map[string][]float64{}
	var last Part
	contents := StreamFile(t.Context(), onDisk(t, data), settings.Import{}, func(part Part) error {
		station := part.Trace.ID.Station
		again, err := part.Extent.Read(bytes.NewReader(data))
		if !slices.Equal(again, part.Trace.Samples) || len(again) > extentSamples+40 ||
			part.First != len(got[station]) || part.Count != len(want[station]) || !part.Trace.Start.Equal(began) {
			t.Errorf("%s from %d of %d: %d samples", station, part.First, part.Count, len(again))
		}
		got[station] = append(got[station], again...)
		last = part
		return err
	})
	if len(contents) != 1 || contents[0].Err != nil || contents[0].Damaged || !reflect.DeepEqual(got, want) {
		t.Fatalf("the samples differ; %+v", contents)
	}
	ranges, _ := unpackRanges(last.Extent.Ranges)
	data[ranges[0].at+mseedSecondAt] ^= 1 // a record's second, which no sample shows
	_, err := last.Extent.Read(bytes.NewReader(data))
	if !errors.Is(err, ErrChanged) {
		t.Errorf("a changed header: %v", err)
	}
	_, err = last.Extent.Read(bytes.NewReader(data[:1000]))
	if !errors.Is(err, ErrChanged) {
		t.Errorf("a cut file: %v", err)
	}
}

func TestACancelledFileIsVoid(t *testing.T) {
	data, _ := multiplexed(400)
	ctx, cancel := context.WithCancel(t.Context())
	parts := 0
	contents := StreamFile(ctx, onDisk(t, data), settings.Import{}, func(Part) error {
		parts++
		cancel()
		return ctx.Err()
	})
	if parts != 1 || len(contents) != 1 || !errors.Is(contents[0].Err, context.Canceled) {
		t.Errorf("%d parts, %+v", parts, contents)
	}
}

// A long SAC file has a reader of its own, which must not differ in anything from the one of short files.
func TestALongSACFileReadsAsItWouldWhole(t *testing.T) {
	const count = headBytes/4 + 1000
	orders := []binary.ByteOrder{binary.LittleEndian, binary.BigEndian}
	bodies := map[binary.ByteOrder][]byte{}
	for _, order := range orders {
		bodies[order], _ = binary.Append(nil, order, slices.Repeat([]float32{3}, count))
	}
	rapid.Check(t, func(t *rapid.T) {
		order := rapid.SampledFrom(orders).Draw(t, "order")
		header := sacWith(order, nil, func(h *sacHeader) {
			h.Ints[sacCount] = count + rapid.SampledFrom([]int32{0, 0, 7, -7}).Draw(t, "claimed beyond")
			h.Ints[sacQuantity] = rapid.SampledFrom([]int32{5, 8}).Draw(t, "IDEP")
			h.Floats[sacA], h.Floats[sacT0], h.Floats[sacO] = 900, 1000, 800
			h.Floats[sacE] = count / 200
			h.Floats[sacEvLat], h.Floats[sacEvLon], h.Floats[sacMag] = 50, 150, 5
			if rapid.Bool().Draw(t, "no unit") {
				copy(h.Texts[sacKUser0][:], "-12345  ")
			}
		})
		data := slices.Concat(header, bodies[order])
		for range 2 {
			odd := rapid.SampledFrom([]float64{3, 0.5, -6000, -1 << 25, math.NaN()}).Draw(t, "value")
			at := sacHeaderBytes + 4*rapid.IntRange(0, count-1).Draw(t, "place")
			order.PutUint32(data[at:], math.Float32bits(float32(odd)))
		}
		whole := &input{Content: &Content{Name: "file", Format: "SAC"}, data: data}
		err := whole.run(format{"SAC", isSAC, readSAC})
		got := Read("file", data, settings.Import{})[0]
		if err != nil {
			if fmt.Sprint(got.Err) != "file: "+err.Error() {
				t.Fatalf("%v, want %v", got.Err, err)
			}
			return
		}
		if got.Err != nil || !slices.Equal(got.Traces[0].Samples, whole.Traces[0].Samples) {
			t.Fatalf("the samples differ; %v", got.Err)
		}
		got.Traces[0].Samples, whole.Traces[0].Samples = nil, nil
		if !reflect.DeepEqual(got, *whole.Content) {
			t.Fatalf("%+v, want %+v", got, *whole.Content)
		}
	})
}

func TestDamageFarIntoALongFileIsPlaced(t *testing.T) {
	trace := plain()
	trace.Samples = make([]float64, 700_000)
	trace.Samples[650_000] = math.Inf(1)
	c := Read("file", written(writeMiniSEED, trace), settings.Import{})[0]
	if !strings.Contains(fmt.Sprint(c.Err), "no number for sample 650001") {
		t.Errorf("%v", c.Err)
	}
	const recordBytes, perRecord, lost = 4096, 496, 1200
	trace.Samples[650_000] = 0
	data := written(writeMiniSEED, trace)
	copy(data[lost*recordBytes:], "not a header")
	c = readOne(t, data)
	if len(c.Traces) != 2 || len(c.Traces[0].Samples) != lost*perRecord ||
		!c.Traces[1].Start.Equal(seis.After(began, (lost+1)*perRecord/200.0)) ||
		!strings.Contains(c.Warnings[0], fmt.Sprint("byte ", lost*recordBytes)) {
		t.Errorf("%d traces, %v", len(c.Traces), c.Warnings)
	}
}

func TestABlocketteBeyondItsRecordIsNotTakenForItsOwn(t *testing.T) {
	astray := steimRecord(0, wave).bytes()
	binary.BigEndian.PutUint16(astray[mseedFirstBlocketteAt:], 256+48) // the next record's blockette 1000
	c := Read("file", slices.Concat(astray, steimRecord(60, wave).bytes()), settings.Import{})[0]
	if c.Err != nil || !c.Damaged || len(c.Traces) != 1 || !slices.Equal(c.Traces[0].Samples, wave) {
		t.Errorf("%+v", c)
	}
}

func FuzzExtent(f *testing.F) {
	f.Add(packRanges([]byteRange{{0, 256}}), steimRecord(0, wave).bytes(), uint8(miniSEED2Records), uint16(len(wave)))
	f.Fuzz(func(t *testing.T, ranges, data []byte, kind uint8, count uint16) {
		extent := Extent{Count: int(count), Coding: coding(kind), Ranges: ranges}
		samples, _, err := extent.decode(bytes.NewReader(data))
		if err == nil && len(samples) != extent.Count {
			t.Fatalf("%d samples", len(samples))
		}
	})
}
