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
		number(&s.SmoothingS, 2, 0.2, 10, about{"envelope_smoothing_s", "Smoothing", "s", "The moving average over envelopes stretched to 200 km."}),
		number(&s.VsKmS, 3.5, 0.5, 8, about{"scattering_vs_kms", "S speed", "km/s", "For the mean free path and Qs."}),
		omissible(&s.IntrinsicQ, 10, 1e6, about{"intrinsic_q", "Intrinsic Q", "", "Loss applied to the model shapes."}),
	}
}
