package witness

import (
	"fmt"
	"math"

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

func (m *Member) sensorKey() sensorKey { return sensorKey{m.Station, m.Sensor} }

// residual is how far a record lies from the other records of its event, in log10.
type residual struct {
	of *Member
	// logKm is its distance, less their mean.
	logKm float64
	// peaks are PGA's and PGV's.
	peaks [2]float64
}

// The places of the two peaks in residual.peaks and trend.products.
const (
	ofPGA = iota
	ofPGV
)

// stationGains holds each sensor's peaks against those of the other stations, over all events.
// A site moves some frequencies, and a wrong gain all alike, so PGA and PGV must both be off.
func stationGains(members []Member, doubts [][]seis.Doubt) {
	const (
		leastEvents = 3
		// Soft ground amplifies by more than hard rock reduces.
		mostWeaker, mostStronger = 5, 7
	)
	bySensor := map[sensorKey][]*residual{}
	var all trend
	for _, r := range residuals(members) {
		bySensor[r.of.sensorKey()] = append(bySensor[r.of.sensorKey()], r)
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
		pga, pgv := others.ratio(own, ofPGA), others.ratio(own, ofPGV)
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
			"Over %d events, %s is %s %s in PGA, and %s in PGV, "+
				"than the other stations are at its distance. Check its gain.",
			len(own), sensor.station.Code, times(pga), how, times(pgv))
	}
	for i := range members {
		sentence := sentences[members[i].sensorKey()]
		if sentence != "" {
			doubts[i] = append(doubts[i], seis.Doubt{Flag: seis.FlagStationGain, Sentence: sentence})
		}
	}
}

// residuals reduces the peaks to one distance, and takes each event's median off them.
// Borehole sensors are left out, as they are rightly weak.
func residuals(members []Member) []*residual {
	const leastStations = 3
	var events []string
	byEvent := map[string][]*residual{}
	for i := range members {
		m := &members[i]
		known := m.Event != "" && m.HypocentralKm.V > 0 && m.PGA.V > 0 && m.PGV.V > 0
		if !known || !m.Sound || m.Sensor == "borehole" {
			continue
		}
		// The magnitude only shapes the decay near a large rupture.
		const unknownMagnitude = 4
		usual := shaking.RoughLogPGA(m.Magnitude.Or(unknownMagnitude), m.HypocentralKm.V)
		if byEvent[m.Event] == nil {
			events = append(events, m.Event)
		}
		byEvent[m.Event] = append(byEvent[m.Event], &residual{
			of:    m,
			logKm: math.Log10(m.HypocentralKm.V),
			peaks: [2]float64{math.Log10(m.PGA.V) - usual, math.Log10(m.PGV.V) - usual},
		})
	}
	all := make([]*residual, 0, len(members))
	var pgas, pgvs []float64
	for _, event := range events {
		own := byEvent[event]
		if len(own) < leastStations {
			continue
		}
		var meanLogKm float64
		pgas, pgvs = pgas[:0], pgvs[:0]
		for _, r := range own {
			meanLogKm += r.logKm / float64(len(own))
			pgas = append(pgas, r.peaks[ofPGA])
			pgvs = append(pgvs, r.peaks[ofPGV])
		}
		medianPGA, medianPGV := dsp.Median(pgas), dsp.Median(pgvs)
		for _, r := range own {
			r.logKm -= meanLogKm
			r.peaks[ofPGA] -= medianPGA
			r.peaks[ofPGV] -= medianPGV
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

func (t *trend) add(r *residual, weight float64) {
	t.squares += weight * r.logKm * r.logKm
	for peak := range t.products {
		t.products[peak] += weight * r.logKm * r.peaks[peak]
	}
}

// ratio is a sensor's median residual in one of the peaks, as a factor. It is taken with the
// trend and without, and the one nearer to 1 counts, so that neither raises a doubt alone.
func (t trend) ratio(own []*residual, peak int) float64 {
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
	// The median with 0 is the one nearer to 0, and 0 itself if they differ in sign.
	logRatio := dsp.Median([]float64{dsp.Median(plain), dsp.Median(detrended), 0})
	return math.Pow(10, logRatio)
}
