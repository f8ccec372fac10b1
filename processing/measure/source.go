package measure

import (
	"context"
	"errors"
	"math"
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
	// Doubts are reasons not to trust a model that takes KappaS as given. PathDoubts are those
	// of them that hold for any model.
	Doubts, PathDoubts []string

	measuredKappa bool
}

// Band is that of Spectrum, or the zero Band.
func (e SourceEstimate) Band() seis.Band {
	if f := e.Spectrum.FHz; len(f) > 0 {
		return seis.Band{LowHz: f[0], HighHz: f[len(f)-1]}
	}
	return seis.Band{}
}

// AndrewsDoubts are Doubts and those that hold for Andrews' model alone.
func (e SourceEstimate) AndrewsDoubts() []string {
	var own []string
	if source.NearEdge(e.Andrews.F0Hz, e.Band()) {
		own = append(own, source.EdgeDoubt)
	} else if e.measuredKappa && e.Andrews.F0Hz > e.KappaBand.LowHz/2 {
		own = append(own, "the κ band starts less than an octave above the corner, which makes κ and f0 too low")
	}
	return append(own, e.Doubts...)
}

// Resolved is the part of the record's band that a window resolves. Below one cycle in the
// window a spectrum holds only leakage, which would swamp the displacement's plateau.
func (a *Analysis) Resolved(window seis.Span) seis.Band {
	band := a.Measures.Band.V
	band.LowHz = max(band.LowHz, 1/window.LengthS())
	return band
}

// Source estimates the source from a component. site, if it is not empty, is an
// amplification to divide out of the spectrum first.
func (a *Analysis) Source(component int, site seis.Curve) SourceEstimate {
	m, medium, band := a.Measures, a.Options.Source, a.Resolved(a.Window)
	fsa := spectrum.Within(a.Signals[component].Signal, band)
	if len(site.FHz) > 0 {
		fsa = divided(fsa, site)
	}
	e := SourceEstimate{KappaBand: a.Decision.KappaBand.Or(source.KappaBand(band, medium)), Path: source.Path{HypocentralKm: m.HypocentralKm.V, Medium: medium}}
	if !m.SWindow.OK || len(fsa.FHz) == 0 {
		e.Err = errors.New("there is no S-wave spectrum")
		e.DecayErr = e.Err
		return e
	}
	e.Decay, e.DecayErr = source.Kappa(fsa, seis.Band{LowHz: max(e.KappaBand.LowHz, band.LowHz), HighHz: min(e.KappaBand.HighHz, band.HighHz)})
	switch {
	case medium.Kappa == settings.KappaLaw:
		e.KappaS = medium.LawKappaS(m.HypocentralKm.V, a.Record.Station.OnSediment())
	case e.DecayErr != nil:
		e.Doubts = append(e.Doubts, "no κ was removed, as "+e.DecayErr.Error())
	default:
		e.KappaS, e.measuredKappa = e.Decay.KappaS, true
	}
	// Above the κ band its removal would be an extrapolation that grows exponentially.
	e.Spectrum = spectrum.Within(fsa, seis.Band{HighHz: e.KappaBand.HighHz})
	if !(m.HypocentralKm.V > 0) {
		e.Err = errors.New("the distance is unknown")
		return e
	}
	e.Andrews, e.Err = source.Andrews(e.Spectrum, e.KappaS, e.Path)
	e.PathDoubts = a.pathDoubts(len(site.FHz) > 0)
	e.Doubts = append(e.Doubts, e.PathDoubts...)
	return e
}

// divided leaves out the frequencies at which the site's response is unknown.
func divided(fsa, site seis.Curve) (out seis.Curve) {
	for i, v := range spectrum.Ratio(fsa, site).Values {
		if !math.IsNaN(v) {
			out.FHz, out.Values = append(out.FHz, fsa.FHz[i]), append(out.Values, v)
		}
	}
	return out
}

func (a *Analysis) pathDoubts(siteRemoved bool) (doubts []string) {
	const farKm = 200
	if a.Measures.HypocentralKm.V > farKm {
		doubts = append(doubts, "beyond 200 km moments can come out several times too low")
	}
	switch {
	case siteRemoved:
	case a.Record.Sensor == "borehole":
		doubts = append(doubts, "the model doubles the motion at a free surface, which a borehole sensor sees at long periods only")
	case a.Record.Station.OnSediment():
		doubts = append(doubts, "the sediment's response has not been removed")
	}
	return doubts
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
		if v.SourceDoubt = strings.Join(e.AndrewsDoubts(), "; "); e.Err != nil {
			v.SourceDoubt = e.Err.Error()
			continue
		}
		v.M0Nm, v.F0Hz, v.MwSpectral = seis.Finite(e.Andrews.M0Nm), seis.Finite(e.Andrews.F0Hz), seis.Finite(source.Mw(e.Andrews.M0Nm))
		v.StressDropMPa = seis.Finite(e.Andrews.StressDropMPa(r.Options.Source.VsKmS))
	}
}
