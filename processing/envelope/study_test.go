package envelope_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"sync"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/internal/numeric"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/source"
)

// pulseShape is a path's squared envelope against x = t/tm, in one of the octaves.
type pulseShape func(x float64, octave int) float64

func tabulated(pulse func() seis.Series) pulseShape {
	scaled := sync.OnceValue(func() seis.Series { return envelope.Scaled(pulse(), 0) })
	return func(x float64, _ int) float64 { return numeric.Sample(scaled().Values, x/scaled().StepS) }
}

// None of these shapes is the one that is fitted.
var pulseShapes = map[string]pulseShape{
	"Williamson":  tabulated(envelope.Williamson),
	"Kolmogorov":  tabulated(func() seis.Series { return envelope.Pulse(envelope.KolmogorovAlpha, 30_000) }),
	"exponential": func(x float64, _ int) float64 { return x * math.Exp(-x) },
	// As on Kamchatka, the tail is heavier at low frequencies.
	"power law": func(x float64, octave int) float64 {
		k := 1 + 0.25*float64(octave)
		return x / math.Pow(1+x/k, 1+k)
	},
}

// knownStudy makes band-passed noise under envelopes whose tm is known.
type knownStudy struct {
	shape            pulseShape
	gamma            float64
	events, stations int
	// Magnitudes lie evenly from 3 to 3 + magnitudeSpan.
	magnitudeSpan float64
	// Each event's tm is off by a log-normal factor of deviation eventScatter, and its γ by gammaScatter.
	eventScatter, gammaScatter float64
	// pickErrorS is the standard deviation of the S onsets.
	pickErrorS float64
	// logSourceBias lengthens all sources alike.
	logSourceBias float64
}

func octaveBand(octave int) seis.Band {
	lowHz := 0.5 * math.Exp2(float64(octave))
	return seis.Band{LowHz: lowHz, HighHz: 2 * lowHz}
}

func (k knownStudy) tmS(octave int) float64 { return 3 * math.Exp2(k.gamma*float64(octave-2)) }

func (k knownStudy) draw(seed uint64) []envelope.BandMembers {
	random := rand.New(rand.NewPCG(seed, 7))
	bands := make([]envelope.BandMembers, 5)
	for event := range k.events {
		expectedS := source.DurationS(3+k.magnitudeSpan*random.Float64(), 0)
		// The true source is a boxcar, of another length than its magnitude says.
		sourceS := expectedS * math.Exp(k.logSourceBias+0.3*random.NormFloat64())
		level := math.Exp(k.eventScatter * random.NormFloat64())
		tilt := k.gammaScatter * random.NormFloat64()
		for range k.stations {
			km := 60 + 100*random.Float64()
			lateS := k.pickErrorS * random.NormFloat64()
			for octave := range bands {
				bands[octave].Band = octaveBand(octave)
				tmS := k.tmS(octave) * level * math.Exp2(tilt*float64(octave-2)) * km / envelope.ReferenceKm
				amplitude := k.amplitude(octave, tmS, sourceS)
				amplitude.StartS -= lateS
				for range 2 {
					member := envelope.Member{Event: fmt.Sprint(event), DistanceKm: km, SourceS: expectedS}
					member.Power = stretchedNoise(random, amplitude, octaveBand(octave), km)
					bands[octave].Members = append(bands[octave].Members, member)
				}
			}
		}
	}
	return bands
}

// amplitude is the root of the path's pulse convolved with the source, on the P wave's coda. S is at time 0.
func (k knownStudy) amplitude(octave int, tmS, sourceS float64) seis.Series {
	const (
		stepS   = 0.05
		startS  = -6
		lengthS = 32
	)
	x := seis.Series{StartS: startS, StepS: stepS, Values: make([]float64, lengthS/stepS)}
	for i := range x.Values {
		x.Values[i] = k.shape(max(x.TimeS(i), 0)/tmS, octave)
	}
	sums := numeric.RunningSum(x.Values)
	steps := sourceS / stepS
	for i := range x.Values {
		middle := float64(i) + 0.5
		pulse := (numeric.Sample(sums, middle) - numeric.Sample(sums, middle-steps)) / steps
		coda := 0.02 * k.shape(1, octave) * math.Exp(-x.TimeS(i)/10)
		x.Values[i] = math.Sqrt(pulse + coda)
	}
	return x
}

// smoothingS is the default smoothing.
const smoothingS = 2

// stretchedNoise takes white noise under an amplitude through the band-pass and Stretch.
func stretchedNoise(random *rand.Rand, amplitude seis.Series, band seis.Band, km float64) seis.Series {
	x := seis.Series{StartS: amplitude.StartS, StepS: 1 / max(4*band.HighHz, 16)}
	x.Values = make([]float64, int(float64(len(amplitude.Values))*amplitude.StepS/x.StepS))
	for i := range x.Values {
		x.Values[i] = random.NormFloat64() * numeric.Sample(amplitude.Values, float64(i)*x.StepS/amplitude.StepS)
	}
	power := envelope.Power(motion.Transform(x, dsp.FastLength(len(x.Values))), band)
	return envelope.Stretch(power, seis.Span{ToS: 20}, km, smoothingS)
}
