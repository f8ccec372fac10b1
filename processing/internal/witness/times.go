package witness

import (
	"fmt"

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
		sentence := fmt.Sprintf(
			"P is at %.1f s, and the event's origin time and distance put it between %.1f and %.1f s.",
			e.P.V.TimeS, e.ExpectedP.V.FromS, e.ExpectedP.V.ToS)
		return one(seis.Doubt{Flag: seis.FlagOnsetOff, Sentence: sentence, Time: around(e.P.V.TimeS, 0.25)})
	}
	// Depths are uncertain by some kilometres, and sediments slow S.
	const slackS = 1.5
	const leastRatio, mostRatio = 0.6, 1.7 // times the expected S-P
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
	doubt.Sentence = fmt.Sprintf(
		"The S window, %.1f to %.1f s, holds %.0f %% of the energy; 80 %% comes from %.1f to %.1f s.",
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
