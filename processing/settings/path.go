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
