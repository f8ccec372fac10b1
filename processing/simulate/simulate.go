// Package simulate makes stochastic accelerograms from a spectral model and average
// envelopes, after the appendix of Petukhin and Gusev (2003).
package simulate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/spectrum"
)

// RateHz is the sampling rate of all simulations.
const RateHz = 100

// quietS is the quiet time before P, and after the shaking.
const quietS = 20

// Scenario is what to simulate.
type Scenario struct {
	regress.Case
	Model   regress.SpectralModel
	Paths   Paths
	Options settings.Simulation
}

// Load returns a scenario with the model and the envelopes in those files' contents.
// Where one is empty, the published one is taken.
func Load(modelFile, envelopeFile []byte) (s Scenario, err error) {
	if s.Model = regress.Kamchatka(); len(modelFile) > 0 {
		fits, err := regress.Unmarshal(modelFile)
		if err != nil {
			return s, err
		}
		if s.Model, err = regress.NewSpectralModel(fits); err != nil {
			return s, err
		}
	}
	if s.Paths = PublishedPaths(); len(envelopeFile) > 0 {
		s.Paths, err = UnmarshalPaths(envelopeFile)
	}
	return s, err
}

// Warnings say where the scenario strains the method or the model.
func (s Scenario) Warnings() []string {
	var warnings []string
	if s.DistanceKm < 70 || s.DistanceKm > 200 {
		warnings = append(warnings, "The method is meant for 70 to 200 km.")
	}
	if s.Magnitude > 7.5 {
		warnings = append(warnings, "Above Mw 7.5 the source is too large for this method.")
	}
	if outside := s.Model[0].Outside(s.Case); outside != "" {
		warnings = append(warnings, "The model is extrapolated: "+outside+".")
	}
	if low, high := s.Model[0].FrequencyHz(), s.Model[len(s.Model)-1].FrequencyHz(); !s.Options.Broadband && (low > 0.5 || high < 16) {
		warnings = append(warnings, fmt.Sprintf("The model covers only %g to %g Hz, and nothing is simulated outside that.", low, high))
	}
	return warnings
}

// Target returns the Fourier amplitude, in cm/s, that the simulation aims at.
func (s Scenario) Target() func(fHz float64) float64 {
	c := s.Model.Spectrum(s.Case)
	last := len(c.FHz) - 1
	const leastKappaS = 0.03
	fall := max(math.Log(c.Values[last-1]/c.Values[last])/(c.FHz[last]-c.FHz[last-1]), math.Pi*leastKappaS)
	return func(f float64) float64 {
		switch {
		case f >= c.FHz[0] && f <= c.FHz[last] && (s.Options.Broadband || f >= 0.5 && f <= 16):
			return spectrum.At(c, f)
		case !s.Options.Broadband || f < 0.1 || f > 40:
			return 0
		case f < c.FHz[0]:
			return c.Values[0] * s.Model.Brune(s.Magnitude, f) / s.Model.Brune(s.Magnitude, c.FHz[0])
		}
		return c.Values[last] * math.Exp(-fall*(f-c.FHz[last]))
	}
}

// Simulator draws accelerograms of one scenario. It is safe for concurrent use.
type Simulator struct {
	Scenario
	// OriginS, PS and SS are the nominal times in seconds after the first sample.
	OriginS, PS, SS float64
	// Envelopes are the squared envelopes by octave, each of unit area.
	Envelopes [Octaves]seis.Series

	n int
	// amplitudes are the target on the lines of a transform of length n.
	amplitudes []float64
}

// New prepares a scenario, or says why it cannot be simulated.
func New(s Scenario) (*Simulator, error) { return newSimulator(s, 0) }

