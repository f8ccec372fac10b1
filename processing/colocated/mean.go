package colocated

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/source"
)

// Component is one of the sensor's components, over all events.
type Component struct {
	Name     string
	Vertical bool
	// Points are at rising frequencies, a third of an octave apart where the events leave no gap.
	Points []Point
	// Events counts those that give a ratio.
	Events int
	// Band is what the judged Points cover, and FlatBand what those at the level of Gain do.
	Band, FlatBand seis.Opt[seis.Band]
	// Gain is the level at which the ratio is flat, if it is anywhere, and GainError its standard error.
	Gain, GainError seis.Opt[float64]
	Polarity        Polarity
	// DelayS is the mean of the events', and Coherence their median.
	DelayS, Coherence seis.Opt[float64]
	Verdict           Verdict

	// channels are the events' own, and point into the Pair's Events.
	channels []*Channel
}

// Point is the mean over the events at one frequency.
type Point struct {
	FHz float64
	// Ratio is the mean in log, and LogDeviation the standard deviation of log10, which needs two events.
	Ratio               float64
	LogDeviation        seis.Opt[float64]
	PhaseDeg, Coherence float64
	Count               int
	// Judged says that the noise leaves Ratio good to half the tolerance. Only such points count in a verdict.
	Judged bool
}

// average makes the pair's Components and TurnDeg from its Events.
func (p *Pair) average(tolerance float64) {
	var turnsRad []float64
	for i := range p.Events {
		event := &p.Events[i]
		if event.TurnDeg.OK {
			turnsRad = append(turnsRad, event.TurnDeg.V*radPerDeg)
		}
		// The channels get their Gain, and the Checker's own must stay as they are.
		event.Channels = slices.Clone(event.Channels)
		for j := range event.Channels {
			p.add(&event.Channels[j])
		}
	}
	if len(turnsRad) > 0 {
		p.TurnDeg = seis.Some(stat.CircularMean(turnsRad, nil) / radPerDeg)
	}
	for i := range p.Components {
		c := &p.Components[i]
		c.averageCurves(tolerance)
		c.averageValues()
		c.fitGain(tolerance)
	}
}

func (p *Pair) add(channel *Channel) {
	i := slices.IndexFunc(p.Components, func(c Component) bool { return c.Name == channel.Name })
	if i < 0 {
		i = len(p.Components)
		p.Components = append(p.Components, Component{Name: channel.Name, Vertical: channel.Vertical})
	}
	p.Components[i].channels = append(p.Components[i].channels, channel)
}

// indexOf is the place of a frequency at which the channel has a ratio, or -1.
func (c *Channel) indexOf(fHz float64) int {
	k := slices.Index(c.Ratio.FHz, fHz)
	if k < 0 || math.IsNaN(c.Ratio.Values[k]) {
		return -1
	}
	return k
}

// precise reports whether a standard error of log10 is within half the tolerance.
func precise(logError, tolerance float64) bool { return logError <= math.Log10(tolerance)/2 }

func (c *Component) averageCurves(tolerance float64) {
	var frequencies []float64
	for _, channel := range c.channels {
		frequencies = append(frequencies, channel.Ratio.FHz...)
	}
	slices.Sort(frequencies)
	for _, fHz := range slices.Compact(frequencies) {
		var logs, logErrors, phasesRad, coherences []float64
		for _, channel := range c.channels {
			k := channel.indexOf(fHz)
			if k >= 0 {
				logs = append(logs, math.Log10(channel.Ratio.Values[k]))
				logErrors = append(logErrors, channel.logErrors[k])
				phasesRad = append(phasesRad, channel.PhaseDeg.Values[k]*radPerDeg)
				coherences = append(coherences, channel.Coherence.Values[k])
			}
		}
		if len(logs) == 0 {
			continue
		}
		spread := source.SpreadOf(logs)
		c.Points = append(c.Points, Point{
			FHz:          fHz,
			Ratio:        math.Pow(10, spread.Mean),
			LogDeviation: spread.Deviation,
			PhaseDeg:     stat.CircularMean(phasesRad, nil) / radPerDeg,
			Coherence:    stat.Mean(coherences, nil),
			Count:        spread.Count,
			Judged:       precise(floats.Norm(logErrors, 2)/float64(spread.Count), tolerance),
		})
	}
	c.Band = bandOf(c.judged())
}

