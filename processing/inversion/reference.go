package inversion

import (
	"cmp"
	"slices"
)

// separate splits ln FSA, less the path, into source and site terms at each frequency.
func separate(frequencies []*frequency, lnFSA [][]float64, path pathEstimate, isReference []bool) []terms {
	all := make([]terms, len(frequencies))
	for k, f := range frequencies {
		all[k] = f.split(f.withoutPath(lnFSA[k], path.spreading, path.attenuationPerKm[k]))
	}
	holdReferences(frequencies, all, isReference)
	return all
}

// holdReferences moves a constant from the sites to the sources at each frequency, so that the
// mean of the reference stations' terms is 0.
//
// Toward the ends of the band, reference stations drop out. A mean over the remaining ones would
// put a step into every source and site. So we work outward from the frequency that most of them
// reach, and one that is absent counts with its term at the last frequency that had it.
func holdReferences(frequencies []*frequency, all []terms, isReference []bool) {
	referenceRecords := func(f *frequency) (stations, records int) {
		for j, count := range f.ofStation {
			if isReference[j] && count > 0 {
				stations++
				records += count
			}
		}
		return stations, records
	}
	best := slices.MaxFunc(frequencies, func(a, b *frequency) int {
		aStations, aRecords := referenceRecords(a)
		bStations, bRecords := referenceRecords(b)
		return cmp.Or(cmp.Compare(aStations, bStations), cmp.Compare(aRecords, bRecords))
	})
	start := slices.Index(frequencies, best)
	for _, step := range [...]int{-1, 1} {
		lastTerms := make([]float64, len(isReference))
		for k := start; k >= 0 && k < len(frequencies); k += step {
			holdAt(frequencies[k], all[k], isReference, lastTerms)
		}
	}
}

// holdAt does that at one frequency, and brings lastTerms up to it.
func holdAt(f *frequency, t terms, isReference []bool, lastTerms []float64) {
	var sum, presentReferences float64
	for j, count := range f.ofStation {
		switch {
		case isReference[j] && count > 0:
			sum += t.station[j]
			presentReferences++
		case isReference[j]:
			sum += lastTerms[j]
		}
	}
	shift := sum / presentReferences
	for i := range t.event {
		t.event[i] += shift
	}
	for j, count := range f.ofStation {
		if count > 0 {
			t.station[j] -= shift
			lastTerms[j] = t.station[j]
		}
	}
}
