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
		return one(seis.Doubt{Flag: seis.FlagNoNoise, Sentence: "There is no quiet time before P to measure the noise in."})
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
		sentence := fmt.Sprintf("The signal is %g times the noise only from %s to %s Hz: %.1f octaves, where 2 are needed.",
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
		doubt.Sentence = fmt.Sprintf("PGA of %s is %s cm/s², and its noise reaches %s.", c.Name, number(pga), number(noise))
		// The horizontals come first, and are what most fits take.
		if !slices.Contains(e.leading(), c) {
			doubt.Flag = seis.FlagNoisyVertical
		}
		return one(doubt)
	}
	return nil
}

// ifClear spares a record that is lost in noise a witness that judges the earthquake's shape.
func ifClear(witness func(*Evidence) []seis.Doubt) func(*Evidence) []seis.Doubt {
	return func(e *Evidence) []seis.Doubt {
		run := e.AboveNoise.V
		clear := e.AboveNoise.OK && run.HighHz >= LeastBandRatio*run.LowHz
		if e.Noise.OK && e.Band.OK && !clear {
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
		hold := func(name, unit string, peak, timeS float64, widest seis.Opt[float64], lost seis.Band) {
			if !widest.OK || peak >= worstKept*widest.V {
				return
			}
			worstKept = peak / widest.V
			worst = seis.Doubt{Flag: seis.FlagBandCut, Component: c.Name, Time: around(timeS, 0.25), Band: seis.Some(lost)}
			worst.Sentence = fmt.Sprintf("%s of %s is %s %s in the band, and %s with %s to %s Hz added.", name, c.Name,
				number(peak), unit, number(widest.V), number(lost.LowHz), number(lost.HighHz))
			worst.Remedy = e.widening(lost)
		}
		below := seis.Band{LowHz: e.Limits.LowHz, HighHz: band.LowHz}
		above := seis.Band{LowHz: band.HighHz, HighHz: e.Limits.HighHz}
		hold("PGA", "cm/s²", pga, pgaS, c.WidestPGA, above)
		hold("PGV", "cm/s", pgv, pgvS, c.WidestPGV, below)
	}
	if worstKept == leastKept {
		return nil
	}
	return one(worst)
}

// widening moves the edge beside the frequencies that were lost as far as the noise allows.
func (e *Evidence) widening(lost seis.Band) *seis.Remedy {
	clear, band := e.AboveNoise.Or(e.Limits), e.Band.V
	remedy := &seis.Remedy{Label: "Widen the band"}
	switch {
	case lost.HighHz > band.HighHz && clear.HighHz > band.HighHz:
		remedy.Choices.F2Hz = seis.Some(clear.HighHz)
	case lost.HighHz > band.HighHz:
		remedy.Choices.F2Hz = seis.Some(lost.HighHz)
	case clear.LowHz < band.LowHz:
		remedy.Choices.F1Hz = seis.Some(clear.LowHz)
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
		mended := c.Faults.SpikesBridged && len(c.Faults.Spikes) > 0 || c.Faults.BurstsBridged && len(c.Faults.Bursts) > 0
		if stated == nil || !c.moves() || narrowed || mended || e.Decision.Instrument != nil {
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
				return one(seis.Doubt{Flag: seis.FlagPeakMismatch, Component: c.Name, Sentence: sentence, Time: around(pgaS, 0.25)})
			}
		}
		pgd, pgdS := peakIn(c.Displacement, e.Segment)
		if e.AsIs && stated.PGDCm.V > 0 && differ(pgd, stated.PGDCm.V, pgdTolerance) {
			sentence := fmt.Sprintf("PGD of %s is %s cm, and its header states %s.", c.Name, number(pgd), number(stated.PGDCm.V))
			return one(seis.Doubt{Flag: seis.FlagDrift, Component: c.Name, Sentence: sentence, Time: around(pgdS, 0.5)})
		}
	}
	return nil
}

// Quiet returns the stretches in which an earthquake has no motion: the pads and the noise window.
func Quiet(segment seis.Span, noise seis.Opt[seis.Span]) []seis.Span {
	quiet := []seis.Span{{FromS: math.Inf(-1), ToS: segment.FromS}, {FromS: segment.ToS, ToS: math.Inf(1)}}
	if noise.OK {
		quiet = append(quiet, noise.V)
	}
	return quiet
}

// StepDisplacementCm is the peak displacement that the component's lasting step leaves in a band
// from f1. For a step of Δ in the acceleration, and the band's half-cosine edge, that is 0.0054 Δ/f1².
func (c *Component) StepDisplacementCm(f1Hz float64) float64 {
	if !c.Faults.LastingStep.OK {
		return 0
	}
	return 0.0054 * math.Abs(c.Faults.LastingStep.V.Size) * c.CmS2PerUnit / (f1Hz * f1Hz)
}

// tilt holds PGD against what a small lasting step alone would give.
func tilt(e *Evidence) []seis.Doubt {
	const mostShare = 0.5
	for _, c := range e.leading() {
		step := c.Faults.LastingStep.V
		pgd, _ := peakIn(c.Displacement, e.Span)
		if e.AsIs || c.StepDisplacementCm(e.Limits.LowHz) <= mostShare*pgd {
			continue
		}
		own := c.StepDisplacementCm(e.Band.V.LowHz)
		doubt := seis.Doubt{Component: c.Name, Time: around(step.TimeS, 1)}
		doubt.Sentence = fmt.Sprintf("The baseline of %s shifts by %s cm/s² at about %.0f s. From %s Hz that gives %s cm, and PGD is %s.",
			c.Name, number(math.Abs(step.Size)*c.CmS2PerUnit), step.TimeS, number(e.Band.V.LowHz), number(own), number(pgd))
		if own > mostShare*pgd {
			doubt.Flag = seis.FlagDrift
			doubt.Remedy = e.raisingF1()
		}
		return one(doubt)
	}
	return nil
}

// raisingF1 doubles f1, if the band has room for it.
func (e *Evidence) raisingF1() *seis.Remedy {
	f1Hz := 2 * e.Band.V.LowHz
	if f1Hz > e.Band.V.HighHz/2 {
		return nil
	}
	return &seis.Remedy{Label: fmt.Sprintf("Raise f1 to %s Hz", number(f1Hz)), Choices: seis.Decision{F1Hz: seis.Some(f1Hz)}}
}

// drift holds PGD against the displacement where the earthquake has none.
func drift(e *Evidence) []seis.Doubt {
	const mostShare = 0.7
	var worst seis.Doubt
	worstShare := mostShare
	for _, c := range e.leading() {
		pgd, _ := peakIn(c.Displacement, e.Span)
		for _, quiet := range Quiet(e.Segment, e.Noise) {
			outside, timeS := peakIn(c.Displacement, quiet)
			if e.AsIs || !(outside > worstShare*pgd) {
				continue
			}
			worstShare = outside / pgd
			timeS = min(max(timeS, e.Segment.FromS), e.Segment.ToS)
			worst = seis.Doubt{Flag: seis.FlagDrift, Component: c.Name, Time: around(timeS, 1)}
			worst.Sentence = fmt.Sprintf("PGD of %s is %s cm, but its displacement reaches %s outside the earthquake.",
				c.Name, number(pgd), number(outside))
		}
	}
	if worstShare == mostShare {
		return nil
	}
	worst.Band = seis.Some(seis.Band{LowHz: e.Band.V.LowHz, HighHz: 2 * e.Band.V.LowHz})
	worst.Remedy = e.raisingF1()
	return one(worst)
}
