package regress

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"avacha/processing/table"
)

// Grid is the cases of a table of predictions: every distance with every magnitude, at one site.
type Grid struct {
	// Magnitudes are by default the model's WholeMagnitudes, and DistancesKm its OctaveDistancesKm.
	Magnitudes, DistancesKm []float64
	// FHz are by default the model's own frequencies.
	FHz  []float64
	Site string
}

// OctaveDistancesKm lists those of 25, 50, 100, 200 km and so on, up and down, that the data span.
// If they span fewer than two, it lists the data's nearest and farthest whole km.
func (m SpectralModel) OctaveDistancesKm() []float64 {
	// From 100 km, this many octaves reach both limits of a prediction.
	const octaves = 7
	covered := m[0].DistancesKm
	var distancesKm []float64
	for octave := -octaves; octave <= octaves; octave++ {
		km := math.Ldexp(m[0].Definition().ReferenceKm, octave)
		if !covered.excludes(km) && checkDistance(km) == nil {
			distancesKm = append(distancesKm, km)
		}
	}
	if len(distancesKm) >= 2 {
		return distancesKm
	}
	ends := []float64{math.Ceil(covered.Min), math.Floor(covered.Max)}
	for i, km := range ends {
		ends[i] = min(max(km, nearestKm), farthestKm)
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// Filled returns the grid with the model's defaults for what it lacks.
func (g Grid) Filled(m SpectralModel) Grid {
	if len(g.Magnitudes) == 0 {
		unpredictable := func(mw float64) bool { return checkMagnitude(mw) != nil }
		g.Magnitudes = slices.DeleteFunc(m.WholeMagnitudes(), unpredictable)
	}
	if len(g.DistancesKm) == 0 {
		g.DistancesKm = m.OctaveDistancesKm()
	}
	if len(g.FHz) == 0 {
		for _, r := range m {
			g.FHz = append(g.FHz, r.FrequencyHz())
		}
	}
	g.Site = cmp.Or(g.Site, Rock)
	return g
}

// Tabulate returns the median spectra in the form of Table 6 of Petukhin et al. (1999): a row per distance and
// magnitude, and a column per frequency. Its last column says in what a row lies outside the data, or is empty.
func (m SpectralModel) Tabulate(g Grid) (*table.Rows, error) {
	g = g.Filled(m)
	t := table.New("rhyp_km", "mw")
	for _, fHz := range g.FHz {
		t.Header = append(t.Header, "fsa_"+strconv.FormatFloat(fHz, 'g', -1, 64))
	}
	t.Header = append(t.Header, "site", "extrapolation")
	for _, km := range g.DistancesKm {
		for _, mw := range g.Magnitudes {
			c := Case{Magnitude: mw, DistanceKm: km, Site: g.Site}
			medians, err := m.mediansAt(c, g.FHz)
			if err != nil {
				return nil, err
			}
			place := []table.Cell{table.Number(km), table.Number(mw)}
			remarks := []table.Cell{table.Text(g.Site), table.Text(m.Outside(c))}
			t.Add(slices.Concat(place, medians, remarks)...)
		}
	}
	return t, nil
}

func (m SpectralModel) mediansAt(c Case, fHz []float64) ([]table.Cell, error) {
	err := m.Check(c)
	if err != nil {
		return nil, err
	}
	predictions, err := m.PredictionsAt(c, fHz)
	if err != nil {
		return nil, err
	}
	medians := make([]table.Cell, len(fHz))
	for row := range medians {
		medians[row] = predictions.Cell(row, table.Index(predictions, "fsa"))
	}
	return medians, nil
}
