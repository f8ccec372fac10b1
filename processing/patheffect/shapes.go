package patheffect

import (
	"math"
	"sync"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// kolmogorovRays is how many rays the Kolmogorov pulse is estimated from.
const kolmogorovRays = 100_000

// The pulses are computed once, as following the rays is slow.
var (
	williamson = sync.OnceValue(envelope.Williamson)
	kolmogorov = sync.OnceValue(func() seis.Series { return envelope.Pulse(envelope.KolmogorovAlpha, kolmogorovRays) })
)

// Shapes are squared envelopes scaled to unit peak at unit delay, so that they can be laid over each other.
type Shapes struct {
	// Observed are the averages, by measure.Bands. One that has no peak is empty.
	Observed               [measure.NumBands]seis.Series
	Williamson, Kolmogorov Theory
}

// Theory is the pulse of multiple forward scattering in one kind of medium.
type Theory struct {
	Lossless seis.Series
	// Damped is the pulse with intrinsic loss, by measure.Bands. It is empty without
	// an intrinsic Q, and for a band whose average has no peak.
	Damped [measure.NumBands]seis.Series
}

// ShapesOf scales a study's average envelopes and the two theories. With an intrinsic quality factor
// Qi, the theories' energy is also damped by exp(-2πf·t/Qi). f is a band's centre, and the time t
// is set by letting the undamped pulse peak at that band's tm.
func ShapesOf(averages [measure.NumBands]envelope.Average, intrinsicQ seis.Opt[float64]) Shapes {
	var s Shapes
	s.Williamson.Lossless = envelope.Scaled(williamson(), 0)
	s.Kolmogorov.Lossless = envelope.Scaled(kolmogorov(), 0)
	for i, band := range measure.Bands() {
		s.Observed[i] = envelope.Scaled(averages[i].Mean, 0)
		tm := envelope.DelayS(averages[i].Mean)
		if !intrinsicQ.OK || !tm.OK {
			continue
		}
		centreHz := envelope.Delay{Band: band}.CentreHz()
		lossPerTm := 2 * math.Pi * centreHz * tm.V / intrinsicQ.V
		s.Williamson.Damped[i] = envelope.Scaled(williamson(), lossPerTm)
		s.Kolmogorov.Damped[i] = envelope.Scaled(kolmogorov(), lossPerTm)
	}
	return s
}

// Table has a row for each shape and time. The lossless theories belong to no band.
func (s Shapes) Table() *table.Rows {
	rows := table.New("shape", "f_low_hz", "f_high_hz", "time_over_tm", "power_over_peak")
	add := func(name string, lowHz, highHz table.Cell, shape seis.Series) {
		for i, v := range shape.Values {
			rows.Add(table.Text(name), lowHz, highHz, table.Number(shape.TimeS(i)), table.Number(v))
		}
	}
	add("williamson", table.Cell{}, table.Cell{}, s.Williamson.Lossless)
	add("kolmogorov", table.Cell{}, table.Cell{}, s.Kolmogorov.Lossless)
	for i, band := range measure.Bands() {
		lowHz, highHz := table.Number(band.LowHz), table.Number(band.HighHz)
		add("observed", lowHz, highHz, s.Observed[i])
		add("williamson_damped", lowHz, highHz, s.Williamson.Damped[i])
		add("kolmogorov_damped", lowHz, highHz, s.Kolmogorov.Damped[i])
	}
	return rows
}
