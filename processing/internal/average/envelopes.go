// Package average makes the averages over many records of Petukhin and Gusev (2003): envelopes
// stretched to one distance, and the rms duration against the window's length.
package average

import (
	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// Horizontal is the squared envelope of one horizontal component in one band.
type Horizontal struct {
	Component string
	Power     seis.Series
}

// horizontals returns the squared envelopes, in one of measure.Bands, of the horizontals that have a Trms in it.
func horizontals(a *measure.Analysis, band int) []Horizontal {
	var found []Horizontal
	for i, values := range a.Measures.Components {
		if !values.Vertical && values.TrmsS[band].OK {
			found = append(found, Horizontal{Component: values.Component, Power: a.Signals[i].Bands[band].Power})
		}
	}
	return found
}

// Stretch returns a record's horizontals in one of measure.Bands, stretched to 200 km by envelope.Stretch.
func Stretch(a *measure.Analysis, band int, smoothingS float64) []Horizontal {
	window, _ := a.SPWindow() // a record without both onsets has no Trms
	var stretched []Horizontal
	for _, h := range horizontals(a, band) {
		h.Power = envelope.Stretch(h.Power.Cut(a.Measures.Segment), window, a.Measures.HypocentralKm.V, smoothingS)
		if len(h.Power.Values) > 0 {
			stretched = append(stretched, h)
		}
	}
	return stretched
}

// Envelopes are the average envelopes of measure.Bands.
type Envelopes [measure.NumBands]envelope.Average

// Delays returns the bare maxima of the bands whose average has one.
func (e Envelopes) Delays() []envelope.Delay {
	var delays []envelope.Delay
	for i, band := range measure.Bands() {
		tm := envelope.DelayS(e[i].Mean)
		if tm.OK {
			delays = append(delays, envelope.Delay{Band: band, TmS: tm.V})
		}
	}
	return delays
}

// Table returns the averages, a row per band and time.
func (e Envelopes) Table() *table.Rows {
	t := table.New("f_low_hz", "f_high_hz", "time_200km_s", "mean", "deviation", "error", "count")
	for i, band := range measure.Bands() {
		a := e[i]
		for j, mean := range a.Mean.Values {
			t.Add(numbers(band.LowHz, band.HighHz, a.Mean.TimeS(j), mean, a.Deviation[j], a.Error[j], a.Count[j])...)
		}
	}
	return t
}

func numbers(values ...float64) []table.Cell {
	cells := make([]table.Cell, len(values))
	for i, v := range values {
		cells[i] = table.Number(v)
	}
	return cells
}
