// Package measure is the recipe that turns a record, the analyst's decision and the
// settings into measures. The window and the commands both go through it.
//
// recipe.go lists the steps, and columns.go the measures.
package measure

import "avacha/processing/seis"

// MethodVersion changes whenever the same input would give other measures, so that
// stored ones are recomputed. A new measure needs no change of it.
const MethodVersion = 2

// The lengths of the tables' lists.
const (
	NumFSA     = 7
	NumPeriods = 21
	NumBands   = 6
)

// FSAFrequenciesHz are the frequencies at which tables give Fourier spectra.
func FSAFrequenciesHz() [NumFSA]float64 { return [...]float64{0.5, 1, 2, 3, 5, 10, 16} }

// PeriodsS are the periods at which tables give response spectra.
func PeriodsS() [NumPeriods]float64 {
	return [...]float64{
		0.01, 0.02, 0.03, 0.05, 0.075,
		0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75,
		1, 1.5, 2, 3, 4, 5, 7.5, 10,
	}
}

// Bands are the five octave bands and the wide band of the rms durations (Petukhin and Gusev, 2003).
func Bands() [NumBands]seis.Band {
	return [...]seis.Band{
		{LowHz: 0.5, HighHz: 1},
		{LowHz: 1, HighHz: 2},
		{LowHz: 2, HighHz: 4},
		{LowHz: 4, HighHz: 8},
		{LowHz: 8, HighHz: 16},
		{LowHz: 0.5, HighHz: 16},
	}
}

// Onset is a time in seconds after the record's start, with where it came from.
type Onset struct {
	TimeS        float64
	Source       seis.PickSource
	UncertaintyS seis.Opt[float64]
}

// Choices are the onsets, windows and band that a measurement used.
type Choices struct {
	P, S seis.Opt[Onset]
	// SWindow is missing only if the record has no usable samples.
	SWindow seis.Opt[seis.Span]
	// Noise is missing where too little was recorded before P.
	Noise   seis.Opt[seis.Span]
	Segment seis.Span
	// Span is the part of the segment that belongs to this earthquake. Peaks and energy are its.
	Span seis.Span
	// Band is missing for a record without ground motion.
	Band seis.Opt[seis.Band]
}

// Measures are a record's numbers. They hold no samples, so a study keeps them all.
type Measures struct {
	Choices
	// HypocentralKm is the distance that was used, and FromSP says that it is the S-P time's.
	HypocentralKm seis.Opt[float64]
	FromSP        bool
	// AsIs says that an agency's corrected data were measured unfiltered.
	AsIs bool
	// Flags are those of the Doubts.
	Flags []seis.Flag
	// Doubts are what the witnesses say against the results, the most serious first.
	Doubts []seis.Doubt
	// ShortestPeriodS is the period below which the band cannot carry the response spectrum.
	// It is missing where the spectrum has died away at f2.
	ShortestPeriodS seis.Opt[float64]
	// Notes say in sentences why values are missing or doubtful.
	Notes []string
	// Components follow the record's.
	Components []Values
	// RotD50 has peaks and response spectra only. It is nil without two horizontals.
	RotD50 *Values
	// Horizontal is the rms of the horizontals' S-wave spectra, which the inversion works from.
	Horizontal StoredSpectrum
	// DividedOut is what the source parameters were read without. It touches no other measure.
	DividedOut DividedOut `json:",omitzero"`
}

// Values are one component's measures, in cm and s unless a name says otherwise. Columns gives
// their names and units. Projects store them under the names of these fields.
type Values struct {
	Component     string
	Vertical      bool
	PGA, PGV, PGD seis.Opt[float64]
	// The peaks' times, in seconds after the record's start.
	PGATimeS, PGVTimeS, PGDTimeS seis.Opt[float64]
	// Arias is the Arias intensity and CAV the cumulative absolute velocity, both in cm/s.
	Arias, CAV seis.Opt[float64]
	// D595S and D575S are the times in which the Husid curve rises from 5 % to 95 % and to 75 %.
	D595S, D575S seis.Opt[float64]
	// HalfPeakS is the time from the first to the last sample that reaches half the peak.
	HalfPeakS seis.Opt[float64]
	// FSA (cm/s), PSA (cm/s²) and TrmsS follow FSAFrequenciesHz, PeriodsS and Bands.
	FSA   [NumFSA]seis.Opt[float64]
	PSA   [NumPeriods]seis.Opt[float64]
	TrmsS [NumBands]seis.Opt[float64]
	// SourceDoubt says why the source parameters should not be trusted, or is "".
	SourceDoubt string `json:",omitzero"`
	// The source parameters, which only horizontals have.
	KappaS, M0Nm, F0Hz, MwSpectral, StressDropMPa seis.Opt[float64]
	// KappaErrorS is κ's standard error.
	KappaErrorS seis.Opt[float64]
}
