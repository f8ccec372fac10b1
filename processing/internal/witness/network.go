package witness

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

// Member is a record as the study's other records see it.
type Member struct {
	// Event is "" for a record without one.
	Event   string
	Station Station
	Sensor  string
	// Sound says that no serious doubt of its own keeps it from being evidence.
	Sound                    bool
	Magnitude, HypocentralKm seis.Opt[float64]
	// The amplitudes are geometric means of the horizontals, in cm and s.
	PGA, PGV seis.Opt[float64]
	// FSA is at FSAHz, which all members share.
	FSA   []seis.Opt[float64]
	FSAHz []float64
}

// Station names a site.
type Station struct{ Network, Code string }

// HearNetwork holds each record against the others, and returns their doubts in the members' order.
func HearNetwork(members []Member) [][]seis.Doubt {
	doubts := make([][]seis.Doubt, len(members))
	stationGains(members, doubts)
	secondSensors(members, doubts)
	return doubts
}

type sensorKey struct {
	station Station
	sensor  string
}

// residual is how far a record lies from the other records of its event, in log10.
type residual struct {
	sensor sensorKey
	// logKm is its distance, less their mean.
	logKm float64
	// peaks are PGA's and PGV's.
	peaks [2]float64
}

// stationGains holds each sensor's peaks against those of the other stations, over all events.
// A site moves some frequencies, and a wrong gain all alike, so PGA and PGV must both be off.
func stationGains(members []Member, doubts [][]seis.Doubt) {
	const (
		leastEvents = 3
		// Soft ground amplifies by more than hard rock reduces.
		mostWeaker, mostStronger = 5, 7
	)
	bySensor := map[sensorKey][]residual{}
	var all trend
	for _, r := range residuals(members) {
		bySensor[r.sensor] = append(bySensor[r.sensor], r)
		all.add(r, 1)
	}
	sentences := map[sensorKey]string{}
	for sensor, own := range bySensor {
		if len(own) < leastEvents {
			continue
		}
		others := all
		for _, r := range own {
			others.add(r, -1)
		}
		pga, pgv := others.ratio(own, 0), others.ratio(own, 1)
		var how string
		switch {
		case max(pga, pgv) < 1.0/mostWeaker:
			how = "weaker"
		case min(pga, pgv) > mostStronger:
			how = "stronger"
		default:
			continue
		}
		sentences[sensor] = fmt.Sprintf(
			"Over %d events, %s is %s %s in PGA, and %s in PGV, than the other stations are at its distance. Check its gain.",
			len(own), sensor.station.Code, times(pga), how, times(pgv))
	}
	for i, m := range members {
		sentence := sentences[sensorKey{m.Station, m.Sensor}]
		if sentence != "" {
			doubts[i] = append(doubts[i], seis.Doubt{Flag: seis.FlagStationGain, Sentence: sentence})
		}
	}
}

// residuals reduces the peaks to one distance, and takes each event's median off them.
// Borehole sensors are left out, as they are rightly weak.
func residuals(members []Member) []residual {
	const leastStations = 3
	var events []string
	byEvent := map[string][]residual{}
	for _, m := range members {
		known := m.Event != "" && m.HypocentralKm.V > 0 && m.PGA.V > 0 && m.PGV.V > 0
		if !known || !m.Sound || m.Sensor == "borehole" {
			continue
		}
		// The magnitude only shapes the decay near a large rupture.
		usual := shaking.RoughLogPGA(m.Magnitude.Or(4), m.HypocentralKm.V)
		if byEvent[m.Event] == nil {
			events = append(events, m.Event)
		}
		byEvent[m.Event] = append(byEvent[m.Event], residual{
			sensor: sensorKey{m.Station, m.Sensor},
			logKm:  math.Log10(m.HypocentralKm.V),
			peaks:  [2]float64{math.Log10(m.PGA.V) - usual, math.Log10(m.PGV.V) - usual},
		})
	}
	var all []residual
	for _, event := range events {
		own := byEvent[event]
		if len(own) < leastStations {
			continue
		}
		var meanLogKm float64
		var pgas, pgvs []float64
		for _, r := range own {
			meanLogKm += r.logKm / float64(len(own))
			pgas, pgvs = append(pgas, r.peaks[0]), append(pgvs, r.peaks[1])
		}
		medians := [2]float64{dsp.Median(pgas), dsp.Median(pgvs)}
		for _, r := range own {
			r.logKm -= meanLogKm
			r.peaks = [2]float64{r.peaks[0] - medians[0], r.peaks[1] - medians[1]}
			all = append(all, r)
		}
	}
	return all
}

