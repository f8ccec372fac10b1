package inversion

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// resolvedErrors is how many of its errors an attenuation must exceed to be given as a Q.
const resolvedErrors = 2

// steeperBy is a difference in n that is usual between regions.
const steeperBy = 0.2

func pathOf(s *solution) Path {
	p := Path{Held: s.solver.held, NearestKm: math.Inf(1)}
	nearError, beyondError := s.spreadingErrors()
	if s.solver.fitNear {
		p.Spreading = seis.Some(Estimate{Value: s.path.near, Error: nearError})
	}
	if s.solver.fitBeyond {
		p.SpreadingBeyond = seis.Some(Estimate{Value: s.path.beyond, Error: beyondError})
	}
	errorsPerKm := make([]float64, len(s.frequencies))
	for k, f := range s.frequencies {
		errorsPerKm[k] = s.attenuationError(k)
		p.At = append(p.At, pathAt(s, k))
		p.NearestKm = min(p.NearestKm, slices.Min(f.km.values))
		p.FarthestKm = max(p.FarthestKm, slices.Max(f.km.values))
	}
	fitter, ok := newLawFitter(s.frequencies, s.solver.free, errorsPerKm)
	if ok {
		p.fitLaw(s, fitter)
	}
	return p
}

func pathAt(s *solution, k int) PathAt {
	f := s.frequencies[k]
	attenuation := Estimate{Value: s.path.attenuationPerKm[k], Error: s.attenuationError(k)}
	at := PathAt{
		AttenuationPerKm: attenuation,
		Solved:           s.solver.free[k],
		Decay:            decayOf(s, k),
		Records:          len(f.observations),
		Events:           present(f.ofEvent),
		Stations:         present(f.ofStation),
	}
	if f.hasScatter() {
		at.LogSigma = seis.Some(f.sigma / math.Ln10)
	}
	if at.Solved {
		at.Q = qOf(attenuation, f.hz, s.solver.held.SpeedKmS)
	}
	return at
}

// qOf is Q = π f / (attenuation · β). Its relative error is the attenuation's, to first order.
func qOf(attenuationPerKm Estimate, fHz, speedKmS float64) seis.Opt[Estimate] {
	if !(attenuationPerKm.Value > resolvedErrors*attenuationPerKm.Error) {
		return seis.Opt[Estimate]{}
	}
	q := math.Pi * fHz / (attenuationPerKm.Value * speedKmS)
	return seis.Some(Estimate{Value: q, Error: q * attenuationPerKm.Error / attenuationPerKm.Value})
}

// fitLaw gives the path its law, unless the attenuation at 1 Hz is not resolved or the exponent
// is at an end of its range.
func (p *Path) fitLaw(s *solution, fitter lawFitter) {
	best := fitter.fit(s.path.attenuationPerKm)
	var at1Hz, exponent spread
	for way, paths := range &s.drawnPaths {
		for _, path := range paths {
			drawn := fitter.fit(path.attenuationPerKm)
			at1Hz.add(way, drawn.at1Hz-best.at1Hz)
			exponent.add(way, drawn.exponent-best.exponent)
		}
	}
	const margin = 0.01
	q0 := qOf(Estimate{Value: best.at1Hz, Error: at1Hz.standardError()}, 1, p.Held.SpeedKmS)
	if !q0.OK || best.exponent < leastExponent+margin || best.exponent > mostExponent-margin {
		return
	}
	p.Q0 = q0
	p.QExponent = seis.Some(Estimate{Value: best.exponent, Error: exponent.standardError()})
	p.LawBand = seis.Band{LowHz: fitter.hz[0], HighHz: fitter.hz[len(fitter.hz)-1]}

	steeper := slices.Clone(s.path.attenuationPerKm)
	for _, k := range fitter.places {
		f := s.frequencies[k]
		steeper[k] -= steeperBy * (f.near.slopePerKm + f.beyond.slopePerKm)
	}
	steeperQ0 := qOf(Estimate{Value: fitter.fit(steeper).at1Hz}, 1, p.Held.SpeedKmS)
	p.SteeperQ0 = seis.Opt[float64]{V: steeperQ0.V.Value, OK: steeperQ0.OK}
}

func decayOf(s *solution, k int) []DecayAt {
	const distances = 25
	f := s.frequencies[k]
	lnAmplitude := func(p pathEstimate, km float64) float64 {
		near, beyond := s.solver.held.LnDistances(km)
		return -p.near*near - p.beyond*beyond - p.attenuationPerKm[k]*km
	}
	meanKm := f.meanKm()
	var decay []DecayAt
	for _, km := range floats.LogSpan(make([]float64, distances), slices.Min(f.km.values), slices.Max(f.km.values)) {
		overMean := func(p pathEstimate) float64 { return lnAmplitude(p, km) - lnAmplitude(p, meanKm) }
		decay = append(decay, DecayAt{
			Km:        km,
			Amplitude: math.Exp(lnAmplitude(s.path, km)),
			LogError:  s.pathError(overMean) / math.Ln10,
		})
	}
	return decay
}
