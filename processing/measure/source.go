package measure

import (
	"context"
	"errors"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/spectrum"
)

// SourceEstimate is what one horizontal's spectrum says of the source, step by step.
type SourceEstimate struct {
	KappaBand seis.Band
	// Decay is the measured κ; DecayErr says why there is none.
	Decay    source.Decay
	DecayErr error
	// Spectrum is the part that the source is read from, and KappaS what is removed from it.
	Spectrum seis.Curve
	KappaS   float64
	Path     source.Path
	// Andrews is the model by Andrews' method; Err says why there is none.
	Andrews source.Model
	Err     error
	// Doubts are reasons not to trust it.
	Doubts []string
}

// Source estimates the source from a component. site, if it is not empty, is an
// amplification to divide out of the spectrum first.
func (a *Analysis) Source(component int, site seis.Curve) SourceEstimate {
	m, medium := a.Measures, a.Options.Source
	fsa, band := spectrum.Within(a.Signals[component].Signal, m.Band.V), m.Band.V
	if len(site.FHz) > 0 {
		fsa = spectrum.Ratio(spectrum.Within(fsa, seis.Band{LowHz: site.FHz[0], HighHz: site.FHz[len(site.FHz)-1]}), site)
	}
	e := SourceEstimate{KappaBand: a.Decision.KappaBand.Or(source.KappaBand(band, medium)), Path: source.Path{HypocentralKm: m.HypocentralKm.V, Medium: medium}}
	if !m.SWindow.OK || len(fsa.FHz) == 0 {
		e.Err = errors.New("there is no S-wave spectrum")
		e.DecayErr = e.Err
		return e
	}
	e.Decay, e.DecayErr = source.Kappa(fsa, seis.Band{LowHz: max(e.KappaBand.LowHz, band.LowHz), HighHz: min(e.KappaBand.HighHz, band.HighHz)})
	sediment := a.Record.Station.OnSediment()
	switch e.KappaS = e.Decay.KappaS; {
	case medium.Kappa == settings.KappaLaw && sediment:
		e.KappaS = medium.SedimentKappa0S + medium.SedimentKappaSlopeSKm*m.HypocentralKm.V
	case medium.Kappa == settings.KappaLaw:
		e.KappaS = medium.Kappa0S + medium.KappaSlopeSKm*m.HypocentralKm.V
	case e.DecayErr != nil:
		e.Doubts = append(e.Doubts, "no κ was removed, as "+e.DecayErr.Error())
	}
	// Above the κ band its removal would be an extrapolation that grows exponentially.
	band.HighHz = min(band.HighHz, e.KappaBand.HighHz)
	e.Spectrum = spectrum.Within(fsa, band)
	if !(m.HypocentralKm.V > 0) {
		e.Err = errors.New("the distance is unknown")
		return e
	}
	if e.Andrews, e.Err = source.Andrews(e.Spectrum, e.KappaS, e.Path); e.Err != nil {
		return e
	}
	if source.NearEdge(e.Andrews.F0Hz, band) {
		e.Doubts = append(e.Doubts, "the corner is within an octave of the band's edge")
	}
	if m.HypocentralKm.V > 200 {
		e.Doubts = append(e.Doubts, "beyond 200 km moments can come out several times too low")
	}
	if sediment && len(site.FHz) == 0 {
		e.Doubts = append(e.Doubts, "the sediment's response has not been removed")
	}
	return e
}

func (r run) estimateSource(context.Context) {
	for i := range r.Signals {
		v := &r.Measures.Components[i]
		if v.Vertical || r.Signals[i].NoMotion != "" {
			continue
		}
		e := r.Source(i, seis.Curve{})
		if e.DecayErr == nil {
			v.KappaS = seis.Finite(e.Decay.KappaS)
		}
		if v.SourceDoubt = strings.Join(e.Doubts, "; "); e.Err != nil {
			v.SourceDoubt = e.Err.Error()
			continue
		}
		v.M0Nm, v.F0Hz, v.MwSpectral = seis.Finite(e.Andrews.M0Nm), seis.Finite(e.Andrews.F0Hz), seis.Finite(source.Mw(e.Andrews.M0Nm))
		v.StressDropMPa = seis.Finite(e.Andrews.StressDropMPa(r.Options.Source.VsKmS))
	}
}
