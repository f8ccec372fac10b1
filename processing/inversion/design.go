package inversion

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// design says which event and which station each value at one frequency belongs to. It splits
// any such values, by least squares, into
//
//	value = event term + station term + rest
//
// An event's term is the mean of its values less their stations' terms. Putting that into the
// normal equations leaves a system for the stations alone, which is factorised once:
//
//	N G = b,  N_jk = δ_jk n_j - Σ_i 1/n_i,  b_j = Σ (value - mean of its event)
//
// n_j counts a station's values and n_i an event's. The first sum runs over the events that both
// j and k recorded, and the second over the values of station j.
type design struct {
	// observations are places in data.spectra. event and station follow them.
	observations   []int
	event, station []int
	// share is 1/n_i for each observation.
	share []float64
	// ofEvent and ofStation count the values. They are 0 for what is absent at this frequency.
	ofEvent, ofStation []int
	// freedom is the number of values less the number of terms that they settle.
	freedom int
	// cholesky is U in N = UᵀU.
	cholesky blas64.Triangular
}

// terms are the parts of some values. The terms of what is absent are 0.
type terms struct {
	event, station []float64
}

// newDesign takes observations that are linked.
func newDesign(d data, observations []int) design {
	ds := design{
		observations: observations,
		ofEvent:      make([]int, len(d.media)),
		ofStation:    make([]int, d.stations),
	}
	stationsOf := make([][]int, len(d.media))
	for _, i := range observations {
		o := d.spectra[i]
		ds.event = append(ds.event, o.event)
		ds.station = append(ds.station, o.station)
		ds.ofEvent[o.event]++
		ds.ofStation[o.station]++
		stationsOf[o.event] = append(stationsOf[o.event], o.station)
	}
	for _, i := range ds.event {
		ds.share = append(ds.share, 1/float64(ds.ofEvent[i]))
	}
	ds.freedom = len(observations) - (present(ds.ofEvent) + present(ds.ofStation) - 1)

	n := d.stations
	normal := make([]float64, n*n)
	for j, count := range ds.ofStation {
		// An absent station gets the equation G = 0.
		normal[j*n+j] = float64(max(count, 1))
	}
	for _, stations := range stationsOf {
		share := 1 / float64(len(stations))
		for _, j := range stations {
			for _, k := range stations {
				normal[j*n+k] -= share
			}
		}
	}
	// A constant can move between all events and all stations. Until the reference stations
	// settle it, one station is held at 0. With linked observations, N is then positive definite.
	held := ds.station[0]
	normal[held*n+held]++
	ds.cholesky, _ = lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: normal})
	return ds
}

// split takes values that follow the observations.
func (ds design) split(values []float64) terms {
	t := terms{
		event:   make([]float64, len(ds.ofEvent)),
		station: make([]float64, len(ds.ofStation)),
	}
	for r, value := range values {
		t.event[ds.event[r]] += ds.share[r] * value
	}
	for r, value := range values {
		t.station[ds.station[r]] += value - t.event[ds.event[r]]
	}
	b := blas64.Vector{N: len(t.station), Inc: 1, Data: t.station}
	blas64.Trsv(blas.Trans, ds.cholesky, b)
	blas64.Trsv(blas.NoTrans, ds.cholesky, b)
	for r := range values {
		t.event[ds.event[r]] -= ds.share[r] * t.station[ds.station[r]]
	}
	return t
}

// rest is what their terms leave of the values.
func (ds design) rest(values []float64, t terms) []float64 {
	rest := make([]float64, len(values))
	for r, value := range values {
		rest[r] = value - t.event[ds.event[r]] - t.station[ds.station[r]]
	}
	return rest
}

func present(counts []int) int {
	n := 0
	for _, count := range counts {
		if count > 0 {
			n++
		}
	}
	return n
}