func newSimulator(s Scenario, leastS float64) (*Simulator, error) {
	if err := s.Model.Check(s.Case); err != nil {
		return nil, err
	}
	if err := s.Paths.check(); err != nil {
		return nil, err
	}
	sim := &Simulator{Scenario: s, PS: quietS, SS: quietS + sMinusPS(s.DistanceKm)}
	sim.OriginS = sim.PS - s.DistanceKm/settings.Default().Onsets.VpKmS
	scale, ruptureS, longestS := s.DistanceKm/envelope.ReferenceKm, source.DurationS(s.Magnitude, s.Options.LengthTerm), 0.0
	for _, path := range s.Paths {
		longestS = max(longestS, path.TimeS(len(path.Values)))
	}
	// The end must stay clear of the taper that processing puts on the last twentieth.
	length := int(RateHz * max(1.06*(sim.SS+longestS*scale+ruptureS*(1+source.RampShare))+quietS, leastS))
	for band, path := range s.Paths {
		power := make([]float64, length)
		for i := range power {
			if at := (float64(i)/RateHz - sim.SS) / scale / path.StepS; at >= 0 && at < float64(len(path.Values)) {
				power[i] = dsp.Sample(path.Values, at)
			}
		}
		// A trapezoid is one box convolved with another.
		power = spread(spread(power, ruptureS), source.RampShare*ruptureS)
		floats.Scale(RateHz/floats.Sum(power), power)
		sim.Envelopes[band] = seis.Series{StepS: 1.0 / RateHz, Values: power}
	}
	sim.n = dsp.FastLength(length)
	sim.amplitudes = make([]float64, sim.n/2+1)
	target := s.Target()
	for k := range sim.amplitudes {
		sim.amplitudes[k] = target(float64(k) * RateHz / float64(sim.n))
	}
	return sim, nil
}

// spread convolves with a box that starts at 0.
func spread(x []float64, lengthS float64) []float64 {
	sums, width := dsp.RunningSum(x), max(int(math.Round(lengthS*RateHz)), 1)
	out := make([]float64, len(x))
	for i := range out {
		out[i] = max(sums[i+1]-sums[max(i+1-width, 0)], 0)
	}
	return out
}

// Draw returns an accelerogram in cm/s². The same seed and member give the same one.
func (s *Simulator) Draw(seed uint64, member int) seis.Series {
	return s.draw(rand.New(rand.NewPCG(seed, uint64(member))), func(band, i int) float64 { return s.Envelopes[band].Values[i] })
}

// draw gives each band the target's energy under the S wave's own envelope; power may add to that.
func (s *Simulator) draw(random *rand.Rand, power func(band, i int) float64) seis.Series {
	sum := make([]float64, len(s.Envelopes[0].Values))
	stepHz := RateHz / float64(s.n)
	for band := range Octaves {
		from, to := int(math.Ceil(0.5*math.Exp2(float64(band))/stepHz)), int(math.Ceil(math.Exp2(float64(band))/stepHz))
		switch band {
		case 0:
			from = 1
		case Octaves - 1:
			to = s.n / 2
		}
		lines, wanted := make([]complex128, to), 0.0
		for k := from; k < to; k++ {
			if a := s.amplitudes[k]; a > 0 {
				lines[k], wanted = complex(a*random.NormFloat64(), a*random.NormFloat64()), wanted+2*a*a*stepHz
			}
		}
		noise, energy := dsp.Inverse(lines, s.n, s.n), 0.0
		for i, own := range s.Envelopes[band].Values {
			energy += noise[i] * noise[i] * own / RateHz
		}
		for i := 0; i < len(sum) && energy > 0; i++ {
			sum[i] += noise[i] * math.Sqrt(power(band, i)*wanted/energy)
		}
	}
	return seis.Series{StepS: 1.0 / RateHz, Values: sum}
}

// Trace returns a member of an ensemble as a record of its own, with the scenario in its header.
func (s *Simulator) Trace(seed uint64, member int) seis.Trace {
	// Each scenario and seed gets a day of its own, so that ensembles in one folder stay apart.
	day := (seed*7919 + uint64(100*s.Magnitude)*104729 + uint64(10*s.DistanceKm)*31) % 9000
	for _, letter := range s.Site {
		day = (day*31 + uint64(letter)) % 9000
	}
	start := time.Date(2000, 1, 1+int(day), 0, 0, 0, 0, time.UTC)
	pick := func(atS float64) seis.Opt[seis.Pick] {
		return seis.Some(seis.Pick{Time: seis.After(start, atS), Source: seis.FromFile})
	}
	return seis.Trace{
		ID: seis.ID{Network: "SY", Station: fmt.Sprintf("S%04d", member+1), Channel: "HN1"}, Start: start, RateHz: RateHz,
		Samples: s.Draw(seed, member).Values, Unit: seis.Acceleration,
		Header: seis.Header{
			HypocentralKm: seis.Some(s.DistanceKm), P: pick(s.PS), S: pick(s.SS),
			Event: &seis.Event{ID: fmt.Sprintf("sim-%04d", day), Time: seis.After(start, s.OriginS), Magnitudes: []seis.Magnitude{{Value: s.Magnitude, Type: "mw"}}},
		},
	}
}
