package measure

import (
	"strings"

	"avacha/processing/internal/selection"
	"avacha/processing/settings"
)

// DividedOut says what was taken off a spectrum before its source was read, besides 1/R and κ.
type DividedOut struct {
	// Path is the study's, and SiteTerm the station's in the settings.
	Path, SiteTerm bool
	// SiteResponse is one that the caller gave in place of the site term.
	SiteResponse bool
}

// String lists them as the tables do: "path and site term". It is "" if there is none.
func (d DividedOut) String() string {
	var names []string
	if d.Path {
		names = append(names, "path")
	}
	if d.SiteTerm {
		names = append(names, selection.SiteTerm)
	}
	if d.SiteResponse {
		names = append(names, "residual site response")
	}
	return strings.Join(names, " and ")
}

func (c correction) dividedOut() DividedOut {
	// Only the site term of the settings has its ends held.
	return DividedOut{
		Path:         c.hasPath(),
		SiteTerm:     c.hasSite() && c.holdEnds,
		SiteResponse: c.hasSite() && !c.holdEnds,
	}
}

// LawRemovedTwice says how the κ(R) law would take off again what the path's Q or a site term has
// taken off, or returns "".
//
// A law that is fitted to the observed κ holds the path's absorption and the ground's. It can be told by
// its slope, or by a κ0 that depends on the ground. The κ that remains after Q and the site terms, which
// the inversion hands over as a law, has neither.
func (o Options) LawRemovedTwice(d DividedOut) string {
	law := o.Source
	if law.Kappa != settings.KappaLaw {
		return ""
	}
	hasSlope := law.KappaSlopeSKm != 0 || law.SedimentKappaSlopeSKm != 0
	observed := hasSlope || law.Kappa0S != law.SedimentKappa0S
	switch {
	case observed && d.Path && o.Path.Q0.OK:
		return "the κ(R) law holds the path, whose Q is divided out too, " +
			"so absorption is removed twice and f0 and the stress drop are too high"
	case observed && d.SiteTerm:
		return "the κ(R) law holds the ground's κ, and so does the site term, so it is removed twice"
	}
	return ""
}
