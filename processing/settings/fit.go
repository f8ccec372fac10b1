package settings

// Fit governs the regressions.
type Fit struct{}

func (s *Fit) fields() []Field { return nil }
