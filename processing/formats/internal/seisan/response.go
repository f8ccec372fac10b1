package seisan

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/response"
	"avacha/processing/seis"
)

// responseColumn is where the third line of a channel's header starts, and with it the response.
const responseColumn = 2*lineBytes + 1

// A response in poles and zeros starts with their counts.
var (
	poleCountColumns = reading.Span(responseColumn+1, responseColumn+5)
	zeroCountColumns = reading.Span(responseColumn+6, responseColumn+10)
)

// instrument returns the header's response in counts per metre, or nil if it has none.
func (h channelHeader) instrument() (*seis.Instrument, error) {
	var instrument *seis.Instrument
	var err error
	switch h.Letter(responseKindColumn) {
	case "P":
		instrument, err = h.polesAndZeros()
	case "T":
		err = errors.New("it is a table; load the response from a file")
	default:
		instrument, err = h.fromConstants()
	}
	if instrument == nil || err != nil {
		return nil, err
	}
	_, err = response.FromInstrument(*instrument)
	if err != nil {
		return nil, err
	}
	return instrument, nil
}

// polesAndZeros reads two counts, and then fields of 11 columns, seven to a line: the constant,
// the poles and the zeros. The counts take the place of the first field.
func (h channelHeader) polesAndZeros() (*seis.Instrument, error) {
	const width, perLine, mostRoots = 11, 7, 37
	field := func(i int) seis.Opt[float64] {
		first := responseColumn + i/perLine*lineBytes + i%perLine*width
		return h.Number(reading.Span(first, first+width-1))
	}
	poles := h.Number(poleCountColumns).V
	zeros := h.Number(zeroCountColumns).V
	if poles < 0 || zeros < 0 || poles+zeros > mostRoots {
		return nil, fmt.Errorf("it has no room for %g poles and %g zeros", poles, zeros)
	}
	const constantField, firstRootField = 1, 2
	instrument := &seis.Instrument{Kind: seis.PolesZeros, Gain: field(constantField).V, InputUnit: "m"}
	for i := range int(poles) + int(zeros) {
		re := field(firstRootField + 2*i)
		im := field(firstRootField + 2*i + 1)
		if !re.OK || !im.OK {
			return nil, fmt.Errorf("root %d is not a pair of numbers", i+1)
		}
		if i < int(poles) {
			instrument.Poles = append(instrument.Poles, seis.Root{Re: re.V, Im: im.V})
		} else {
			instrument.Zeros = append(instrument.Zeros, seis.Root{Re: re.V, Im: im.V})
		}
	}
	return instrument, nil
}

// The places of the instrument's constants among the header's fields of 8 columns.
const (
	periodField = iota
	dampingField
	// generatorField is in V/(m/s), or in V/g for an accelerometer.
	generatorField
	amplifierDBField
	countsPerVoltField
	// gainAt1HzField is in counts per metre.
	gainAt1HzField
	// firstFilterField starts seven pairs of a corner frequency and a count of poles.
	firstFilterField
	filters = 7
)

func (h channelHeader) constant(field int) float64 {
	const width = 8
	first := responseColumn + field*width
	return h.Number(reading.Span(first, first+width-1)).V
}

// fromConstants builds the response of a sensor, an amplifier and Butterworth filters. Per metre,
// a seismometer gives G s³ / (s² + 2hω₀s + ω₀²) and an accelerometer (G/g) s². G is the generator
// constant, h the damping and ω₀ = 2π/period. The result is used only if it has the gain at 1 Hz that
// the header states.
func (h channelHeader) fromConstants() (*seis.Instrument, error) {
	statedGain := h.constant(gainAt1HzField)
	if statedGain == 0 && h.constant(generatorField) == 0 {
		return nil, nil
	}
	amplification := math.Pow(10, h.constant(amplifierDBField)/20)
	gain := h.constant(generatorField) * amplification * h.constant(countsPerVoltField)
	instrument := &seis.Instrument{Kind: seis.PolesZeros, Gain: gain, InputUnit: "m"}
	periodS := h.constant(periodField)
	damping := h.constant(dampingField)
	isAccelerometer := h.Letter(bandColumn) == "A" || h.Letter(sensorColumn) == "N"
	switch {
	case isAccelerometer:
		instrument.Gain /= seis.StandardGravityCmS2 / 100
		instrument.Zeros = make([]seis.Root, 2)
	case periodS > 0 && damping > 0:
		instrument.Zeros = make([]seis.Root, 3)
		instrument.Poles = pendulumPoles(2*math.Pi/periodS, damping)
	default:
		return nil, errors.New("it lacks the seismometer's period or damping")
	}
	for i := range filters {
		addButterworth(instrument, h.constant(firstFilterField+2*i), h.constant(firstFilterField+2*i+1))
	}
	made, err := response.FromInstrument(*instrument)
	if err != nil {
		return nil, err
	}
	// A response is per m/s², and at 1 Hz a metre goes with (2π)² m/s².
	gainAt1Hz := cmplx.Abs(made.At(1)) * 4 * math.Pi * math.Pi
	const tolerance = 0.1
	if !(math.Abs(gainAt1Hz/statedGain-1) <= tolerance) {
		return nil, fmt.Errorf("its constants give %.3g counts/m at 1 Hz, and it states %.3g", gainAt1Hz, statedGain)
	}
	return instrument, nil
}

// pendulumPoles are ω₀(-h ± √(h² - 1)).
func pendulumPoles(omega, damping float64) []seis.Root {
	spread := cmplx.Sqrt(complex(damping*damping-1, 0))
	return []seis.Root{
		{Re: omega * (-damping + real(spread)), Im: omega * imag(spread)},
		{Re: omega * (-damping - real(spread)), Im: -omega * imag(spread)},
	}
}

// addButterworth adds a low-pass filter, or a high-pass one if the count of poles is negative.
func addButterworth(instrument *seis.Instrument, cornerHz, signedPoles float64) {
	const mostPoles = 20
	poles := int(min(math.Abs(signedPoles), mostPoles))
	if cornerHz <= 0 {
		return
	}
	omega := 2 * math.Pi * cornerHz
	for k := range poles {
		angle := math.Pi * float64(2*k+1) / float64(2*poles)
		pole := seis.Root{Re: -omega * math.Sin(angle), Im: omega * math.Cos(angle)}
		instrument.Poles = append(instrument.Poles, pole)
		if signedPoles < 0 {
			instrument.Zeros = append(instrument.Zeros, seis.Root{})
		} else {
			instrument.Gain *= omega
		}
	}
}
