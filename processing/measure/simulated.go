package measure

import (
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// A simulation is measured as corrected data are. But a filter leaves flanks beyond f1 and f2, and
// a simulation's band ends sharply. The rules for that are ours.

// mostShareAtSharpEdge takes the place of the fifth in findShortestPeriod, which would pass a PSA
// that has lost a quarter of its broadband value.
const mostShareAtSharpEdge = 0.02

// SimulatedBand is the band that a simulated record holds. It is missing for a recording.
func (a *Analysis) SimulatedBand() seis.Opt[seis.Band] {
	for i := range a.Record.Components {
		header := &a.Record.Components[i].Trace.Header
		if header.Simulated && header.F1Hz.OK && header.F2Hz.OK {
			return seis.Some(seis.Band{LowHz: header.F1Hz.V, HighHz: header.F2Hz.V})
		}
	}
	return seis.Opt[seis.Band]{}
}

// withinSimulation drops an explicit edge that would not narrow a simulation's band. A wider band
// would vouch for periods that the samples do not hold.
func (r run) withinSimulation(name string, edgeHz seis.Opt[float64]) seis.Opt[float64] {
	held := r.SimulatedBand()
	if !held.OK || !edgeHz.OK || edgeHz.V > held.V.LowHz && edgeHz.V < held.V.HighHz {
		return edgeHz
	}
	if edgeHz.V < held.V.LowHz || edgeHz.V > held.V.HighHz {
		r.note("%s = %g Hz is not used, as only %.4g to %.4g Hz was simulated.",
			name, edgeHz.V, held.V.LowHz, held.V.HighHz)
	}
	return seis.Opt[float64]{}
}

// smoothedBand is the part of the record's band in which a smoothed spectrum can be trusted. On a
// simulation's edge half of the smoothing window is empty, which takes off about three tenths.
func (a *Analysis) smoothedBand() seis.Band {
	band := a.Measures.Band.V
	held := a.SimulatedBand()
	if !held.OK {
		return band
	}
	whole := spectrum.SmoothedWithin(held.V, a.Options.Processing.SmoothingHalfWidth)
	return seis.Band{LowHz: max(band.LowHz, whole.LowHz), HighHz: min(band.HighHz, whole.HighHz)}
}
