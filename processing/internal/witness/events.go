package witness

import (
	"fmt"
	"math"

	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

// noiseWindow holds the time before P against the quiet that was taken as noise.
func noiseWindow(e *Evidence) []seis.Doubt {
	// Shares of the earthquake's strongest shaking, in amplitude.
	const leastWorthTelling, mostAtP = 0.1, 0.3
	// overNoise is in power: four times in amplitude.
	const overNoise = 16
	if !e.PassedOver.OK || !e.Noise.OK {
		return nil
	}
	scaleS := e.Quake.ScaleS
	own, _ := e.Envelope.Peak(e.Quake.Strong, scaleS)
	earlier, earlierS := e.Envelope.Peak(e.PassedOver.V, scaleS)
	atP := e.Envelope.Before(e.P.V.TimeS-0.5, 2*scaleS)
	switch {
	case atP > mostAtP*mostAtP*own && atP > overNoise*e.Quake.NoisePower:
		sentence := fmt.Sprintf(
			"Just before P the ground already shakes at %s cm/s² rms, against %s at this earthquake's strongest.",
			number(math.Sqrt(atP)), number(math.Sqrt(own)))
		return one(seis.Doubt{Flag: seis.FlagSecondEvent, Sentence: sentence, Time: e.PassedOver})
	case earlier > leastWorthTelling*leastWorthTelling*own:
		sentence := fmt.Sprintf("Shaking of %s cm/s² rms at %.1f s was kept out of the noise window, which has %s.",
			number(math.Sqrt(earlier)), earlierS, number(math.Sqrt(e.Quake.NoisePower)))
		return one(seis.Doubt{Sentence: sentence, Time: around(earlierS, scaleS)})
	}
	return nil
}

// laterRise holds the span against a later rise of the envelope.
func laterRise(e *Evidence) []seis.Doubt {
	if !e.Rise.OK {
		return nil
	}
	rise := e.Rise.V
	// Shares of the earthquake's strongest shaking, in amplitude.
	peakShare := math.Sqrt(rise.PeakPower / rise.OwnPower)
	troughShare := math.Sqrt(rise.TroughPower / rise.OwnPower)
	doubt := seis.Doubt{Time: seis.Some(rise.Time)}
	doubt.Sentence = fmt.Sprintf(
		"From %.1f s the shaking rises again, from %.0f %% to %.0f %% of this earthquake's strongest.",
		rise.Time.FromS, 100*troughShare, 100*peakShare)

	// Limits of those shares: for the peak of a strong and of a weak rise, and for a shallow trough.
	const strong, weak, shallow = 0.5, 0.2, 0.15
	inSpan := e.Span.ToS > rise.Time.FromS+e.Quake.ScaleS
	switch {
	case inSpan && peakShare < weak:
		return nil
	case inSpan && e.Decision.SpanEnd.OK:
		doubt.Sentence += " Your end of the span keeps it in."
	case inSpan:
		doubt.Flag = seis.FlagSecondEvent
		doubt.Remedy = e.endingAt(rise.Time.FromS)
	case peakShare > strong && troughShare > shallow && !rise.Catalogued && !e.Decision.SpanEnd.OK && e.mayGoOn():
		doubt.Flag = seis.FlagSecondEvent
		doubt.Sentence += " The span ends there, but it may be a later phase of the same earthquake."
		doubt.Remedy = e.endingAt(rise.Time.FromS)
	case rise.Catalogued:
		doubt.Sentence += " The catalogue has another earthquake then, and the span ends before it."
	default:
		doubt.Sentence += " The span ends before it."
	}
	return one(doubt)
}

// mayGoOn reports whether the earthquake could have a second strong phase: if it is large
// enough to break in stages, or if nothing shows that its S wave has come.
func (e *Evidence) mayGoOn() bool {
	const largeMagnitude = 6.5
	magnitude := e.Record.Event.Magnitude()
	return !magnitude.OK || magnitude.V.Value >= largeMagnitude || !e.ExpectedSMinusPS.OK || !picked(e.P)
}

// endingAt ends the span at a time, and the S window too if that reaches further.
func (e *Evidence) endingAt(timeS float64) *seis.Remedy {
	if e.S.OK && timeS <= e.S.V.TimeS {
		return nil
	}
	remedy := &seis.Remedy{Label: fmt.Sprintf("End the span at %.1f s", timeS)}
	remedy.Choices.SpanEnd = e.at(timeS)
	if e.SWindow.V.ToS > timeS {
		remedy.Choices.SEnd = e.at(timeS)
	}
	return remedy
}

// cataloguedEvents holds the span against the listed earthquakes that should shake the site nearly as much.
func cataloguedEvents(e *Evidence) []seis.Doubt {
	const leastShare = 0.4
	magnitude, km := e.Record.Event.Magnitude(), e.Record.HypocentralKm
	if !magnitude.OK || !km.OK {
		return nil
	}
	ownLogPGA := shaking.RoughLogPGA(magnitude.V.Value, km.V)
	for _, other := range e.Others {
		// After the strong part, the envelope shows whether it came.
		strong := seis.Span{FromS: e.Span.FromS, ToS: min(e.Span.ToS, max(e.Quake.Strong.ToS, e.SWindow.V.ToS))}
		if !other.Magnitude.OK || other.SS < strong.FromS || other.SS > strong.ToS {
			continue
		}
		share := math.Pow(10, shaking.RoughLogPGA(other.Magnitude.V, other.HypocentralKm.V)-ownLogPGA)
		if share < leastShare {
			continue
		}
		doubt := seis.Doubt{Flag: seis.FlagSecondEvent, Time: seis.Some(seis.Span{FromS: other.PS, ToS: other.SS})}
		doubt.Sentence = fmt.Sprintf(
			"The S wave of %s (M %.1f, against this one's %.1f) is due at %.1f s, within the strong shaking.",
			other.ID, other.Magnitude.V, magnitude.V.Value, other.SS)
		doubt.Remedy = e.endingAt(other.PS)
		return one(doubt)
	}
	return nil
}

// strongerOutside holds the span against stronger shaking elsewhere in the segment, which may
// be the earthquake that was meant.
func strongerOutside(e *Evidence) []seis.Doubt {
	// Twice in amplitude.
	const leastPower = 4
	scaleS := e.Quake.ScaleS
	own, _ := e.Envelope.Peak(e.Span, scaleS)
	strongest, timeS := e.Envelope.Peak(e.Segment, scaleS)
	if !(strongest > leastPower*own) || e.Decision.SpanEnd.OK {
		return nil
	}
	doubt := seis.Doubt{Time: around(timeS, scaleS)}
	doubt.Sentence = fmt.Sprintf("At %.1f s, outside the span, the shaking is %s cm/s² rms, against %s within it.",
		timeS, number(math.Sqrt(strongest)), number(math.Sqrt(own)))
	if e.onTime() {
		doubt.Sentence += " P agrees with the event's origin time."
	} else {
		doubt.Flag = seis.FlagSecondEvent
	}
	return one(doubt)
}
