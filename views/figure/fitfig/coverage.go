package fitfig

import (
	"avacha/processing/regress"
	"avacha/views/figure"
)

// Coverage shows where in magnitude and distance the records lie.
func Coverage(r *regress.Result, o Options) *figure.Figure {
	name := "coverage_" + string(r.Model)
	// Each record is drawn, also where the fit has averaged them by event.
	unaveraged := *r
	unaveraged.Points = r.Records
	p := figure.Panel{X: distanceAxis(true), Y: magnitudeAxis(r.Scale)}
	p.Add(o.scatter(&unaveraged, func(point regress.Point) (x, y float64) {
		return point.DistanceKm, point.Magnitude
	})...)
	if len(p.Layers) == 0 {
		return figure.Empty(name, "No row has both a magnitude and a distance.")
	}
	return figure.Single(name, "Coverage in magnitude and distance: "+Title(r), p)
}
