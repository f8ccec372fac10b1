package colocated

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Polarity says whether two sensors move the same way. It is "" where that cannot be told.
type Polarity string

// The polarities. Mixed is that of a Component whose events differ.
const (
	Same     Polarity = "same"
	Reversed Polarity = "reversed"
	Mixed    Polarity = "mixed"
)

// leastCells make an octave, which is the least that anything is concluded from.
const leastCells = 3

// leastCoherence is the median γ² of two waveforms that are alike. It is ours.
const leastCoherence = 0.8

// Channel is one component in one event.
type Channel struct {
	Name     string
	Vertical bool
	// Ratio is of the Fourier amplitudes. PhaseDeg is the sensor's lead that Polarity and DelayS leave, and
	// Coherence is γ². All three are NaN where either sensor is under least_snr times its noise.
	Ratio, PhaseDeg, Coherence seis.Curve
	Polarity                   Polarity
	// DelayS is how much later the sensor has the waves.
	DelayS seis.Opt[float64]
	// Gain is the level of Ratio in the band in which the Component's mean is flat.
	Gain seis.Opt[float64]

	// logErrors are the standard errors of log10 Ratio.
	logErrors []float64
	// sensorSilent says that the sensor shows only noise where the reference shows motion far above
	// that noise, and referenceSilent the reverse.
	sensorSilent, referenceSilent bool
}

// coherence is the median over the frequencies, or NaN.
func (c Channel) coherence() float64 {
	return dsp.Median(slices.DeleteFunc(slices.Clone(c.Coherence.Values), math.IsNaN))
}

func (c Channel) coherent() bool { return c.coherence() >= leastCoherence }

// compareAt compares the records with the sensor's window lagS later than the reference's.
func (b *recordings) compareAt(lagS float64) (Event, error) {
	const shortestS = 2
	window := b.windowAt(lagS)
	switch {
	case window.LengthS() < shortestS && (b.sensor.clipped || b.reference.clipped):
		return Event{}, fmt.Errorf("a record clips within about %d s of the first waves", shortestS)
	case window.LengthS() < shortestS:
		return Event{}, fmt.Errorf("the records share under %d s of the shaking", shortestS)
	}
	axes, stated := b.axes()
	if len(axes) == 0 {
		return Event{}, errors.New("the records have no component in common")
	}
	s := b.spectraOver(window, lagS)
	event := Event{
		Window:         window,
		TurnDeg:        s.turnDeg(axes),
		azimuthsStated: stated,
		sampleS:        0.5 / min(b.sensor.NyquistHz, b.reference.NyquistHz),
		remarks:        b.remarks(axes),
	}
	event.Channels = s.channels(axes, event.TurnDeg.V, lagS)
	if event.TurnDeg.OK && facesAway(event.Channels) {
		event.TurnDeg.V = math.Remainder(event.TurnDeg.V+halfTurnDeg, 2*halfTurnDeg)
		event.Channels = s.channels(axes, event.TurnDeg.V, lagS)
	}
	return event, nil
}

// remarks say how the records limit the comparison.
func (b *recordings) remarks(axes []axis) []string {
	var remarks []string
	for _, r := range []recording{b.sensor, b.reference} {
		if r.clipped {
			remarks = append(remarks, fmt.Sprintf(
				"Where %s clips, only the time before it swings halfway to its limit is compared.", r.Record.Sensor))
		}
		if !r.Measures.Noise.OK {
			remarks = append(remarks, fmt.Sprintf(
				"Where %s has no noise window, only the coherence tells signal from noise.", r.Record.Sensor))
		}
	}
	for i, component := range b.sensor.Record.Components {
		if !slices.ContainsFunc(axes, func(a axis) bool { return a.component == i }) {
			remarks = append(remarks, fmt.Sprintf(
				"%s is not compared where one of the two has no ground motion along it.", component.Name))
		}
	}
	return remarks
}

func (s *spectra) channels(axes []axis, turnDeg, lagS float64) []Channel {
	var channels []Channel
	for _, a := range axes {
		channel := channelOf(s.cells(a, turnDeg), s.leastSNR, lagS)
		channel.Name = a.name
		channel.Vertical = a.vertical
		channels = append(channels, channel)
	}
	return channels
}

