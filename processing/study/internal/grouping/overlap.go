package grouping

import (
	"avacha/processing/study/internal/interval"
	"avacha/processing/study/internal/scan"
)

// disagreesWith reports whether two pieces of one name cannot be the same sensor's: they cover the
// same time with other samples. A short seam that differs is a fault of the clock or the telemetry.
func (p Piece) disagreesWith(q Piece) bool {
	overlap := interval.Overlap(p.Start, p.End(), q.Start, q.End())
	if overlap <= 0 || p.FromFormat1() || q.FromFormat1() {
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
	same, other := p.compareMarks(q)
	if same+other == 0 {
		return p.Count == q.Count && p.Digest != q.Digest
	}
	return other > same
}

// compareMarks counts the blocks of clock time in which two pieces have the same mark, and those in which they differ.
func (p Piece) compareMarks(q Piece) (same, other int) {
	shift := int(scan.FirstBlock(p.Start) - scan.FirstBlock(q.Start))
	for i := max(-shift, 0); i < min(len(p.Marks), len(q.Marks)-shift); i++ {
		if p.Marks[i] == q.Marks[i+shift] {
			same++
		} else {
			other++
		}
	}
	return same, other
}
