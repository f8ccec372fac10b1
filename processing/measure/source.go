package measure

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"avacha/processing/internal/witness"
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
	// DividedOut is what was taken off Spectrum, and off the spectrum that Decay is fitted to.
	DividedOut DividedOut
	// Resolution is that of Spectrum.
	Resolution source.Resolution
	// Event is the record's, or nil.
	Event *seis.Event

	measuredKappa bool
}

// Band is that of Spectrum, or the zero Band.
func (e SourceEstimate) Band() seis.Band {
	fHz := e.Spectrum.FHz
	if len(fHz) == 0 {
		return seis.Band{}
	}
	return seis.Band{LowHz: fHz[0], HighHz: fHz[len(fHz)-1]}
}

// AndrewsDoubts are Doubts and those that hold for Andrews' model alone.
func (e SourceEstimate) AndrewsDoubts() []string {
	var own []string
	if source.NearEdge(e.Andrews.F0Hz, e.Band()) {
		own = append(own, source.EdgeDoubt)
	} else if e.measuredKappa && e.Andrews.F0Hz > e.KappaBand.LowHz/2 {
		own = append(own, "the κ band starts less than an octave above the corner, which makes κ and f0 too low")
	}
	if e.Err == nil {
		own = append(own, witness.Source(e.Andrews, e.Path.Medium.VsKmS, e.Event)...)
	}
	return append(own, e.Doubts...)
}

// Resolved is the part of the record's band that a window resolves. Below one cycle in the
// window a spectrum holds only leakage, which would swamp the displacement's plateau.
func (a *Analysis) Resolved(window seis.Span) seis.Band {
	band := a.smoothedBand()
	band.LowHz = max(band.LowHz, 1/window.LengthS())
	return band
}

// Source estimates the source from a component as Mahdavian and Sasatani (1996) do: κ is measured and
// removed, and Andrews' method gives the moment and the corner. site, if it is not empty, is an
// amplification to divide out of the spectrum first, in place of the station's in the settings.
// The settings' path is divided out too, as far as it is not 1/R.
func (a *Analysis) Source(component int, site seis.Curve) SourceEstimate {
	return a.sourceUnder(a.correctionWith(site), component)
}

func (a *Analysis) sourceUnder(c correction, component int) SourceEstimate {
	m := a.Measures
	medium := a.Options.Source.For(a.Record.Event)
	band := a.Resolved(a.Window)
	fsa := whereKnown(c.apply(spectrum.Within(a.Signals[component].Signal, band)))
	e := SourceEstimate{
		KappaBand:  a.Decision.KappaBand.Or(source.KappaBand(band, medium)),
		Path:       source.Path{HypocentralKm: m.HypocentralKm.V, Medium: medium},
		DividedOut: c.dividedOut(),
		Resolution: a.resolution(),
		Event:      a.Record.Event,
	}
	if !m.SWindow.OK || len(fsa.FHz) == 0 {
		e.Err = errors.New("there is no S-wave spectrum")
		e.DecayErr = e.Err
		return e
	}
	e.Decay, e.DecayErr = a.kappa(fsa, e.KappaBand)
	switch {
	case medium.Kappa == settings.KappaLaw:
		e.KappaS = medium.LawKappaS(m.HypocentralKm.V, a.Record.Station.OnSediment())
		e.Doubts = appendAny(e.Doubts, a.Options.LawRemovedTwice(e.DividedOut))
	case e.DecayErr != nil:
		e.Doubts = append(e.Doubts, "no κ was removed, as "+e.DecayErr.Error())
	default:
		e.KappaS = e.Decay.KappaS
		e.measuredKappa = true
	}
	// Above the κ band its removal would be an extrapolation that grows exponentially.
	e.Spectrum = spectrum.Within(fsa, seis.Band{HighHz: e.KappaBand.HighHz})
	if e.DecayErr == nil {
		e.DecayErr = aboveCorner(e)
	}
	if !(m.HypocentralKm.V > 0) {
		e.Err = errors.New("the distance is unknown")
		return e
	}
	e.Andrews, e.Err = source.Andrews(e.Spectrum, e.KappaS, e.Path)
	e.PathDoubts = appendAny(a.pathDoubts(c.hasSite()), medium.MediumDoubt(e.Event))
	e.Doubts = append(e.Doubts, e.PathDoubts...)
	return e
}

