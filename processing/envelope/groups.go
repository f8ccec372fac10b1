package envelope

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// The records of an event share its source and much of their path, and the horizontals of a record share
// all of it. So errors come from resampling whole events, and all bands are resampled alike.

// mostGroups bounds the work: more events than this are dealt into as many groups.
const mostGroups = 20

// groupsOf deals the members' events into groups, which it numbers from 0.
func groupsOf(bands []BandMembers) (groupOf map[string]int, count int) {
	groupOf = map[string]int{}
	for _, band := range bands {
		for _, m := range band.Members {
			groupOf[m.Event] = 0
		}
	}
	for i, event := range slices.Sorted(maps.Keys(groupOf)) {
		groupOf[event] = i % mostGroups
	}
	return groupOf, min(len(groupOf), mostGroups)
}

// groupedMean is a mean of series that can be taken again with other weights on the groups.
type groupedMean struct {
	// sums and counts are by group and sample. A series that ends early does not count beyond its end.
	sums, counts [mostGroups][]float64
}

func (g *groupedMean) add(group int, values []float64) {
	lacking := make([]float64, max(len(values)-len(g.sums[group]), 0))
	g.sums[group] = append(g.sums[group], lacking...)
	g.counts[group] = append(g.counts[group], lacking...)
	floats.Add(g.sums[group][:len(values)], values)
	floats.AddConst(1, g.counts[group][:len(values)])
}

// weighted returns the mean, with a weight for each group.
func (g *groupedMean) weighted(weights []float64) []float64 {
	length := 0
	for group, weight := range weights {
		if weight > 0 {
			length = max(length, len(g.sums[group]))
		}
	}
	sums := make([]float64, length)
	counts := make([]float64, length)
	for group, weight := range weights {
		if weight > 0 {
			own := len(g.sums[group])
			floats.AddScaled(sums[:own], weight, g.sums[group])
			floats.AddScaled(counts[:own], weight, g.counts[group])
		}
	}
	floats.Div(sums, counts)
	return sums
}

// resampling is a set of other weights for the groups.
type resampling struct {
	weights [][]float64
	// factor turns the sum of the replicates' squared deviations into a variance.
	factor float64
}

func equalWeights(groups int) []float64 { return slices.Repeat([]float64{1}, groups) }

// jackknife leaves out one group at a time.
func jackknife(groups int) resampling {
	r := resampling{factor: float64(groups-1) / float64(groups)}
	for group := range groups {
		weights := equalWeights(groups)
		weights[group] = 0
		r.weights = append(r.weights, weights)
	}
	return r
}

// bootstrap draws exponentially distributed weights, with a fixed seed. It serves the bare maximum,
// which moves in jumps that a jackknife would miss.
func bootstrap(groups int) resampling {
	const replicates = 200
	random := rand.New(rand.NewPCG(1, 2))
	// Under such weights a mean of n values has (n-1)/(n+1) of its true variance.
	r := resampling{factor: float64(groups+1) / float64(groups-1) / (replicates - 1)}
	for range replicates {
		weights := make([]float64, groups)
		for group := range weights {
			weights[group] = random.ExpFloat64()
		}
		r.weights = append(r.weights, weights)
	}
	return r
}

// deviations returns the parts of an estimate's error, one for each replicate, which add in quadrature.
// They are widened by Student's t for so few events, so that two errors hold the truth 95 % of the time.
func (r resampling) deviations(events int, estimate func(weights []float64) float64) []float64 {
	values := make([]float64, len(r.weights))
	for i, weights := range r.weights {
		values[i] = estimate(weights)
	}
	student := distuv.StudentsT{Sigma: 1, Nu: float64(min(events, mostGroups) - 1)}
	widening := student.Quantile(distuv.UnitNormal.CDF(2)) / 2
	floats.AddConst(-stat.Mean(values, nil), values)
	floats.Scale(widening*math.Sqrt(r.factor), values)
	return values
}
