package settings

// Simulation governs simulated accelerograms.
type Simulation struct{}

func (s *Simulation) fields() []Field { return nil }
