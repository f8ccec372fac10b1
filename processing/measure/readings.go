package measure

import (
	"slices"

	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
)

// SourceReading is what every method makes of one horizontal's spectrum.
type SourceReading struct {
	SourceEstimate
	Component string
	// Signal and Noise are the whole spectra, with any site response and path divided out.
	Signal, Noise seis.Curve
	// Fitted is the least-squares model and Two the two-corner one; the errors say why there is none.
	Fitted            source.Fitted
	Two               source.TwoCorners
	FittedErr, TwoErr error
}

// SourceReadings applies every method to the horizontals. site, if it is not empty, is divided
// out first. The two corners are the record's: the analyst's, or those that fit the
// horizontals' mean or, in a rotated analysis, the transverse, on which Mahdavian and Sasatani (1996)
// read theirs. Each horizontal has its own moments.
func (a *Analysis) SourceReadings(site seis.Curve) []SourceReading {
	var readings []SourceReading
	c := a.correctionWith(site)
	for i, v := range a.Measures.Components {
		s := &a.Signals[i]
		if v.Vertical || len(s.Signal.FHz) == 0 {
			continue
		}
		estimate := a.sourceUnder(c, i)
		if a.Rotation != nil {
			estimate.Doubts = slices.Concat(estimate.Doubts, a.Rotation.Doubts)
			estimate.PathDoubts = slices.Concat(estimate.PathDoubts, a.Rotation.Doubts)
		}
		readings = append(readings, SourceReading{
			SourceEstimate: estimate,
			Component:      v.Component,
			Signal:         c.apply(s.Signal),
			Noise:          c.apply(s.Noise),
		})
	}
	corners := a.Decision.Corners
	if !corners.OK {
		corners = commonCorners(a.givingCorners(readings))
	}
	resolution := a.resolution()
	for i := range readings {
		r := &readings[i]
		if r.Err != nil {
			r.FittedErr, r.TwoErr = r.Err, r.Err
			continue
		}
		r.Fitted, r.FittedErr = source.Fit(r.Spectrum, r.Path, resolution)
		r.Two, r.TwoErr = source.FitTwoCorners(r.Spectrum, r.KappaS, r.Path, corners)
	}
	return readings
}

// givingCorners returns the readings that the two corners are fitted to.
func (a *Analysis) givingCorners(readings []SourceReading) []SourceReading {
	if a.Rotation == nil {
		return readings
	}
	return slices.DeleteFunc(slices.Clone(readings), func(r SourceReading) bool { return r.Component != Transverse })
}

// commonCorners fits the two corners to the horizontals' geometric mean, with their mean κ removed.
func commonCorners(readings []SourceReading) seis.Opt[seis.Band] {
	var spectra []seis.Curve
	var sumKappaS float64
	var path source.Path
	for _, r := range readings {
		if r.Err == nil {
			spectra = append(spectra, r.Spectrum)
			sumKappaS += r.KappaS
			path = r.Path
		}
	}
	mean := whereKnown(spectrum.LogMean(spectra...))
	meanKappaS := sumKappaS / float64(len(spectra))
	two, err := source.FitTwoCorners(mean, meanKappaS, path, seis.Opt[seis.Band]{})
	return seis.Opt[seis.Band]{V: seis.Band{LowHz: two.Low.F0Hz, HighHz: two.High.F0Hz}, OK: err == nil}
}
