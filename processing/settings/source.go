package settings

import "slices"

// KappaRule says where the κ that is removed from a spectrum comes from.
type KappaRule string

// The κ rules.
const (
	KappaMeasured KappaRule = "measured"
	KappaLaw      KappaRule = "law"
)

// Source governs the source parameters.
type Source struct {
	// DensityKgM3 and VsKmS are ρ and β at the source, unless the Layers set them: see For.
	DensityKgM3 float64
	VsKmS       float64
	// Radiation is the product of radiation pattern, free surface and partition onto one horizontal.
	Radiation               float64
	KappaLowHz, KappaHighHz float64
	Kappa                   KappaRule
	// The law is κ = κ0 + slope · R, for rock and for other ground. The defaults are those of
	// Mahdavian and Sasatani (1996) for Hokkaido.
	Kappa0S, KappaSlopeSKm                 float64
	SedimentKappa0S, SedimentKappaSlopeSKm float64
	Layers                                 Layers
}

// LawKappaS is the law's κ at a distance. It is never negative.
func (s Source) LawKappaS(hypocentralKm float64, sediment bool) float64 {
	if sediment {
		return max(s.SedimentKappa0S+s.SedimentKappaSlopeSKm*hypocentralKm, 0)
	}
	return max(s.Kappa0S+s.KappaSlopeSKm*hypocentralKm, 0)
}

func (s *Source) fields() []Field {
	return slices.Concat(s.mediumFields(), s.Layers.fields(), s.spectrumFields())
}

func (s *Source) mediumFields() []Field {
	return []Field{
		number(&s.DensityKgM3, 2700, limits{1000, 6000}, about{
			key:   "density_kgm3",
			label: "Density at the source",
			unit:  "kg/m³",
			help:  "ρ in the source model.",
		}),
		number(&s.VsKmS, 3.5, limits{0.5, 8}, about{
			key:   "vs_kms",
			label: "S speed at the source",
			unit:  "km/s",
			help:  "β in the source model, and along the path for Q.",
		}),
	}
}

func (s *Source) spectrumFields() []Field {
	return []Field{
		number(&s.Radiation, 0.89, limits{0.1, 3}, about{
			key:   "radiation",
			label: "Radiation factor",
			help:  "Radiation pattern, free surface and partition onto one horizontal, together.",
		}),
		number(&s.KappaLowHz, 10, limits{0.5, 200}, about{
			key:   "kappa_low_hz",
			label: "κ band from",
			unit:  "Hz",
			help:  "Lowered to half the band's top where sampling is slow.",
		}),
		number(&s.KappaHighHz, 30, limits{1, 500}, about{
			key:   "kappa_high_hz",
			label: "κ band to",
			unit:  "Hz",
			help:  "Cut at each record's f2.",
		}).abovePrevious(),
		choice(&s.Kappa, []KappaRule{KappaMeasured, KappaLaw}, about{
			key:   "kappa",
			label: "κ to remove",
			help:  "Each component's own, or that of the law κ0 + slope · R.",
		}),
		number(&s.Kappa0S, 0.029, limits{0, 0.5}, about{
			key:   "kappa0_s",
			label: "κ0",
			unit:  "s",
			help:  "The law on rock and on ground of unknown type.",
		}),
		number(&s.KappaSlopeSKm, 0.00014, limits{-0.01, 0.01}, about{
			key:   "kappa_slope_skm",
			label: "κ slope",
			unit:  "s/km",
			help:  "The law on rock and on ground of unknown type.",
		}),
		number(&s.SedimentKappa0S, 0.037, limits{0, 0.5}, about{
			key:   "sediment_kappa0_s",
			label: "κ0 on sediment",
			unit:  "s",
			help:  "The law where the station table gives another ground than rock.",
		}),
		number(&s.SedimentKappaSlopeSKm, 0.00019, limits{-0.01, 0.01}, about{
			key:   "sediment_kappa_slope_skm",
			label: "κ slope on sediment",
			unit:  "s/km",
			help:  "The law where the station table gives another ground than rock.",
		}),
	}
}
