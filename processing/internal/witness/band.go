package witness

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// LeastBandRatio is the narrowest run above the noise, f2/f1, that is of use: two octaves.
const LeastBandRatio = 4

// signalToNoise holds the S wave's spectrum against the noise's.
func signalToNoise(e *Evidence) []seis.Doubt {
	if !e.Noise.OK {
		const sentence = "There is no quiet time before P to measure the noise in."
		return one(seis.Doubt{Flag: seis.FlagNoNoise, Sentence: sentence})
	}
	run := e.AboveNoise.V
	switch {
	case !e.Band.OK:
		return nil
	case !e.AboveNoise.OK:
		sentence := fmt.Sprintf("The signal is nowhere %g times the noise, from %s to %s Hz.",
			e.LeastSNR, number(e.Limits.LowHz), number(e.Limits.HighHz))
		return one(seis.Doubt{Flag: seis.FlagLowSNR, Sentence: sentence, Band: seis.Some(e.Limits)})
	case run.HighHz < LeastBandRatio*run.LowHz:
		sentence := fmt.Sprintf(
			"The signal is %g times the noise only from %s to %s Hz: %.1f octaves, where 2 are needed.",
			e.LeastSNR, number(run.LowHz), number(run.HighHz), math.Log2(run.HighHz/run.LowHz))
		return one(seis.Doubt{Flag: seis.FlagLowSNR, Sentence: sentence, Band: e.AboveNoise})
	}
	return nil
}

// peaksAboveNoise holds each component's PGA against the peak of its noise in the same band.
// The band follows the mean of the horizontals, so it can hold a component that is all noise.
func peaksAboveNoise(e *Evidence) []seis.Doubt {
	const leastRatio = 2
	if !e.Noise.OK {
		return nil
	}
	for i := range e.Components {
		c := &e.Components[i]
		pga, _ := peakIn(c.Acceleration, e.Span)
		noise, noiseS := peakIn(c.Acceleration, e.Noise.V)
		if pga >= leastRatio*noise {
			continue
		}
		doubt := seis.Doubt{Flag: seis.FlagLowSNR, Component: c.Name, Time: around(noiseS, 0.5)}
		doubt.Sentence = fmt.Sprintf("PGA of %s is %s cm/s², and its noise reaches %s.",
			c.Name, number(pga), number(noise))
		// The horizontals come first, and are what most fits take.
		if !slices.Contains(e.leading(), c) {
			doubt.Flag = seis.FlagNoisyVertical
		}
		return one(doubt)
	}
	return nil
}

// ifClear skips a witness that judges the earthquake's shape if the record is lost in noise.
func ifClear(witness func(*Evidence) []seis.Doubt) func(*Evidence) []seis.Doubt {
	return func(e *Evidence) []seis.Doubt {
		run := e.AboveNoise.V
		wideEnough := e.AboveNoise.OK && run.HighHz >= LeastBandRatio*run.LowHz
		if e.Noise.OK && e.Band.OK && !wideEnough {
			return nil
		}
		return witness(e)
	}
}

// peaksInWidestBand holds PGA and PGV against the same peaks in the instrument's whole band.
func peaksInWidestBand(e *Evidence) []seis.Doubt {
	const leastKept = 0.75
	band := e.Band.V
	var worst seis.Doubt
	worstKept := leastKept
	for i := range e.Components {
		c := &e.Components[i]
		pga, pgaS := peakIn(c.Acceleration, e.Span)
		pgv, pgvS := peakIn(c.Velocity, e.Span)
		compare := func(name, unit string, peak, timeS float64, widest seis.Opt[float64], lost seis.Band) {
			if !widest.OK || peak >= worstKept*widest.V {
				return
			}
			worstKept = peak / widest.V
			worst = seis.Doubt{Flag: seis.FlagBandCut, Component: c.Name, Time: around(timeS, 0.25)}
			worst.Band = seis.Some(lost)
			worst.Sentence = fmt.Sprintf("%s of %s is %s %s in the band, and %s with %s to %s Hz added.", name, c.Name,
				number(peak), unit, number(widest.V), number(lost.LowHz), number(lost.HighHz))
			worst.Remedy = e.widening(lost)
		}
		below := seis.Band{LowHz: e.Limits.LowHz, HighHz: band.LowHz}
		above := seis.Band{LowHz: band.HighHz, HighHz: e.Limits.HighHz}
		compare("PGA", "cm/s²", pga, pgaS, c.WidestPGA, above)
		compare("PGV", "cm/s", pgv, pgvS, c.WidestPGV, below)
	}
	if worstKept == leastKept {
		return nil
	}
	return one(worst)
}

// widening moves the edge beside the frequencies that were lost as far as the noise allows.
func (e *Evidence) widening(lost seis.Band) *seis.Remedy {
	usable := e.AboveNoise.Or(e.Limits)
	band := e.Band.V
	remedy := &seis.Remedy{Label: "Widen the band"}
	switch {
	case lost.HighHz > band.HighHz && usable.HighHz > band.HighHz:
		remedy.Choices.F2Hz = seis.Some(usable.HighHz)
	case lost.HighHz > band.HighHz:
		remedy.Choices.F2Hz = seis.Some(lost.HighHz)
	case usable.LowHz < band.LowHz:
		remedy.Choices.F1Hz = seis.Some(usable.LowHz)
	default:
		remedy.Choices.F1Hz = seis.Some(lost.LowHz)
	}
	return remedy
}

// statedPeaks holds the samples, and the PGD, against the peaks in the file's header.
func statedPeaks(e *Evidence) []seis.Doubt {
	// Agencies take their peaks about other baselines, and before or after resampling.
	const pgaTolerance, pgdTolerance = 1.3, 2
	differ := func(a, b, tolerance float64) bool { return a > tolerance*b || b > tolerance*a }
	narrowed := e.Decision.SegmentStart.OK || e.Decision.SegmentEnd.OK
	for i := range e.Components {
		c := &e.Components[i]
		stated := c.Trace.Header.Stated
		if stated == nil || !c.moves() || narrowed || c.Faults.anyBridged() || e.Decision.Instrument != nil {
			continue
		}
		pga, pgaS := peakIn(c.Acceleration, e.Segment)
		if stated.PGACmS2.V > 0 && differ(pga, stated.PGACmS2.V, pgaTolerance) {
			// If the samples have the header's peak, the band took it, which another witness judges.
			aboutZero, _ := dsp.Peak(c.Recorded.Values)
			aboutLine, _ := dsp.Peak(dsp.Detrend(c.Recorded.Values))
			if differ(aboutZero*c.CmS2PerUnit, stated.PGACmS2.V, pgaTolerance) &&
				differ(aboutLine*c.CmS2PerUnit, stated.PGACmS2.V, pgaTolerance) {
				sentence := fmt.Sprintf("The peak of %s is %s cm/s², and its header states %s.",
					c.Name, number(pga), number(stated.PGACmS2.V))
				return one(c.doubt(seis.FlagPeakMismatch, sentence, around(pgaS, 0.25)))
			}
		}
		pgd, pgdS := peakIn(c.Displacement, e.Segment)
		if e.AsIs && stated.PGDCm.V > 0 && differ(pgd, stated.PGDCm.V, pgdTolerance) {
			sentence := fmt.Sprintf("PGD of %s is %s cm, and its header states %s.",
				c.Name, number(pgd), number(stated.PGDCm.V))
			return one(c.doubt(seis.FlagDrift, sentence, around(pgdS, 0.5)))
		}
	}
	return nil
}
