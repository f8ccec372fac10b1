// Package inversion separates source, path and site in a study's S-wave spectra. For event i at
// station j, at the hypocentral distance R in km,
//
//	ln FSA(f) = S_i(f) + G_j(f) - n ln R - π f R / (Q(f) β)
//
// Each frequency is solved by least squares, with the mean G of the reference stations held at 0.
// Each S is then fitted with an ω² source. This is the generalised inversion, which Mahdavian and
// Sasatani (1996) approach step by step; its form here is ours.
//
// It reads the spectra that are stored with the measures, and loads no samples.
package inversion

import (
	"context"
	"slices"

	"avacha/processing/study"
)

// Solve inverts the usable records that the settings select. What they cannot resolve is left out
// of the result, and named in its Notes. It fails only if ctx is cancelled.
func Solve(ctx context.Context, s *study.Snapshot) (*Result, error) {
	in := gather(s)
	result := &Result{Notes: in.notes}
	if len(in.spectra) == 0 {
		return result, nil
	}
	solved, err := solve(ctx, in.data, in.options)
	if err != nil {
		return nil, err
	}
	if solved == nil {
		result.Notes = append(result.Notes, tooFewRecords(in))
		return result, nil
	}
	for _, f := range solved.frequencies {
		result.FHz = append(result.FHz, f.hz)
	}
	result.Path = pathOf(solved)
	result.KappaS = kappaOf(solved)
	result.Events = eventsOf(solved, in, result.Path)
	result.Sites = sitesOf(solved, in)
	result.Records = recordsOf(solved, in)
	pathNotes := result.distanceNotes()
	if len(pathNotes) > 0 {
		result.doubtPath()
	}
	result.Notes = slices.Concat(pathNotes, result.slopeNotes(), result.Notes, result.unresolved(in.options))
	return result, nil
}
