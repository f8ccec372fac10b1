package simfig

import (
	"slices"

	"avacha/processing/simulate"
	"avacha/views/figure"
)

// The frequency axis reaches beyond the broadband limits, so that both edges of any band show.
const (
	axisLowHz  = 0.08
	axisHighHz = 50
)

// shadeOutside shades the x axis on both sides of a range. It gives the panel's legend one entry for that.
func shadeOutside(panel *figure.Panel, kept figure.Range, label string) {
	style := figure.Style{Color: figure.Muted, Label: label}
	sides := []figure.Span{{From: panel.X.Range.Min, To: kept.Min}, {From: kept.Max, To: panel.X.Range.Max}}
	for _, side := range sides {
		if side.From < side.To {
			side.Style = style
			panel.Add(side)
			style.Label = ""
		}
	}
}

// shadeFrequencies shades the frequencies that are not simulated.
func shadeFrequencies(fourier *figure.Panel, s *simulate.Simulator) {
	band := s.Band()
	fourier.X.Range = figure.Range{Min: min(axisLowHz, band.LowHz), Max: axisHighHz}
	shadeOutside(fourier, figure.Range{Min: band.LowHz, Max: band.HighHz}, "not simulated")
}

// shadePeriods shades those of the drawn periods that the band does not carry.
func shadePeriods(response *figure.Panel, s *simulate.Simulator, drawnS []float64) {
	if len(drawnS) == 0 {
		return
	}
	shortestS, longestS := s.CarriedPeriodsS()
	response.X.Range = figure.Range{Min: drawnS[0], Max: drawnS[len(drawnS)-1]}
	shadeOutside(response, figure.Range{Min: shortestS, Max: longestS}, "outside the band")
}

// lineWithin keeps the part of a line whose x lies in a range. x must rise.
func lineWithin(line figure.Line, x figure.Range) figure.Line {
	from, _ := slices.BinarySearch(line.X, x.Min)
	to, onEnd := slices.BinarySearch(line.X, x.Max)
	if onEnd {
		to++
	}
	to = max(to, from)
	line.X = line.X[from:to]
	line.Y = line.Y[from:to]
	return line
}
