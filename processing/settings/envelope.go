package settings

// Envelope governs average envelopes and scattering.
type Envelope struct{}

func (s *Envelope) fields() []Field { return nil }
