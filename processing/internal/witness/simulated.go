package witness

import (
	"fmt"

	"avacha/processing/seis"
)

// simulatedBand tells of what a simulation's peaks lack. Its samples cannot show how much that is,
// since they hold nothing outside the band.
func simulatedBand(e *Evidence) []seis.Doubt {
	if !e.Simulated.OK {
		return nil
	}
	const lacking = "Only %s to %s Hz was simulated, so PGD, and PGV of a large earthquake, may be far too low."
	sentence := fmt.Sprintf(lacking, number(e.Simulated.V.LowHz), number(e.Simulated.V.HighHz))
	return one(seis.Doubt{Flag: seis.FlagBandCut, Sentence: sentence})
}