// trend holds the sums for a line through the origin of residuals against log distance: how
// the region's attenuation differs from the rough one.
type trend struct {
	squares  float64
	products [2]float64
}

func (t *trend) add(r residual, weight float64) {
	t.squares += weight * r.logKm * r.logKm
	for peak := range t.products {
		t.products[peak] += weight * r.logKm * r.peaks[peak]
	}
}

// ratio is a sensor's median residual in one of the peaks, as a factor. It is taken with the
// trend and without, and the one nearer to 1 counts, so that neither raises a doubt alone.
func (t trend) ratio(own []residual, peak int) float64 {
	var slope float64
	if t.squares > 1e-9 {
		slope = t.products[peak] / t.squares
	}
	plain := make([]float64, len(own))
	detrended := make([]float64, len(own))
	for i, r := range own {
		plain[i] = r.peaks[peak]
		detrended[i] = r.peaks[peak] - slope*r.logKm
	}
	return math.Pow(10, dsp.Median([]float64{dsp.Median(plain), dsp.Median(detrended), 0}))
}

// secondSensors holds two sensors of different kinds at one station against each other, as
// Chubarova et al. (2010) do. Two of one kind are taken to stand in different places.
func secondSensors(members []Member, doubts [][]seis.Doubt) {
	type visit struct {
		event   string
		station Station
	}
	earlier := map[visit][]int{}
	for i, m := range members {
		if m.Event == "" || !m.Sound || kindOf(m.Sensor) == "" {
			continue
		}
		key := visit{m.Event, m.Station}
		for _, j := range earlier[key] {
			if kindOf(members[j].Sensor) != kindOf(m.Sensor) {
				compareSensors(members, doubts, i, j)
			}
		}
		earlier[key] = append(earlier[key], i)
	}
}

// kindOf tells an accelerometer from a seismometer by a SEED channel's second letter, or gives "".
func kindOf(sensor string) string {
	const channelLetters = 2
	n := len(sensor)
	if n < channelLetters || n > channelLetters && sensor[n-channelLetters-1] != '.' {
		return ""
	}
	if slices.Contains([]byte("NLG"), sensor[n-1]) {
		return "accelerometer"
	}
	return "seismometer"
}

// compareSensors uses the lowest frequencies that both have, where a vault or a few metres
// between them matter least. They must disagree at all of those.
func compareSensors(members []Member, doubts [][]seis.Doubt, i, j int) {
	const mostRatio, compared = 2, 3
	a, b := members[i], members[j]
	var shared []int
	for k := range min(len(a.FSA), len(b.FSA)) {
		if a.FSA[k].V > 0 && b.FSA[k].V > 0 && len(shared) < compared {
			shared = append(shared, k)
		}
	}
	if len(shared) < 2 {
		return
	}
	least, most := math.Inf(1), 0.0
	for _, k := range shared {
		least, most = min(least, a.FSA[k].V/b.FSA[k].V), max(most, a.FSA[k].V/b.FSA[k].V)
	}
	if least < mostRatio && most > 1.0/mostRatio {
		return
	}
	stationGain := func(d seis.Doubt) bool { return d.Flag == seis.FlagStationGain }
	blamed := [2]bool{slices.ContainsFunc(doubts[i], stationGain), slices.ContainsFunc(doubts[j], stationGain)}
	k := shared[0]
	band := seis.Band{LowHz: a.FSAHz[k], HighHz: a.FSAHz[shared[len(shared)-1]]}
	for side, pair := range [2][2]int{{i, j}, {j, i}} {
		// If the other stations show which of the two is wrong, the right one is spared.
		if blamed[1-side] && !blamed[side] {
			continue
		}
		own, other := members[pair[0]], members[pair[1]]
		sentence := fmt.Sprintf("At %g Hz the spectrum is %s cm/s, and that of the station's sensor %s is %s.",
			band.LowHz, number(own.FSA[k].V), other.Sensor, number(other.FSA[k].V))
		doubts[pair[0]] = append(doubts[pair[0]], seis.Doubt{Flag: seis.FlagSensorMismatch, Sentence: sentence, Band: seis.Some(band)})
	}
}
