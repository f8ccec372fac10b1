package formats

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"avacha/processing/settings"
)

var gcfBegan = began.Truncate(time.Second)

// gcfBlock has a double-extended system id with a gain of 1. format holds the differences per word.
func gcfBlock(stream string, start time.Time, rate, format byte, samples []float64) []byte {
	be := binary.BigEndian
	name, err := strconv.ParseUint(stream, 36, 32)
	check(err)
	since := uint32(start.Sub(time.Date(1989, 11, 17, 0, 0, 0, 0, time.UTC)) / time.Second)
	perWord := int(format & 7)
	block := be.AppendUint32(nil, 0b11001<<27|12345)
	block = be.AppendUint32(block, uint32(name))
	block = be.AppendUint32(block, since/86400<<17|since%86400)
	block = append(block, 0, rate, format, byte(len(samples)/perWord))
	block = be.AppendUint32(block, uint32(int32(samples[0])))
	before := samples[0]
	for _, v := range samples {
		difference := be.AppendUint32(nil, uint32(int32(v-before)))
		block = append(block, difference[4-4/perWord:]...)
		before = v
	}
	block = be.AppendUint32(block, uint32(int32(before)))
	return append(block, make([]byte, 1024-len(block))...)
}

func gcfStatus() []byte {
	block := gcfBlock("601800", gcfBegan, 0, 4, make([]float64, 16))
	copy(block[16:], "GPS switched on\n")
	return block
}

func TestGCFGivesBackAnySamplesInEachCompression(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		perWord := rapid.SampledFrom([]int{1, 2, 4}).Draw(t, "differences per word")
		most := min(1<<(32/perWord-1)-1, 1<<22)
		samples := []float64{float64(rapid.IntRange(1, 1<<23).Draw(t, "first"))}
		for range perWord*rapid.IntRange(1, 250).Draw(t, "words") - 1 {
			samples = append(
				samples,
				samples[len(samples)-1]+float64(rapid.IntRange(-most-1, most).Draw(t, "difference")),
			)
		}
		c := Read("file", gcfBlock("6018Z2", gcfBegan, 100, byte(perWord), samples), settings.Import{})[0]
		if c.Err != nil || c.Traces[0].ID.String() != ".6018..HHZ" || !slices.Equal(c.Traces[0].Samples, samples) {
			t.Fatalf("%+v", c)
		}
	})
}

func TestGCFRatesAndFractionsOfASecond(t *testing.T) {
	for _, want := range []struct {
		code, fraction byte
		rateHz, startS float64
	}{
		{125, 0, 125, 0}, {200, 0x30, 200, 0}, {157, 0, 0.1, 0}, {167, 0, 0.5, 0}, {171, 0x30, 400, 3.0 / 8},
		{174, 0x10, 500, 0.5}, {182, 0x20, 625, 0.4}, {194, 0x38, 5000, 19.0 / 20},
	} {
		got := readOne(t, gcfBlock("6018Z2", gcfBegan, want.code, want.fraction|2, wave)).Traces[0]
		if got.RateHz != want.rateHz || got.Start.Sub(gcfBegan).Seconds() != want.startS {
			t.Errorf("code %d: %g Hz from %v", want.code, got.RateHz, got.Start)
		}
	}
}

func TestGCFBlocksAreSortedAndJoinedAroundGaps(t *testing.T) {
	at := func(stream string, second int) []byte {
		return gcfBlock(stream, gcfBegan.Add(time.Duration(second)*time.Second), 20, 2, waveTimes(float64(second+1)))
	}
	blocks := [][]byte{
		gcfStatus(), at("6018Z2", 1), at("6018Z3", 0), at("6018Z2", 0), at("6018Z2", 1), at("6018M8", 0),
		make([]byte, 1024), at("6018Z2", 3),
	}
	c := readOne(t, slices.Concat(blocks...))
	if channelNames(c) != "M8.BHM .BHZ .BHZ 01.BHZ" || len(c.Warnings) > 0 {
		t.Fatalf("%s, with %q", channelNames(c), c.Warnings)
	}
	if !slices.Equal(c.Traces[1].Samples, slices.Concat(wave, waveTimes(2))) ||
		c.Traces[2].Start.Sub(gcfBegan) != 3*time.Second {
		t.Errorf("%+v", c.Traces)
	}

	blocks = [][]byte{at("6018Z2", 0), at("6018Z2", 1)}
	blocks[0][25]++
	c = readOne(t, slices.Concat(blocks...))
	if !hasWarning(c, "byte 0 is left out") || !c.Damaged || !slices.Equal(c.Traces[0].Samples, waveTimes(2)) {
		t.Errorf("a damaged block: %+v", c)
	}

	err := Read("file", gcfStatus(), settings.Import{})[0].Err
	if err == nil || !strings.Contains(err.Error(), "status messages") {
		t.Errorf("status alone: %v", err)
	}
}
