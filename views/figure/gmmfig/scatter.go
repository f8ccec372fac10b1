package gmmfig

import (
	"math"
	"slices"
	"strings"

	"avacha/processing/gmm"
	"avacha/processing/residual"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/words"
)

// abscissa is something that records are plotted against. of is NaN for a record that lacks it.
type abscissa struct {
	axis figure.Axis
	of   func(residual.Point) float64
}

// nearestKm is where a distance of 0 is drawn on a log axis, and any under it.
const nearestKm = 0.1

var mwAxis = figure.Axis{Label: "Magnitude Mw"}

// magnitude names the scale of a result's records, which need not be Mw.
func magnitude(r *residual.Result) abscissa {
	scales := map[string]bool{}
	for _, p := range r.Points {
		scale, _, _ := strings.Cut(p.Case.Scenario.Scale, " ")
		scales[scale] = true
	}
	axis := figure.Axis{Label: "Magnitude"}
	for scale := range scales {
		if len(scales) == 1 && scale != "" && scale != gmm.UnstatedScale {
			axis.Label += " " + words.Scale(scale)
		}
	}
	return abscissa{axis, func(p residual.Point) float64 { return p.Case.Scenario.Mw }}
}

func distance(d gmm.Distance) abscissa {
	of := func(p residual.Point) float64 { return max(p.Case.Scenario.DistanceKm(d).Or(math.NaN()), nearestKm) }
	return abscissa{figure.Axis{Label: d.Symbol() + ", km", Log: true}, of}
}

func vs30() abscissa {
	of := func(p residual.Point) float64 { return p.OwnVs30MS().Or(math.NaN()) }
	return abscissa{figure.Axis{Label: "Vs30, m/s", Log: true}, of}
}

func depth() abscissa {
	of := func(p residual.Point) float64 { return p.OwnDepthKm().Or(math.NaN()) }
	return abscissa{figure.Axis{Label: "Depth, km"}, of}
}

// known counts the points that have a value.
func (x abscissa) known(points []residual.Point) int {
	count := 0
	for _, p := range points {
		if !math.IsNaN(x.of(p)) {
			count++
		}
	}
	return count
}

// varies reports whether the points have more than one value.
func (x abscissa) varies(points []residual.Point) bool {
	first := math.NaN()
	for _, p := range points {
		v := x.of(p)
		if math.IsNaN(first) {
			first = v
		} else if v != first && !math.IsNaN(v) {
			return true
		}
	}
	return false
}

// scatter draws a result's records: those outside the model's ranges as rings, those left out as crosses,
// and the current one ringed. A record whose y is NaN is not drawn.
func (o Options) scatter(
	r *residual.Result, x abscissa, y func(residual.Point) float64, color figure.Color,
) []figure.Layer {
	style, radius := fitfig.PointStyle(color, len(r.Points))
	inside := figure.Points{Style: style}
	outside := figure.Points{Glyph: figure.Ring, Style: style}
	outside.Style.Label = "outside its ranges"
	leftOut := figure.Points{Glyph: figure.Cross, Style: figure.Style{Color: figure.Muted, Label: "left out"}}
	leftOut.Aside = true
	current := figure.Points{Aside: true, Glyph: figure.Ring, Style: figure.Style{Width: 2}}
	for _, p := range slices.Concat(r.Points, r.Excluded) {
		point := figure.Point{X: x.of(p), Y: y(p), Radius: radius}
		if math.IsNaN(point.X + point.Y) {
			continue
		}
		if p.ID == o.Current {
			current.Points = append(current.Points, figure.Point{X: point.X, Y: point.Y, Radius: 8})
		}
		point.ID, point.Hint = targetID(Record, p.ID), o.hint(r, p)
		set := &inside
		switch {
		case p.Why != "":
			set = &leftOut
		case len(p.Case.Outside) > 0:
			set = &outside
		}
		set.Points = append(set.Points, point)
	}
	var layers []figure.Layer
	for _, set := range []figure.Points{leftOut, inside, outside, current} {
		if len(set.Points) > 0 {
			layers = append(layers, set)
		}
	}
	return layers
}

// binMeans draws the means of some points over stretches of x, each with two standard errors.
func binMeans(xs, ys []float64, log bool) []figure.Layer {
	const stretches, fewestPoints = 8, 20
	if len(xs) < fewestPoints {
		return nil
	}
	if log {
		xs = slices.Clone(xs)
		for i := range xs {
			xs[i] = math.Log10(xs[i])
		}
	}
	means := figure.Points{Glyph: figure.Square, Style: figure.Style{Label: "mean ± 2 SE"}}
	for _, bin := range residual.Bins(xs, ys, stretches) {
		if log {
			bin.X = math.Pow(10, bin.X)
		}
		point := figure.Point{X: bin.X, Y: bin.Mean, Low: bin.Mean - 2*bin.SE, High: bin.Mean + 2*bin.SE, Radius: 3}
		means.Points = append(means.Points, point)
	}
	if len(means.Points) == 0 {
		return nil
	}
	return []figure.Layer{means}
}
