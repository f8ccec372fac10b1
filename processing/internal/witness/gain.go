package witness

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

// responses tells what the record lacks, and of epochs that overlap.
func responses(e *Evidence) []seis.Doubt {
	var doubts []seis.Doubt
	for _, c := range e.Components {
		if c.Uncalibrated != "" {
			doubts = append(doubts, seis.Doubt{Flag: seis.FlagNoResponse, Sentence: seis.FlagNoResponse.Explain()})
			break
		}
	}
	if e.Record.Event == nil {
		doubts = append(doubts, seis.Doubt{Flag: seis.FlagNoEvent, Sentence: seis.FlagNoEvent.Explain()})
	}
	// The doubts of a response go with it when the analyst replaces it.
	if e.Decision.Instrument == nil {
		doubts = append(doubts, e.loaded(seis.FlagAmbiguousResponse)...)
	}
	return doubts
}

// sharedCodes tells of a sensor whose codes another has too. One response cannot be that of both.
func sharedCodes(e *Evidence) []seis.Doubt {
	doubts := e.loaded(seis.FlagSharedID)
	byResponse := slices.ContainsFunc(e.Components, func(c Component) bool { return c.CountsResponse != nil })
	if len(doubts) > 0 && byResponse {
		sentence := "The response was found by the channel's codes, so it may be the other sensor's."
		doubts = append(doubts, seis.Doubt{Flag: seis.FlagDoubtfulGain, Sentence: sentence})
	}
	return append(doubts, e.loaded(seis.FlagGuessedPairing)...)
}

// notCounts holds the samples against the response that takes them for counts. A digitiser
// gives whole numbers, and its noise is about one of them.
func notCounts(e *Evidence) []seis.Doubt {
	const (
		// leastGain tells a response to counts from one to volts, or from a gain of 1.
		leastGain = 1e4
		// Resampled counts are not whole either, but they are large, and so is their noise.
		smallPeak, mostPeak, mostNoise = 30, 5000, 0.1
	)
	for i := range e.Components {
		c := &e.Components[i]
		if c.CountsResponse == nil || !c.moves() || allWhole(c.Recorded.Values) {
			continue
		}
		senses := c.CountsResponse.Senses()
		gain := gainOf(c.CountsResponse)
		peak := swing(c.Recorded) / 2
		quiet := e.Noise.OK && stat.StdDev(c.Recorded.Cut(e.Noise.V).Values, nil) < mostNoise
		if gain < leastGain || peak > mostPeak || peak > smallPeak && !quiet {
			continue
		}
		unit := siUnit(senses)
		_, at := dsp.Peak(c.Recorded.Values)
		doubt := seis.Doubt{Flag: seis.FlagDoubtfulGain, Component: c.Name, Time: around(c.Recorded.TimeS(at), 0.5)}
		doubt.Sentence = fmt.Sprintf(
			"The samples of %s are fractions of about %s at most, not counts, yet the response divides them by %s. "+
				"They may have been corrected already.", c.Name, number(peak), number(gain))
		doubt.Remedy = &seis.Remedy{
			Label:   "Take the samples as " + unit,
			Choices: seis.Decision{Instrument: &seis.Instrument{Kind: seis.Sensitivity, Gain: 1, InputUnit: unit}},
		}
		return one(doubt)
	}
	return nil
}

// gainOf is a response's gain at 2 Hz, per metre of the motion that it senses.
func gainOf(r seis.Response) float64 {
	const fHz = 2
	gain := cmplx.Abs(r.At(fHz))
	switch r.Senses() {
	case seis.Velocity:
		return gain * 2 * math.Pi * fHz
	case seis.Displacement:
		return gain * 4 * math.Pi * math.Pi * fHz * fHz
	}
	return gain
}

