package colocated

import (
	"math"

	"gonum.org/v1/gonum/cmplxs"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

const (
	radPerDeg   = math.Pi / 180
	halfTurnDeg = 180
	rightDeg    = 90
)

// axis is one of the sensor's components, with the mix of the reference's that points the same way.
type axis struct {
	// component is its place among the sensor's.
	component int
	name      string
	vertical  bool
	// along is the weight of each of the reference's components. across is the same for the direction
	// 90° clockwise from it, and is nil where the reference cannot be turned.
	along, across []float64
}

// weights mix the reference's components along the axis, after that has been turned clockwise.
func (a axis) weights(turnDeg float64) []float64 {
	if a.across == nil {
		return a.along
	}
	sin, cos := math.Sincos(turnDeg * radPerDeg)
	weights := make([]float64, len(a.along))
	for j := range weights {
		weights[j] = cos*a.along[j] + sin*a.across[j]
	}
	return weights
}

// mix is the weighted sum of components' spectra. An absent component must have the weight 0.
func mix(components [][]complex128, weights []float64) []complex128 {
	var sum []complex128
	for j, weight := range weights {
		if weight == 0 {
			continue
		}
		if sum == nil {
			sum = make([]complex128, len(components[j]))
		}
		cmplxs.AddScaled(sum, complex(weight, 0), components[j])
	}
	return sum
}

// axes match the sensor's components with the reference. It is the reference that is turned, so that
// a fault of one of the sensor's channels stays in that channel. stated says that the horizontals
// were matched by their azimuths, and not just by their order.
func (b *recordings) axes() (axes []axis, stated bool) {
	own, ownVertical := b.sensor.moving()
	others, otherVertical := b.reference.moving()
	ownDeg, ownStated := b.sensor.azimuthsDeg(own)
	othersDeg, othersStated := b.reference.azimuthsDeg(others)
	stated = ownStated && othersStated
	if !stated {
		ownDeg = nominalDeg(own)
		othersDeg = nominalDeg(others)
	}
	count := len(b.reference.Signals)
	canTurn := len(others) == 2 && direction.AtRightAngles(othersDeg[0], othersDeg[1])
	for k, i := range own {
		a := axis{component: i, name: b.sensor.Record.Components[i].Name}
		if canTurn {
			a.along = projection(ownDeg[k], others, othersDeg, count)
			a.across = projection(ownDeg[k]+rightDeg, others, othersDeg, count)
		} else {
			a.along = parallelTo(ownDeg[k], others, othersDeg, count)
		}
		if a.along != nil {
			axes = append(axes, a)
		}
	}
	if ownVertical >= 0 && otherVertical >= 0 {
		a := axis{component: ownVertical, name: b.sensor.Record.Components[ownVertical].Name, vertical: true}
		a.along = make([]float64, count)
		a.along[otherVertical] = b.sensor.upward(ownVertical) * b.reference.upward(otherVertical)
		axes = append(axes, a)
	}
	return axes, stated
}

// projection gives the motion towards θ from two horizontals at the azimuths α and β:
//
//	x(θ) = [x(α) sin(β − θ) + x(β) sin(θ − α)] / sin(β − α)
func projection(towardsDeg float64, horizontals []int, azimuthsDeg []float64, count int) []float64 {
	theta := towardsDeg * radPerDeg
	alpha := azimuthsDeg[0] * radPerDeg
	beta := azimuthsDeg[1] * radPerDeg
	weights := make([]float64, count)
	weights[horizontals[0]] = math.Sin(beta-theta) / math.Sin(beta-alpha)
	weights[horizontals[1]] = math.Sin(theta-alpha) / math.Sin(beta-alpha)
	return weights
}

// parallelTo takes the one horizontal that lies along an azimuth, or returns nil.
func parallelTo(towardsDeg float64, horizontals []int, azimuthsDeg []float64, count int) []float64 {
	for k, j := range horizontals {
		if direction.AtRightAngles(towardsDeg+rightDeg, azimuthsDeg[k]) {
			weights := make([]float64, count)
			weights[j] = math.Round(math.Cos((towardsDeg - azimuthsDeg[k]) * radPerDeg))
			return weights
		}
	}
	return nil
}

// moving gives the places of the components that have ground motion. vertical is -1 without one.
func (r recording) moving() (horizontals []int, vertical int) {
	vertical = -1
	for i, signals := range r.Signals {
		switch {
		case signals.NoMotion != "":
		case r.Record.Components[i].Vertical():
			vertical = i
		default:
			horizontals = append(horizontals, i)
		}
	}
	return horizontals, vertical
}

// azimuthsDeg are those that the headers state, or else the names N and E.
func (r recording) azimuthsDeg(horizontals []int) (azimuths []float64, stated bool) {
	byName := map[string]seis.Opt[float64]{"N": seis.Some(0.0), "E": seis.Some(90.0)}
	var fromHeaders, fromNames []float64
	for _, i := range horizontals {
		c := &r.Record.Components[i]
		azimuth := c.Trace.Header.AzimuthDeg.Else(byName[c.Name])
		if azimuth.OK {
			fromHeaders = append(fromHeaders, azimuth.V)
		}
		if byName[c.Name].OK {
			fromNames = append(fromNames, byName[c.Name].V)
		}
	}
	// Headers also hold zeros for angles that are unknown.
	askew := len(fromHeaders) == 2 && !direction.AtRightAngles(fromHeaders[0], fromHeaders[1])
	if askew {
		return fromNames, len(fromNames) == len(horizontals)
	}
	return fromHeaders, len(fromHeaders) == len(horizontals)
}

// nominalDeg takes a record's second horizontal to lie 90° clockwise from its first.
func nominalDeg(horizontals []int) []float64 {
	var azimuths []float64
	for _, i := range horizontals {
		azimuths = append(azimuths, rightDeg*float64(i))
	}
	return azimuths
}

// upward is -1 for a vertical that is stated to point down, and else 1.
func (r recording) upward(vertical int) float64 {
	const leastDipDeg = 60
	if r.Record.Components[vertical].Trace.Header.DipDeg.V > leastDipDeg {
		return -1
	}
	return 1
}
