package fitfig

import (
	"iter"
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
	sites := r.Sites()
	if len(sites) > 0 && len(sites) < mostGroups {
		return groups{names: append([]string{r.Definition().ReferenceSite()}, sites...), bySite: true}
	}
	var stations []string
	for p := range chain(r.Points, r.Excluded) {
		if slices.Contains(stations, p.Station) {
			continue
		}
		stations = append(stations, p.Station)
		isMean := len(p.IDs) > 1
		if len(stations) >= mostGroups || isMean {
			return groups{names: []string{""}}
		}
	}
	slices.Sort(stations)
	return groups{names: stations}
}

// indexOf returns a point's group, which is the first if no other has its name.
func (g groups) indexOf(p regress.Point) int {
	name := p.Station
	if g.bySite {
		name = p.Site
	}
	return max(slices.Index(g.names, name), 0)
}

// emptyLayers returns a layer for each group.
func (g groups) emptyLayers(faint bool) []figure.Points {
	glyphs := []figure.Glyph{figure.Dot, figure.Triangle, figure.Square, figure.Diamond}
	layers := make([]figure.Points, len(g.names))
	for i, name := range g.names {
		layers[i].Glyph = glyphs[i%len(glyphs)]
		layers[i].Style = figure.Style{Color: figure.Category(i), Label: name, Faint: faint}
	}
	return layers
}

// shading colours points by a quantity. The zero shading leaves them plain.
type shading struct {
	colors figure.ColorScale
	of     func(regress.Point) float64
}

// shading is for points of too many stations to be told apart by those. It shows what the axis does not:
// their magnitudes, or along magnitude their distances.
func (s section) shading(r *regress.Result) shading {
	g := groupsOf(r)
	if len(g.names) != 1 || g.names[0] != "" {
		return shading{}
	}
	shade := shading{
		colors: figure.ColorScale{Label: magnitudeAxis(r.Scale).Label, Range: figure.Range(r.Magnitudes)},
		of:     func(p regress.Point) float64 { return p.Magnitude },
	}
	if s.isMagnitude {
		distancesKm := figure.Range{Min: nearestPlottedKm(r), Max: r.DistancesKm.Max}
		shade.colors = figure.ColorScale{Label: "Distance, km", Range: distancesKm, Log: true}
		shade.of = regress.Point.PlottedKm
	}
	// The mean of an event's records has no distance of its own.
	lacksValue := func(p regress.Point) bool { return math.IsNaN(shade.of(p)) || s.isMagnitude && len(p.IDs) > 1 }
	if !shade.colors.Range.Set() || slices.ContainsFunc(r.Points, lacksValue) {
		return shading{}
	}
	return shade
}

// isCrowded reports whether a fit has too many points to draw them at full size and strength.
func (o Options) isCrowded(r *regress.Result) bool {
	const mostSolid, mostSolidIfCompact = 400, 100
	return len(r.Points) > mostSolid || o.compact && len(r.Points) > mostSolidIfCompact
}

// scatter draws a fit's points where place puts them: those left out as crosses, and the
// current record's ringed.
func (o Options) scatter(r *regress.Result, shade shading, place func(regress.Point) (x, y float64)) []figure.Layer {
	g := groupsOf(r)
	sets := g.emptyLayers(o.isCrowded(r))
	leftOut := figure.Points{Glyph: figure.Cross, Style: figure.Style{Color: figure.Muted, Label: "left out"}}
	leftOut.Aside = true
	if shade.of != nil {
		sets[0].Shaded = true
		// The edge keeps the scale's palest colours apart from the background.
		sets[0].Style = figure.Style{Color: figure.Muted, Faint: o.isCrowded(r), Width: 0.7}
	}
	radius := 0.0
	if o.isCrowded(r) {
		radius = 2.2
	}
	rings := figure.Points{Aside: true, Glyph: figure.Ring, Style: figure.Style{Color: figure.Ink, Width: 2}}
	thinned := o.thinningOf(r, place)
	for p := range chain(r.Points, r.Excluded) {
		x, y := place(p)
		if math.IsNaN(x + y) {
			continue
		}
		set := &leftOut
		if p.Why == "" {
			set = &sets[g.indexOf(p)]
		}
		isCurrent := slices.Contains(p.IDs, o.Current)
		if !thinned.keeps(set, x, y, isCurrent) {
			continue
		}
		point := figure.Point{X: x, Y: y, Radius: radius, ID: strings.Join(p.IDs, idSeparator), Hint: o.hint(p)}
		if shade.of != nil {
			point.Value = shade.of(p)
		}
		set.Points = append(set.Points, point)
		if isCurrent {
			rings.Points = append(rings.Points, figure.Point{X: x, Y: y, Radius: 8})
		}
	}
	var layers []figure.Layer
	for _, set := range append(sets, leftOut, rings) {
		if len(set.Points) > 0 {
			layers = append(layers, set)
		}
	}
	return append(layers, thinned.notes(o.compact)...)
}

// idSeparator joins the IDs of the records that make one point.
const idSeparator = "\n"

// Records returns the IDs of the records behind a point that was clicked.
func Records(hit figure.Hit) []string {
	if hit.ID == "" {
		return nil
	}
	return strings.Split(hit.ID, idSeparator)
}

// chain goes through lists of points without copying them, as there may be a hundred thousand.
func chain(lists ...[]regress.Point) iter.Seq[regress.Point] {
	return func(yield func(regress.Point) bool) {
		for _, points := range lists {
			for _, p := range points {
				if !yield(p) {
					return
				}
			}
		}
	}
}
