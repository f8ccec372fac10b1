package gmmfig

import (
	"math"
	"slices"
	"strconv"

	"avacha/processing/gmm"
	"avacha/processing/residual"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/words"
)

// sweep is a line through the scenarios and columns, along which the models are drawn.
type sweep struct {
	axis figure.Axis
	// xs gives the places at which a model is asked, and at what it is asked there.
	xs func(residual.Model) []float64
	at func(x float64) (y string, s gmm.Scenario)
}

func evenSteps(in figure.Range, log bool) func(residual.Model) []float64 {
	const steps = 80
	xs := make([]float64, steps+1)
	for i := range xs {
		share := float64(i) / steps
		xs[i] = in.Min + share*(in.Max-in.Min)
		if log {
			xs[i] = in.Min * math.Pow(in.Max/in.Min, share)
		}
	}
	xs[steps] = in.Max // rounding must not put it beyond a model's range
	return func(residual.Model) []float64 { return xs }
}

func (o Options) alongDistance(y string, in figure.Range) sweep {
	at := func(km float64) (string, gmm.Scenario) { return y, o.Scenario.At(o.Distance, km) }
	return sweep{axis: distance(o.Distance).axis, xs: evenSteps(in, true), at: at}
}

func (o Options) alongMagnitude(y string, in figure.Range) sweep {
	at := func(mw float64) (string, gmm.Scenario) {
		s := o.Scenario
		s.Mw = mw
		return y, s
	}
	return sweep{axis: mwAxis, xs: evenSteps(in, false), at: at}
}

func (o Options) alongPeriod() sweep {
	return sweep{
		axis: periodAxis,
		xs:   func(m residual.Model) []float64 { return m.PeriodsS },
		at:   func(periodS float64) (string, gmm.Scenario) { return gmm.PSAColumn(periodS), o.Scenario },
	}
}

// curve is a model along a sweep. Its predictions are NaN where it gives none.
type curve struct {
	name        string
	xs          []float64
	predictions []gmm.Prediction
	outside     []bool
}

func (s sweep) curveOf(m residual.Model) curve {
	c := curve{name: m.Name, xs: s.xs(m)}
	for _, x := range c.xs {
		p, outside, err := m.Predict(s.at(x))
		if err != nil {
			p = gmm.Prediction{Median: math.NaN(), Sigma: math.NaN()}
		}
		c.predictions = append(c.predictions, p)
		c.outside = append(c.outside, outside)
	}
	return c
}

func (c curve) values(of func(gmm.Prediction) float64) []float64 {
	values := make([]float64, len(c.xs))
	for i, p := range c.predictions {
		values[i] = of(p)
	}
	return values
}

func median(p gmm.Prediction) float64     { return p.Median }
func sigmaBelow(p gmm.Prediction) float64 { return p.At(-1) }
func sigmaAbove(p gmm.Prediction) float64 { return p.At(1) }

// lines draws values of the curve: solid within the model's ranges, and dashed outside them.
func (c curve) lines(values []float64) []figure.Layer {
	inside, outside := slices.Clone(values), slices.Clone(values)
	for i := range values {
		if c.outside[i] {
			inside[i] = math.NaN()
		}
		// The dashes reach the next point that is inside, so that no gap is left.
		if !slices.Contains(c.outside[max(i-1, 0):min(i+2, len(values))], true) {
			outside[i] = math.NaN()
		}
	}
	var layers []figure.Layer
	style := figure.Style{Color: Color(c.name), Width: 1.8, Label: words.Model(c.name)}
	for _, ys := range [][]float64{inside, outside} {
		if slices.ContainsFunc(ys, func(y float64) bool { return !math.IsNaN(y) }) {
			layers = append(layers, figure.Line{X: c.xs, Y: ys, Style: style, Hint: style.Label})
		}
		style.Dashed, style.Width = true, 1.2
	}
	return layers
}

func (c curve) band() figure.Area {
	style := figure.Style{Color: Color(c.name)}
	return figure.Area{X: c.xs, Low: c.values(sigmaBelow), High: c.values(sigmaAbove), Style: style}
}

