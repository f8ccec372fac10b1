package inversion

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// Errors come from solving again with other scatter about the same solution. There are two ways
// to draw it, and each error is the larger of the two that they give:
//
//   - The events are resampled: all residuals of an event keep their sign or change it together
//     (the wild cluster bootstrap). This keeps whatever an event's records share, such as a wrong
//     hypocentre. It is blind where an event or a station has few records, which then fit too well.
//   - The records are resampled: each gets the residual curve of another, drawn at random. This
//     gives every term the scatter of the whole study.
//
// Both keep the likeness of neighbouring frequencies, so a finer grid does not shrink the errors.
const (
	byEvents = iota
	byRecords
	ways
)

// drawsEachWay makes an error good to 7 %.
const drawsEachWay = 100

// resampler draws sets of ln FSA. It draws the same ones every time.
type resampler struct {
	frequencies []*frequency
	events      int
	// fitted and residuals follow each frequency's observations. The residuals are enlarged
	// to the size of the scatter, which the fit has partly taken up.
	fitted, residuals [][]float64
	// curves has, at each frequency, the residual of every observation in units of sigma.
	curves [][]float64
	// donors are the observations that have a residual curve.
	donors []int
}

// newResampler takes the residuals of a solution, and sets each frequency's sigma from them.
// Some frequency must have scatter.
func newResampler(d data, frequencies []*frequency, rests [][]float64, free []bool) *resampler {
	r := &resampler{frequencies: frequencies, events: len(d.media)}
	for k, f := range frequencies {
		rest := rests[k]
		fitted := make([]float64, len(rest))
		floats.SubTo(fitted, f.lnFSA, rest)
		residuals := make([]float64, len(rest))
		if f.hasScatter() {
			freedom := float64(f.freedom)
			if free[k] {
				freedom--
			}
			// Made-up spectra can fit exactly, and weights are 1/σ².
			const leastSigma = 1e-9
			f.sigma = max(floats.Norm(rest, 2)/math.Sqrt(freedom), leastSigma)
			floats.ScaleTo(residuals, math.Sqrt(float64(len(rest))/freedom), rest)
		}
		r.fitted = append(r.fitted, fitted)
		r.residuals = append(r.residuals, residuals)
	}
	for k, f := range frequencies {
		withScatter := nearest(frequencies, k, func(place int) bool { return frequencies[place].hasScatter() })
		f.sigma = frequencies[withScatter].sigma
	}
	r.makeCurves(len(d.spectra))
	return r
}

// makeCurves continues each residual curve beyond its band with its last value, so that any record
// can take it, and then scales the curves to unit variance at each frequency.
func (r *resampler) makeCurves(observations int) {
	r.curves = make([][]float64, len(r.frequencies))
	for k, f := range r.frequencies {
		r.curves[k] = make([]float64, observations)
		floats.AddConst(math.NaN(), r.curves[k])
		for row, i := range f.observations {
			if !f.fitsExactly(row) {
				r.curves[k][i] = r.residuals[k][row] / f.sigma
			}
		}
	}
	for k := 1; k < len(r.curves); k++ {
		fillFrom(r.curves[k], r.curves[k-1])
	}
	for k := len(r.curves) - 2; k >= 0; k-- {
		fillFrom(r.curves[k], r.curves[k+1])
	}
	for i, value := range r.curves[0] {
		if !math.IsNaN(value) {
			r.donors = append(r.donors, i)
		}
	}
	for _, curve := range r.curves {
		squares := 0.0
		for _, i := range r.donors {
			squares += curve[i] * curve[i]
		}
		if squares > 0 {
			floats.Scale(math.Sqrt(float64(len(r.donors))/squares), curve)
		}
	}
}

func fillFrom(curve, neighbour []float64) {
	for i, value := range curve {
		if math.IsNaN(value) {
			curve[i] = neighbour[i]
		}
	}
}

// each hands every draw of ln FSA to use, which must not keep it. The ways run side by side, and
// the draws of one way in order. It fails only if ctx is cancelled.
func (r *resampler) each(ctx context.Context, use func(way, number int, lnFSA [][]float64)) error {
	var running sync.WaitGroup
	for way, draw := range [ways]func(*rand.Rand, [][]float64){byEvents: r.drawEvents, byRecords: r.drawRecords} {
		running.Go(func() {
			random := rand.New(rand.NewPCG(uint64(way), 0))
			lnFSA := make([][]float64, len(r.fitted))
			for k, fitted := range r.fitted {
				lnFSA[k] = make([]float64, len(fitted))
			}
			for number := 0; number < drawsEachWay && ctx.Err() == nil; number++ {
				draw(random, lnFSA)
				use(way, number, lnFSA)
			}
		})
	}
	running.Wait()
	return ctx.Err()
}

func (r *resampler) drawEvents(random *rand.Rand, lnFSA [][]float64) {
	signs := randomSigns(random, r.events)
	for k, f := range r.frequencies {
		fitted := r.fitted[k]
		residuals := r.residuals[k]
		for row, event := range f.event {
			lnFSA[k][row] = fitted[row] + signs[event]*residuals[row]
		}
	}
}

func (r *resampler) drawRecords(random *rand.Rand, lnFSA [][]float64) {
	signs := randomSigns(random, len(r.curves[0]))
	donorOf := make([]int, len(signs))
	for i := range donorOf {
		donorOf[i] = r.donors[random.IntN(len(r.donors))]
	}
	for k, f := range r.frequencies {
		fitted := r.fitted[k]
		curves := r.curves[k]
		for row, i := range f.observations {
			lnFSA[k][row] = fitted[row] + signs[i]*f.sigma*curves[donorOf[i]]
		}
	}
}

func randomSigns(random *rand.Rand, n int) []float64 {
	signs := make([]float64, n)
	for i := range signs {
		signs[i] = float64(2*random.IntN(2) - 1)
	}
	return signs
}

// spread gathers the squared changes of one estimate over the draws of each way.
type spread [ways]float64

func (s *spread) add(way int, change float64) { s[way] += change * change }

// standardError is the larger of the two ways' root mean squares.
func (s *spread) standardError() float64 {
	return math.Sqrt(max(s[byEvents], s[byRecords]) / drawsEachWay)
}
