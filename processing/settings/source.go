package settings

// Source governs the source parameters.
type Source struct {
	DensityKgM3 float64
	VsKmS       float64
}

func (s *Source) fields() []Field {
	return []Field{
		number(&s.DensityKgM3, 2700, 1000, 6000, about{"density_kgm3", "Density at the source", "kg/m³", "ρ in the source model."}),
		number(&s.VsKmS, 3.5, 0.5, 8, about{"vs_kms", "S speed at the source", "km/s", "β in the source model."}),
	}
}
