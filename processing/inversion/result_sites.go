package inversion

import (
	"math"
	"slices"
)

func emptySpectrum(frequencies int) Spectrum {
	return Spectrum{
		Values:    slices.Repeat([]float64{math.NaN()}, frequencies),
		LogErrors: slices.Repeat([]float64{math.NaN()}, frequencies),
		Records:   make([]int, frequencies),
	}
}

// sitesOf gives a response where a station has two records or more, and the frequency has some to spare.
func sitesOf(s *solution, in input) []Site {
	sites := make([]Site, in.stations)
	for j, name := range in.stationNames {
		ratio := emptySpectrum(len(s.frequencies))
		for k, f := range s.frequencies {
			if f.ofStation[j] > 1 && f.hasScatter() {
				ratio.Values[k] = math.Exp(s.terms[k].station[j])
				ratio.LogErrors[k] = s.stationErrors[k][j].standardError() / math.Ln10
				ratio.Records[k] = f.ofStation[j]
			}
		}
		sites[j] = Site{Station: name, Reference: in.options.isReference[j], Ratio: ratio}
	}
	for _, o := range in.spectra {
		sites[o.station].Events++
	}
	return sites
}

// recordsOf gives each sensor its own residuals, also where the solution took their mean.
// An event's or a station's only record at a frequency is fitted exactly, and has none there.
func recordsOf(s *solution, in input) []Record {
	var records []Record
	firstOf := make([]int, len(in.spectra))
	for i, o := range in.spectra {
		firstOf[i] = len(records)
		for _, entry := range in.entries[i] {
			records = append(records, Record{
				Entry:        entry,
				Station:      in.stationNames[o.station],
				Km:           o.hypocentralKm,
				LogResiduals: slices.Repeat([]float64{math.NaN()}, len(s.frequencies)),
			})
		}
	}
	for k, f := range s.frequencies {
		for row, i := range f.observations {
			if f.fitsExactly(row) {
				continue
			}
			fitted := f.lnFSA[row] - s.residuals[k][row]
			for sensor, entry := range in.entries[i] {
				records[firstOf[i]+sensor].LogResiduals[k] = (in.lnFSA(entry, f.index) - fitted) / math.Ln10
			}
		}
	}
	return records
}
