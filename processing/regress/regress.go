// Package regress fits the ground-motion models of the Kamchatka and Hokkaido papers to any
// table with a flatfile's columns, and predicts from them. Logarithms are to base 10.
package regress

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Model names a regression.
type Model string

// The models.
const (
	// Peak is log Y = a + b (M - 5) - c log(R/25) + d (Chubarova et al., 2010).
	Peak Model = "peak"
	// FSA is log FSA at 100 km = c0 + β1 min(M - hinge, 0) + β2 max(M - hinge, 0) + d (Petukhin et al., 1999).
	FSA Model = "fsa"
	// Duration is log Trms = log T100 + n log(R/100) (Petukhin and Gusev, 2003).
	Duration Model = "duration"
	// Kappa is κ = κ0 + slope · R (Mahdavian and Sasatani, 1996).
	Kappa Model = "kappa"
	// Scaling is log M0 = intercept + slope · x, over events, x being log f0, a log moment or a magnitude.
	Scaling Model = "scaling"
)

// Models lists the models.
func Models() []Model { return []Model{Peak, FSA, Duration, Kappa, Scaling} }

// DefaultY returns the columns of a table that a model is fitted to unless others are named.
func (m Model) DefaultY(t table.Source) []string {
	return slices.DeleteFunc(slices.Clone(t.Columns()), func(name string) bool {
		return !map[Model]bool{
			Peak: name == "pga" || name == "pgv", FSA: strings.HasPrefix(name, "fsa_"), Duration: strings.HasPrefix(name, "trms_"),
			Kappa: name == "kappa_s", Scaling: name == "m0_nm",
		}[m]
	})
}

// Request says what to fit.
type Request struct {
	Model   Model
	Y       string
	Options settings.Fit
	// LeftOut lists the IDs of points that the analyst has taken out, besides those that the table's own columns do.
	LeftOut []string
}

// Case is an earthquake seen from a site.
type Case struct {
	Magnitude, DistanceKm float64
	// Site is a station with a term of its own; any other is the reference.
	Site string
	// X is the scaling model's abscissa, a logarithm unless it is a magnitude.
	X float64
}

// Point is one observation. Values that the table lacks are NaN.
type Point struct {
	Case
	// IDs are those of the records that it was made from: the record column's, else names
	// made of the event, the station and the distance.
	IDs                       []string
	Event, Station, Component string
	// Scale is the magnitude's, such as "mw" or "ml from ks", or "" if the table does not say.
	Scale string
	// Value is log Y; for kappa it is κ, and for fsa it is reduced to 100 km.
	Value    float64
	Residual float64
	// Why says why the point is not in the fit, or is "".
	Why string

	sensor   string
	doubtful bool
	// narrow marks a PGA whose band ends while the spectrum is still strong.
	narrow bool
}

// Term is an estimate with its standard error.
type Term struct {
	Name         string
	Estimate, SE float64
}

// Interval is the range of some values.
type Interval struct{ Min, Max float64 }

// Result is a fitted model.
type Result struct {
	Model Model
	Y     string
	// Terms are the model's own and then the stations', less those that the data cannot resolve.
	Terms      []Term
	Covariance [][]float64 `json:",omitzero"`
	// Sigma is the whole scatter; Tau and Phi are its parts between and within events.
	Sigma    float64
	Tau, Phi seis.Opt[float64] `json:",omitzero"`
	Count    int
	// Fixed are station terms that were given, not fitted.
	Fixed       map[string]float64 `json:",omitzero"`
	HingeMw     float64
	Attenuation settings.Attenuation
	Component   settings.ComponentRule
	Against     string
	// Scale is the magnitudes' scale, or "" if it is unstated or there are several.
	Scale string `json:",omitzero"`
	// Magnitudes, DistancesKm and Xs are what the data cover.
	Magnitudes, DistancesKm, Xs Interval

	// Warnings say in sentences what the fit cannot be trusted for.
	Warnings []string `json:",omitzero"`
	// Points are in the fit, and Excluded are not.
	Points, Excluded []Point `json:"-"`
	// Records are the Points before fsa and scaling average them by event.
	Records []Point `json:"-"`
}

// Term returns a term by name, or the zero Term if the fit has none.
func (r *Result) Term(name string) Term {
	if i := slices.IndexFunc(r.Terms, func(t Term) bool { return t.Name == name }); i >= 0 {
		return r.Terms[i]
	}
	return Term{}
}

// Fitted reports whether there was enough to fit.
func (r *Result) Fitted() bool { return len(r.Terms) > 0 }

// Has reports whether the fit has a term of that name.
func (r *Result) Has(name string) bool { return r.Term(name).Name != "" }

// Sites lists the stations that have a term, fitted or fixed.
func (r *Result) Sites() []string {
	var sites []string
	own := r.Model.ownTerms()
	for _, t := range r.Terms {
		if !slices.Contains(own, t.Name) {
			sites = append(sites, t.Name)
		}
	}
	for site := range r.Fixed {
		sites = append(sites, site)
	}
	slices.Sort(sites)
	return sites
}

// LeftOut counts the excluded records by reason, the commonest first: "3 rejected, 1 clipped".
func (r *Result) LeftOut() string {
	counts := map[string]int{}
	var reasons []string
	for _, p := range r.Excluded {
		if counts[p.Why] == 0 {
			reasons = append(reasons, p.Why)
		}
		counts[p.Why] += len(p.IDs)
	}
	slices.SortStableFunc(reasons, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	for i, reason := range reasons {
		reasons[i] = fmt.Sprintf("%d %s", counts[reason], reason)
	}
	return strings.Join(reasons, ", ")
}

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
