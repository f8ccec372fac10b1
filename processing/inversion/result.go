package inversion

import (
	"math"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/study"
)

// Result is a study's sources, path and sites. It has only Notes if nothing could be solved.
type Result struct {
	// FHz are the frequencies that were solved. Every Spectrum follows them.
	FHz    []float64
	Events []Event
	Path   Path
	Sites  []Site
	// KappaS is the decay that all sources share. It belongs to the reference stations.
	KappaS seis.Opt[Estimate]
	// Records are those that took part.
	Records []Record
	// Notes say what was left out, what was assumed, and what cannot be resolved.
	Notes []string
}

// Estimate is a value with its standard error.
type Estimate struct {
	Value, Error float64
}

// Spectrum has a value at each of a Result's frequencies, or NaN.
type Spectrum struct {
	Values []float64
	// LogErrors are the standard errors of log10 of the values.
	LogErrors []float64
	// Records counts those behind each value.
	Records []int
}

// Event is one earthquake's source.
type Event struct {
	*seis.Event
	Stations int
	// MomentRate is the source spectrum in N m, with the path, the sites and κ taken off.
	// It is M0 at low frequencies.
	MomentRate Spectrum
	// Model is the ω² source that fits best, or the zero Model. It serves to draw the fit:
	// the values to quote are those below, which are missing where they are not resolved.
	Model source.Model
	// Medium has ρ and β at the source.
	Medium settings.Source
	// LogM0, LogF0 and LogStressDrop are log10 of N m, Hz and MPa.
	LogM0, LogF0, LogStressDrop seis.Opt[Estimate]
	// Doubts say why a value is missing, or should not be trusted.
	Doubts []string
}

// Site is one station's response: its spectra over those of the reference stations.
type Site struct {
	// Station is the SiteName of its records.
	Station   string
	Reference bool
	Events    int
	Ratio     Spectrum
}

// Path is what the waves lose on their way.
type Path struct {
	// Held has the hinge and the speed, and the values of whatever was not solved for.
	Held source.Propagation
	// Spreading and SpreadingBeyond are the exponents on the two sides of the hinge. They are
	// missing unless they were solved for.
	Spreading, SpreadingBeyond seis.Opt[Estimate]
	// Q0 and QExponent are those of the law Q0 f^η, from 1 Hz up. LawBand is where it was fitted.
	Q0, QExponent seis.Opt[Estimate]
	LawBand       seis.Band
	// SteeperQ0 is the Q0 that a spreading steeper by 0.2 would give, to show the trade-off. It is
	// missing if that would leave no attenuation.
	SteeperQ0 seis.Opt[float64]
	// Doubted says that the responses go with their stations' distances, as they do under a wrong path.
	Doubted bool
	// At follows the Result's frequencies.
	At []PathAt
	// NearestKm and FarthestKm bound the records' distances.
	NearestKm, FarthestKm float64
}

// PathAt is the path at one frequency.
type PathAt struct {
	// AttenuationPerKm is the π f/(Q β) that was taken off the spectra. Solved says that it is this
	// frequency's own; otherwise it is that of the nearest solved frequency, or else the held one.
	AttenuationPerKm Estimate
	Solved           bool
	// Q is missing unless the attenuation is solved, and more than twice its error.
	Q seis.Opt[Estimate]
	// Decay is the amplitude over that at 1 km, at distances from the nearest record to the farthest.
	Decay []DecayAt
	// LogSigma is the standard deviation of the residuals, in log10.
	LogSigma                  seis.Opt[float64]
	Records, Events, Stations int
}

// DecayAt is the path's amplitude at one distance.
type DecayAt struct {
	Km, Amplitude float64
	// LogError is that of log10 of the amplitude over the one at the records' mean distance,
	// since records show only how the amplitude changes between their distances.
	LogError float64
}

// Record is one record beside the solution.
type Record struct {
	Entry   *study.Entry
	Station string
	Km      float64
	// LogResiduals are log10 of the spectrum over the solution's, at each frequency, or NaN.
	LogResiduals []float64
}

// Solved reports whether the Result has more than Notes. r may be nil.
func (r *Result) Solved() bool { return r != nil && len(r.FHz) > 0 }

// Law is the path as a law: what was solved for, and the rest as it was held.
func (p Path) Law() source.Propagation {
	law := p.Held
	law.Spreading = p.Spreading.Or(Estimate{Value: law.NearSpreading()}).Value
	law.SpreadingBeyond = p.SpreadingBeyond.Or(Estimate{Value: law.SpreadingBeyond}).Value
	if p.Q0.OK {
		law.Q0 = seis.Some(p.Q0.V.Value)
		law.QExponent = p.QExponent.V.Value
	}
	return law
}

// Amplitude is the path's amplitude over that at 1 km, at the Result's frequency number k.
func (p Path) Amplitude(k int, km float64) float64 {
	return math.Exp(p.Law().LnSpreading(km) - p.At[k].AttenuationPerKm.Value*km)
}

// AnySolved reports whether the attenuation was solved for at some frequency.
func (p Path) AnySolved() bool {
	return slices.ContainsFunc(p.At, func(at PathAt) bool { return at.Solved })
}
