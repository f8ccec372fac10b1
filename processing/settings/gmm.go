package settings

import "avacha/processing/seis"

// UnknownMechanism is the GMM.Mechanism that leaves an unknown mechanism unknown.
const UnknownMechanism seis.Mechanism = "unknown"

// OwnComponent is the GMM.Component by which each model is held against the component that it predicts.
const OwnComponent ComponentRule = "own"

// UnstatedUnit is the GMM.Unit by which a table is taken as its headings say, and else to be in cm and s.
const UnstatedUnit = "auto"

// GMM governs the use of published ground-motion models.
type GMM struct {
	// Vs30MS, DepthKm, Mechanism and Backarc stand in where a record or a scenario has none of its own.
	// A Vs30MS or DepthKm of 0 stands in for nothing.
	Vs30MS, DepthKm float64
	Mechanism       seis.Mechanism
	Backarc         bool

	Component ComponentRule
	// Unit is that of a foreign table's accelerations. Its velocities are in m/s if this is m/s2, else in cm/s.
	Unit string
	// CompleteOnly leaves out the records that would take a default, and InRangeOnly those outside a model's ranges.
	CompleteOnly, InRangeOnly bool
}

func (s *GMM) fields() []Field {
	mechanisms := []seis.Mechanism{UnknownMechanism, seis.StrikeSlip, seis.Normal, seis.Reverse}
	return []Field{
		number(&s.Vs30MS, 760, limits{50, 4000}, about{
			key:   "default_vs30_ms",
			label: "Vs30, if unknown",
			unit:  "m/s",
			help:  "What a published model takes for a station without one.",
		}),
		number(&s.DepthKm, 10, limits{1, 700}, about{
			key:   "default_depth_km",
			label: "Depth, if unknown",
			unit:  "km",
			help:  "What a published model takes for an event without one.",
		}),
		choice(&s.Mechanism, mechanisms, about{
			key:   "default_mechanism",
			label: "Mechanism, if unknown",
			help:  "A model that has no term for an unknown mechanism takes strike-slip.",
		}),
		toggle(&s.Backarc, false, about{
			key:   "default_backarc",
			label: "Back-arc, if unknown",
			help:  "Whether such a station is taken to lie behind the volcanic arc.",
		}),
		choice(&s.Component, []ComponentRule{OwnComponent, RotD50, GeometricMean, Larger}, about{
			key:   "gmm_component",
			label: "Component",
			help:  "What published models are compared with. If a record lacks it, the most similar one is used.",
		}),
		choice(&s.Unit, []string{UnstatedUnit, "cm/s2", "g", "%g", "m/s2"}, about{
			key:   "gmm_table_unit",
			label: "Unit of a foreign table",
			help:  "Of PGA and PSA, where the headings give none. PGV is in m/s with m/s2, and else in cm/s.",
		}),
		toggle(&s.CompleteOnly, false, about{
			key:   "gmm_complete_only",
			label: "No defaults",
			help:  "Leave out of the residuals the records that would take a default.",
		}),
		toggle(&s.InRangeOnly, false, about{
			key:   "gmm_in_range_only",
			label: "Within the ranges only",
			help:  "Leave out of the residuals the records outside a model's ranges.",
		}),
	}
}
