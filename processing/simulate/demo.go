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
	"avacha/processing/internal/numeric"
	"avacha/processing/regress"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// The places, waves and levels in this file are made up. They are chosen to give every screen
// something that looks like a real record, and are no model of Kamchatka.

// DemoStations is the stations setting under which the demo's spectra return the model that made them.
const DemoStations = "SOFT1,SOFT2"

// demoSite is a made-up station with the site term that it borrows from the published model.
type demoSite struct {
	code, term, ground string
	place              seis.Place
}

var demoSites = []demoSite{
	{"ROCK1", regress.Rock, "rock", seis.Place{LatDeg: 53.02, LonDeg: 158.65}},
	{"ROCK2", regress.Rock, "rock", seis.Place{LatDeg: 53.15, LonDeg: 159.95}},
	{"ROCK3", regress.Rock, "rock", seis.Place{LatDeg: 52.30, LonDeg: 158.35}},
	{"SOFT1", "KBG", "sediment", seis.Place{LatDeg: 53.55, LonDeg: 159.60}},
	{"SOFT2", "KRI", "sediment", seis.Place{LatDeg: 52.85, LonDeg: 158.20}},
}

var demoChannels = []struct {
	code string
	// amplitude is over that of a horizontal. pEnergy is the weight of the P wave's squared envelope.
	amplitude, pEnergy float64
}{
	{"HNN", 1, 0.02},
	{"HNE", 1, 0.02},
	{"HNZ", 0.55, 0.25},
}

func demoEvents() []seis.Event {
	quakes := []struct{ mw, latDeg, lonDeg, depthKm float64 }{
		{6.2, 52.60, 159.60, 40},
		{4.4, 52.85, 159.30, 45},
		{7.4, 52.20, 160.10, 35},
		{5.1, 53.30, 160.45, 40},
		{5.7, 52.05, 159.00, 45},
		{6.9, 52.90, 160.40, 30},
		{4.2, 52.55, 158.95, 55},
		{6.6, 52.35, 159.35, 60},
		{4.0, 52.70, 160.20, 40},
	}
	var events []seis.Event
	for i, quake := range quakes {
		events = append(events, seis.Event{
			ID:         fmt.Sprintf("synthetic-%d", i+1),
			Time:       time.Date(2020, time.Month(1+i), 10, 2*i, 0, 0, 0, time.UTC),
			Place:      seis.Some(seis.Place{LatDeg: quake.latDeg, LonDeg: quake.lonDeg}),
			DepthKm:    seis.Some(quake.depthKm),
			Magnitudes: []seis.Magnitude{{Value: quake.mw, Type: "mw"}},
		})
	}
	return events
}

func demoEpochs(instrument seis.Response) []seis.Epoch {
	var epochs []seis.Epoch
	for _, site := range demoSites {
		station := seis.Station{Network: network, Code: site.code, Place: seis.Some(site.place), Ground: site.ground}
		for _, channel := range demoChannels {
			id := seis.ID{Network: network, Station: site.code, Channel: channel.code}
			epochs = append(epochs, seis.Epoch{ID: id, Station: station, Response: instrument})
		}
	}
	return epochs
}

// Demo returns a synthetic study as if it had been read from files: nine earthquakes off
// Kamchatka at five made-up stations, in counts with a response, from the published model.
func Demo(seed uint64) ([]formats.Content, error) {
	instrument, err := response.FromInstrument(seis.Instrument{
		Kind: seis.Accelerograph, Gain: 2e5, InputUnit: "m/s2", NaturalHz: 50, Damping: 0.7,
	})
	if err != nil {
		return nil, err
	}
	scenario := Scenario{Model: regress.Kamchatka(), Paths: PublishedPaths()}
	scenario.Options = settings.Simulation{Broadband: true}
	events := demoEvents()
	records := make([][]seis.Trace, len(events)*len(demoSites))
	err = study.Each(context.Background(), len(records), nil, func(i int) (err error) {
		event := events[i/len(demoSites)]
		site := demoSites[i%len(demoSites)]
		random := rand.New(rand.NewPCG(seed, uint64(i)))
		records[i], err = demoRecord(scenario, event, site, instrument, random)
		return err
	})
	content := formats.Content{
		Name:   "synthetic demo",
		Format: "synthetic",
		Events: events,
		Epochs: demoEpochs(instrument),
		Traces: slices.Concat(records...),
	}
	return []formats.Content{content}, err
}

