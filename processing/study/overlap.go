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

// blockMarks returns a byte for each whole block of a trace, made from its highest and its lowest sample.
// Those stay the same when a file rounds its start, and so moves a sample into the next block.
func blockMarks(t *seis.Trace) []byte {
	if !seis.Dated(t.Start) {
		return nil
	}
	leadS := time.Unix(firstBlock(t.Start)*blockS, 0).Sub(t.Start).Seconds()
	var marks []byte
	for fromS := leadS; ; fromS += blockS {
		from := int(math.Ceil(fromS * t.RateHz))
		to := int(math.Ceil((fromS + blockS) * t.RateHz))
		// Samples that are seconds apart are no ground motion of ours, and would leave blocks empty.
		if to > len(t.Samples) || to == from {
			return marks
		}
		block := t.Samples[from:to]
		marks = append(marks, byte(sampleDigest([]float64{floats.Max(block), floats.Min(block)})))
	}
}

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
	longer := max(p.end().Sub(p.Start), q.end().Sub(q.Start))
	if overlap <= longestSeam && overlap < longer/2 {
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
