package witness

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/internal/glitch"
	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

// saturation holds the extremes of the span against the recorder's limit and against each other.
func saturation(e *Evidence) []seis.Doubt {
	var first seis.Doubt
	var others []string
	for i := range e.Components {
		c := &e.Components[i]
		doubt, found := c.saturation(c.Recorded.Cut(e.Span))
		switch {
		case !found:
		case first.Sentence == "":
			first = doubt
		default:
			others = append(others, c.Name)
		}
	}
	if first.Sentence == "" {
		return nil
	}
	if len(others) > 0 {
		first.Sentence += " It is the same on " + strings.Join(others, " and ") + "."
		first.Component = ""
	}
	first.Flag = seis.FlagClipped
	return one(first)
}

func (c *Component) saturation(x seis.Series) (seis.Doubt, bool) {
	const leastSamples = 16
	header := c.Trace.Header
	if len(x.Values) < leastSamples {
		return seis.Doubt{}, false
	}
	doubt := func(time seis.Opt[seis.Span], format string, args ...any) (seis.Doubt, bool) {
		return seis.Doubt{Component: c.Name, Time: time, Sentence: c.Name + " " + fmt.Sprintf(format, args...)}, true
	}
	peak, at := dsp.Peak(x.Values)
	fullScale, nearShare := header.FullScale, 0.95
	counts := !c.Trace.Unit.Physical() && header.Scale == 0 && !header.Corrected
	// Most digitisers have 24 bits, and their filters overshoot a saturated input a little.
	const bits24 = 1 << 23
	if fullScale == 0 && counts && peak < 1.05*bits24 && allWhole(x.Values) {
		fullScale, nearShare = bits24, 0.9
	}
	if fullScale > 0 && peak >= nearShare*fullScale {
		offset := math.Abs(stat.Mean(x.Values, nil))
		if offset > peak/2 {
			return doubt(around(x.TimeS(at), 0.5),
				"stands at %s %s, where the recorder's limit is %s. The sensor's mass may lie against its stop.",
				number(offset), c.unit(), number(fullScale))
		}
		return doubt(around(x.TimeS(at), 0.5), "reaches %s %s, where the recorder's limit is %s.",
			number(peak), c.unit(), number(fullScale))
	}
	if counts {
		timeS, limit, wraps := glitch.WrapAround(x, peak)
		if wraps {
			return doubt(around(timeS, 0.5), "wraps around at %.2f s, from one end of ±%s counts to the other.",
				timeS, number(limit))
		}
	}
	plateau, found := glitch.Saturation(x)
	if found {
		return doubt(seis.Some(plateau.Time),
			"has %d samples at its extreme of %s %s, and only %d in a band four times as wide below it.",
			plateau.At, number(plateau.Level), c.unit(), plateau.Below)
	}
	plateau, found = glitch.HeldExtreme(x)
	if found && !header.Film && !header.Corrected {
		return doubt(seis.Some(plateau.Time), "rises steeply to %s %s and stays there for %d samples or more.",
			number(plateau.Level), c.unit(), plateau.At)
	}
	return seis.Doubt{}, false
}

func allWhole(x []float64) bool {
	return !slices.ContainsFunc(x, func(v float64) bool { return v != math.Trunc(v) })
}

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
		doubt.Flag, doubt.Remedy = seis.FlagSpike, bridgeSpikes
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
		c.Name, does, number(worst.Swing), c.unit(), worst.Time.FromS, number(worst.Surroundings), andMore(len(found)-1))
	switch {
	case c.Faults.BurstsBridged:
		doubt.Sentence += " It was bridged, as you chose."
	case worst.Shared:
		doubt.Flag, doubt.Remedy = seis.FlagSpike, bridgeSpikes
	default:
		doubt.Flag, doubt.Remedy = seis.FlagSpike, bridgeSpikes
		doubt.Sentence += " The other components do not."
	}
	return one(doubt)
}

// feltInSpan is the share of a glitch that reaches the span. The band's low edge spreads it
// into a pulse that falls off as the cube of the time from it, in periods of f1.
func (e *Evidence) feltInSpan(timeS float64) float64 {
	periods := max(e.Span.FromS-timeS, timeS-e.Span.ToS, 0) * e.Band.V.LowHz
	return 1 / (1 + periods*periods*periods)
}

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

// gaps holds what was not recorded against the shaking on both sides of it.
func gaps(e *Evidence) []seis.Doubt {
	const mostLost, besideS = 0.1, 1
	var worst seis.Doubt
	worstShare := -1.0
	for i := range e.Components {
		c := &e.Components[i]
		missing := slices.Concat(c.Gaps, c.Faults.Dropouts)
		if len(missing) == 0 {
			continue
		}
		envelope := shaking.OfCounts(e.Segment, c.Recorded)
		var lost, most float64
		place := missing[0]
		for _, gap := range missing {
			beside := (envelope.Before(gap.FromS, besideS) + envelope.After(gap.ToS, besideS)) / 2
			energy := beside * max(shaking.Overlap(gap, e.Span).LengthS(), 0)
			lost += energy
			if energy > most {
				most, place = energy, gap
			}
		}
		var share float64
		if lost > 0 {
			share = lost / (lost + envelope.Energy(e.Span))
		}
		if share > worstShare {
			worstShare = share
			worst = seis.Doubt{Flag: seis.FlagGap, Component: c.Name, Time: seis.Some(place)}
			worst.Sentence = fmt.Sprintf("%s lacks %.3g s from %.2f s%s, with about %.0f %% of the span's energy.",
				c.Name, place.LengthS(), place.FromS, andMore(len(missing)-1), 100*share)
		}
	}
	switch {
	case worstShare > mostLost:
		serious := worst
		serious.Flag = seis.FlagLostShaking
		worst.Sentence = seis.FlagGap.Explain()
		return []seis.Doubt{serious, worst}
	case worstShare >= 0:
		return one(worst)
	}
	return e.loaded(seis.FlagGap)
}

// loaded gives the doubt of a flag that was raised when the record was loaded.
func (e *Evidence) loaded(flag seis.Flag) []seis.Doubt {
	if !slices.Contains(e.Record.Flags, flag) {
		return nil
	}
	return one(seis.Doubt{Flag: flag, Sentence: flag.Explain()})
}

// swing is the range of the samples, or 0 if there are none.
func swing(x seis.Series) float64 {
	if len(x.Values) == 0 {
		return 0
	}
	return floats.Max(x.Values) - floats.Min(x.Values)
}

func andMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" (and %d more like it)", count)
}
