// Package patheffect describes what the path does to S waves, from the results of many records:
// the rms duration at 100 km by octave, and the shapes of the average envelopes beside those of
// scattering theory. It also has the values that Petukhin and Gusev (2003) found for Kamchatka.
package patheffect

import (
	"fmt"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/table"
)

// octaves is the number of measure.Bands before the wide one, which is the last.
const octaves = measure.NumBands - 1

// Published is what Petukhin and Gusev (2003) give for one octave.
type Published struct {
	// Delay is the band with its tm at 200 km, from their Table 2.
	envelope.Delay
	// T100S is the rms duration at 100 km, from their Table 1.
	T100S float64
	// FreePathsKm are the mean free paths at envelope.TabulatedKm, from their Table 2.
	FreePathsKm [3]float64
}

// Kamchatka returns the published values, from 0.5-1 Hz to 8-16 Hz.
func Kamchatka() []Published {
	delays := regress.PublishedTable("kamchatka2003_scattering")
	durations := regress.PublishedTable("kamchatka2003_duration")
	published := make([]Published, octaves)
	for i := range published {
		published[i].Band = measure.Bands()[i]
		published[i].TmS = delays.Cell(i, table.Index(delays, "tm_200km_s")).Number.V
		published[i].T100S = durations.Cell(i, table.Index(durations, "t100_s")).Number.V
		for j, km := range envelope.TabulatedKm() {
			published[i].FreePathsKm[j] = delays.Cell(i, table.Index(delays, fmt.Sprintf("l_%gkm", km))).Number.V
		}
	}
	return published
}
