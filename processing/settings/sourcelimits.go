package settings

import "avacha/processing/seis"

// SourceLimits limit the records behind events' mean sources, the scaling laws and the residual
// method's sources. Mahdavian and Sasatani (1996) keep to rock within 200 km. The zero SourceLimits
// take every record. They change no record's own values.
type SourceLimits struct {
	RockOnly bool
	// WithinKm is the greatest hypocentral distance.
	WithinKm seis.Opt[float64]
}

func (s *SourceLimits) fields() []Field {
	return []Field{
		toggle(&s.RockOnly, false, about{
			key:   "sources_from_rock",
			label: "From rock only",
			help: "Event means and scaling laws leave out sediment and boreholes, unless they have a site term. " +
				"Ground of unknown type counts as rock.",
		}),
		omissible(&s.WithinKm, limits{1, 20000}, about{
			key:   "sources_within_km",
			label: "Within",
			unit:  "km",
			help:  "Event means and scaling laws leave out records beyond this hypocentral distance.",
		}),
	}
}
