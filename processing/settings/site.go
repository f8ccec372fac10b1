package settings

// Site governs site response.
type Site struct {
	// FromReference takes the residual method's sources from the reference station, and not from the scaling laws.
	FromReference           bool
	CodaDelayS, CodaLengthS float64
}

func (s *Site) fields() []Field {
	return []Field{
		toggle(&s.FromReference, false, about{
			key:   "site_from_reference",
			label: "Sources from reference",
			help:  "The residual method takes M0 and f0 from the reference station, not from the scaling laws.",
		}),
		number(&s.CodaDelayS, 120, limits{5, 1000}, about{
			key:   "coda_delay_s",
			label: "Coda starts",
			unit:  "s",
			help:  "After the origin, or at twice the farther station's S time if that is later.",
		}),
		number(&s.CodaLengthS, 60, limits{5, 600}, about{
			key:   "coda_length_s",
			label: "Coda lasts",
			unit:  "s",
			help:  "The length of the coda window.",
		}),
	}
}
