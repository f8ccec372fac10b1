package colocated_test

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"avacha/processing/colocated"
	"avacha/processing/dsp"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// The ground's motion is made at one rate, and each sensor samples it at its own.
const (
	durationS        = 100
	groundRateHz     = 200
	originS, pS, sS  = 33, 40, 45
	groundSamples    = durationS * groundRateHz
	north, east, up  = 0, 1, 2
	degree           = math.Pi / 180
	usualNoiseCmS2   = 0.002
	seismometerCodes = "BH"
)

// ground returns the spectra of an earthquake's acceleration to the north, the east and upwards.
func ground(event int) (bins [3][]complex128) {
	random := rand.New(rand.NewPCG(1, uint64(event)))
	for c := range bins {
		x := make([]float64, groundSamples)
		for i := range x {
			timeS := float64(i) / groundRateHz
			if timeS > pS {
				x[i] += 2 * math.Exp(-(timeS-pS)/8) * random.NormFloat64()
			}
			if timeS > sS {
				x[i] += 30 * math.Exp(-(timeS-sS)/4) * random.NormFloat64()
			}
		}
		bins[c] = dsp.Forward(x, groundSamples)
		for k := range bins[c] {
			fHz := float64(k) / durationS
			// An ω² source with its corner at 0.5 Hz, and κ = 0.03 s.
			bins[c][k] *= complex(fHz*fHz/(0.25+fHz*fHz)*math.Exp(-math.Pi*0.03*fHz), 0)
		}
	}
	return bins
}

// sensor describes an instrument with its faults. The zero value of each fault means none.
type sensor struct {
	// codes are the first two letters of its channels. A seismometer records velocity.
	codes  string
	rateHz float64
	// gains multiply its three channels.
	gains [3]float64
	// lateS delays the waves, and startS is when its first sample is taken.
	lateS, startS float64
	// turnDeg is where its first horizontal points.
	turnDeg float64
	// letters end its channels' names, and headers are theirs.
	letters string
	headers [3]seis.Header
	// response is the true one over the stated one.
	response func(fHz float64) complex128
	// clipShare is the share of its peak at which it clips.
	clipShare float64
	noiseCmS2 float64
	// otherGround makes it record an unrelated motion.
	otherGround bool
}

func accelerometer() sensor { return sensor{codes: "HN", rateHz: 100} }

func seismometer() sensor { return sensor{codes: seismometerCodes, rateHz: 40} }

func (s sensor) samples(event, channel int, motion [3][]complex128) []float64 {
	sin, cos := math.Sincos(s.turnDeg * degree)
	weights := [3][3]float64{{cos, sin, 0}, {-sin, cos, 0}, {0, 0, 1}}[channel]
	count := int(durationS * s.rateHz)
	random := rand.New(rand.NewPCG(uint64(s.rateHz)+uint64(s.codes[1]), uint64(3*event+channel)))
	noise := make([]float64, groundSamples)
	for i := range noise {
		noise[i] = cmp.Or(s.noiseCmS2, usualNoiseCmS2) * random.NormFloat64()
	}
	bins := dsp.Forward(noise, groundSamples)[:count/2]
	bins[0] = 0
	for k := 1; k < len(bins); k++ {
		fHz := float64(k) / durationS
		iOmega := complex(0, 2*math.Pi*fHz)
		gain := complex(cmp.Or(s.gains[channel], 1), 0) * cmplx.Exp(iOmega*complex(s.startS-s.lateS, 0))
		if s.response != nil {
			gain *= s.response(fHz)
		}
		for c, weight := range weights {
			bins[k] += gain * complex(weight, 0) * motion[c][k]
		}
		if s.codes == seismometerCodes {
			bins[k] /= iOmega
		}
	}
	return dsp.Inverse(bins, groundSamples, count)
}

