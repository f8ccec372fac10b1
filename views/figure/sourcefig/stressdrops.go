package sourcefig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/source"
	"avacha/views/figure"
)

// AddStressDrops draws lines of constant stress drop on a panel of M0 against f0, whose ranges are set.
// The lines depend on β at the source, so each of the speeds has its own. Those of the lowest are named.
func AddStressDrops(p *figure.Panel, speedsKmS ...float64) {
	speedsKmS = distinct(speedsKmS)
	powers := []int{-2, -1, 0, 1, 2} // of the stress drops in MPa that earthquakes have
	for i, vsKmS := range speedsKmS {
		style := figure.Style{Color: figure.Muted, Faint: true, Dashed: true}
		if len(speedsKmS) > 1 {
			style.Color = mediumColor(i)
			style.Label = fmt.Sprintf("β %g km/s", vsKmS)
		}
		for _, power := range powers {
			addStressDrop(p, math.Pow10(power), vsKmS, style)
			if i == 0 {
				nameStressDrop(p, math.Pow10(power), vsKmS)
			}
		}
	}
}

// distinct returns each value once, in rising order.
func distinct(values []float64) []float64 {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// mediumColor is that of the events and lines of one medium, by the place of its speed among the distinct ones.
// There are three at most: the crust, the mantle, and that of an unknown depth.
func mediumColor(place int) figure.Color {
	colors := []figure.Color{figure.Blue, figure.Purple, figure.Olive}
	return colors[place%len(colors)]
}

func momentNm(f0Hz, stressDropMPa, vsKmS float64) float64 {
	return stressDropMPa / source.Model{M0Nm: 1, F0Hz: f0Hz}.StressDropMPa(vsKmS)
}

func addStressDrop(p *figure.Panel, stressDropMPa, vsKmS float64, style figure.Style) {
	hint := fmt.Sprintf("%g MPa", stressDropMPa)
	if style.Label != "" {
		hint += " at " + style.Label
	}
	// The line runs far beyond the axes, so that it is still there after zooming out.
	endsHz := []float64{p.X.Range.Min / 100, p.X.Range.Max * 100}
	p.Add(figure.Line{
		X:        endsHz,
		Y:        []float64{momentNm(endsHz[0], stressDropMPa, vsKmS), momentNm(endsHz[1], stressDropMPa, vsKmS)},
		Backdrop: true,
		Hint:     hint,
		Style:    style,
	})
}

// nameStressDrop names a line near where it enters the panel.
func nameStressDrop(p *figure.Panel, stressDropMPa, vsKmS float64) {
	// The name stands in from the left or the top edge, by these shares of the axes.
	const fromLeft, fromTop = 0.02, 0.08
	corners := p.X.Range
	moments := p.Y.Range
	leftHz := corners.Min * math.Pow(corners.Max/corners.Min, fromLeft)
	topNm := moments.Max / math.Pow(moments.Max/moments.Min, fromTop)
	nameHz := max(leftHz, source.CornerHz(topNm, stressDropMPa, vsKmS))
	name := figure.Point{
		X:      nameHz,
		Y:      momentNm(nameHz, stressDropMPa, vsKmS),
		Radius: 0.1,
		Text:   fmt.Sprintf("%g MPa", stressDropMPa),
	}
	p.Add(figure.Points{Style: figure.Style{Color: figure.Muted}, Points: []figure.Point{name}})
}
