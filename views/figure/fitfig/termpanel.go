package fitfig

import (
	"cmp"
	"math"
	"slices"

	"avacha/views/figure"
	"avacha/views/words"
)

// Term is an event's or a station's term, of a fit or of a published model's residuals.
type Term struct {
	Estimate, SE float64
	// X is its magnitude or Vs30, or NaN if that is unknown.
	X float64
	// Name, unless it is "", may be written beside it. ID and Hint are as in figure.Point.
	Name, ID, Hint string
	// Current says that the current record is among its own.
	Current bool
}

// PointStyle draws many points small and faint, so that their density shows.
func PointStyle(color figure.Color, count int) (style figure.Style, radius float64) {
	const many, crowd = 300, 2000
	switch {
	case count > crowd:
		radius = 1.8
	case count > many:
		radius = 2.5
	}
	if count > many && color == figure.Muted {
		color = figure.Ink // faint grey would hardly show
	}
	return figure.Style{Color: color, Faint: count > many}, radius
}

// TermPanel draws terms against x, with one standard error. If most of them lack an x, it ranks them instead.
// noun is "event" or "station".
func TermPanel(terms []Term, noun string, x, y figure.Axis, color figure.Color) (p figure.Panel, ranked bool) {
	const mostWithBars = 200
	drawn := slices.DeleteFunc(slices.Clone(terms), func(t Term) bool { return math.IsNaN(t.X) })
	ranked = 2*len(drawn) < len(terms)
	if ranked {
		drawn = slices.Clone(terms)
		slices.SortStableFunc(drawn, func(a, b Term) int { return cmp.Compare(a.Estimate, b.Estimate) })
		for i := range drawn {
			drawn[i].X = float64(i + 1)
		}
		x = figure.Axis{Label: "Rank of the " + noun + "'s term"}
	}
	style, radius := PointStyle(color, len(drawn))
	dots := figure.Points{Style: style}
	ring := figure.Points{Glyph: figure.Ring, Style: figure.Style{Width: 2}}
	leastNamed := leastNamedTerm(drawn)
	for _, t := range drawn {
		dot := figure.Point{X: t.X, Y: t.Estimate, Radius: radius, ID: t.ID, Hint: t.Hint}
		if len(drawn) <= mostWithBars {
			dot.Low, dot.High = t.Estimate-t.SE, t.Estimate+t.SE
		}
		if math.Abs(t.Estimate) >= leastNamed {
			dot.Text = t.Name
		}
		dots.Points = append(dots.Points, dot)
		if t.Current {
			ring.Points = append(ring.Points, figure.Point{X: dot.X, Y: dot.Y, Radius: 8})
		}
	}
	y.Symmetric = true
	p = figure.Panel{X: x, Y: y}
	p.Add(figure.Marker{Horizontal: true, Style: figure.Style{Color: figure.Muted}}, dots, ring)
	if len(drawn) < len(terms) {
		text := "Unknown for " + words.Count(len(terms)-len(drawn), noun)
		p.Add(figure.Note{Text: text, Corner: figure.BottomLeft, Color: figure.Muted})
	}
	return p, ranked
}

// leastNamedTerm is the size from which terms have their names: all of a few, and of many the largest.
func leastNamedTerm(terms []Term) float64 {
	const few, largest = 12, 3
	if len(terms) <= few {
		return 0
	}
	sizes := make([]float64, len(terms))
	for i, t := range terms {
		sizes[i] = math.Abs(t.Estimate)
	}
	slices.Sort(sizes)
	return sizes[len(sizes)-largest]
}