// channelOf reads the cells, from which lagS has been taken out.
func channelOf(cells []cell, leastSNR, lagS float64) Channel {
	var channel Channel
	good := slices.DeleteFunc(slices.Clone(cells), func(c cell) bool { return !c.aboveNoise(leastSNR) })
	if len(good) < leastCells {
		channel.sensorSilent, channel.referenceSilent = silent(cells, leastSNR)
		return channel
	}
	delayS, alignment := fitDelay(good)
	curve := func(value func(cell) float64) seis.Curve {
		var curve seis.Curve
		for _, c := range cells {
			v := math.NaN()
			if c.aboveNoise(leastSNR) {
				v = value(c)
			}
			curve.FHz = append(curve.FHz, c.fHz)
			curve.Values = append(curve.Values, v)
		}
		return curve
	}
	channel.Ratio = curve(func(c cell) float64 { return math.Pow(10, c.logRatio()) })
	channel.Coherence = curve(cell.coherence)
	channel.logErrors = curve(cell.logError).Values

	// leastAlignment is the cosine of 45°. Under it, a sign and a delay do not describe the phase.
	const leastAlignment = 0.7
	// A ratio that keeps rising or falling has a phase of its own, which would pass for a delay.
	const mostSlope = 0.5
	sloping := math.Abs(logSlope(channel.Ratio)) > mostSlope
	if !channel.coherent() || math.Abs(alignment) < leastAlignment || sloping {
		channel.PhaseDeg = curve(func(c cell) float64 { return cmplx.Phase(c.cross) / radPerDeg })
		return channel
	}
	channel.DelayS = seis.Some(toMicrosecond(lagS + delayS))
	channel.Polarity = Same
	signRad := 0.0
	if alignment < 0 {
		channel.Polarity = Reversed
		signRad = math.Pi
	}
	channel.PhaseDeg = curve(func(c cell) float64 {
		return math.Remainder(c.phaseRad(delayS)-signRad, 2*math.Pi) / radPerDeg
	})
	return channel
}

// toMicrosecond rounds as the tables' times are, which also clears a delay of 0 of rounding error.
func toMicrosecond(timeS float64) float64 {
	return time.Duration(timeS * float64(time.Second)).Round(time.Microsecond).Seconds()
}

// logSlope is that of the least-squares line through a ratio's values, in log-log.
func logSlope(ratio seis.Curve) float64 {
	var logHz, logs []float64
	for k, value := range ratio.Values {
		if value > 0 {
			logHz = append(logHz, math.Log10(ratio.FHz[k]))
			logs = append(logs, math.Log10(value))
		}
	}
	_, slope := stat.LinearRegression(logHz, logs, nil, false)
	return slope
}

// phaseRad is the sensor's lead over the reference, once a delay has been taken out.
func (c cell) phaseRad(delayS float64) float64 { return cmplx.Phase(c.cross) + 2*math.Pi*c.fHz*delayS }

// fitDelay finds the delay τ that makes the size of
//
//	alignment = Σ γ² cos(φ + 2πfτ) / Σ γ²
//
// greatest, where φ is a cell's phase. That is near 1 for sensors that move alike, and near -1 for opposite ones.
func fitDelay(cells []cell) (delayS, alignment float64) {
	const steps = 1000
	alignmentAt := func(delayS float64) float64 {
		var sum, weights float64
		for _, c := range cells {
			sum += c.coherence() * math.Cos(c.phaseRad(delayS))
			weights += c.coherence()
		}
		return sum / weights
	}
	// The lag was right to within a period of the highest frequency.
	reachS := 1 / cells[len(cells)-1].fHz
	delayS = argMax(func(delayS float64) float64 { return math.Abs(alignmentAt(delayS)) }, 0, reachS, reachS/steps)
	return delayS, alignmentAt(delayS)
}

// silent tells a dead channel from weak motion. A sensor is silent if, over an octave, the other shows motion
// that would stand twice as far above its noise as is needed, and it does not show it.
func silent(cells []cell, leastSNR float64) (sensor, reference bool) {
	const twiceInPower = 4
	least := leastSNR * leastSNR
	var sensorCells, referenceCells int
	for _, c := range cells {
		if c.aboveNoise(leastSNR) || !c.bothNoisesKnown() {
			continue
		}
		plain := twiceInPower * least * max(c.sensorNoise, c.referenceNoise)
		if c.reference > plain {
			sensorCells++
		}
		if c.sensor > plain {
			referenceCells++
		}
	}
	return sensorCells >= leastCells, referenceCells >= leastCells
}
