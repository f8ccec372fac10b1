package study

import (
	"math"
	"time"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// blockS is the length of the blocks of clock time by which two traces are compared without their files.
const blockS = 4

// firstBlock numbers the first block that starts within a trace, counting from 1970.
func firstBlock(start time.Time) int64 {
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
	return &blockMarker{leadS: time.Unix(firstBlock(t.Start)*blockS, 0).Sub(t.Start).Seconds(), rateHz: t.RateHz}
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
		m.marks = append(m.marks, byte(sampleDigest([]float64{floats.Max(m.extremes), floats.Min(m.extremes)})))
		m.extremes = m.extremes[:0]
	}
	return m.marks
}

func (p piece) length() time.Duration { return p.end().Sub(p.Start) }

// overlapWith is how long two pieces run side by side. It is not positive if they never do.
func (p piece) overlapWith(q piece) time.Duration {
	return earlier(p.end(), q.end()).Sub(later(p.Start, q.Start))
}

// disagreesWith reports whether two pieces of one name cannot be the same sensor's: they cover the
// same time with other samples. A short seam that differs is a fault of the clock or the telemetry.
func (p piece) disagreesWith(q piece) bool {
	overlap := p.overlapWith(q)
	if overlap <= 0 || p.fromFormat1() || q.fromFormat1() {
		return false
	}
	// A clock that is set back makes hours of data overlap by more than a few seconds.
	seam := max(longestSeam, min(p.length(), q.length())/10)
	if overlap <= seam && overlap < max(p.length(), q.length())/2 {
		return false
	}
	if !sameRate(p.RateHz, q.RateHz) {
		return true
	}
	var same, other int
	shift := int(firstBlock(p.Start) - firstBlock(q.Start))
	for i := max(-shift, 0); i < min(len(p.Marks), len(q.Marks)-shift); i++ {
		if p.Marks[i] == q.Marks[i+shift] {
			same++
		} else {
			other++
		}
	}
	if same+other == 0 {
		return p.Count == q.Count && p.Digest != q.Digest
	}
	return other > same
}