// demoRecord adds to the simulator's S wave a P wave, a coda, scatter from record to record,
// the ground's noise and the instrument.
func demoRecord(
	s Scenario, event seis.Event, site demoSite, instrument seis.Response, random *rand.Rand,
) ([]seis.Trace, error) {
	const (
		recordS    = 225
		noiseCmS2  = 1e-3
		logScatter = 0.08
	)
	hypocentralKm := math.Hypot(event.Place.V.DistanceKm(site.place), event.DepthKm.V)
	s.Case = regress.Case{Magnitude: event.Magnitudes[0].Value, DistanceKm: hypocentralKm, Site: site.term}
	sim, err := newSimulator(s, recordS)
	if err != nil {
		return nil, err
	}
	level := math.Pow(10, logScatter*random.NormFloat64())
	pWave := demoPWave(sim)
	coda := demoCoda(sim)
	responseBins := instrument.Grid(RateHz/float64(sim.fftLength), sim.fftLength/2+1)
	var traces []seis.Trace
	for _, channel := range demoChannels {
		power := func(octave, i int) float64 {
			return sim.Envelopes[octave].Values[i] + channel.pEnergy*pWave[i] + coda[i]
		}
		ground := sim.draw(random, power).Values
		for i, signal := range ground {
			ground[i] = level*channel.amplitude*signal + noiseCmS2*random.NormFloat64()
		}
		traces = append(traces, seis.Trace{
			ID:      seis.ID{Network: network, Station: site.code, Channel: channel.code},
			Start:   seis.After(event.Time, -sim.OriginS).Round(time.Millisecond),
			RateHz:  RateHz,
			Samples: digitise(ground, responseBins, sim.fftLength),
			Unit:    seis.Counts,
		})
	}
	return traces, nil
}

// demoPWave is a squared envelope, in units of the S wave's energy: the S wave's own in the highest
// octave moved to P, and an exponential that gives P a sharp onset to be picked.
func demoPWave(sim *Simulator) []float64 {
	const (
		onsetEnergy = 0.3
		onsetDecayS = 3
	)
	sWave := sim.Envelopes[Octaves-1].Values
	sMinusP := int((sim.SS - sim.PS) * RateHz) // in samples
	power := make([]float64, len(sWave))
	for i := range power {
		t := float64(i) / RateHz
		if t > sim.PS {
			onset := onsetEnergy * math.Exp(-(t-sim.PS)/onsetDecayS) / onsetDecayS
			power[i] = onset + sWave[min(i+sMinusP, len(sWave)-1)]
		}
	}
	return power
}

// demoCoda is a squared envelope, in units of the S wave's energy, that falls with the lapse time t
// as exp(-t/60 s)/t². The factor R² undoes the S wave's spreading, so that the coda is alike at all distances.
func demoCoda(sim *Simulator) []float64 {
	const (
		level           = 1e-4
		referenceLapseS = 100
		decayS          = 60
	)
	riseS := 4 * (sim.SS - sim.PS)
	power := make([]float64, len(sim.Envelopes[0].Values))
	for i := range power {
		t := float64(i) / RateHz
		if t > sim.PS {
			lapseS := t - sim.OriginS
			spreading := level * sim.DistanceKm * sim.DistanceKm / (lapseS * lapseS)
			decay := math.Exp(-(lapseS - referenceLapseS) / decayS)
			power[i] = spreading * decay * numeric.Rise((t-sim.SS)/riseS)
		}
	}
	return power
}

// digitise turns acceleration in cm/s² into whole counts. responseBins are in counts per m/s².
func digitise(accelerationCmS2 []float64, responseBins []complex128, fftLength int) []float64 {
	accelerationMS2 := make([]float64, len(accelerationCmS2))
	for i, a := range accelerationCmS2 {
		accelerationMS2[i] = a / 100
	}
	bins := dsp.Forward(accelerationMS2, fftLength)
	for k := range bins {
		bins[k] *= responseBins[k]
	}
	counts := dsp.Inverse(bins, fftLength, fftLength)[:len(accelerationMS2)]
	for i := range counts {
		counts[i] = math.Round(counts[i])
	}
	return counts
}