// siblings holds each component against the others: as ground motion if all have it, else as recorded.
func siblings(e *Evidence) []seis.Doubt {
	window := e.SWindow.Or(e.Span)
	levels := e.levels(window)
	if len(levels) == 0 {
		return nil
	}
	weakest, strongest := levels[0], levels[len(levels)-1]
	doubt := seis.Doubt{Flag: seis.FlagWeakComponent, Component: weakest.Name, Time: seis.Some(window)}
	if weakest.rms == 0 {
		doubt.Sentence = fmt.Sprintf("%s does not move at all from %.1f to %.1f s.",
			weakest.Name, window.FromS, window.ToS)
		return one(doubt)
	}
	if len(levels) == 1 {
		return nil
	}
	compare := func(a, b componentLevel) string {
		return fmt.Sprintf("In the S window %s has an rms of %s %s, and %s of %s.",
			a.Name, number(a.rms), a.unit, b.Name, number(b.rms))
	}
	// A component is weak under this share of the strongest one's rms, or of the next stronger one's.
	const ofStrongest, ofNext = 0.02, 0.1
	if weakest.rms < ofStrongest*strongest.rms || len(levels) > 2 && weakest.rms < ofNext*levels[1].rms {
		doubt.Sentence = compare(weakest, strongest)
		return one(doubt)
	}

	// A direct wave can favour one direction, but its coda does not.
	const mostRatio = 5
	coda := e.levels(seis.Span{FromS: window.ToS, ToS: window.ToS + window.LengthS()})
	for _, strong := range levels {
		for _, weak := range levels {
			// Sediments amplify the horizontals far more than the vertical.
			if weak.Vertical() || strong.rms < mostRatio*weak.rms {
				continue
			}
			if len(coda) == len(levels) && rmsOf(coda, strong) < mostRatio*rmsOf(coda, weak) {
				continue
			}
			doubt.Flag = seis.FlagDoubtfulGain
			doubt.Component = ""
			doubt.Sentence = compare(strong, weak) +
				" A coda is about as strong in all directions, and this one is not."
			return one(doubt)
		}
	}
	return nil
}

type componentLevel struct {
	*Component
	rms  float64
	unit string
}

// levels returns the components' rms in a window, the weakest first.
func (e *Evidence) levels(window seis.Span) []componentLevel {
	allMove := !slices.ContainsFunc(e.Components, func(c Component) bool { return !c.moves() })
	var levels []componentLevel
	for i := range e.Components {
		c := &e.Components[i]
		x, unit := c.Recorded, c.unit()
		if allMove {
			x, unit = c.Acceleration.Cut(e.Segment), "cm/s²"
		}
		values := x.Cut(window).Values
		if len(values) > 1 {
			levels = append(levels, componentLevel{c, stat.StdDev(values, nil), unit})
		}
	}
	slices.SortStableFunc(levels, func(a, b componentLevel) int { return cmp.Compare(a.rms, b.rms) })
	return levels
}

func rmsOf(levels []componentLevel, like componentLevel) float64 {
	i := slices.IndexFunc(levels, func(l componentLevel) bool { return l.Component == like.Component })
	return levels[i].rms
}

// mostLevelError is how far, in log10, a true PGA can lie from shaking.RoughLogPGA.
const mostLevelError = 1.5

// level holds PGA against 5 g, and against what is usual for the magnitude and distance.
func level(e *Evidence) []seis.Doubt {
	for i := range e.Components {
		c := &e.Components[i]
		pga, timeS := peakIn(c.Acceleration, e.Span)
		if pga > 5*seis.StandardGravityCmS2 {
			sentence := fmt.Sprintf(
				"PGA of %s is %s g, and no earthquake has given 5 g. Check the unit and the response.",
				c.Name, number(pga/seis.StandardGravityCmS2))
			return one(c.doubt(seis.FlagImplausible, sentence, around(timeS, 0.25)))
		}
	}
	var pga, pgaS float64
	for _, c := range e.leading() {
		peak, timeS := peakIn(c.Acceleration, e.Span)
		if peak > pga {
			pga, pgaS = peak, timeS
		}
	}
	usual, known := usualPGA(e.Record)
	if !known || pga == 0 || math.Abs(math.Log10(pga/usual)) < mostLevelError {
		return nil
	}
	sentence := fmt.Sprintf(
		"PGA is %s cm/s², where about %s is usual for M %.1f at %.0f km. Check the unit, the gain and the event.",
		number(pga), number(usual), e.Record.Event.Magnitude().V.Value, e.Record.HypocentralKm.V)
	return one(seis.Doubt{Flag: seis.FlagUnexpectedLevel, Sentence: sentence, Time: around(pgaS, 0.25)})
}

// usualPGA is in cm/s². It is unknown without a magnitude, and beyond regional distances.
func usualPGA(record *seis.Record) (float64, bool) {
	const farthestKm = 600
	magnitude, km := record.Event.Magnitude(), record.HypocentralKm
	if !magnitude.OK || !km.OK || km.V > farthestKm {
		return 0, false
	}
	return math.Pow(10, shaking.RoughLogPGA(magnitude.V.Value, km.V)), true
}