// medians draws each model along a sweep, and ±σ about the named one.
func (o Options) medians(s sweep, shown string) (band, lines []figure.Layer) {
	for _, m := range o.Models {
		c := s.curveOf(m)
		if m.Name == shown {
			band = append(band, c.band())
		}
		lines = append(lines, c.lines(c.values(median))...)
	}
	return band, lines
}

// spans returns the magnitudes and distances that any of the published models holds for.
func (o Options) spans() (magnitudes, distancesKm figure.Range) {
	magnitudes, distancesKm = figure.Range{Min: 5, Max: 8}, figure.Range{Min: 1, Max: 200}
	for _, m := range o.Models {
		if m.Published != nil {
			magnitudes.Min = min(magnitudes.Min, m.Published.Magnitudes.Min)
			magnitudes.Max = max(magnitudes.Max, m.Published.Magnitudes.Max)
			distancesKm.Max = max(distancesKm.Max, m.Published.DistancesKm.Max)
		}
	}
	if o.Distance == gmm.Rhyp && o.Scenario.DepthKm.V < distancesKm.Max/2 {
		distancesKm.Min = max(distancesKm.Min, o.Scenario.DepthKm.V)
	}
	return magnitudes, distancesKm
}

const curveLegend = "A model is dashed outside its ranges. The band is ±σ of "

// Models lays the models over each other for the Scenario: a column against distance and magnitude,
// and the response spectrum and its σ against period.
func Models(y, shown string, o Options) *figure.Figure {
	magnitudes, distancesKm := o.spans()
	f := &figure.Figure{
		Name:    "models_" + y,
		Title:   "Ground-motion models for " + ScenarioText(o.Scenario),
		Columns: 2,
		Caption: append([]string{curveLegend + shown + ". Each is of its own component."}, o.Remarks...),
	}
	add := func(s sweep, yAxis figure.Axis, markAt float64) {
		p := figure.Panel{X: s.axis, Y: yAxis}
		band, lines := o.medians(s, shown)
		if len(lines) == 0 {
			p = figure.Panel{X: hidden, Y: hidden, Message: "None of the models predicts this"}
			band = nil
		}
		p.Add(slices.Concat(band, lines)...)
		p.Add(figure.Marker{At: markAt, Style: figure.Style{Color: figure.Muted, Faint: true}})
		f.Panels = append(f.Panels, p)
	}
	add(o.alongDistance(y, distancesKm), o.motionAxis(y), o.Scenario.DistanceKm(o.Distance).V)
	add(o.alongMagnitude(y, magnitudes), o.motionAxis(y), o.Scenario.Mw)

	if slices.ContainsFunc(o.Models, func(m residual.Model) bool { return len(m.PeriodsS) > 0 }) {
		psaAxis := figure.Axis{Label: "PSA, " + o.unit("psa_1"), Log: true}
		add(o.alongPeriod(), psaAxis, math.NaN())
		sigmas := figure.Panel{X: periodAxis, Y: figure.Axis{Label: "σ, log10"}}
		for _, m := range o.Models {
			c := o.alongPeriod().curveOf(m)
			sigmas.Add(c.lines(c.values(func(p gmm.Prediction) float64 { return p.Sigma }))...)
		}
		f.Panels = append(f.Panels, sigmas)
	}
	f.OneLegend = true
	return f
}

// CurveTable has the numbers of the figure of Models.
func CurveTable(y string, o Options) *table.Rows {
	magnitudes, distancesKm := o.spans()
	t := table.New(append([]string{"gmm", "y", "median", "sigma", "outside"}, gmm.ScenarioColumns()...)...)
	for _, s := range []sweep{o.alongDistance(y, distancesKm), o.alongMagnitude(y, magnitudes), o.alongPeriod()} {
		for _, m := range o.Models {
			s.addRows(t, s.curveOf(m))
		}
	}
	return t
}

func (s sweep) addRows(t *table.Rows, c curve) {
	for i, p := range c.predictions {
		if math.IsNaN(p.Median) {
			continue
		}
		y, scenario := s.at(c.xs[i])
		outside := table.Text(strconv.FormatBool(c.outside[i]))
		row := []table.Cell{table.Text(c.name), table.Text(y), table.Number(p.Median), table.Number(p.Sigma), outside}
		t.Add(append(row, scenario.Cells()...)...)
	}
}
