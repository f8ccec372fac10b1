package inversion

import (
	"context"
	"math"
	"slices"
)

// The limits beyond which a part of the path is held, and not solved for. They are ours.
const (
	// mostPathError is in ln A at the records' mean distance: a factor of 1.65 in every source.
	mostPathError = 0.5
	// mostSpreadingError is in the exponent.
	mostSpreadingError = 0.25
)

// solution is everything that the least squares give, in natural logarithms.
type solution struct {
	frequencies []*frequency
	solver      *pathSolver
	path        pathEstimate
	// drawnPaths are the paths of the draws of each way.
	drawnPaths [ways][drawsEachWay]pathEstimate
	// pathVariances are those of the attenuation over the mean distance, at each frequency.
	pathVariances []float64
	// terms follow the frequencies, and so do the residuals and the errors of the terms.
	residuals                  [][]float64
	terms                      []terms
	eventErrors, stationErrors [][]spread
	kappaS                     float64
	sources                    *bruneErrors
}

// solve returns nil if no frequency has records to spare, beyond one for each unknown.
// It fails only if ctx is cancelled.
func solve(ctx context.Context, d data, o options) (*solution, error) {
	frequencies := frequenciesOf(d, o)
	if !slices.ContainsFunc(frequencies, (*frequency).hasScatter) {
		return nil, ctx.Err()
	}
	s := &solution{frequencies: frequencies}
	draws, err := s.solvePath(ctx, d, o)
	if err != nil {
		return nil, err
	}
	for k, f := range frequencies {
		s.pathVariances = append(s.pathVariances, math.Pow(s.attenuationError(k)*f.meanKm(), 2))
	}
	var fits []*bruneFit
	for event, medium := range d.media {
		fit := newBruneFit(s, event, medium, o.sourceTopHz)
		if fit != nil {
			fits = append(fits, fit)
		}
	}
	s.kappaS = fitSources(fits)
	s.sources = newBruneErrors(fits, s.kappaS)
	return s, s.resampleTerms(ctx, d, o, draws)
}

// solvePath solves for all of the path that was asked for. Whatever then turns out to be too
// uncertain is held, one thing at a time, and the rest is solved again.
func (s *solution) solvePath(ctx context.Context, d data, o options) (*resampler, error) {
	for {
		free := make([]bool, len(s.frequencies))
		for k, f := range s.frequencies {
			free[k] = !o.holdQ && f.showsDistance()
		}
		s.freeMostOrNone(free)
		draws, err := s.solveWith(ctx, d, o, free)
		if err != nil {
			return nil, err
		}
		near, beyond := s.spreadingErrors()
		switch {
		case s.solver.fitNear && !(near <= mostSpreadingError):
			o.fitNear = false
			continue
		case s.solver.fitBeyond && !(beyond <= mostSpreadingError):
			o.fitBeyond = false
			continue
		}
		certain := slices.Clone(free)
		for k, f := range s.frequencies {
			certain[k] = free[k] && s.attenuationError(k)*f.meanKm() <= mostPathError
		}
		s.freeMostOrNone(certain)
		if slices.Equal(certain, free) {
			return draws, nil
		}
		return s.solveWith(ctx, d, o, certain)
	}
}

// freeMostOrNone holds all frequencies unless the free ones have most of the values. The others
// borrow their attenuation, and a few records at one end of the band must not settle it for all.
func (s *solution) freeMostOrNone(free []bool) {
	var freeValues, values int
	for k, f := range s.frequencies {
		values += len(f.observations)
		if free[k] {
			freeValues += len(f.observations)
		}
	}
	if 2*freeValues < values {
		clear(free)
	}
}

// solveWith finds the path and the terms, and the paths of the draws.
func (s *solution) solveWith(ctx context.Context, d data, o options, free []bool) (*resampler, error) {
	s.solver = newPathSolver(s.frequencies, o, free)
	s.path = s.solver.solve(s.observed())
	s.terms = separate(s.frequencies, s.observed(), s.path, o.isReference)
	s.residuals = nil
	for k, f := range s.frequencies {
		left := f.withoutPath(f.lnFSA, s.path.spreading, s.path.attenuationPerKm[k])
		s.residuals = append(s.residuals, f.rest(left, s.terms[k]))
	}
	draws := newResampler(d, s.frequencies, s.residuals, free)
	return draws, draws.each(ctx, func(way, number int, lnFSA [][]float64) {
		s.drawnPaths[way][number] = s.solver.solve(lnFSA)
	})
}

func (s *solution) observed() [][]float64 {
	lnFSA := make([][]float64, len(s.frequencies))
	for k, f := range s.frequencies {
		lnFSA[k] = f.lnFSA
	}
	return lnFSA
}

// pathError is the standard error of any number that follows from the path.
func (s *solution) pathError(of func(pathEstimate) float64) float64 {
	var changes spread
	value := of(s.path)
	for way, paths := range &s.drawnPaths {
		for _, path := range paths {
			changes.add(way, of(path)-value)
		}
	}
	return changes.standardError()
}

func (s *solution) spreadingErrors() (near, beyond float64) {
	near = s.pathError(func(p pathEstimate) float64 { return p.near })
	beyond = s.pathError(func(p pathEstimate) float64 { return p.beyond })
	return near, beyond
}

func (s *solution) attenuationError(k int) float64 {
	// Made-up spectra can fit exactly, and the law's weights are 1/error².
	const leastErrorPerKm = 1e-12
	return math.Max(s.pathError(func(p pathEstimate) float64 { return p.attenuationPerKm[k] }), leastErrorPerKm)
}

// resampleTerms gathers the errors of the source and site terms, and of the fitted sources.
func (s *solution) resampleTerms(ctx context.Context, d data, o options, draws *resampler) error {
	for range s.frequencies {
		s.eventErrors = append(s.eventErrors, make([]spread, len(d.media)))
		s.stationErrors = append(s.stationErrors, make([]spread, d.stations))
	}
	return draws.each(ctx, func(way, number int, lnFSA [][]float64) {
		drawn := separate(s.frequencies, lnFSA, s.drawnPaths[way][number], o.isReference)
		for k, t := range drawn {
			for i, term := range t.event {
				s.eventErrors[k][i].add(way, term-s.terms[k].event[i])
			}
			for j, term := range t.station {
				s.stationErrors[k][j].add(way, term-s.terms[k].station[j])
			}
		}
		s.sources.add(way, drawn, s.terms)
	})
}
