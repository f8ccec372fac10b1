package simulate

import (
	"fmt"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// Band is where the target is not 0. That is 0.5 to 16 Hz, as far as the model covers them. With
// Options.Broadband it is 0.1 to 40 Hz, or the model's own range where that is wider.
func (s Scenario) Band() seis.Band {
	method := s.methodBand()
	modelLowHz := s.Model[0].FrequencyHz()
	modelHighHz := s.Model[len(s.Model)-1].FrequencyHz()
	if s.Options.Broadband {
		const nyquistHz = RateHz / 2
		return seis.Band{LowHz: min(method.LowHz, modelLowHz), HighHz: min(max(method.HighHz, modelHighHz), nyquistHz)}
	}
	return seis.Band{LowHz: max(method.LowHz, modelLowHz), HighHz: min(method.HighHz, modelHighHz)}
}

func (s Scenario) checkBand() error {
	band := s.Band()
	if band.LowHz >= band.HighHz {
		return fmt.Errorf("the model covers nothing from %g to %d Hz", octavesLowHz, octavesHighHz)
	}
	return nil
}

// CarriedPeriodsS are the ends of the range of periods at which the band carries the response spectrum:
// 1.25/f2 and 0.8/f1, as for a record. docs/simulation.md holds them against broadband simulations.
func (s Scenario) CarriedPeriodsS() (shortestS, longestS float64) {
	band := s.Band()
	return motion.ShortestPeriodS(band.HighHz), motion.LongestPeriodS(band.LowHz)
}

// periodMark says why an ensemble's response spectrum may be too low at a period, or is "".
func (s Scenario) periodMark(periodS float64) string {
	shortestS, longestS := s.CarriedPeriodsS()
	switch {
	case periodS < shortestS:
		return "under 1.25/f2"
	case periodS > longestS:
		return "beyond 0.8/f1"
	}
	return ""
}

// frequencyMark says why an ensemble's Fourier spectrum is too low at a frequency, or is "".
func (s Scenario) frequencyMark(fHz float64) string {
	band := s.Band()
	whole := spectrum.SmoothedWithin(band, smoothingHalfWidth)
	switch {
	case fHz < band.LowHz || fHz > band.HighHz:
		return "not simulated"
	case fHz < whole.LowHz || fHz > whole.HighHz:
		return "smoothed over the edge"
	}
	return ""
}

// peakShare estimates a peak in the band over that of the same scenario in broadband: PGA for n = 0,
// PGV for 1 and PGD for 2. Both last about as long, so the peaks are as the roots of their energies:
//
//	share² = ∫band (A(f)/fⁿ)² df / ∫broadband (A(f)/fⁿ)² df
//
// A is the broadband target. The estimate is ours.
func (s Scenario) peakShare(n float64) float64 {
	const pointsPerDecade = 200
	band := s.Band()
	s.Options.Broadband = true
	target := s.Target()
	var inBand, inAll float64
	for _, fHz := range dsp.LogSpaced(s.Band().LowHz, s.Band().HighHz, pointsPerDecade) {
		amplitude := target(fHz) / math.Pow(fHz, n)
		energy := amplitude * amplitude * fHz // on this grid, df is proportional to f
		inAll += energy
		if fHz >= band.LowHz && fHz <= band.HighHz {
			inBand += energy
		}
	}
	return math.Sqrt(inBand / inAll)
}

// BandNotes say which frequencies and periods the accelerograms hold, and what their peaks lack.
func (s Scenario) BandNotes() []string {
	band := s.Band()
	shortestS, longestS := s.CarriedPeriodsS()
	held := fmt.Sprintf("Only %g to %g Hz is simulated, so PSA holds from %.2g to %.2g s.",
		band.LowHz, band.HighHz, shortestS, longestS)
	if s.Options.Broadband {
		return []string{held, "The ends of that band are extrapolated, and PGD lacks the longer periods."}
	}
	// The estimate deserves no finer steps.
	const stepPercent = 5
	percent := func(n float64) float64 { return stepPercent * math.Round(100*s.peakShare(n)/stepPercent) }
	peaks := fmt.Sprintf("PGA is about %g %% of the broadband one, PGV %g %% and PGD %g %%.",
		percent(0), percent(1), percent(2))
	return []string{held, peaks}
}
