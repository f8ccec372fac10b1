package witness

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/internal/glitch"
	"avacha/processing/seis"
)

// steps holds the baseline against the shaking.
func steps(e *Evidence) []seis.Doubt {
	// A seismometer's steps matter when they are a tenth of the shaking. An accelerometer's are
	// integrated once more, so they matter sooner; f1 is raised for those that are smaller still.
	const leastShare, leastAccelerometerShare = 0.1, 0.03
	var worst seis.Doubt
	var worstExcess float64
	for i := range e.Components {
		c := &e.Components[i]
		found := slices.Clone(c.Faults.SharpSteps)
		if c.Faults.LastingStep.OK {
			found = append(found, c.Faults.LastingStep.V)
		}
		least := leastShare
		if c.CmS2PerUnit > 0 {
			least = leastAccelerometerShare
		}
		amplitude := swing(c.Recorded.Cut(e.Span)) / 2
		for _, step := range found {
			excess := e.feltInSpan(step.TimeS) * math.Abs(step.Size) / (least * amplitude)
			if excess > max(worstExcess, 1) {
				worstExcess = excess
				worst = e.stepDoubt(c, step, amplitude)
			}
		}
	}
	if worstExcess == 0 {
		return nil
	}
	return one(worst)
}

func (e *Evidence) stepDoubt(c *Component, step glitch.Step, amplitude float64) seis.Doubt {
	// The segment's end keeps clear of the step, whose time is known to a second.
	const marginS = 1.5
	doubt := seis.Doubt{Flag: seis.FlagStep, Component: c.Name, Time: around(step.TimeS, 0.5)}
	doubt.Sentence = fmt.Sprintf("The baseline of %s jumps by %s %s at %.1f s, where the span's amplitude is %s.",
		c.Name, number(math.Abs(step.Size)), c.unit(), step.TimeS, number(amplitude))
	switch {
	case !e.SWindow.OK:
	case step.TimeS-marginS > e.SWindow.V.ToS:
		doubt.Remedy = &seis.Remedy{
			Label:   "End the segment before it",
			Choices: seis.Decision{SegmentEnd: e.at(step.TimeS - marginS)},
		}
	case step.TimeS+marginS < e.Span.FromS:
		doubt.Remedy = &seis.Remedy{
			Label:   "Start the segment after it",
			Choices: seis.Decision{SegmentStart: e.at(step.TimeS + marginS)},
		}
	}
	return doubt
}
