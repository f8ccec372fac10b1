package witness

import (
	"fmt"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/internal/padding"
	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

func picked(onset seis.Opt[Onset]) bool {
	return onset.OK && onset.V.Source != seis.FromTravelTime && onset.V.Source != seis.FromTrigger
}

// onTime reports whether P was picked, and lies where the origin time and the distance allow it.
func (e *Evidence) onTime() bool {
	allowed := e.ExpectedP.V
	return picked(e.P) && e.ExpectedP.OK && e.P.V.TimeS >= allowed.FromS && e.P.V.TimeS <= allowed.ToS
}

// travelTimes holds the onsets against the times that the event's place and origin give.
func travelTimes(e *Evidence) []seis.Doubt {
	if picked(e.P) && e.ExpectedP.OK && !e.onTime() {
		sentence := fmt.Sprintf("P is at %.1f s, and the event's origin time and distance put it between %.1f and %.1f s.",
			e.P.V.TimeS, e.ExpectedP.V.FromS, e.ExpectedP.V.ToS)
		return one(seis.Doubt{Flag: seis.FlagOnsetOff, Sentence: sentence, Time: around(e.P.V.TimeS, 0.25)})
	}
	// Depths are uncertain by some kilometres, and sediments slow S.
	const slackS, leastRatio, mostRatio = 1.5, 0.6, 1.7
	expectedS := e.ExpectedSMinusPS.V
	sMinusP := e.S.V.TimeS - e.P.V.TimeS
	plausible := sMinusP > leastRatio*expectedS-slackS && sMinusP < mostRatio*expectedS+slackS
	if !picked(e.P) || !picked(e.S) || !e.ExpectedSMinusPS.OK || plausible {
		return nil
	}
	sentence := fmt.Sprintf("S-P is %.1f s, and the distance gives %.1f s.", sMinusP, expectedS)
	return one(seis.Doubt{Flag: seis.FlagOnsetOff, Sentence: sentence, Time: around(e.S.V.TimeS, 0.25)})
}

// windowShare holds the S window against where the horizontals' energy is. The P wave can
// have most of the acceleration, and surface waves most of the velocity, so either may speak for it.
func windowShare(e *Evidence) []seis.Doubt {
	const leastShare = 0.25
	leading := e.leading()
	if !e.SWindow.OK || len(leading) == 0 || leading[0].Vertical() {
		return nil
	}
	var accelerations, velocities []seis.Series
	for _, c := range leading {
		accelerations = append(accelerations, c.Acceleration)
		velocities = append(velocities, c.Velocity)
	}
	window := e.SWindow.V
	acceleration := shaking.Of(e.Span, accelerations...)
	share := acceleration.Energy(window) / acceleration.Energy(e.Span)
	if !(share < leastShare) {
		return nil
	}
	velocity := shaking.Of(e.Span, velocities...)
	if velocity.Energy(window) >= leastShare*velocity.Energy(e.Span) {
		return nil
	}

	strong := seis.Span{FromS: acceleration.Reaches(e.Span, 0.1), ToS: acceleration.Reaches(e.Span, 0.9) + 0.25}
	doubt := seis.Doubt{Flag: seis.FlagWrongPhase, Time: seis.Some(strong)}
	doubt.Sentence = fmt.Sprintf("The S window, %.1f to %.1f s, holds %.0f %% of the energy; 80 %% comes from %.1f to %.1f s.",
		window.FromS, window.ToS, 100*share, strong.FromS, strong.ToS)
	startS := strong.FromS
	if e.P.OK {
		startS = max(startS, e.P.V.TimeS+0.1)
	}
	if startS < strong.ToS && startS < e.Record.DurationS() {
		s := seis.Pick{Time: e.Record.At(startS), Source: seis.FromAnalyst}
		doubt.Remedy = &seis.Remedy{
			Label:   "Put the S window there",
			Choices: seis.Decision{S: seis.Some(s), SEnd: e.at(strong.ToS)},
		}
	}
	return one(doubt)
}

// recording is the envelope of a component as it was recorded, with no taper and no padding.
type recording struct {
	*Component
	envelope shaking.Envelope
}

// recordings returns those of the horizontals or, without any, of the other components.
func (e *Evidence) recordings() []recording {
	var horizontals, verticals []recording
	for i := range e.Components {
		c := &e.Components[i]
		x := c.Recorded
		if c.CmS2PerUnit == 0 {
			// A seismometer's samples are mostly long waves, which last longer than the shaking.
			x.Values = dsp.Differentiate(x.Values, x.StepS)
		}
		r := recording{c, shaking.OfCounts(padding.Recorded(c.Recorded), x)}
		if c.Vertical() {
			verticals = append(verticals, r)
		} else {
			horizontals = append(horizontals, r)
		}
	}
	if len(horizontals) > 0 {
		return horizontals
	}
	return verticals
}

// lateStart holds the first seconds of the recording against its strongest.
func lateStart(e *Evidence) []seis.Doubt {
	const (
		lengthS, slackS = 2, 0.5
		// mostShare is in amplitude. A recorder that P set off starts well below it.
		mostShare = 0.55
	)
	if e.Noise.OK || e.Decision.SegmentStart.OK {
		return nil
	}
	for _, r := range e.recordings() {
		whole := r.envelope.Whole()
		// An S that someone has picked shows that the S wave is whole.
		given := e.S.V.Source == seis.FromFile || e.S.V.Source == seis.FromAnalyst
		if given && e.S.V.TimeS > whole.FromS-slackS {
			continue
		}
		start := seis.Some(seis.Span{FromS: whole.FromS, ToS: whole.FromS + lengthS})
		if picked(e.P) && e.P.V.TimeS > whole.FromS+slackS {
			start.V.ToS = min(start.V.ToS, e.P.V.TimeS)
		}
		peak, _ := r.envelope.Peak(e.Span, lengthS)
		share := math.Sqrt(r.envelope.Power(start.V) / peak)
		if share > mostShare && peak > 0 {
			sentence := fmt.Sprintf("At its start, %s already shakes at %.0f %% of its strongest.", r.Name, 100*share)
			return one(seis.Doubt{Flag: seis.FlagLateStart, Component: r.Name, Sentence: sentence, Time: start})
		}
		if e.ExpectedSS.OK && !picked(e.P) && e.ExpectedSS.V+lengthS < whole.FromS {
			sentence := fmt.Sprintf("%s starts %.1f s after the event's S should have arrived, if the clock is right.",
				r.Name, whole.FromS-e.ExpectedSS.V)
			return one(seis.Doubt{Flag: seis.FlagLateStart, Component: r.Name, Sentence: sentence, Time: start})
		}
	}
	return nil
}

// earlyEnd holds the end of the recording against the time of S, and against its strongest seconds.
func earlyEnd(e *Evidence) []seis.Doubt {
	// Shares of the energy that was recorded.
	const leastLost, mostLost = 0.02, 0.12
	var shortCoda []seis.Doubt
	lengthS := max(2, e.Quake.ScaleS)
	sS := e.dueS()
	for _, r := range e.recordings() {
		whole := r.envelope.Whole()
		// The analyst who ends the segment knows what that leaves out.
		if e.Decision.SegmentEnd.OK && e.Segment.ToS < e.Record.Offset(r.Trace.End()) {
			return nil
		}
		doubt := seis.Doubt{Flag: seis.FlagEarlyEnd, Component: r.Name}
		doubt.Time = seis.Some(seis.Span{FromS: whole.ToS - lengthS, ToS: whole.ToS})
		// The last twentieth of the segment is tapered.
		untaperedS := min(whole.ToS, r.Recorded.TimeS(len(r.Recorded.Values)*19/20))
		if sS.OK && untaperedS < sS.V+1 && whole.LengthS() > 0 {
			doubt.Sentence = fmt.Sprintf("%s ends at %.1f s, and S is due at %.1f s.", r.Name, whole.ToS, sS.V)
			return one(doubt)
		}
		if whole.ToS <= e.Span.FromS && whole.LengthS() > 0 {
			doubt.Sentence = fmt.Sprintf("%s ends at %.1f s, and the earthquake begins at %.1f s.", r.Name, whole.ToS, e.Span.FromS)
			return one(doubt)
		}
		if e.Span.ToS < untaperedS-lengthS {
			continue
		}
		var noise float64
		if e.Noise.OK {
			noise = r.envelope.Power(e.Noise.V)
		}
		peak, peakS := r.envelope.Peak(e.Span, lengthS)
		tail := seis.Span{FromS: min(whole.ToS-lengthS, untaperedS), ToS: whole.ToS}
		last := r.envelope.Power(tail) - noise
		energy := r.envelope.Energy(e.Span)
		if !(last > 3*noise) || energy == 0 {
			continue
		}
		// The coda is taken to go on decaying as it has since the peak.
		share := last / max(peak-noise, last)
		decayS := max(tail.FromS-peakS, lengthS) / max(-math.Log(share), 1)
		lost := last * (decayS + whole.ToS - untaperedS) / energy
		if lost < leastLost {
			continue
		}
		doubt.Sentence = fmt.Sprintf("At its end, %.1f s, %s still shakes at %.0f %% of its strongest.",
			whole.ToS, r.Name, 100*math.Sqrt(share))
		if lost > mostLost {
			return one(doubt)
		}
		doubt.Flag = seis.FlagShortCoda
		doubt.Sentence += fmt.Sprintf(" About %.0f %% of its energy is missing, which shortens D5-95.", 100*lost)
		shortCoda = one(doubt)
	}
	return shortCoda
}

// dueS is the S that was picked or, without one, when it should come.
func (e *Evidence) dueS() seis.Opt[float64] {
	switch {
	case e.S.OK:
		return seis.Some(e.S.V.TimeS)
	case e.P.OK && e.ExpectedSMinusPS.OK:
		return seis.Some(e.P.V.TimeS + e.ExpectedSMinusPS.V)
	}
	return e.ExpectedSS
}
