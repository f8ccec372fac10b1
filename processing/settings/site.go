package settings

// Site governs site response.
type Site struct {
	// FromReference takes the residual method's sources from the reference station, and not from the scaling laws.
	FromReference           bool
	CodaDelayS, CodaLengthS float64
}

func (s *Site) fields() []Field {
	return []Field{
		toggle(&s.FromReference, false, about{"site_from_reference", "Sources from reference", "", "The residual method takes M0 and f0 from the reference station, not from the scaling laws."}),
		number(&s.CodaDelayS, 120, 5, 1000, about{"coda_delay_s", "Coda starts", "s", "After the origin, or at twice the farther station's S time if that is later."}),
		number(&s.CodaLengthS, 60, 5, 600, about{"coda_length_s", "Coda lasts", "s", "The length of the coda window."}),
	}
}
