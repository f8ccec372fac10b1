package witness

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"avacha/processing/internal/glitch"
	"avacha/processing/seis"
)

// spikes holds the largest samples against their neighbours, and against the other components.
func spikes(e *Evidence) []seis.Doubt {
	if e.Decision.Spikes == seis.KeepSpikes {
		return nil
	}
	var doubts []seis.Doubt
	for i := range e.Components {
		c := &e.Components[i]
		doubts = append(doubts, e.singleSpikes(c)...)
		doubts = append(doubts, e.bursts(c)...)
	}
	// One remedy serves all components, so one flagged sentence does too.
	flagged := 0
	return slices.DeleteFunc(doubts, func(d seis.Doubt) bool {
		if d.Flag != "" {
			flagged++
		}
		return d.Flag != "" && flagged > 1
	})
}

var bridgeSpikes = &seis.Remedy{Label: "Bridge the spikes", Choices: seis.Decision{Spikes: seis.BridgeSpikes}}

func (e *Evidence) singleSpikes(c *Component) []seis.Doubt {
	found := c.Faults.Spikes
	if len(found) == 0 {
		return nil
	}
	worst := slices.MaxFunc(found, func(a, b TimedSpike) int {
		return cmp.Compare(math.Abs(a.Excess), math.Abs(b.Excess))
	})
	doubt := seis.Doubt{Component: c.Name, Time: around(worst.TimeS, 0.1)}
	doubt.Sentence = fmt.Sprintf("On %s one sample at %.2f s lies %s %s off its neighbours%s.",
		c.Name, worst.TimeS, number(math.Abs(worst.Excess)), c.unit(), andMore(len(found)-1))
	if c.Faults.SpikesBridged {
		doubt.Sentence += fmt.Sprintf(" It was bridged, which leaves a largest swing of %s.", number(swing(c.Recorded)))
		doubt.Remedy = &seis.Remedy{Label: "Keep the samples", Choices: seis.Decision{Spikes: seis.KeepSpikes}}
	} else {
		doubt.Flag = seis.FlagSpike
		doubt.Remedy = bridgeSpikes
	}
	return one(doubt)
}

func (e *Evidence) bursts(c *Component) []seis.Doubt {
	// A burst that is small beside the shaking changes no peak.
	var found []glitch.Burst
	for _, burst := range c.Faults.Bursts {
		leastShare := 0.5
		if burst.Abrupt {
			leastShare = 0.25 // the excess is about half of a jump
		}
		if e.feltInSpan(burst.Time.FromS)*burst.Swing > leastShare*swing(c.Recorded.Cut(e.Span)) {
			found = append(found, burst)
		}
	}
	if len(found) == 0 {
		return nil
	}
	worst := slices.MaxFunc(found, func(a, b glitch.Burst) int { return cmp.Compare(a.Swing, b.Swing) })
	doubt := seis.Doubt{Component: c.Name, Time: seis.Some(worst.Time)}
	does := "swings"
	if worst.Abrupt {
		does = "jumps between samples"
	}
	doubt.Sentence = fmt.Sprintf("%s %s by %s %s at %.2f s, against %s before and after%s.",
		c.Name, does, number(worst.Swing), c.unit(), worst.Time.FromS, number(worst.Surroundings),
		andMore(len(found)-1))
	if c.Faults.BurstsBridged {
		doubt.Sentence += " It was bridged, as you chose."
		return one(doubt)
	}
	doubt.Flag = seis.FlagSpike
	doubt.Remedy = bridgeSpikes
	if !worst.Shared {
		doubt.Sentence += " The other components do not."
	}
	return one(doubt)
}
