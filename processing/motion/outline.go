package motion

import (
	"slices"

	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// outline is an oscillator's response of which only each block's largest absolute value is at hand. Most blocks
// are far too weak to hold a peak, so their samples are never computed again, nor searched.
type outline struct {
	// axis has the times of the response's samples. Its values are not the response's.
	axis seis.Series
	// largest has a value for each block of surveySamples.
	largest []float64
	// samples returns a stretch of the response, which holds until the next call.
	samples func(stretch) []float64
}

// stretch is the samples from one up to, but not including, another.
type stretch struct{ from, to int }

func (s stretch) shifted(by int) stretch { return stretch{s.from + by, s.to + by} }

// within is the part of s that lies in other, which may be empty.
func (s stretch) within(other stretch) stretch {
	from := min(max(s.from, other.from), other.to)
	return stretch{from, max(from, min(s.to, other.to))}
}

// joined is the shortest stretch that holds both.
func (s stretch) joined(other stretch) stretch {
	switch {
	case s.from == s.to:
		return other
	case other.from == other.to:
		return s
	}
	return stretch{min(s.from, other.from), max(s.to, other.to)}
}

// outlineOf outlines a response that has been computed whole.
func outlineOf(response seis.Series) outline {
	o := outline{axis: response}
	for block := range slices.Chunk(response.Values, surveySamples) {
		o.largest = append(o.largest, numeric.Largest(block))
	}
	o.samples = func(s stretch) []float64 { return response.Values[s.from:s.to] }
	return o
}

// cut returns the samples that seis.Series.Cut would.
func (o outline) cut(span seis.Span) stretch {
	from := o.axis.Index(span.FromS)
	return stretch{from, max(from, o.axis.Index(span.ToS))}
}

// leastPeak is a value that the response reaches for certain in a stretch, apart from its first and last sample.
func (o outline) leastPeak(s stretch) float64 {
	var peak float64
	for block := s.from/surveySamples + 1; (block+1)*surveySamples < s.to; block++ {
		if o.largest[block] > peak {
			peak = o.largest[block]
		}
	}
	return peak
}

// reaching returns the part of a stretch from the first to the last block that reaches a level,
// with a sample more on each side.
func (o outline) reaching(level float64, s stretch) stretch {
	first := s.from / surveySamples
	end := (s.to + surveySamples - 1) / surveySamples
	for first < end && o.largest[first] < level {
		first++
	}
	for first < end && o.largest[end-1] < level {
		end--
	}
	if first == end {
		return stretch{s.from, s.from}
	}
	return stretch{first*surveySamples - 1, end*surveySamples + 1}.within(s)
}

// crest is Crest of the response within a span.
func (o outline) crest(span seis.Span) float64 {
	whole := o.cut(span)
	strong := o.reaching(crestShare*o.leastPeak(whole), whole)
	return Crest(o.samples(strong))
}

// rotD50Of is RotD50 of two responses, over what they share of a span.
//
// If either reaches M, then over half of the azimuths lie within 45° of that sample's, so the median peak is at least
// M/√2. A vector as long as that has a component of at least M/2. Only samples beside such a crest can matter.
func rotD50Of(x, y outline, span seis.Span) float64 {
	span.FromS = max(span.FromS, x.axis.StartS, y.axis.StartS)
	ofX := x.cut(span)
	span.FromS = x.axis.TimeS(ofX.from)
	ofY := y.cut(span)
	xToY := ofY.from - ofX.from
	ofX = ofX.within(ofY.shifted(-xToY))
	ofY = ofX.shifted(xToY)

	level := crestShare * max(x.leastPeak(ofX), y.leastPeak(ofY)) / 2
	strong := x.reaching(level, ofX).joined(y.reaching(level, ofY).shifted(-xToY))
	return RotD50(x.samples(strong), y.samples(strong.shifted(xToY)), true)
}