// appendAny appends a doubt unless it is "".
func appendAny(doubts []string, doubt string) []string {
	if doubt == "" {
		return doubts
	}
	return append(doubts, doubt)
}

// kappa measures the decay where the κ band lies within the record's.
func (a *Analysis) kappa(fsa seis.Curve, kappaBand seis.Band) (source.Decay, error) {
	// The limit is ours. Lower down, the slope is the site's and the source's more than the path's.
	const leastTopHz = 12
	resolved := a.Resolved(a.Window)
	band := seis.Band{LowHz: max(kappaBand.LowHz, resolved.LowHz), HighHz: min(kappaBand.HighHz, resolved.HighHz)}
	if band.HighHz < leastTopHz {
		return source.Decay{}, fmt.Errorf("the κ band ends at %.3g Hz, and must reach %d Hz", band.HighHz, leastTopHz)
	}
	return a.resolution().Kappa(fsa, band)
}

func (a *Analysis) resolution() source.Resolution {
	return source.Resolution{HalfWidth: a.Options.Processing.SmoothingHalfWidth, WindowS: a.Window.LengthS()}
}

// aboveCorner says why a slope is no κ if the source's spectrum still rises within its band.
// The slope is then less than κ, so it is still better removed than left.
func aboveCorner(e SourceEstimate) error {
	// The corner does not depend on the distance.
	path := source.Path{HypocentralKm: 1, Medium: e.Path.Medium}
	model, err := source.Andrews(e.Spectrum, e.Decay.KappaS, path)
	if err == nil && model.F0Hz > e.KappaBand.LowHz {
		return fmt.Errorf("the κ band starts at %.3g Hz, below the corner at %.3g Hz", e.KappaBand.LowHz, model.F0Hz)
	}
	return nil
}

// pathDoubts are the reasons not to trust any model that come from the distance and the site.
func (a *Analysis) pathDoubts(siteRemoved bool) (doubts []string) {
	// Mahdavian and Sasatani (1996) keep to stations within this distance.
	const farKm = 200
	if a.Measures.HypocentralKm.V > farKm {
		doubts = append(doubts, "beyond 200 km moments can come out several times too low")
	}
	if siteRemoved {
		return doubts
	}
	switch {
	case a.Options.SiteTerms != "":
		doubts = append(doubts, "the station has no site term, as others have")
	case a.Record.Sensor == "borehole":
		doubts = append(doubts,
			"the model doubles the motion at a free surface, which a borehole sensor sees at long periods only")
	case a.Record.Station.OnSediment():
		doubts = append(doubts, "the sediment's response has not been removed")
	}
	return doubts
}

// estimateSource gives each horizontal its κ and its source parameters.
func (r run) estimateSource(context.Context) {
	c := r.correctionWith(seis.Curve{})
	r.Measures.DividedOut = c.dividedOut()
	for i := range r.Signals {
		v := &r.Measures.Components[i]
		if v.Vertical || r.Signals[i].NoMotion != "" {
			continue
		}
		e := r.sourceUnder(c, i)
		// The tables' κ is the observed one, from which κ(R) is fitted, whatever is divided out.
		observed := e
		if c.hasSite() || c.hasPath() {
			observed = r.sourceUnder(correction{}, i)
		}
		if observed.DecayErr == nil {
			v.KappaS = seis.Finite(observed.Decay.KappaS)
			v.KappaErrorS = seis.Finite(observed.Decay.ErrorS)
		}
		if e.Err != nil {
			v.SourceDoubt = e.Err.Error()
			continue
		}
		v.SourceDoubt = strings.Join(e.AndrewsDoubts(), "; ")
		v.M0Nm = seis.Finite(e.Andrews.M0Nm)
		v.F0Hz = seis.Finite(e.Andrews.F0Hz)
		v.MwSpectral = seis.Finite(source.Mw(e.Andrews.M0Nm))
		v.StressDropMPa = seis.Finite(e.Andrews.StressDropMPa(e.Path.Medium.VsKmS))
	}
}
