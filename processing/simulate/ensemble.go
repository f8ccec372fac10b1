package simulate

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/processing/table"
)

// MaxCount is the largest ensemble.
const MaxCount = 9999

// Damping is that of an ensemble's response spectra, as a share of critical.
const Damping = 0.05

// smoothingHalfWidth is that of an ensemble's Fourier spectra, in decades.
const smoothingHalfWidth = 0.05

// Request says which members of an ensemble are wanted.
type Request struct {
	Seed     uint64
	Count    int
	Progress study.Progress
}

// Spread is a spectrum of an ensemble at each X: that of its First member, and the geometric Mean of all.
// Low and High lie one standard deviation of the logarithm below and above the mean.
type Spread struct {
	X, First, Mean, Low, High []float64
}

// Ensemble is the measures of a set of simulations.
type Ensemble struct {
	// First is the first member's accelerogram, in cm/s².
	First seis.Series
	// Fourier is smoothed, in cm/s against Hz; Response is the 5 % damped PSA in cm/s² against seconds.
	Fourier, Response Spread
	// PGA has a value per member, in cm/s².
	PGA []float64
}

// Ensemble simulates and measures an ensemble. It fails only if ctx is cancelled.
func (s *Simulator) Ensemble(ctx context.Context, r Request) (*Ensemble, error) {
	const (
		frequenciesPerDecade = 30
		periodsPerDecade     = 15
		shortestPeriodS      = 0.02
		longestPeriodS       = 5
	)
	frequenciesHz := dsp.LogSpaced(s.methodBand().LowHz, s.methodBand().HighHz, frequenciesPerDecade)
	periodsS := dsp.LogSpaced(shortestPeriodS, longestPeriodS, periodsPerDecade)
	smoothing := spectrum.Options{Method: settings.Plain, HalfWidth: smoothingHalfWidth}

	e := &Ensemble{PGA: make([]float64, r.Count)}
	fourier := make([][]float64, r.Count)
	response := make([][]float64, r.Count)
	err := study.Each(ctx, r.Count, r.Progress, func(member int) error {
		acceleration := s.Draw(r.Seed, member)
		if member == 0 {
			e.First = acceleration
		}
		e.PGA[member], _ = dsp.Peak(acceleration.Values)
		fourier[member] = spectrum.Of(acceleration, 0).Smooth(smoothing).Curve(frequenciesHz).Values
		response[member] = s.responseSpectrum(acceleration, periodsS)
		return nil
	})
	if err != nil || r.Count < 1 {
		return e, err
	}
	e.Fourier = spreadOf(frequenciesHz, fourier)
	e.Response = spreadOf(periodsS, response)
	return e, nil
}

// responseSpectrum returns the PSA at each period, in cm/s².
func (s *Simulator) responseSpectrum(acceleration seis.Series, periodsS []float64) []float64 {
	oscillators := motion.Oscillators{
		PeriodsS: periodsS,
		Damping:  Damping,
		RateHz:   motion.ExcitationRateHz(s.methodBand().HighHz),
		Span:     seis.Span{FromS: math.Inf(-1), ToS: math.Inf(1)},
	}
	psa, _ := oscillators.Peaks(context.Background(), motion.Transform(acceleration, s.fftLength))
	return psa[0]
}

func spreadOf(x []float64, members [][]float64) Spread {
	s := Spread{X: x, First: members[0]}
	logs := make([]float64, len(members))
	for i := range x {
		for m, member := range members {
			logs[m] = math.Log(member[i])
		}
		mean, deviation := stat.MeanStdDev(logs, nil)
		s.Mean = append(s.Mean, math.Exp(mean))
		s.Low = append(s.Low, math.Exp(mean-deviation))
		s.High = append(s.High, math.Exp(mean+deviation))
	}
	return s
}

// logSigma is the standard deviation of the base-10 logarithm at X[i].
func (s Spread) logSigma(i int) float64 { return math.Log10(s.High[i] / s.Mean[i]) }

// Tables returns an ensemble's Fourier spectrum with the target, and its response spectrum.
// The column outside_band says why a row is too low, and is empty for the others.
func (s *Simulator) Tables(e *Ensemble) []table.Named {
	number := table.Number
	target := s.Target()
	fourier := table.New("f_hz", "mean", "log_sigma", "target", "outside_band")
	for i, fHz := range e.Fourier.X {
		fourier.Add(number(fHz), number(e.Fourier.Mean[i]), number(e.Fourier.logSigma(i)), number(target(fHz)),
			table.Text(s.frequencyMark(fHz)))
	}
	response := table.New("period_s", "mean", "log_sigma", "outside_band")
	for i, periodS := range e.Response.X {
		response.Add(number(periodS), number(e.Response.Mean[i]), number(e.Response.logSigma(i)),
			table.Text(s.periodMark(periodS)))
	}
	return []table.Named{{Name: "simulated_fourier", Table: fourier}, {Name: "simulated_response", Table: response}}
}
