// Package brune makes records of a known source, κ and site, for tests.
package brune

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/formats"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/study"
)

const (
	// originS is the origin time in every record, in seconds after its start.
	originS = 20
	rateHz  = 100
	vpKmS   = 6.1
	vsKmS   = 3.5
)

// Record describes shaped noise whose S wave has, on average, the spectrum of its sources.
type Record struct {
	Station string
	// Sensor may be "surface" or "borehole".
	Sensor string
	// Event numbers the earthquake. Its magnitude is that of the first source.
	Event   int
	Sources []source.Model
	// Km is the hypocentral distance, and DurationS the record's length.
	Km, DurationS float64
	// Site amplifies the horizontals, and the vertical too if Whole is set. It may be nil.
	Site  func(fHz float64) float64
	Whole bool
	// Coda is the coda's size over the S wave's, and Noise the background in cm/s².
	Coda, Noise float64
	Seed        uint64
}

// onsets are the times of P and S, in seconds after the record's start.
func (r Record) onsets() (pS, sS float64) { return originS + r.Km/vpKmS, originS + r.Km/vsKmS }

// burst returns white noise under an envelope, which is 1 during the S wave, and the number of
// samples that the S wave lasts.
func (r Record) burst(random *rand.Rand) (x []float64, sWaveSamples float64) {
	// The S wave keeps clear of the S window's tapers. These are times after S, in units of S-P.
	const sWaveFrom, sWaveTo = 0.4, 1.7
	const codaDecayS = 100
	const pWaveLevel = 0.02
	pS, sS := r.onsets()
	x = make([]float64, int(r.DurationS*rateHz))
	for i := range x {
		timeS := float64(i) / rateHz
		afterS := (timeS - sS) / (sS - pS)
		level := 0.0
		switch {
		case afterS > sWaveFrom && afterS < sWaveTo:
			level = 1
			sWaveSamples++
		case afterS >= sWaveTo:
			level = r.Coda * math.Exp(-timeS/codaDecayS)
		case timeS >= pS:
			level = pWaveLevel
		}
		x[i] = level * random.NormFloat64()
	}
	return x, sWaveSamples
}

// samples returns one component's acceleration, in cm/s².
func (r Record) samples(random *rand.Rand, vertical bool) []float64 {
	x, sWaveSamples := r.burst(random)
	path := source.Path{HypocentralKm: r.Km, Medium: settings.Default().Source}
	amplified := r.Site != nil && (r.Whole || !vertical)
	n := dsp.FastLength(len(x))
	bins := dsp.Forward(x, n)
	for k := range bins {
		fHz := float64(k) * rateHz / float64(n)
		// N samples of unit white noise have an rms Fourier amplitude of √N dt.
		gain := 0.0
		for _, m := range r.Sources {
			gain += m.Acceleration(fHz, path) * rateHz / math.Sqrt(sWaveSamples)
		}
		if amplified && k > 0 {
			gain *= r.Site(fHz)
		}
		bins[k] = numeric.Scale(bins[k], gain)
	}
	x = dsp.Inverse(bins, n, n)[:len(x)]
	for i := range x {
		x[i] += r.Noise * random.NormFloat64()
	}
	return x
}

// content returns the record as a reader would. The earthquake is at 0° N 0° E, on the surface.
func (r Record) content() formats.Content {
	const kmPerDegree = 110.574
	start := time.Date(2020, 1, 1+r.Event, 0, 0, 0, 0, time.UTC)
	event := seis.Event{
		ID:         start.Format("0102"),
		Time:       seis.After(start, originS),
		Place:      seis.Some(seis.Place{}),
		DepthKm:    seis.Some(0.0),
		Magnitudes: []seis.Magnitude{{Value: source.Mw(r.Sources[0].M0Nm), Type: "mw"}},
	}
	pick := func(timeS float64) seis.Opt[seis.Pick] {
		return seis.Some(seis.Pick{Time: seis.After(start, timeS), Source: seis.FromFile})
	}
	pS, sS := r.onsets()
	header := seis.Header{
		Sensor: r.Sensor,
		Site:   seis.Some(seis.Place{LatDeg: r.Km / kmPerDegree}),
		P:      pick(pS),
		S:      pick(sS),
	}
	random := rand.New(rand.NewPCG(r.Seed, uint64(r.Event)))
	content := formats.Content{Events: []seis.Event{event}}
	for _, channel := range []string{"HNN", "HNE", "HNZ"} {
		content.Traces = append(content.Traces, seis.Trace{
			ID:      seis.ID{Station: r.Station, Channel: channel},
			Start:   start,
			RateHz:  rateHz,
			Unit:    seis.Acceleration,
			Samples: r.samples(random, channel == "HNZ"),
			Header:  header,
		})
	}
	return content
}

// Study returns the records as a measured study, with settings given as key=value.
func Study(t testing.TB, records []Record, overrides ...string) *study.Snapshot {
	t.Helper()
	options := settings.Default()
	err := options.SetAll(overrides...)
	if err != nil {
		t.Fatal(err)
	}
	var contents []formats.Content
	for _, r := range records {
		contents = append(contents, r.content())
	}
	index := study.NewIndex([]*study.Source{study.InMemory("brune", contents)}, options)
	s, err := index.Snapshot(nil, options).MeasureAll(t.Context(), nil)
	if err != nil || len(s.Entries) != len(records) {
		t.Fatalf("the study of %d records did not come out: %v", len(records), err)
	}
	return s
}