func (s sensor) content(event int) formats.Content {
	start := time.Date(2020, 1, 1+event, 0, 0, 0, 0, time.UTC)
	content := formats.Content{Events: []seis.Event{{
		ID:         start.Format("0102"),
		Time:       seis.After(start, originS),
		Place:      seis.Some(seis.Place{}),
		DepthKm:    seis.Some(0.0),
		Magnitudes: []seis.Magnitude{{Value: 5, Type: "mw"}},
	}}}
	pick := func(timeS float64) seis.Opt[seis.Pick] {
		return seis.Some(seis.Pick{Time: seis.After(start, timeS+s.lateS), Source: seis.FromFile})
	}
	motion := ground(event)
	if s.otherGround {
		motion = ground(event + 1000)
	}
	peak := 0.0
	for channel, letter := range cmp.Or(s.letters, "NEZ") {
		trace := seis.Trace{
			ID:      seis.ID{Network: "XX", Station: "TWO", Channel: s.codes + string(letter)},
			Start:   seis.After(start, s.startS),
			RateHz:  s.rateHz,
			Unit:    seis.Acceleration,
			Samples: s.samples(event, channel, motion),
			Header:  s.headers[channel],
		}
		if s.codes == seismometerCodes {
			trace.Unit = seis.Velocity
		}
		trace.Header.Site = trace.Header.Site.Else(seis.Some(seis.Place{LatDeg: 0.38}))
		trace.Header.P, trace.Header.S = pick(pS), pick(sS)
		own, _ := dsp.Peak(trace.Samples)
		peak = max(peak, own)
		content.Traces = append(content.Traces, trace)
	}
	limit := cmp.Or(s.clipShare, 1) * peak
	for _, trace := range content.Traces {
		for i, v := range trace.Samples {
			trace.Samples[i] = min(max(v, -limit), limit)
		}
	}
	return content
}

func studyOf(t *testing.T, contents ...formats.Content) *study.Snapshot {
	t.Helper()
	options := settings.Default()
	index := study.NewIndex([]*study.Source{study.InMemory("two", contents)}, options)
	s, err := index.Snapshot(nil, options).MeasureAll(t.Context(), nil)
	if err != nil || len(s.Entries) != len(contents) {
		t.Fatalf("%d records of %d: %v", len(s.Entries), len(contents), err)
	}
	return s
}

// station has an event for each state of a sensor, beside a sound accelerometer.
func station(t *testing.T, states ...sensor) *study.Snapshot {
	t.Helper()
	var contents []formats.Content
	for event, s := range states {
		contents = append(contents, accelerometer().content(event), s.content(event))
	}
	return studyOf(t, contents...)
}

func check(t *testing.T, s *study.Snapshot) *colocated.Result {
	t.Helper()
	result, err := new(colocated.Checker).Check(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// onlyPair has three components, and the accelerometer as its reference.
func onlyPair(t *testing.T, s *study.Snapshot) colocated.Pair {
	t.Helper()
	result := check(t, s)
	if len(result.Pairs) != 1 || len(result.Pairs[0].Components) != 3 || result.Pairs[0].Reference != "HN" {
		t.Fatalf("%d pairs, with the notes %q", len(result.Pairs), result.Notes)
	}
	return result.Pairs[0]
}

// near is false for NaN, and for a missing value.
func near(got seis.Opt[float64], want, tolerance float64) bool {
	return got.OK && math.Abs(got.V-want) <= tolerance
}

func expectVerdict(t *testing.T, pair colocated.Pair, verdict colocated.Verdict, phrases ...string) {
	t.Helper()
	said := strings.Join(slices.Concat([]string{pair.Summary()}, pair.Findings, pair.Remarks), "\n")
	unsaid := slices.ContainsFunc(phrases, func(phrase string) bool { return !strings.Contains(said, phrase) })
	if pair.Verdict != verdict || unsaid {
		t.Errorf("want %s and %q, got:\n%s", verdict, phrases, said)
	}
}
