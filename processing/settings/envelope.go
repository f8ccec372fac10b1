package settings

import "avacha/processing/seis"

// Envelope governs average envelopes and scattering.
type Envelope struct {
	// SmoothingS is in time stretched to 200 km.
	SmoothingS float64
	VsKmS      float64
	// IntrinsicQ damps the model shapes, and gives the albedo. Without it there is no intrinsic loss.
	IntrinsicQ seis.Opt[float64]
	// Peak says how tm is read. Without one it is the BareMaximum.
	Peak PeakRule
	// LeastEvents is how many events a band needs for a tm. Without it and without a Peak,
	// a study gives the bare maxima whatever they rest on, and no errors.
	LeastEvents int
}

// PeakRule is a way to read tm, the delay of an average envelope's peak.
type PeakRule string

// The ways to do so.
const (
	// FittedPeak is that of a pulse, fitted with allowance for the source, the band-pass and the smoothing.
	FittedPeak PeakRule = "fitted"
	// BareMaximum is the average's highest sample, as in Petukhin and Gusev (2003).
	BareMaximum PeakRule = "maximum"
)

func (s *Envelope) fields() []Field {
	return []Field{
		number(&s.SmoothingS, 2, limits{0.2, 10}, about{
			key:   "envelope_smoothing_s",
			label: "Smoothing",
			unit:  "s",
			help:  "The moving average over envelopes stretched to 200 km.",
		}),
		number(&s.VsKmS, 3.5, limits{0.5, 8}, about{
			key:   "scattering_vs_kms",
			label: "S speed",
			unit:  "km/s",
			help:  "For the mean free path and Qs.",
		}),
		omissible(&s.IntrinsicQ, limits{10, 1e6}, about{
			key:   "intrinsic_q",
			label: "Intrinsic Q",
			help:  "Gives the albedo, and damps the model shapes.",
		}),
		choice(&s.Peak, []PeakRule{FittedPeak, BareMaximum}, about{
			key:   "envelope_peak",
			label: "Peak for tm",
			help:  "The peak of a fitted pulse, corrected for source, filter and smoothing, or the average's maximum.",
		}),
		integer(&s.LeastEvents, 5, limits{3, 1000}, about{
			key:   "envelope_least_events",
			label: "Least events",
			help:  "A band with fewer events has no tm.",
		}),
	}
}
