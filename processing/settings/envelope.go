package settings

import "avacha/processing/seis"

// Envelope governs average envelopes and scattering.
type Envelope struct {
	// SmoothingS is in time stretched to 200 km.
	SmoothingS float64
	VsKmS      float64
	// IntrinsicQ damps the model shapes; without it there is no intrinsic loss.
	IntrinsicQ seis.Opt[float64]
}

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
			help:  "Loss applied to the model shapes.",
		}),
	}
}
