package measure

import (
	"math"

	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
)

// correction is what is divided out of a spectrum before its source is read: the station's
// response, and what the path does beyond spreading as 1/R, which the source model has itself.
type correction struct {
	// site is empty if none is known. With holdEnds it goes on at its end values beyond its band.
	site     seis.Curve
	holdEnds bool
	path     source.Propagation
	km       float64
}

// correctionWith takes that site response or, if it is empty, the station's in the settings.
func (a *Analysis) correctionWith(site seis.Curve) correction {
	c := correction{site: site, path: a.Options.Propagation(), km: a.Measures.HypocentralKm.V}
	if len(site.FHz) == 0 {
		c.site = a.Options.SiteTerms.Of(a.Record.SiteName())
		// The largest events reach lower than the others, from which a site term comes.
		c.holdEnds = true
	}
	return c
}

func (c correction) hasSite() bool { return len(c.site.FHz) > 0 }

func (c correction) hasPath() bool { return c.km > 0 && !c.path.Plain() }

// apply gives NaN where the site's response is not known.
func (c correction) apply(fsa seis.Curve) seis.Curve {
	if c.hasPath() {
		fsa = spectrum.Map(fsa, func(fHz, v float64) float64 { return v / c.path.OverPlain(fHz, c.km) })
	}
	switch {
	case !c.hasSite():
		return fsa
	case c.holdEnds:
		return spectrum.Map(fsa, func(fHz, v float64) float64 { return v / spectrum.AtOrEnd(c.site, fHz) })
	}
	return spectrum.Ratio(fsa, c.site)
}

// Propagation is the path that the source parameters take.
func (o Options) Propagation() source.Propagation {
	return source.Propagation{Path: o.Path, SpeedKmS: o.Source.VsKmS}
}

// whereKnown leaves out the frequencies at which a curve has no value.
func whereKnown(c seis.Curve) (out seis.Curve) {
	for i, v := range c.Values {
		if !math.IsNaN(v) {
			out.FHz = append(out.FHz, c.FHz[i])
			out.Values = append(out.Values, v)
		}
	}
	return out
}