func (c *Component) judged() []Point {
	return slices.DeleteFunc(slices.Clone(c.Points), func(p Point) bool { return !p.Judged })
}

// bandOf runs from the foot of the first point's cell to the top of the last one's.
func bandOf(points []Point) seis.Opt[seis.Band] {
	if len(points) == 0 {
		return seis.Opt[seis.Band]{}
	}
	first := cellBand(points[0].FHz)
	last := cellBand(points[len(points)-1].FHz)
	return seis.Some(seis.Band{LowHz: first.LowHz, HighHz: last.HighHz})
}

func (c *Component) averageValues() {
	var delaysS, coherences []float64
	for _, channel := range c.channels {
		if len(channel.Ratio.FHz) == 0 {
			continue
		}
		c.Events++
		coherences = append(coherences, channel.coherence())
		if channel.Polarity == "" {
			continue
		}
		delaysS = append(delaysS, channel.DelayS.V)
		if c.Polarity == "" {
			c.Polarity = channel.Polarity
		} else if c.Polarity != channel.Polarity {
			c.Polarity = Mixed
		}
	}
	c.DelayS = seis.Finite(source.SpreadOf(delaysS).Mean)
	c.Coherence = seis.Finite(dsp.Median(coherences))
}

// fitGain takes the log mean of the points at which the ratio is flat. Its standard error is that
// from their scatter or, if it is larger, that from the scatter of the events.
func (c *Component) fitGain(tolerance float64) {
	flat := flatPart(c.judged(), tolerance)
	if len(flat) < leastCells || !(c.Coherence.V >= leastCoherence) {
		return
	}
	overFrequency := source.SpreadOf(logRatios(flat))
	var ofEvents []float64
	for _, channel := range c.channels {
		channel.fitGain(flat, tolerance)
		if channel.Gain.OK {
			ofEvents = append(ofEvents, math.Log10(channel.Gain.V))
		}
	}
	logError := max(standardError(overFrequency), standardError(source.SpreadOf(ofEvents)))
	gain := math.Pow(10, overFrequency.Mean)
	c.Gain = seis.Some(gain)
	c.GainError = seis.Some(gain * math.Ln10 * logError)
	c.FlatBand = bandOf(flat)
}

func (c *Channel) fitGain(flat []Point, tolerance float64) {
	var logs []float64
	for _, p := range flat {
		k := c.indexOf(p.FHz)
		if k >= 0 && precise(c.logErrors[k], tolerance) {
			logs = append(logs, math.Log10(c.Ratio.Values[k]))
		}
	}
	if len(logs) >= leastCells {
		c.Gain = seis.Some(math.Pow(10, stat.Mean(logs, nil)))
	}
}

// standardError is 0 for fewer than two values.
func standardError(s source.Spread) float64 {
	return s.Deviation.V / math.Sqrt(float64(max(s.Count, 1)))
}

// flatPart is the points within the tolerance of the commonest level. That level is the median of the
// most points that differ by no more than the tolerance, so a wrong corner does not pull it away from
// the passband as it would a mean. A ratio with fewer than an octave of those is flat nowhere.
func flatPart(points []Point, tolerance float64) []Point {
	width := math.Log10(tolerance)
	logs := logRatios(points)
	slices.Sort(logs)
	var commonest []float64
	for i, low := range logs {
		end, _ := slices.BinarySearch(logs, low+width)
		if end-i > len(commonest) {
			commonest = logs[i:end]
		}
	}
	if len(commonest) < leastCells {
		return nil
	}
	level := dsp.Median(commonest)
	offLevel := func(p Point) bool { return math.Abs(math.Log10(p.Ratio)-level) > width }
	return slices.DeleteFunc(slices.Clone(points), offLevel)
}

func logRatios(points []Point) []float64 {
	logs := make([]float64, len(points))
	for i, p := range points {
		logs[i] = math.Log10(p.Ratio)
	}
	return logs
}
