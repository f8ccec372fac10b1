package scan

import (
	"math"
	"time"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// blockS is the length of the blocks of clock time by which two traces are compared without their files.
const blockS = 4

// FirstBlock numbers the first block that starts within a trace, counting from 1970.
func FirstBlock(start time.Time) int64 {
	return int64(math.Floor(float64(start.Unix())/blockS)) + 1
}

// blockMarker makes a byte for each whole block of a trace, from its highest and its lowest sample. Those
// stay the same when a file rounds its start, and so moves a sample into the next block.
type blockMarker struct {
	marks []byte
	// leadS is the time from the trace's start to its first block's.
	leadS, rateHz float64
	// seen counts the samples so far, and extremes are those of the block that they end in.
	seen     int
	extremes []float64
}

func newBlockMarker(t *seis.Trace) *blockMarker {
	// Samples that are seconds apart are no ground motion of ours, and would leave blocks empty.
	if !seis.Dated(t.Start) || t.RateHz*blockS < 1 {
		return &blockMarker{}
	}
	blockStart := time.Unix(FirstBlock(t.Start)*blockS, 0)
	return &blockMarker{leadS: blockStart.Sub(t.Start).Seconds(), rateHz: t.RateHz}
}

// startOf is the place in the trace of a block's first sample.
func (m *blockMarker) startOf(block int) int {
	return int(math.Ceil((m.leadS + float64(block*blockS)) * m.rateHz))
}

// add takes the trace's next samples, and returns the marks so far.
func (m *blockMarker) add(samples []float64) []byte {
	first := m.seen
	m.seen += len(samples)
	for m.rateHz > 0 {
		from, to := m.startOf(len(m.marks)), m.startOf(len(m.marks)+1)
		if from >= m.seen {
			break
		}
		part := samples[max(from-first, 0):min(to-first, len(samples))]
		if len(part) > 0 {
			m.extremes = append(m.extremes, floats.Max(part), floats.Min(part))
		}
		if to > m.seen || len(m.extremes) == 0 {
			break
		}
		highest, lowest := floats.Max(m.extremes), floats.Min(m.extremes)
		m.marks = append(m.marks, byte(SampleDigest([]float64{highest, lowest})))
		m.extremes = m.extremes[:0]
	}
	return m.marks
}
