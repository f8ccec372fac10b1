package fitfig

import (
	"fmt"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// Coverage shows where in magnitude and distance the records lie. On Mw it also shows the near-source zone.
func Coverage(r *regress.Result, o Options) *figure.Figure {
	name := "coverage_" + string(r.Model)
	// Each record is drawn, also where the fit has averaged them by event.
	unaveraged := *r
	unaveraged.Points = r.Records
	p := figure.Panel{X: distanceAxis(r.DistanceColumn(), true), Y: magnitudeAxis(r.Scale)}
	p.Add(o.scatter(&unaveraged, shading{}, func(point regress.Point) (x, y float64) {
		return point.PlottedKm(), point.Magnitude
	})...)
	if len(p.Layers) == 0 {
		return figure.Empty(name, "No row has both a magnitude and a distance.")
	}
	p.Add(convertedMarks(r)...)
	if r.OnMw() && r.DistanceColumn() == "rhyp_km" && len(r.Records) > 0 {
		p.Add(nearSourceLimits(r)...)
	}
	return figure.Single(name, "Coverage in magnitude and distance: "+Title(r), p)
}

// convertedMarks rings the records whose Mw is not a true one, unless the axis says that of all.
func convertedMarks(r *regress.Result) []figure.Layer {
	rings := figure.Points{Glyph: figure.Ring, Style: figure.Style{Color: figure.Muted, Label: "converted Mw"}}
	for _, p := range r.Records {
		if p.Converted() && p.Scale != r.Scale && p.DistanceKm > 0 {
			rings.Points = append(rings.Points, figure.Point{X: p.DistanceKm, Y: p.Magnitude, Radius: 6})
		}
	}
	if len(rings.Points) == 0 {
		return nil
	}
	return []figure.Layer{rings}
}

// nearSourceLimits are the dashed lines of figure 3 of Petukhin et al. (1999). Their text puts the limit at one
// rupture length, and counts two of their records as near, which is so at two lengths.
func nearSourceLimits(r *regress.Result) []figure.Layer {
	// The lines are straight on these axes, and run on beyond any view.
	magnitudes := []float64{-5, 12}
	var layers []figure.Layer
	for _, limit := range []struct {
		name    string
		lengths float64
		color   figure.Color
	}{
		{"rupture length Ls", 1, figure.Ink},
		{"2 Ls", 2, figure.Muted},
	} {
		label := fmt.Sprintf("R = %s: %d nearer", limit.name, r.NearSource(limit.lengths))
		layers = append(layers, figure.Line{
			X:        evaluate(magnitudes, func(mw float64) float64 { return limit.lengths * r.RuptureLengthKm(mw) }),
			Y:        magnitudes,
			Style:    figure.Style{Color: limit.color, Dashed: true, Width: 1.4, Label: label},
			Hint:     "Near-source limit, R = " + limit.name,
			Backdrop: true,
		})
	}
	return layers
}
