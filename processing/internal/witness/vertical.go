package witness

import "avacha/processing/seis"

// unknownVertical doubts three components of which none is known to be the vertical. All are then
// measured as horizontals, and one is not.
func unknownVertical(e *Evidence) []seis.Doubt {
	oriented := 0
	for i := range e.Components {
		c := &e.Components[i]
		if c.Vertical() || !c.moves() {
			return nil
		}
		if c.Trace.Header.DipDeg.OK || c.Trace.Header.AzimuthDeg.V != 0 {
			oriented++
		}
	}
	if len(e.Components) < 3 || oriented == len(e.Components) {
		return nil
	}
	return one(seis.Doubt{Flag: seis.FlagUnknownVertical, Sentence: seis.FlagUnknownVertical.Explain()})
}
