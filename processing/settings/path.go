package settings

import "avacha/processing/seis"

// Path governs what the source parameters take the waves to lose on their way. The zero Path
// spreads as 1/R and absorbs nothing.
type Path struct {
	// Spreading is n in R^-n, with R in km. Zero stands for 1.
	Spreading float64
	// SpreadingBeyond takes the place of n beyond HingeKm, if that is given.
	HingeKm         seis.Opt[float64]
	SpreadingBeyond float64
	// Q is Q0 f^QExponent above 1 Hz, and Q0 below. Without a Q0 nothing is absorbed.
	Q0        seis.Opt[float64]
	QExponent float64
}

func (s *Path) fields() []Field {
	return []Field{
		number(&s.Spreading, 1, limits{0.1, 3}, about{
			key:   "spreading",
			label: "Spreading n",
			help:  "Amplitudes fall as R^-n from 1 km on, in the source parameters and the inversion.",
		}),
		omissible(&s.HingeKm, limits{1, 2000}, about{
			key:   "hinge_km",
			label: "Hinge",
			unit:  "km",
			help:  "The distance at which the spreading changes its exponent.",
		}),
		number(&s.SpreadingBeyond, 0.5, limits{-2, 4}, about{
			key:   "spreading_beyond",
			label: "n beyond the hinge",
			help:  "0.5 is that of surface waves.",
		}),
		omissible(&s.Q0, limits{1, 100000}, about{
			key:   "path_q0",
			label: "Q0 of the path",
			help:  "Q at and below 1 Hz, for the source parameters. The inversion uses it where it resolves no Q.",
		}),
		number(&s.QExponent, 0.8, limits{-0.5, 2}, about{
			key:   "path_q_exponent",
			label: "Its exponent η",
			help:  "Q grows as this power of frequency above 1 Hz.",
		}),
	}
}
