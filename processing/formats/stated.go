package formats

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"avacha/processing/seis"
)

// These keep what an agency states of its own record in seis.Stated: peaks, initial values and integrals.

// peaksOfChannel is how many peaks a header gives: of acceleration, velocity and displacement.
const peaksOfChannel = 3

// printedPeak reads a peak from a header's text, in the unit that it is printed in. A peak with
// one significant digit, such as ".002", may be 25 % off by rounding alone, and counts as not stated.
func printedPeak(text string) seis.Opt[float64] {
	mantissa, _, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(text)), "E")
	digits := strings.TrimLeft(strings.ReplaceAll(mantissa, ".", ""), "+-0")
	if len(digits) < 2 {
		return seis.Opt[float64]{}
	}
	return numberOf(text)
}

// stated returns the trace's Stated, which it makes if there is none.
func stated(t *seis.Trace) *seis.Stated {
	if t.Header.Stated == nil {
		t.Header.Stated = &seis.Stated{}
	}
	return t.Header.Stated
}

// statePeak keeps a peak as PGA, PGV or PGD, according to its unit. Files write 0 for none.
func statePeak(t *seis.Trace, peak seis.Opt[float64], unitName string) {
	unit, toCentimetres, _ := seis.ParseUnit(unitName)
	value := positive(seis.Finite(math.Abs(peak.V) * toCentimetres))
	if !peak.OK || !value.OK {
		return
	}
	switch unit {
	case seis.Acceleration:
		stated(t).PGACmS2 = value
	case seis.Velocity:
		stated(t).PGVCmS = value
	case seis.Displacement:
		stated(t).PGDCm = value
	}
}

// stateInitialValues keeps the velocity and displacement at the first sample.
func stateInitialValues(t *seis.Trace, velocityCmS, displacementCm seis.Opt[float64]) {
	if velocityCmS.OK || displacementCm.OK {
		stated(t).InitialVelocityCmS = velocityCmS
		stated(t).InitialDisplacementCm = displacementCm
	}
}

// stateSeries keeps the agency's velocity or displacement with the acceleration that it came from.
func stateSeries(acceleration *seis.Trace, series seis.Series, unitName string) error {
	var converted seis.Trace
	err := setSamples(&converted, series.Values, unitName)
	if err != nil {
		return err
	}
	if firstBad(series.Values) > 0 {
		return errors.New("it holds an impossible value")
	}
	lengthS := series.TimeS(len(series.Values) - 1)
	slackS := 2 * max(series.StepS, 1/acceleration.RateHz)
	lastsAsLong := math.Abs(lengthS-acceleration.DurationS()) <= slackS
	if len(series.Values) < 2 || !(series.StepS > 0) || !lastsAsLong {
		return fmt.Errorf("it lasts %.6g s, and the acceleration %.6g s", lengthS, acceleration.DurationS())
	}
	switch converted.Unit {
	case seis.Velocity:
		stated(acceleration).Velocity = series
	case seis.Displacement:
		stated(acceleration).Displacement = series
	default:
		return fmt.Errorf("its unit is %q", unitName)
	}
	return nil
}

// leaveOutSeries tells of a velocity or displacement that cannot be used. The acceleration is
// whole without it, so only a file that was cut short counts as damaged.
func (in *input) leaveOutSeries(what string, cause error) {
	in.Damaged = in.Damaged || errors.Is(cause, errEnds)
	in.warn("the agency's %s is left out, and the acceleration kept: %v", what, cause)
}

var (
	// analogRecorder names the accelerographs that wrote on film, paper or analog tape.
	analogRecorder = regexp.MustCompile(`(?i)\b(SMA[- ]?[123]T?|SMAC(-?[A-E]\d?)?|AR[- ]?240|RFT([- ]?[23]50)?|` +
		`RMT[- ]?280|CRA?[- ]?1|MO[- ]?[12]A?|C&GS|USCGS|DC-[23]C?|SSRZ|UAR-?M?)([^-\w]|$)`)
	// analogWording avoids a bare "digitized" or "analog", which are also said of digital recorders.
	analogWording = regexp.MustCompile(`(?i)\bfilm\b|\banalog(ue)? +(record|accelero|instrument)|` +
		`\b(hand|machine|laser|optically)[- ]digiti[sz]ed|\bdigiti[sz]ed +(from|by hand|record|accelerogram)`)
)

// describesFilm reports whether what a header says of its instrument or its processing, and not
// of its station or earthquake, makes it a digitised analog record.
func describesFilm(text string) bool {
	return analogRecorder.MatchString(text) || analogWording.MatchString(text)
}
