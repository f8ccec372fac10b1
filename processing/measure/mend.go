package measure

import (
	"avacha/processing/internal/glitch"
	"avacha/processing/internal/numeric"
	"avacha/processing/internal/padding"
	"avacha/processing/internal/shaking"
	"avacha/processing/internal/witness"
	"avacha/processing/seis"
)

// glitches are a component's spikes and bursts, which no decision changes.
type glitches struct {
	spikes []glitch.Spike
	bursts []glitch.Burst
}

// findGlitches looks at all components together, as a burst is judged by the others.
func findGlitches(channels []*channel) []glitches {
	found := make([]glitches, len(channels))
	despiked := make([]seis.Series, len(channels))
	for i, ch := range channels {
		if ch.holdsNumbers() {
			levelled := glitch.LevelPadding(ch.raw)
			found[i].spikes = glitch.Spikes(levelled.Values)
			despiked[i] = glitch.WithoutSpikes(levelled, found[i].spikes)
		} else {
			despiked[i].StepS = ch.raw.StepS
		}
	}
	for i, bursts := range glitch.Bursts(despiked) {
		found[i].bursts = bursts
	}
	return found
}

// holdsNumbers reports whether no sample is NaN, or so large that sums of squares could overflow.
func (ch *channel) holdsNumbers() bool {
	const largest = 1e100
	return numeric.Largest(ch.raw.Values) <= largest
}

// faultsOf lists a component's spikes and bursts, and says which of them are to be bridged.
// Single samples are bridged unasked, except in an agency's corrected data.
func (r run) faultsOf(i int) witness.Faults {
	ch, found := r.chain.channels[i], r.chain.glitches()[i]
	choice := r.Decision.Spikes
	faults := witness.Faults{
		SpikesBridged: choice == seis.BridgeSpikes || choice == "" && !ch.component.Trace.Header.Corrected,
		BurstsBridged: choice == seis.BridgeSpikes,
	}
	segment := r.Measures.Segment
	for _, spike := range found.spikes {
		timeS := ch.raw.TimeS(spike.Index)
		if timeS >= segment.FromS && timeS < segment.ToS {
			faults.Spikes = append(faults.Spikes, witness.TimedSpike{TimeS: timeS, Excess: spike.Excess})
		}
	}
	for _, burst := range found.bursts {
		if !r.isDirectPulse(burst) {
			faults.Bursts = append(faults.Bursts, burst)
		}
	}
	return faults
}

// isDirectPulse reports whether a burst comes with P or S, and is one that a wave could make.
// A direct wave can favour one component, though not by as much as a fault of that channel does.
func (r run) isDirectPulse(burst glitch.Burst) bool {
	const (
		slackS = 0.5
		// mostAlone is how many times a wave on one component can exceed its surroundings.
		mostAlone = 15
	)
	if !burst.Shared && burst.Swing > mostAlone*burst.Surroundings {
		return false
	}
	for _, onset := range []seis.Opt[Onset]{r.Measures.P, r.Measures.S} {
		near := seis.Span{FromS: onset.V.TimeS - slackS, ToS: onset.V.TimeS + slackS}
		if onset.OK && shaking.Overlap(burst.Time, near).LengthS() > 0 {
			return true
		}
	}
	return false
}

// bridgedBursts returns the times of the bursts that are to be bridged.
func bridgedBursts(faults witness.Faults) []seis.Span {
	if !faults.BurstsBridged {
		return nil
	}
	var times []seis.Span
	for _, burst := range faults.Bursts {
		times = append(times, burst.Time)
	}
	return times
}

// mended returns the trace with its padding levelled, and without the faults that are bridged.
func (ch *channel) mended(spikes []glitch.Spike, faults witness.Faults) seis.Series {
	x := ch.raw
	if faults.SpikesBridged {
		x = glitch.WithoutSpikes(x, spikes)
	}
	x = glitch.Bridged(x, bridgedBursts(faults))
	if ch.component.Trace.Header.Corrected {
		return x
	}
	return glitch.LevelPadding(x)
}

type baselineKey struct {
	calibration *calibration
	segment     seis.Span
}

// baseline is what a segment's samples show of steps and dropouts.
type baseline struct {
	// recorded is the segment less its padding.
	recorded    seis.Span
	sharpSteps  []glitch.Step
	lastingStep seis.Opt[glitch.Step]
	dropouts    []seis.Span
}

func baselineOf(x seis.Series, accelerometer bool) *baseline {
	b := &baseline{recorded: padding.Recorded(x), dropouts: glitch.Dropouts(x)}
	x = x.Cut(b.recorded)
	b.sharpSteps = glitch.SharpSteps(x)
	if accelerometer {
		b.lastingStep.V, b.lastingStep.OK = glitch.LastingStep(x)
	}
	return b
}
