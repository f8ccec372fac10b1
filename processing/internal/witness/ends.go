package witness

import (
	"fmt"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/internal/padding"
	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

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
			doubt.Sentence = fmt.Sprintf("%s ends at %.1f s, and the earthquake begins at %.1f s.",
				r.Name, whole.ToS, e.Span.FromS)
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
		const leastOverNoise = 3
		if !(last > leastOverNoise*noise) || energy == 0 {
			continue
		}
		// The coda's power is taken to go on decaying exponentially, as it has since the peak. The energy
		// that is lost is then its last power times the decay time, and what the taper takes.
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
