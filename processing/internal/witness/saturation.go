package witness

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/internal/glitch"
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
	fullScale := header.FullScale
	nearShare := 0.95
	counts := !c.Trace.Unit.Physical() && header.Scale == 0 && !header.Corrected
	// Most digitisers have 24 bits, and their filters overshoot a saturated input a little.
	const bits24 = 1 << 23
	if fullScale == 0 && counts && peak < 1.05*bits24 && allWhole(x.Values) {
		fullScale = bits24
		nearShare = 0.9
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
