package fitfig

import (
	"fmt"
	"slices"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// sourceSpeedsKmS are the values of β at the sources of a fit's points, each once.
func (o Options) sourceSpeedsKmS(r *regress.Result) []float64 {
	if len(r.Points) == 0 {
		return []float64{o.medium().VsKmS}
	}
	var speedsKmS []float64
	for _, p := range r.Points {
		speedsKmS = append(speedsKmS, o.medium().AtDepth(p.DepthKm).VsKmS)
	}
	slices.Sort(speedsKmS)
	return slices.Compact(speedsKmS)
}

// stressDropStyle names β where it follows depth, and dashes the mantle's lines.
func (o Options) stressDropStyle(vsKmS float64) figure.Style {
	style := figure.Style{Color: figure.Muted, Faint: true, Label: "0.1, 1, 10 and 100 MPa"}
	layers := o.medium().Layers
	if layers.InUse {
		style.Label += fmt.Sprintf(" at β %g km/s", vsKmS)
		style.Dashed = vsKmS == layers.MantleVsKmS
	}
	return style
}
