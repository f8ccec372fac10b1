package formats

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// cosmosUnit says what a series' numbers are.
type cosmosUnit struct {
	// scale turns the numbers into unit.
	unit  seis.Unit
	scale float64
	// timed says that each value has its time before it.
	timed bool
}

const (
	centimetresPerInch = 2.54
	// volts are a sensor's output, which its sensitivity turns into motion.
	volts seis.Unit = "V"
)

// cosmosUnits are those of the format's table 2 that can be ground motion, by their codes.
var cosmosUnits = map[float64]cosmosUnit{
	2:  {unit: seis.Acceleration, scale: seis.StandardGravityCmS2},
	3:  {unit: seis.Acceleration, scale: seis.StandardGravityCmS2, timed: true},
	4:  {unit: seis.Acceleration, scale: 1},
	5:  {unit: seis.Velocity, scale: 1},
	6:  {unit: seis.Displacement, scale: 1},
	7:  {unit: seis.Acceleration, scale: centimetresPerInch},
	8:  {unit: seis.Velocity, scale: centimetresPerInch},
	9:  {unit: seis.Displacement, scale: centimetresPerInch},
	10: {unit: seis.Acceleration, scale: 1},
	11: {unit: seis.Acceleration, scale: seis.StandardGravityCmS2 / 1e3},
	12: {unit: seis.Acceleration, scale: seis.StandardGravityCmS2 / 1e6},
	50: {unit: seis.Counts, scale: 1},
	51: {unit: volts, scale: 1},
	52: {unit: volts, scale: 1e-3},
}

// The codes of the format's table 1 for ground motion, and the names of its others.
const cosmosAcceleration, cosmosVelocity, cosmosDisplacement = 1, 2, 3

var cosmosOtherQuantities = map[float64]string{
	4:  "relative displacement",
	10: "angular acceleration",
	11: "angular velocity",
	12: "angular displacement",
	20: "pressure",
	21: "pressure",
	30: "strain",
	31: "strain",
}

var (
	cosmosUnitName = regexp.MustCompile(`(?i)units *= *([a-z/^*\d]+)`)
	// cosmosUnitNumber is the code after the unit's name: "units=cm/sec2(04)".
	cosmosUnitNumber = regexp.MustCompile(`(?i)units *=[^(,]*\( *(\d+)\)`)
	inches           = regexp.MustCompile(`^in(ch(es)?)?\b`)
)

// cosmosUnitOf reads the unit from the title above the samples, and checks it against the header's
// codes. It gives the trace the scale of its counts, and drops the accelerograph where the sensor
// is not one, or the samples cannot be brought to acceleration.
func (in *input) cosmosUnitOf(head cosmosHeader, title string, t *seis.Trace) (cosmosUnit, error) {
	quantity := head.quantity()
	if quantity < cosmosAcceleration || quantity > cosmosDisplacement {
		name, listed := cosmosOtherQuantities[quantity]
		if !listed {
			name = fmt.Sprintf("the quantity of code %g", quantity)
		}
		return cosmosUnit{}, fmt.Errorf("records %s, which %w", name, errNotGroundMotion)
	}
	name := strings.ToLower(pattern.Capture(cosmosUnitName, title))
	unit, named := cosmosNamedUnit(name)
	code := head.ints.at(cosmosUnitCode)
	coded, listed := cosmosUnits[code.V]
	switch {
	case named && listed && (unit.unit != coded.unit || unit.scale != coded.scale):
		t.Header.Problem = fmt.Sprintf("its samples are taken in %q, as headed, but the unit code is %g",
			name, code.V)
	case listed:
		unit = coded
	case !named:
		unit, listed = cosmosUnits[captureNumber(cosmosUnitNumber, title).V]
		if !listed {
			return unit, fmt.Errorf("is in %q, which is not a known unit", name)
		}
	}

	// Sensors' codes from 1000 on are those of seismometers and other gauges.
	const firstOtherSensor, unspecifiedSensor = 1000, 9000
	sensor := head.ints.at(cosmosSensorType).V
	accelerometer := quantity == cosmosAcceleration && (sensor < firstOtherSensor || sensor >= unspecifiedSensor)
	if !accelerometer || unit.unit == seis.Velocity || unit.unit == seis.Displacement {
		t.Header.Instrument = nil
	}
	voltsPerG := head.reals.at(cosmosVoltsPerG).V * head.reals.at(cosmosGain).Or(1)
	microvoltsPerCount := head.reals.at(cosmosMicrovoltsPerCount).V
	switch {
	case unit.unit == volts && accelerometer && voltsPerG > 0:
		unit = cosmosUnit{unit: seis.Acceleration, scale: unit.scale / voltsPerG * seis.StandardGravityCmS2}
	case unit.unit == volts:
		return unit, errors.New("is in volts, and the header gives no accelerometer's sensitivity")
	case unit.unit != seis.Counts:
	case !accelerometer:
		// Another sensor must not share a record with the station's accelerometer.
		if !cosmosSCNL.MatchString(head.comments) {
			t.ID.Channel = strings.Replace(t.ID.Channel, "HN", "HH", 1)
		}
		in.warn("%s is not an accelerometer's, so it stays in counts until its response is loaded", t.ID)
	case voltsPerG > 0 && microvoltsPerCount > 0:
		t.Header.Scale = microvoltsPerCount * 1e-6 / voltsPerG * seis.StandardGravityCmS2
		t.Header.ScaledUnit = seis.Acceleration
	default:
		t.Header.Instrument = nil
	}
	return unit, nil
}

// quantity is the code of what was recorded. Without one, the first line tells.
func (h cosmosHeader) quantity() float64 {
	code := h.ints.at(cosmosQuantity)
	titled := strings.ToLower(pattern.Capture(cosmosIntegral, h.text[cosmosTitleLine]))
	switch {
	case code.OK && code.V != cosmosAcceleration:
		return code.V
	case titled == "velocity":
		return cosmosVelocity
	case titled == "displacement":
		return cosmosDisplacement
	}
	return cosmosAcceleration
}

func cosmosNamedUnit(name string) (cosmosUnit, bool) {
	unit, scale, ok := seis.ParseUnit(inches.ReplaceAllString(name, "cm"))
	if inches.MatchString(name) {
		scale *= centimetresPerInch
	}
	return cosmosUnit{unit: unit, scale: scale}, ok
}
