package settings

// KappaRule says where the κ that is removed from a spectrum comes from.
type KappaRule string

// The κ rules.
const (
	KappaMeasured KappaRule = "measured"
	KappaLaw      KappaRule = "law"
)

// Source governs the source parameters.
type Source struct {
	DensityKgM3 float64
	VsKmS       float64
	// Radiation is the product of radiation pattern, free surface and partition onto one horizontal.
	Radiation               float64
	KappaLowHz, KappaHighHz float64
	Kappa                   KappaRule
	// The law is κ = κ0 + slope · R, for rock and for other ground.
	Kappa0S, KappaSlopeSKm                 float64
	SedimentKappa0S, SedimentKappaSlopeSKm float64
}

// LawKappaS is the law's κ at a distance. It is never negative.
func (s Source) LawKappaS(hypocentralKm float64, sediment bool) float64 {
	if sediment {
		return max(s.SedimentKappa0S+s.SedimentKappaSlopeSKm*hypocentralKm, 0)
	}
	return max(s.Kappa0S+s.KappaSlopeSKm*hypocentralKm, 0)
}

func (s *Source) fields() []Field {
	return []Field{
		number(&s.DensityKgM3, 2700, 1000, 6000, about{"density_kgm3", "Density at the source", "kg/m³", "ρ in the source model."}),
		number(&s.VsKmS, 3.5, 0.5, 8, about{"vs_kms", "S speed at the source", "km/s", "β in the source model."}),
		number(&s.Radiation, 0.89, 0.1, 3, about{"radiation", "Radiation factor", "", "Radiation pattern, free surface and partition onto one horizontal, together."}),
		number(&s.KappaLowHz, 10, 0.5, 200, about{"kappa_low_hz", "κ band from", "Hz", "Lowered to half the band's top where sampling is slow."}),
		number(&s.KappaHighHz, 30, 1, 500, about{"kappa_high_hz", "κ band to", "Hz", "Cut at each record's f2."}).abovePrevious(),
		choice(&s.Kappa, []KappaRule{KappaMeasured, KappaLaw}, about{"kappa", "κ to remove", "", "Each component's own, or that of the law κ0 + slope · R."}),
		number(&s.Kappa0S, 0.029, 0, 0.5, about{"kappa0_s", "κ0", "s", "The law on rock and on ground of unknown type."}),
		number(&s.KappaSlopeSKm, 0.00014, -0.01, 0.01, about{"kappa_slope_skm", "κ slope", "s/km", "The law on rock and on ground of unknown type."}),
		number(&s.SedimentKappa0S, 0.037, 0, 0.5, about{"sediment_kappa0_s", "κ0 on sediment", "s", "The law where the station table gives another ground than rock."}),
		number(&s.SedimentKappaSlopeSKm, 0.00019, -0.01, 0.01, about{"sediment_kappa_slope_skm", "κ slope on sediment", "s/km", "The law where the station table gives another ground than rock."}),
	}
}
