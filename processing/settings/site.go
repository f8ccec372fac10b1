package settings

// Site governs site response.
type Site struct{}

func (s *Site) fields() []Field { return nil }
