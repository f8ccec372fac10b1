package fitfig

import (
	"math"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// mostGroups is how many sets of points can be told apart.
const mostGroups = 7

// groups sorts points into sets that are drawn alike: by station term if there are any, and
// else by station if those are few.
type groups struct {
	names  []string
	bySite bool
}

func groupsOf(r *regress.Result) groups {
	if sites := r.Sites(); len(sites) > 0 && len(sites) < mostGroups {
		return groups{append([]string{ReferenceName(r)}, sites...), true}
	}
	var stations []string
	for _, p := range slices.Concat(r.Points, r.Excluded) {
		if !slices.Contains(stations, p.Station) {
			if stations = append(stations, p.Station); len(stations) >= mostGroups || len(p.IDs) > 1 {
				return groups{names: []string{""}}
			}
		}
	}
	slices.Sort(stations)
	return groups{names: stations}
}

func (g groups) of(p regress.Point) int {
	if g.bySite {
		return max(slices.Index(g.names, p.Site), 0)
	}
	return max(slices.Index(g.names, p.Station), 0)
}

func (g groups) layer(i int) figure.Points {
	glyphs := []figure.Glyph{figure.Dot, figure.Triangle, figure.Square, figure.Diamond}
	return figure.Points{Glyph: glyphs[i%len(glyphs)], Style: figure.Style{Color: figure.Category(i), Label: g.names[i]}}
}

// scatter draws a fit's points where place puts them: those left out as crosses, and the
// current record's ringed.
func (o Options) scatter(r *regress.Result, place func(regress.Point) (x, y float64)) []figure.Layer {
	const crowd = 400
	g := groupsOf(r)
	sets := make([]figure.Points, len(g.names))
	for i := range sets {
		sets[i] = g.layer(i)
		sets[i].Style.Faint = len(r.Points) > crowd
	}
	out := figure.Points{Glyph: figure.Cross, Style: figure.Style{Color: figure.Muted, Label: "left out"}}
	current := figure.Points{Glyph: figure.Ring, Style: figure.Style{Color: figure.Ink, Width: 2}}
	for _, p := range slices.Concat(r.Points, r.Excluded) {
		x, y := place(p)
		if math.IsNaN(x + y) {
			continue
		}
		mark, set := figure.Point{X: x, Y: y, ID: strings.Join(p.IDs, idSeparator), Hint: hint(p)}, &out
		if p.Why == "" {
			set = &sets[g.of(p)]
		}
		if set.Points = append(set.Points, mark); slices.Contains(p.IDs, o.Current) {
			current.Points = append(current.Points, figure.Point{X: x, Y: y, Radius: 8})
		}
	}
	var layers []figure.Layer
	for _, set := range append(sets, out, current) {
		if len(set.Points) > 0 {
			layers = append(layers, set)
		}
	}
	return layers
}

// unlabelled returns a panel without its legend, for one whose neighbour has it.
func unlabelled(p figure.Panel) figure.Panel {
	p.Layers = slices.Clone(p.Layers)
	for i, layer := range p.Layers {
		switch l := layer.(type) {
		case figure.Points:
			l.Style.Label = ""
			p.Layers[i] = l
		case figure.Line:
			l.Style.Label = ""
			p.Layers[i] = l
		}
	}
	return p
}

// steps returns evenly spaced values from one end to the other, evenly in log if asked.
func steps(in regress.Interval, log bool) []float64 {
	values := make([]float64, 61)
	for i := range values {
		share := float64(i) / float64(len(values)-1)
		if values[i] = in.Min + share*(in.Max-in.Min); log {
			values[i] = in.Min * math.Pow(in.Max/in.Min, share)
		}
	}
	return values
}

func each(xs []float64, f func(float64) float64) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

func pow10(v float64) float64 { return math.Pow(10, v) }

func same(v float64) float64 { return v }
