package formats

import (
	"math"
	"strconv"
	"strings"
	"time"

	"avacha/processing/seis"
)

// These are the values that the headers of many formats have, and the checks on them.

// headerNumbers is a header of numbers, in which NaN stands for an unknown one. Its places count
// from 1, as the specifications do.
type headerNumbers []float64

func (v headerNumbers) at(place int) seis.Opt[float64] {
	if place > len(v) {
		return seis.Opt[float64]{}
	}
	return seis.Finite(v[place-1])
}

// whole is 0 for an unknown number.
func (v headerNumbers) whole(place int) int { return int(v.at(place).V) }

// minute returns the whole minute, in UTC, that the numbers at those five places give.
func (v headerNumbers) minute(year, month, day, hour, minute int) time.Time {
	return time.Date(v.whole(year), time.Month(v.whole(month)), v.whole(day),
		v.whole(hour), v.whole(minute), 0, 0, time.UTC)
}

// markUnknown takes out the values that a format writes for "unknown".
func (v headerNumbers) markUnknown(isUnknown func(float64) bool) {
	for i := range v {
		if isUnknown(v[i]) {
			v[i] = math.NaN()
		}
	}
}

// statedCount turns a header's count into one that is safe to use. It is 0 if there is none.
func statedCount(count seis.Opt[float64]) int { return int(min(max(count.V, 0), maxSamples+1)) }

// positive takes 0 and below for missing.
func positive(v seis.Opt[float64]) seis.Opt[float64] {
	if !(v.V > 0) {
		return seis.Opt[float64]{}
	}
	return v
}

// placeOf is missing for coordinates that are impossible, and for 0°N 0°E, which files write for none.
// It brings the longitude within ±180°.
func placeOf(latDeg, lonDeg seis.Opt[float64]) seis.Opt[seis.Place] {
	impossible := math.Abs(latDeg.V) > 90 || math.Abs(lonDeg.V) > 360
	zeros := latDeg.V == 0 && lonDeg.V == 0
	if !latDeg.OK || !lonDeg.OK || impossible || zeros {
		return seis.Opt[seis.Place]{}
	}
	return seis.Some(seis.Place{LatDeg: latDeg.V, LonDeg: math.Remainder(lonDeg.V, 360)})
}

// signedDegrees makes a coordinate negative if the letter of its hemisphere is S or W.
func signedDegrees(degrees seis.Opt[float64], hemisphere string) seis.Opt[float64] {
	if strings.ContainsAny(hemisphere, "SWsw") {
		degrees.V = -degrees.V
	}
	return degrees
}

// addMagnitude passes over a value that is off its scale, as files write such values for none.
func addMagnitude(list []seis.Magnitude, value seis.Opt[float64], scale string) []seis.Magnitude {
	const lowest, highestMagnitude, highestEnergyClass = -5, 10.0, 25.0
	scale = strings.ToLower(scale)
	highest := highestMagnitude
	if scale == "ks" {
		highest = highestEnergyClass
	}
	if !value.OK || value.V < lowest || value.V > highest {
		return list
	}
	return append(list, seis.Magnitude{Value: value.V, Type: scale})
}

// phaseOf knows the direct waves, with a polarity and weight after them; not PP, PmP or sP.
func phaseOf(label string) seis.Phase {
	const pathPolarityAndWeight = "gnbGNB*UDC+-. 0123456789"
	if label == "p" || label == "s" {
		label = strings.ToUpper(label)
	}
	wave := strings.TrimRight(label, pathPolarityAndWeight)
	if wave != "P" && wave != "S" {
		return ""
	}
	return seis.Phase(wave)
}

// accelerograph returns the instrument of an uncorrected record in cm/s², or nil if the header's natural
// frequency and damping, as a fraction of critical, cannot be an accelerometer's.
func accelerograph(naturalHz, damping seis.Opt[float64]) *seis.Instrument {
	possible := naturalHz.V > 1 && naturalHz.V < 1e4 && damping.V > 0 && damping.V < 2
	if !possible {
		return nil
	}
	return &seis.Instrument{
		Kind:      seis.Accelerograph,
		Gain:      1,
		InputUnit: "cm/s2",
		NaturalHz: naturalHz.V,
		Damping:   damping.V,
	}
}

// markCorrected notes that the agency has processed a trace, and the edges of its band where they are stated.
func markCorrected(t *seis.Trace, f1Hz, f2Hz seis.Opt[float64]) {
	t.Header.Corrected = true
	t.Header.F1Hz = positive(f1Hz)
	t.Header.F2Hz = positive(f2Hz)
}

// rateOf returns the sampling rate in Hz that a rounded interval stands for. Taken as it is, the interval would
// drift by a sample in a long record. The rule is ours: the first round rate within float32's precision is meant.
func rateOf(intervalS float64) float64 {
	const tolerance = 5e-7
	wholeHertz := math.Round(1 / intervalS)
	wholeMillihertz := math.Round(1e3/intervalS) / 1e3
	ofWholeMicroseconds := 1e6 / math.Round(1e6*intervalS)
	for _, rateHz := range []float64{wholeHertz, wholeMillihertz, ofWholeMicroseconds} {
		if math.Abs(rateHz*intervalS-1) < tolerance {
			return rateHz
		}
	}
	return 1 / intervalS
}

// tidyFloat32 returns the decimal number that a float32 was meant to be: 0.01, not 0.009999999776.
func tidyFloat32(v float32) float64 {
	shortest := strconv.FormatFloat(float64(v), 'g', -1, 32)
	tidy, _ := strconv.ParseFloat(shortest, 64) // what FormatFloat writes is a number
	return tidy
}

// codeText reads a binary header's field of text, which may be padded with blanks or ended by a NUL.
func codeText(field []byte) string {
	text, _, _ := strings.Cut(string(field), "\x00")
	return strings.TrimSpace(strings.ToValidUTF8(text, "?"))
}
