package witness

import (
	"fmt"
	"math"

	"avacha/processing/seis"
)

// Quiet returns the stretches in which an earthquake has no motion: the pads and the noise window.
func Quiet(segment seis.Span, noise seis.Opt[seis.Span]) []seis.Span {
	quiet := []seis.Span{{FromS: math.Inf(-1), ToS: segment.FromS}, {FromS: segment.ToS, ToS: math.Inf(1)}}
	if noise.OK {
		quiet = append(quiet, noise.V)
	}
	return quiet
}

// StepDisplacementCm is the peak displacement that the component's lasting step leaves in a band
// from f1. For a step of Δ cm/s², and the band's half-cosine edge, that is 0.0054 Δ/f1². It is ours.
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
		doubt.Sentence = fmt.Sprintf(
			"The baseline of %s shifts by %s cm/s² at about %.0f s. From %s Hz that gives %s cm, and PGD is %s.",
			c.Name, number(math.Abs(step.Size)*c.CmS2PerUnit), step.TimeS,
			number(e.Band.V.LowHz), number(own), number(pgd))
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
	return &seis.Remedy{
		Label:   fmt.Sprintf("Raise f1 to %s Hz", number(f1Hz)),
		Choices: seis.Decision{F1Hz: seis.Some(f1Hz)},
	}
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
