package measure

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/internal/direction"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
	"avacha/processing/source"
)

// describeRotation holds R and T against the P wave, and against what the rotation takes for granted.
// The limits are ours.
func (r run) describeRotation(recorded *Analysis, g geometry) *Rotation {
	const (
		// mostDeviationDeg is where P has as much on T as on R.
		mostDeviationDeg = 45
		// leastLostS is more than the horizontals of one recorder differ by in the ordinary way.
		leastLostS = 1
	)
	names := recorded.Measures.Components
	out := &Rotation{
		BackAzimuthDeg: g.backAzimuthDeg,
		From:           [2]string{names[g.pair[0]].Component, names[g.pair[1]].Component},
		PDeviationDeg:  r.pDeviationDeg(),
	}
	doubt := func(format string, args ...any) { out.Doubts = append(out.Doubts, fmt.Sprintf(format, args...)) }
	deviationDeg := math.Abs(out.PDeviationDeg.V)
	if deviationDeg > mostDeviationDeg {
		doubt("the first P motion points %.0f° from R, so an azimuth, a polarity or the epicentre may be wrong",
			deviationDeg)
	}
	if !direction.AtRightAngles(g.sensor[0], g.sensor[1]) {
		doubt("the horizontals are taken to be %.0f° apart, as stated", g.sensor.AngleDeg())
	}
	span := r.Measures.Span
	if g.sharedS(span) < span.LengthS()-leastLostS {
		shared := g.grid.Span()
		doubt("R and T cover only %.1f to %.1f s, which both horizontals have", shared.FromS, shared.ToS)
	}
	magnitude := r.magnitude()
	ruptureKm := source.RuptureLengthKm(magnitude.V, 0)
	epicentralKm := r.Record.Station.Place.V.DistanceKm(r.Record.Event.Place.V)
	if magnitude.OK && epicentralKm < ruptureKm {
		doubt("the epicentre is %.0f km away and the rupture about %.0f km long, "+
			"so waves come from other directions too", epicentralKm, ruptureKm)
	}
	return out
}

// pDeviationDeg is the direction of the first P motion, clockwise from R. P moves the ground up and away
// from the source, or down and towards it. So with the velocities of R, T and the upward Z, it is
//
//	atan2( Σ Z T, Σ Z R )
//
// The sums are over the first 2 s of P, from 0.5 to 2 Hz: later and shorter waves are scattered, and
// longer ones lost in the microseisms.
func (r run) pDeviationDeg() seis.Opt[float64] {
	const (
		vertical = 2
		longestS = 2
		// leastCorrelation is that of Z with the horizontal motion, and leastOverNoise a ratio of rms.
		leastCorrelation, leastOverNoise = 0.7, 3
	)
	band := seis.Band{LowHz: 0.5, HighHz: 2}
	window, ok := r.PWindow()
	if !ok || len(r.Signals) <= vertical || r.Signals[vertical].NoMotion != "" || r.NyquistHz < 2*band.HighHz {
		return seis.Opt[float64]{}
	}
	window.ToS = window.FromS + min(longestS, window.LengthS()/2)
	filtered := func(component int) seis.Series {
		x := r.Signals[component].Velocity.Cut(seis.Span{FromS: math.Inf(-1), ToS: window.ToS})
		x.Values = dsp.Causal(x.Values, band, 1/x.StepS)
		return x
	}
	radial, transverse, z := filtered(0), filtered(1), filtered(vertical)
	horizontalPower := func(within seis.Span) float64 {
		return meanSquare(radial.Cut(within).Values) + meanSquare(transverse.Cut(within).Values)
	}
	noise := r.Measures.Noise
	inNoise := noise.OK && horizontalPower(window) < leastOverNoise*leastOverNoise*horizontalPower(noise.V)
	radial, transverse = radial.Cut(window), transverse.Cut(window)
	if inNoise || len(radial.Values) < leastWindowSamples || len(z.Values) == 0 {
		return seis.Opt[float64]{}
	}

	// The vertical may be sampled at other times.
	up := make([]float64, len(radial.Values))
	for i := range up {
		up[i] = numeric.Sample(z.Values, (radial.TimeS(i)-z.StartS)/z.StepS)
	}
	pointsDown := r.Record.Components[vertical].Trace.Header.DipDeg.V > 0
	if pointsDown {
		floats.Scale(-1, up)
	}
	zr, zt := floats.Dot(up, radial.Values), floats.Dot(up, transverse.Values)
	horizontal := math.Hypot(floats.Norm(radial.Values, 2), floats.Norm(transverse.Values, 2))
	correlation := math.Hypot(zr, zt) / (floats.Norm(up, 2) * horizontal)
	if !(correlation >= leastCorrelation) {
		return seis.Opt[float64]{}
	}
	return seis.Some(math.Atan2(zt, zr) * 180 / math.Pi)
}
