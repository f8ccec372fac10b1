// Package gcf reads Güralp Compressed Format.
package gcf

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

// Detect looks for a block whose differences add up, as the format has no mark of its own.
// Status blocks may come before it, and so may one that is damaged.
func Detect(data []byte) bool {
	const mostBlocks = 256
	faults := 0
	texts := 0
	for raw := range slices.Chunk(data[:min(len(data), mostBlocks*blockBytes)], blockBytes) {
		b, err := blockOf(raw)
		switch {
		case err == nil:
			// Any run of zeros adds up, so it is no proof.
			if len(bytes.Trim(b.body, "\x00")) > 0 {
				return true
			}
		case errors.Is(err, errStatus):
			// The name of a stream of text ends in 00.
			if strings.HasSuffix(b.streamName(), "00") && b.perWord() == 4 && b.Words > 0 {
				texts++
			}
		default:
			faults++
		}
		if faults > 1 {
			return false
		}
	}
	return faults == 0 && texts > 0 && len(data)%blockBytes == 0
}

// Read reads all streams of a file, whose blocks may come in any order, and twice.
func Read(data []byte, report reading.Report) error {
	var blocks []block
	samples := 0
	statusBlocks := 0
	for at := 0; at < len(data); at += blockBytes {
		raw := data[at:min(at+blockBytes, len(data))]
		b, err := blockOf(raw)
		switch {
		case err == nil:
			blocks = append(blocks, b)
			samples += b.count()
		case errors.Is(err, errStatus):
			statusBlocks++
		case len(bytes.Trim(raw, "\x00\xff")) > 0: // not an unused block of the recorder's store
			report.Lose("the block at byte %d is left out: %v", at, err)
		}
	}
	if len(blocks) == 0 && statusBlocks > 0 {
		return errors.New("it holds only the recorder's status messages, and no samples")
	}
	err := report.Admit(samples)
	if err != nil {
		return err
	}
	byStreamAndTime := func(a, b block) int { return cmp.Or(compareStreams(a, b), a.start.Compare(b.start)) }
	slices.SortStableFunc(blocks, byStreamAndTime)
	same := func(a, b block) bool { return a.head == b.head && bytes.Equal(a.body, b.body) }
	blocks = slices.CompactFunc(blocks, same)
	from := 0
	for i := 1; i <= len(blocks); i++ {
		if i == len(blocks) || !follows(blocks[i-1], blocks[i]) {
			report.Keep(traceOf(blocks[from:i], report))
			from = i
		}
	}
	return nil
}

func compareStreams(a, b block) int {
	return cmp.Or(cmp.Compare(a.Stream, b.Stream), cmp.Compare(a.System, b.System), cmp.Compare(a.Rate, b.Rate))
}

// follows allows for half a sample between the end of one block and the start of the next.
func follows(before, next block) bool {
	apartS := next.start.Sub(before.end()).Seconds()
	return compareStreams(before, next) == 0 && math.Abs(apartS)*next.rateHz() < 0.5
}

func traceOf(blocks []block, report reading.Report) seis.Trace {
	first := blocks[0]
	if first.gain() > 1 {
		report.Note("stream %s was amplified %d times, which its response must include",
			first.streamName(), first.gain())
	}
	count := 0
	for i := range blocks {
		count += blocks[i].count()
	}
	samples := make([]float64, 0, count)
	for i := range blocks {
		samples = blocks[i].appendSamples(samples)
	}
	id := idOf(first.streamName(), first.rateHz())
	return seis.Trace{ID: id, Start: first.start, RateHz: first.rateHz(), Samples: samples, Unit: seis.Counts}
}

// secondSensorTaps end the names of the continuous and the triggered streams of a digitiser's second sensor.
const secondSensorTaps = "1357HJLN"

// idOf splits a stream's name, such as 6018Z2, into the unit, the component and the tap.
func idOf(stream string, rateHz float64) seis.ID {
	const shortest = 3
	// Base 36 does not keep a name's leading zeros.
	stream = strings.Repeat("0", max(shortest-len(stream), 0)) + stream
	unit := stream[:len(stream)-2]
	component := stream[len(stream)-2 : len(stream)-1]
	tap := stream[len(stream)-1:]
	id := seis.ID{Station: unit, Channel: reading.BandCode(rateHz) + "H" + component}
	if !strings.Contains("ZNE", component) {
		// Mass positions and calibration signals must not join the sensor's record.
		id.Location = component + tap
	} else if strings.Contains(secondSensorTaps, tap) {
		id.Location = "01"
	}
	return id
}
