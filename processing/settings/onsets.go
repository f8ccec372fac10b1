package settings

// PickRule says whether onsets that come with the data are used.
type PickRule string

// The pick rules.
const (
	PicksFile PickRule = "file"
	PicksAuto PickRule = "auto"
)

// DistanceRule says where the hypocentral distance comes from.
type DistanceRule string

// The distance rules. Coordinates fall back on the S-P time where they are missing.
const (
	DistanceCoordinates DistanceRule = "coordinates"
	DistanceSP          DistanceRule = "sp"
)

// Onsets governs onset proposals, travel times and distances.
type Onsets struct {
	Picks        PickRule
	Distance     DistanceRule
	VsKmS, VpKmS float64
}

func (s *Onsets) fields() []Field {
	return []Field{
		choice(&s.Picks, []PickRule{PicksFile, PicksAuto}, about{"picks", "Onsets", "", "file uses onsets that come with the data; auto ignores them."}),
		choice(&s.Distance, []DistanceRule{DistanceCoordinates, DistanceSP}, about{"distance", "Distance from", "", "Coordinates where they are known, or always the S-P time."}),
		number(&s.VsKmS, 3.5, 0.5, 8, about{"travel_vs_kms", "S speed along the path", "km/s", "For travel times where no table is loaded."}),
		number(&s.VpKmS, 6.1, 1, 14, about{"travel_vp_kms", "P speed along the path", "km/s", "For travel times where no table is loaded."}).abovePrevious(),
	}
}
