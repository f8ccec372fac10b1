package settings

import (
	"cmp"

	"avacha/processing/seis"
)

// Attenuation is the path of Petukhin et al. (1999): Q = Q0·f^QExponent above 1 Hz, at a speed, with
// the geometrical spreading and the size of the source. Those two are the paper's if they are zero.
type Attenuation struct {
	Q0, QExponent, SpeedKmS float64
	Spreading               Spreading  `json:",omitzero"`
	Disc                    SourceDisc `json:",omitzero"`
}

// Spreading is the fall of amplitude as R^-n, with R in km. The zero Spreading is 1/R.
type Spreading struct {
	// Exponent is n. Zero stands for 1.
	Exponent float64
	// Beyond takes the place of n beyond HingeKm, if that is given.
	HingeKm seis.Opt[float64]
	Beyond  float64
}

// SourceDisc is the size of a source that radiates incoherently. A field that is zero stands for the
// value of Petukhin et al. (1999).
type SourceDisc struct {
	// RadiusShare is the disc's radius Rs over the rupture's length Ls.
	RadiusShare float64
	// LengthConstant is CL in log Ls = 0.5 Mw - CL, with Ls in km.
	LengthConstant float64
	// CoherenceKm is Rc, the radius within which the source radiates as one.
	CoherenceKm float64
}

// The disc of Petukhin et al. (1999), equations 2 and 3.
const (
	publishedRadiusShare    = 0.4
	publishedLengthConstant = 1.85
	publishedCoherenceKm    = 1
)

// OrPublished returns the disc with the paper's values in the fields that are zero.
func (d SourceDisc) OrPublished() SourceDisc {
	return SourceDisc{
		RadiusShare:    cmp.Or(d.RadiusShare, publishedRadiusShare),
		LengthConstant: cmp.Or(d.LengthConstant, publishedLengthConstant),
		CoherenceKm:    cmp.Or(d.CoherenceKm, publishedCoherenceKm),
	}
}

func (s *Spreading) fields() []Field {
	return []Field{
		number(&s.Exponent, 1, limits{0.1, 3}, about{
			key:   "fsa_spreading",
			label: "Spreading n of spectra",
			help:  "Amplitudes fall as R^-n in the fsa model's distance reduction.",
		}),
		omissible(&s.HingeKm, limits{1, 2000}, about{
			key:   "fsa_hinge_km",
			label: "Hinge of that spreading",
			unit:  "km",
			help:  "The distance at which the fsa model's spreading changes its exponent.",
		}),
		number(&s.Beyond, 0.5, limits{-2, 4}, about{
			key:   "fsa_spreading_beyond",
			label: "n beyond that hinge",
			help:  "It is used only with a hinge.",
		}),
	}
}

func (d *SourceDisc) fields() []Field {
	return []Field{
		number(&d.RadiusShare, publishedRadiusShare, limits{0.001, 2}, about{
			key:   "fsa_radius_share",
			label: "Source radius over length",
			help:  "Rs/Ls in the fsa model's distance reduction.",
		}),
		number(&d.LengthConstant, publishedLengthConstant, limits{0.5, 4}, about{
			key:   "fsa_length_constant",
			label: "Length constant CL",
			help:  "In log Ls = 0.5 Mw - CL, for the fsa model and the near-source limits.",
		}),
		number(&d.CoherenceKm, publishedCoherenceKm, limits{0.001, 50}, about{
			key:   "fsa_coherence_km",
			label: "Coherence radius Rc",
			unit:  "km",
			help:  "The fsa model's source radiates incoherently beyond it.",
		}),
	}
}
