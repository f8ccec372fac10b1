package witness

import (
	"fmt"
	"math"

	"avacha/processing/seis"
)

// PCoda is the S wave's spectrum held against the P coda's, as Mahdavian and Sasatani (1996) select records.
type PCoda struct {
	LeastRatio float64
	// Window is missing without P, S or an S window.
	Window seis.Opt[seis.Span]
	// Judged is the band that the window resolves. It is missing if the window is too short for a spectrum.
	Judged seis.Opt[seis.Band]
	// Above is the run of frequencies in which the S wave is LeastRatio times the coda. A run that
	// reaches an end of Judged goes on to the instrument's limit.
	Above seis.Opt[seis.Band]
	// SCmS and CodaCmS are the two spectra at PeakHz, where the S wave's is highest.
	PeakHz, SCmS, CodaCmS float64
}

// octaves is the width of the run, as far as it was seen.
func (p *PCoda) octaves() float64 {
	return math.Log2(p.Above.V.HighHz / max(p.Above.V.LowHz, p.Judged.V.LowHz))
}

// Passes reports whether the run is wide enough to be of use.
func (p *PCoda) Passes() bool { return p.Above.OK && p.octaves() >= math.Log2(LeastBandRatio) }

// signalToPCoda leaves out the records that fail the comparison, and those on which it cannot be made.
func signalToPCoda(e *Evidence) []seis.Doubt {
	p := e.PCoda
	if p == nil {
		return nil
	}
	doubt := seis.Doubt{Flag: seis.FlagPCoda, Time: p.Window}
	above := p.Above.V
	atPeak := fmt.Sprintf("At its peak, %s Hz, it is %s cm/s and the coda's %s.",
		number(p.PeakHz), number(p.SCmS), number(p.CodaCmS))
	switch {
	case !p.Window.OK:
		doubt.Sentence = "The S wave cannot be held against the P coda without P, S and an S window in the segment."
	case !p.Judged.OK:
		doubt.Sentence = fmt.Sprintf("The P coda lasts %s s, and too little of that was recorded to give a spectrum.",
			number(p.Window.V.LengthS()))
	case !p.Above.OK:
		doubt.Band = p.Judged
		doubt.Sentence = fmt.Sprintf("The S spectrum does not stay at %g times the P coda's for even an octave. %s",
			p.LeastRatio, atPeak)
	case !p.Passes():
		above.LowHz = max(above.LowHz, p.Judged.V.LowHz)
		doubt.Band = seis.Some(above)
		// Rounding down keeps 1.96 from reading as 2.
		octaves := math.Floor(10*p.octaves()) / 10
		doubt.Sentence = fmt.Sprintf(
			"The S spectrum is %g times the P coda's only from %s to %s Hz: %.1f octaves, where 2 are needed. %s",
			p.LeastRatio, number(above.LowHz), number(above.HighHz), octaves, atPeak)
	default:
		return bandBeyondPCoda(e)
	}
	return one(doubt)
}

// bandBeyondPCoda remarks on a band that is wider than the run, so that the spectrum is not taken
// for the S wave's throughout.
func bandBeyondPCoda(e *Evidence) []seis.Doubt {
	band, above := e.Band.V, e.PCoda.Above.V
	lower := band.LowHz < above.LowHz && above.LowHz > e.Limits.LowHz
	higher := band.HighHz > above.HighHz && above.HighHz < e.Limits.HighHz
	if !lower && !higher {
		return nil
	}
	above.LowHz = max(above.LowHz, e.PCoda.Judged.V.LowHz)
	sentence := fmt.Sprintf("The S spectrum is %g times the P coda's from %s to %s Hz, and the band is %s to %s Hz.",
		e.PCoda.LeastRatio, number(above.LowHz), number(above.HighHz), number(band.LowHz), number(band.HighHz))
	return one(seis.Doubt{Sentence: sentence, Band: seis.Some(above)})
}
