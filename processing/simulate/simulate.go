// Package simulate makes stochastic accelerograms from a spectral model and average envelopes,
// after appendix A of Petukhin and Gusev (2003). Equations are numbered as there.
package simulate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// RateHz is the sampling rate of all simulations.
const RateHz = 100

// quietS is the quiet time before P, and after the shaking.
const quietS = 20

// Simulator draws accelerograms of one scenario. It is safe for concurrent use.
type Simulator struct {
	Scenario
	// OriginS, PS and SS are the nominal times of the origin, P and S, in seconds after the first sample.
	OriginS, PS, SS float64
	// Envelopes are the squared envelopes by octave, each of unit area.
	Envelopes [Octaves]seis.Series

	fftLength int
	// amplitudes are the target, in cm/s, on the bins of a transform of that length.
	amplitudes []float64
}

// New prepares a scenario, or says why it cannot be simulated.
func New(s Scenario) (*Simulator, error) { return newSimulator(s, 0) }

// newSimulator makes the accelerograms at least leastS long.
func newSimulator(s Scenario, leastS float64) (*Simulator, error) {
	err := s.Model.Check(s.Case)
	if err != nil {
		return nil, err
	}
	err = s.Paths.check()
	if err != nil {
		return nil, err
	}
	err = s.checkBand()
	if err != nil {
		return nil, err
	}
	sim := &Simulator{Scenario: s, PS: quietS}
	sim.SS = sim.PS + sMinusPS(s.DistanceKm)
	sim.OriginS = sim.PS - s.DistanceKm/settings.Default().Onsets.VpKmS

	distanceRatio := s.DistanceKm / envelope.ReferenceKm
	ruptureS := source.DurationS(s.Magnitude, s.Options.LengthTerm) // eqs. A.3 and A.4
	shakingEndS := sim.SS + s.Paths.longestS()*distanceRatio + ruptureS*(1+source.RampShare)
	// The end must stay clear of the taper that processing puts on the last twentieth.
	const taperRoom = 1.06
	length := int(RateHz * max(taperRoom*shakingEndS+quietS, leastS))

	for octave, path := range s.Paths {
		power := pathEnvelope(path, sim.SS, distanceRatio, length)
		// Eq. A.2. The source's squared envelope is a trapezoid, which is one boxcar convolved with another.
		power = convolveBoxcar(power, ruptureS)
		power = convolveBoxcar(power, source.RampShare*ruptureS)
		floats.Scale(RateHz/floats.Sum(power), power)
		sim.Envelopes[octave] = seis.Series{StepS: 1.0 / RateHz, Values: power}
	}

	sim.fftLength = dsp.FastLength(length)
	sim.amplitudes = make([]float64, sim.fftLength/2+1)
	target := s.Target()
	for k := range sim.amplitudes {
		sim.amplitudes[k] = target(float64(k) * RateHz / float64(sim.fftLength))
	}
	return sim, nil
}

// pathEnvelope samples a path's squared envelope from the onset on, with its time scaled by R/200 km.
func pathEnvelope(path seis.Series, onsetS, distanceRatio float64, length int) []float64 {
	power := make([]float64, length)
	for i := range power {
		at200KmS := (float64(i)/RateHz - onsetS) / distanceRatio
		index := at200KmS / path.StepS
		if index >= 0 && index < float64(len(path.Values)) {
			power[i] = numeric.Sample(path.Values, index)
		}
	}
	return power
}

// convolveBoxcar convolves with a boxcar of unit height that starts at time 0.
func convolveBoxcar(x []float64, lengthS float64) []float64 {
	width := max(int(math.Round(lengthS*RateHz)), 1)
	sums := numeric.RunningSum(x)
	out := make([]float64, len(x))
	for i := range out {
		from := max(i+1-width, 0)
		out[i] = max(sums[i+1]-sums[from], 0) // rounding may leave less than 0
	}
	return out
}

// Draw returns an accelerogram in cm/s². The same seed and member give the same one.
func (s *Simulator) Draw(seed uint64, member int) seis.Series {
	random := rand.New(rand.NewPCG(seed, uint64(member)))
	return s.draw(random, func(octave, i int) float64 { return s.Envelopes[octave].Values[i] })
}

// draw sums, over the octaves, noise times the root of a squared envelope (eq. A.1). Each octave is
// scaled to have the target's energy under the S wave's envelope. power gives that envelope at
// sample i, and may add other waves to it.
func (s *Simulator) draw(random *rand.Rand, power func(octave, i int) float64) seis.Series {
	sum := make([]float64, len(s.Envelopes[0].Values))
	for octave := range Octaves {
		noise, targetEnergy := s.octaveNoise(random, octave)
		energy := 0.0
		for i, sWave := range s.Envelopes[octave].Values {
			energy += noise[i] * noise[i] * sWave / RateHz
		}
		if !(energy > 0) {
			continue // the model does not reach this octave
		}
		for i := range sum {
			sum[i] += noise[i] * math.Sqrt(power(octave, i)*targetEnergy/energy)
		}
	}
	return seis.Series{StepS: 1.0 / RateHz, Values: sum}
}

// octaveNoise returns stationary Gaussian noise whose spectrum has the target's shape within an octave,
// at an arbitrary level. targetEnergy is the target's ∫a²dt in that octave, which by Parseval's theorem is
// 2∫FSA²df, in cm²/s³.
func (s *Simulator) octaveNoise(random *rand.Rand, octave int) (noise []float64, targetEnergy float64) {
	stepHz := RateHz / float64(s.fftLength)
	lowHz := octavesLowHz * math.Exp2(float64(octave))
	from := int(math.Ceil(lowHz / stepHz))
	to := int(math.Ceil(2 * lowHz / stepHz))
	// The outer octaves also take what a broadband target has beyond them.
	switch octave {
	case 0:
		from = 1
	case Octaves - 1:
		to = s.fftLength / 2
	}
	bins := make([]complex128, to)
	for k := from; k < to; k++ {
		amplitude := s.amplitudes[k]
		if amplitude > 0 {
			bins[k] = complex(amplitude*random.NormFloat64(), amplitude*random.NormFloat64())
			targetEnergy += 2 * amplitude * amplitude * stepHz
		}
	}
	return dsp.Inverse(bins, s.fftLength, s.fftLength), targetEnergy
}
