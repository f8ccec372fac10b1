// Package sourcestudy gathers what a study's records say of their earthquakes' sources: each
// method's estimates with their doubts, the scaling laws, and κ against distance. The screen
// Source and site and the command source both go through it.
package sourcestudy

import (
	"slices"
	"strings"

	"avacha/processing/internal/witness"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
)

// Method is a way to read the source from a spectrum.
type Method int

// The methods: source.Andrews, source.Fit and source.FitTwoCorners.
const (
	Andrews Method = iota
	LeastSquares
	TwoCorners
)

// Methods lists the methods.
func Methods() []Method { return []Method{Andrews, LeastSquares, TwoCorners} }

// Estimate is one ω² source that a method reads from one horizontal.
type Estimate struct {
	source.Model
	// Err says why there is no model.
	Err error
	// Arbitrary says that other values would fit as well, so that none should be quoted.
	Arbitrary bool

	name   string
	doubts []string
	// The standard errors are missing where the method gives none.
	logM0Error, logF0Error, kappaErrorS seis.Opt[float64]
}

// Estimates returns what a method makes of a horizontal: one source, or for TwoCorners the lower
// and the upper, whose sum is the model.
func Estimates(r measure.SourceReading, method Method) []Estimate {
	switch method {
	case LeastSquares:
		return []Estimate{leastSquaresEstimate(r)}
	case TwoCorners:
		lowDoubt, highDoubt := r.Two.Doubts(r.Band())
		return []Estimate{
			cornerEstimate(r, "lower corner", r.Two.Low, lowDoubt),
			cornerEstimate(r, "upper corner", r.Two.High, highDoubt),
		}
	}
	return []Estimate{{
		Model:       r.Andrews,
		Err:         r.Err,
		name:        "Andrews",
		doubts:      r.AndrewsDoubts(),
		kappaErrorS: removedKappaErrorS(r),
	}}
}

func leastSquaresEstimate(r measure.SourceReading) Estimate {
	var doubts []string
	if source.NearEdge(r.Fitted.F0Hz, r.Band()) {
		doubts = append(doubts, source.EdgeDoubt)
	}
	doubts = append(doubts, witness.Source(r.Fitted.Model, r.Path.Medium.VsKmS, r.Event)...)
	return Estimate{
		Model: r.Fitted.Model,
		Err:   r.FittedErr,
		name:  "least squares",
		// This method fits its own κ, so the doubts about the measured one do not apply.
		doubts:      append(doubts, r.PathDoubts...),
		logM0Error:  seis.Finite(r.Fitted.LogM0Error),
		logF0Error:  seis.Finite(r.Fitted.LogF0Error),
		kappaErrorS: seis.Finite(r.Fitted.KappaErrorS),
	}
}

// cornerEstimate is one of the two-corner model's sources; doubt is its own, or "".
func cornerEstimate(r measure.SourceReading, name string, model source.Model, doubt string) Estimate {
	var doubts []string
	if doubt != "" {
		doubts = append(doubts, doubt)
	}
	arbitrary := doubt != "" && doubt != source.EdgeDoubt
	if !arbitrary {
		doubts = append(doubts, witness.StressDrop(model, r.Path.Medium.VsKmS)...)
	}
	// A patch has less moment than its earthquake, so only the sum can be held against the catalogue.
	for _, ofSum := range witness.Moment(r.Two.Low.M0Nm+r.Two.High.M0Nm, r.Event) {
		doubts = append(doubts, "for both sources together, "+ofSum)
	}
	return Estimate{
		Model:       model,
		Err:         r.TwoErr,
		Arbitrary:   arbitrary,
		name:        name,
		doubts:      append(doubts, r.Doubts...),
		kappaErrorS: removedKappaErrorS(r),
	}
}

// removedKappaErrorS is κ's error if the κ that was removed is the record's own, and not a law's.
func removedKappaErrorS(r measure.SourceReading) seis.Opt[float64] {
	if r.DecayErr != nil || r.KappaS != r.Decay.KappaS {
		return seis.Opt[float64]{}
	}
	return seis.Finite(r.Decay.ErrorS)
}

// remarks say why the estimate is missing or doubtful.
func (e Estimate) remarks() []string {
	if e.Err != nil {
		return []string{e.Err.Error()}
	}
	return e.doubts
}

// ModelSpectrum is the sum of the estimates' spectra of acceleration, in cm/s, at the frequencies
// that they were read from.
func ModelSpectrum(r measure.SourceReading, estimates ...Estimate) seis.Curve {
	return spectrum.Map(r.Spectrum, func(fHz, _ float64) float64 {
		sum := 0.0
		for _, e := range estimates {
			sum += e.Acceleration(fHz, r.Path)
		}
		return sum
	})
}

// Corners are those of a record's two-corner model, which its horizontals share, or the zero
// Band if there is none.
func Corners(readings []measure.SourceReading) seis.Band {
	for _, r := range readings {
		if r.TwoErr == nil {
			return seis.Band{LowHz: r.Two.Low.F0Hz, HighHz: r.Two.High.F0Hz}
		}
	}
	return seis.Band{}
}

// Remarks say why a method's values for a record are missing or doubtful: each reason once, after
// the components that it holds for.
func Remarks(readings []measure.SourceReading, method Method) []string {
	var reasons []string
	components := map[string][]string{}
	for _, r := range readings {
		for _, reason := range namedRemarks(Estimates(r, method)) {
			if len(components[reason]) == 0 {
				reasons = append(reasons, reason)
			}
			components[reason] = slices.Compact(append(components[reason], r.Component))
		}
	}
	var remarks []string
	for _, reason := range reasons {
		remarks = append(remarks, strings.Join(components[reason], ", ")+": "+reason+".")
	}
	return remarks
}

// namedRemarks returns the estimates' remarks. One that does not hold for all of them starts with
// its estimate's name.
func namedRemarks(estimates []Estimate) []string {
	var remarks []string
	for _, e := range estimates {
		for _, remark := range e.remarks() {
			lacksIt := func(other Estimate) bool { return !slices.Contains(other.remarks(), remark) }
			if slices.ContainsFunc(estimates, lacksIt) {
				remark = e.name + ": " + remark
			}
			remarks = append(remarks, remark)
		}
	}
	return remarks
}
