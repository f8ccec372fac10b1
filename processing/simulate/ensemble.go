package simulate

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/formats"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// MaxCount is the largest ensemble.
const MaxCount = 9999

// Request says which members of an ensemble are wanted.
type Request struct {
	Seed     uint64
	Count    int
	Progress study.Progress
}

// Write writes an ensemble into a folder, a file to a member.
func (s *Simulator) Write(ctx context.Context, dir string, format formats.Output, r Request) error {
	return study.Each(ctx, r.Count, r.Progress, func(member int) error {
		stem := fmt.Sprintf("mw%g_%gkm_%s_seed%d_%04d", s.Magnitude, s.DistanceKm, s.Site, r.Seed, member+1)
		_, err := formats.WriteRecord(dir, stem, format, []seis.Trace{s.Trace(r.Seed, member)})
		return err
	})
}

// Spread is an ensemble's geometric mean, with one standard deviation of the logarithm on
// each side, and its first member.
type Spread struct {
	X, First, Mean, Low, High []float64
}

// Ensemble is what a set of simulations has in common.
type Ensemble struct {
	First seis.Series
	// Fourier is smoothed, in cm/s against Hz; Response is the 5 % damped PSA in cm/s² against seconds.
	Fourier, Response Spread
	// PGA has a value per member, in cm/s².
	PGA []float64
}

// Ensemble simulates and measures an ensemble. It fails only if ctx is cancelled.
func (s *Simulator) Ensemble(ctx context.Context, r Request) (*Ensemble, error) {
	band := seis.Band{LowHz: 0.5, HighHz: 16}
	if s.Options.Broadband {
		band = seis.Band{LowHz: 0.1, HighHz: 40}
	}
	fs, periods := dsp.LogSpaced(band.LowHz, band.HighHz, 30), dsp.LogSpaced(0.02, 5, 15)
	e := &Ensemble{PGA: make([]float64, r.Count)}
	fourier, response := make([][]float64, r.Count), make([][]float64, r.Count)
	err := study.Each(ctx, r.Count, r.Progress, func(member int) error {
		x := s.Draw(r.Seed, member)
		if e.PGA[member], _ = dsp.Peak(x.Values); member == 0 {
			e.First = x
		}
		fourier[member] = spectrum.Of(x, 0).Smooth(spectrum.Options{Method: settings.Plain, HalfWidth: 0.05}).Curve(fs).Values
		drive := motion.Excite(motion.Transform(x, s.n), motion.ExcitationRateHz(band.HighHz))
		var swing seis.Series
		for _, period := range periods {
			swing = drive.Respond(period, 0.05, swing.Values)
			response[member] = append(response[member], motion.Crest(swing.Values))
		}
		return nil
	})
	if err != nil || r.Count < 1 {
		return e, err
	}
	e.Fourier, e.Response = spreadOf(fs, fourier), spreadOf(periods, response)
	return e, nil
}

func spreadOf(x []float64, members [][]float64) Spread {
	s := Spread{X: x, First: members[0]}
	logs := make([]float64, len(members))
	for i := range x {
		for m, member := range members {
			logs[m] = math.Log(member[i])
		}
		mean, deviation := stat.MeanStdDev(logs, nil)
		s.Mean, s.Low, s.High = append(s.Mean, math.Exp(mean)), append(s.Low, math.Exp(mean-deviation)), append(s.High, math.Exp(mean+deviation))
	}
	return s
}
