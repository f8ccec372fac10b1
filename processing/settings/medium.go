package settings

import (
	"fmt"
	"math"

	"avacha/processing/seis"
)

// Layers is a crust over a mantle, each with its density ρ and its S speed β.
type Layers struct {
	// InUse makes ρ and β at a source those of the layer that it lies in.
	InUse bool
	// MohoKm is the depth at which the mantle begins.
	MohoKm                         float64
	CrustDensityKgM3, CrustVsKmS   float64
	MantleDensityKgM3, MantleVsKmS float64
}

// For returns the settings with ρ and β as they are at an event's source. Whatever reads or models
// a source takes its medium from here. event may be nil.
func (s Source) For(event *seis.Event) Source { return s.AtDepth(depthOf(event)) }

// AtDepth is For, where only the source's depth is at hand. Without one, or without Layers in use,
// it changes nothing.
func (s Source) AtDepth(depthKm seis.Opt[float64]) Source {
	layers := s.Layers
	switch {
	case !layers.InUse || !depthKm.OK:
		return s
	case depthKm.V < layers.MohoKm:
		s.DensityKgM3 = layers.CrustDensityKgM3
		s.VsKmS = layers.CrustVsKmS
	default:
		s.DensityKgM3 = layers.MantleDensityKgM3
		s.VsKmS = layers.MantleVsKmS
	}
	return s
}

// MediumDoubt says why For may give an event the wrong medium, or returns "". event may be nil.
func (s Source) MediumDoubt(event *seis.Event) string {
	// The margin is ours: neither a catalogue's depth nor the Moho's is often known better.
	const marginKm = 5
	depthKm := depthOf(event)
	switch {
	case !s.Layers.InUse:
		return ""
	case !depthKm.OK:
		return fmt.Sprintf("the depth is unknown, so ρ is taken as %g kg/m³ and β as %g km/s", s.DensityKgM3, s.VsKmS)
	case math.Abs(depthKm.V-s.Layers.MohoKm) < marginKm:
		return fmt.Sprintf("the source is within %d km of the Moho, so it may lie in the other layer", marginKm)
	}
	return ""
}

func depthOf(event *seis.Event) seis.Opt[float64] {
	if event == nil {
		return seis.Opt[float64]{}
	}
	return event.DepthKm
}

// fields has for the mantle the values of Mahdavian and Sasatani (1996), whose sources lie at 40 to 130 km.
func (l *Layers) fields() []Field {
	return []Field{
		toggle(&l.InUse, false, about{
			key:   "medium_by_depth",
			label: "Medium follows depth",
			help:  "Each source takes ρ and β of its layer. An unknown depth uses the values above, and so does Q.",
		}),
		number(&l.MohoKm, 30, limits{1, 100}, about{
			key:   "moho_km",
			label: "Moho depth",
			unit:  "km",
			help:  "Sources at this depth or deeper are in the mantle.",
		}),
		number(&l.CrustDensityKgM3, 2700, limits{1000, 6000}, about{
			key:   "crust_density_kgm3",
			label: "Density of the crust",
			unit:  "kg/m³",
			help:  "ρ above the Moho.",
		}),
		number(&l.CrustVsKmS, 3.5, limits{0.5, 8}, about{
			key:   "crust_vs_kms",
			label: "S speed of the crust",
			unit:  "km/s",
			help:  "β above the Moho.",
		}),
		number(&l.MantleDensityKgM3, 3200, limits{1000, 6000}, about{
			key:   "mantle_density_kgm3",
			label: "Density of the mantle",
			unit:  "kg/m³",
			help:  "ρ from the Moho down.",
		}),
		number(&l.MantleVsKmS, 4.5, limits{0.5, 8}, about{
			key:   "mantle_vs_kms",
			label: "S speed of the mantle",
			unit:  "km/s",
			help:  "β from the Moho down.",
		}),
	}
}
