package onset

import (
	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Travel relates hypocentral distance and travel time: by the table if there is one, which
// is continued along its end segments, else by constant speeds.
type Travel struct {
	VpKmS, VsKmS float64
	Table        []seis.TravelTime
}

// columns returns the distances with their travel times of P and S, and S-P. Constant speeds are a table of two rows.
func (t Travel) columns() (km, pS, sS, sMinusPS []float64) {
	rows := t.Table
	if len(rows) < 2 {
		rows = []seis.TravelTime{{}, {HypocentralKm: 1, PS: 1 / t.VpKmS, SS: 1 / t.VsKmS}}
	}
	for _, row := range rows {
		km = append(km, row.HypocentralKm)
		pS = append(pS, row.PS)
		sS = append(sS, row.SS)
		sMinusPS = append(sMinusPS, row.SS-row.PS)
	}
	return km, pS, sS, sMinusPS
}

// Times returns the travel times of P and S.
func (t Travel) Times(hypocentralKm float64) (pS, sS float64) {
	km, p, s, _ := t.columns()
	return dsp.Interpolate(km, p, hypocentralKm), dsp.Interpolate(km, s, hypocentralKm)
}

// DistanceKm returns the hypocentral distance at which S follows P by that long.
func (t Travel) DistanceKm(sMinusPS float64) float64 {
	km, _, _, tabled := t.columns()
	return dsp.Interpolate(tabled, km, sMinusPS)
}
