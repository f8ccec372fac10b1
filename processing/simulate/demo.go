package simulate

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/formats"
	"avacha/processing/regress"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// DemoStations is the stations setting under which the demo's spectra return the model that made them.
const DemoStations = "SOFT1,SOFT2"

// demoSite is a made-up station with the site term that it borrows from the published model.
type demoSite struct {
	code, term string
	place      seis.Place
}

// Demo returns a synthetic study as if it had been read from files: nine earthquakes off
// Kamchatka at five made-up stations, in counts with a response, from the published model.
func Demo(seed uint64) ([]formats.Content, error) {
	sites := []demoSite{
		{"ROCK1", regress.Rock, seis.Place{LatDeg: 53.02, LonDeg: 158.65}}, {"ROCK2", regress.Rock, seis.Place{LatDeg: 53.15, LonDeg: 159.95}},
		{"ROCK3", regress.Rock, seis.Place{LatDeg: 52.30, LonDeg: 158.35}}, {"SOFT1", "KBG", seis.Place{LatDeg: 53.55, LonDeg: 159.60}},
		{"SOFT2", "KRI", seis.Place{LatDeg: 52.85, LonDeg: 158.20}},
	}
	instrument, err := response.FromInstrument(seis.Instrument{Kind: seis.Accelerograph, Gain: 2e5, InputUnit: "m/s2", NaturalHz: 50, Damping: 0.7})
	if err != nil {
		return nil, err
	}
	content := formats.Content{Name: "synthetic demo", Format: "synthetic"}
	for i, e := range [][4]float64{ // Mw, latitude, longitude, depth
		{6.2, 52.60, 159.60, 40}, {4.4, 52.85, 159.30, 45}, {7.4, 52.20, 160.10, 35}, {5.1, 53.30, 160.45, 40},
		{5.7, 52.05, 159.00, 45}, {6.9, 52.90, 160.40, 30}, {4.2, 52.55, 158.95, 55}, {6.6, 52.35, 159.35, 60},
		{4.0, 52.70, 160.20, 40},
	} {
		content.Events = append(content.Events, seis.Event{
			ID: fmt.Sprintf("synthetic-%d", i+1), Time: time.Date(2020, time.Month(1+i), 10, 2*i, 0, 0, 0, time.UTC),
			Place: seis.Some(seis.Place{LatDeg: e[1], LonDeg: e[2]}), DepthKm: seis.Some(e[3]), Magnitudes: []seis.Magnitude{{Value: e[0], Type: "mw"}},
		})
	}
	for _, site := range sites {
		station := seis.Station{Network: "SY", Code: site.code, Place: seis.Some(site.place), Ground: map[bool]string{true: "rock", false: "sediment"}[site.term == regress.Rock]}
		for _, channel := range []string{"HNN", "HNE", "HNZ"} {
			content.Epochs = append(content.Epochs, seis.Epoch{ID: seis.ID{Network: "SY", Station: site.code, Channel: channel}, Station: station, Response: instrument})
		}
	}
	scenario := Scenario{Model: regress.Kamchatka(), Paths: PublishedPaths(), Options: settings.Simulation{Broadband: true}}
	records := make([][]seis.Trace, len(sites)*len(content.Events))
	err = study.Each(context.Background(), len(records), nil, func(i int) (err error) {
		records[i], err = demoRecord(scenario, content.Events[i/len(sites)], sites[i%len(sites)], instrument, rand.New(rand.NewPCG(seed, uint64(i))))
		return err
	})
	content.Traces = slices.Concat(records...)
	return []formats.Content{content}, err
}

// demoRecord adds to the simulator's S wave a P wave, a coda that is alike at all distances,
// scatter from record to record, the ground's noise and the instrument.
func demoRecord(s Scenario, event seis.Event, site demoSite, instrument seis.Response, random *rand.Rand) ([]seis.Trace, error) {
	const lengthS, noiseCmS2, scatter = 225, 1e-3, 0.08
	s.Case = regress.Case{Magnitude: event.Magnitudes[0].Value, DistanceKm: math.Hypot(event.Place.V.DistanceKm(site.place), event.DepthKm.V), Site: site.term}
	sim, err := newSimulator(s, lengthS)
	if err != nil {
		return nil, err
	}
	level, ahead := math.Pow(10, scatter*random.NormFloat64()), int((sim.SS-sim.PS)*RateHz)
	// pWave and coda are squared envelopes, in units of the S wave's energy.
	length := len(sim.Envelopes[0].Values)
	pWave, coda := make([]float64, length), make([]float64, length)
	for i := range length {
		if t := float64(i) / RateHz; t > sim.PS {
			pWave[i] = 0.3*math.Exp(-(t-sim.PS)/3)/3 + sim.Envelopes[Octaves-1].Values[min(i+ahead, length-1)]
			lapse := t - sim.OriginS
			coda[i] = 1e-4 * s.DistanceKm * s.DistanceKm / (lapse * lapse) * math.Exp(-(lapse-100)/60) * dsp.Rise((t-sim.SS)/(4*(sim.SS-sim.PS)))
		}
	}
	grid := instrument.Grid(RateHz/float64(sim.n), sim.n/2+1)
	var traces []seis.Trace
	for _, c := range []struct {
		channel      string
		size, pShare float64
	}{{"HNN", 1, 0.02}, {"HNE", 1, 0.02}, {"HNZ", 0.55, 0.25}} {
		x := sim.draw(random, func(band, i int) float64 { return sim.Envelopes[band].Values[i] + c.pShare*pWave[i] + coda[i] }).Values
		for i := range x {
			x[i] = (level*c.size*x[i] + noiseCmS2*random.NormFloat64()) / 100
		}
		lines := dsp.Forward(x, sim.n)
		for k := range lines {
			lines[k] *= grid[k]
		}
		counts := dsp.Inverse(lines, sim.n, sim.n)[:length]
		for i := range counts {
			counts[i] = math.Round(counts[i])
		}
		traces = append(traces, seis.Trace{
			ID:    seis.ID{Network: "SY", Station: site.code, Channel: c.channel},
			Start: seis.After(event.Time, -sim.OriginS).Round(time.Millisecond), RateHz: RateHz, Samples: counts, Unit: seis.Counts,
		})
	}
	return traces, nil
}
