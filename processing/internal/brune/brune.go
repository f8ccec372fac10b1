// Package brune makes records of a known source, κ and site, for tests.
package brune

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/study"
)

const originS, rateHz = 20, 100

// Record describes shaped noise whose S wave has, on average, the spectrum of its sources.
type Record struct {
	Station string
	// Sensor may be "surface" or "borehole".
	Sensor string
	// Event numbers the earthquake. Its magnitude is that of the first source.
	Event         int
	Sources       []source.Model
	Km, DurationS float64
	// Site amplifies the horizontals, and the vertical too if Whole is set. It may be nil.
	Site  func(fHz float64) float64
	Whole bool
	// Coda is the coda's size over the S wave's, and Noise the background in cm/s².
	Coda, Noise float64
	Seed        uint64
}

func (r Record) times() (pS, sS float64) { return originS + r.Km/6.1, originS + r.Km/3.5 }

func (r Record) samples(random *rand.Rand, vertical bool) []float64 {
	pS, sS := r.times()
	x, energy := make([]float64, int(r.DurationS*rateHz)), 0.0
	for i := range x {
		// The burst keeps clear of the S window's tapers.
		at, level := float64(i)/rateHz, 0.0
		switch share := (at - sS) / (sS - pS); {
		case share > 0.4 && share < 1.7:
			level, energy = 1, energy+1
		case share >= 1.7:
			level = r.Coda * math.Exp(-at/100)
		case at >= pS:
			level = 0.02
		}
		x[i] = level * random.NormFloat64()
	}
	n, path := dsp.FastLength(len(x)), source.Path{HypocentralKm: r.Km, Medium: settings.Default().Source}
	lines := dsp.Forward(x, n)
	for k := range lines {
		f, gain := float64(k)*rateHz/float64(n), 0.0
		for _, m := range r.Sources {
			gain += m.Acceleration(f, path) * rateHz / math.Sqrt(energy)
		}
		if r.Site != nil && (r.Whole || !vertical) && k > 0 {
			gain *= r.Site(f)
		}
		lines[k] = dsp.Scale(lines[k], gain)
	}
	x = dsp.Inverse(lines, n, n)[:len(x)]
	for i := range x {
		x[i] += r.Noise * random.NormFloat64()
	}
	return x
}

func (r Record) content() formats.Content {
	const kmPerDegree = 110.574
	start := time.Date(2020, 1, 1+r.Event, 0, 0, 0, 0, time.UTC)
	event := seis.Event{
		ID: start.Format("0102"), Time: seis.After(start, originS), Place: seis.Some(seis.Place{}), DepthKm: seis.Some(0.0),
		Magnitudes: []seis.Magnitude{{Value: source.Mw(r.Sources[0].M0Nm), Type: "mw"}},
	}
	pick := func(timeS float64) seis.Opt[seis.Pick] {
		return seis.Some(seis.Pick{Time: seis.After(start, timeS), Source: seis.FromFile})
	}
	pS, sS := r.times()
	header := seis.Header{Sensor: r.Sensor, Site: seis.Some(seis.Place{LatDeg: r.Km / kmPerDegree}), P: pick(pS), S: pick(sS)}
	random, content := rand.New(rand.NewPCG(r.Seed, uint64(r.Event))), formats.Content{Events: []seis.Event{event}}
	for _, channel := range []string{"HNN", "HNE", "HNZ"} {
		content.Traces = append(content.Traces, seis.Trace{
			ID: seis.ID{Station: r.Station, Channel: channel}, Start: start, RateHz: rateHz, Unit: seis.Acceleration,
			Samples: r.samples(random, channel == "HNZ"), Header: header,
		})
	}
	return content
}

// Study returns the records as a measured study, with settings given as key=value.
func Study(t testing.TB, records []Record, overrides ...string) *study.Snapshot {
	t.Helper()
	options := settings.Default()
	if err := options.SetAll(overrides...); err != nil {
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
