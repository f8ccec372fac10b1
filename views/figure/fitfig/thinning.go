package fitfig

import (
	"fmt"
	"math"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// thinning passes over the points of a very large fit that would lie on top of others, and take a plot a third of
// a second to draw. It lays a grid over the points and keeps the first in each cell, so that no lone point is lost.
// The zero thinning keeps all.
type thinning struct {
	x, y gridAxis
	// taken are the cells that have a point, for each set of points that are drawn alike.
	taken         map[cell]bool
	drawn, passed int
}

type cell struct {
	set  *figure.Points
	x, y int
}

// gridAxis divides the range of some values into equal steps, of their logarithms if all are positive.
type gridAxis struct {
	least, most float64
	cells       float64
}

func (a *gridAxis) include(v float64) {
	if !math.IsNaN(v) && !math.IsInf(v, 0) {
		a.least, a.most = min(a.least, v), max(a.most, v)
	}
}

func (a gridAxis) cellOf(v float64) int {
	share := (v - a.least) / (a.most - a.least)
	if a.least > 0 {
		share = math.Log(v/a.least) / math.Log(a.most/a.least)
	}
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return math.MinInt
	}
	return int(math.Floor(share * a.cells))
}

// thinningOf returns the thinning for a fit's points, where place puts them.
func (o Options) thinningOf(r *regress.Result, place func(regress.Point) (x, y float64)) *thinning {
	// A cell is smaller than a point's glyph, in a plot of the usual size.
	mostWhole, columns, rows := 20_000, 240.0, 100.0
	if o.compact {
		mostWhole, columns, rows = 5_000, 70, 60
	}
	if len(r.Points) <= mostWhole {
		return &thinning{}
	}
	t := &thinning{
		x:     gridAxis{math.Inf(1), math.Inf(-1), columns},
		y:     gridAxis{math.Inf(1), math.Inf(-1), rows},
		taken: map[cell]bool{},
	}
	for _, p := range r.Points {
		x, y := place(p)
		t.x.include(x)
		t.y.include(y)
	}
	return t
}

// keeps reports whether the next point of a set is to be drawn.
func (t *thinning) keeps(set *figure.Points, x, y float64, wanted bool) bool {
	if t.taken == nil {
		return true
	}
	at := cell{set, t.x.cellOf(x), t.y.cellOf(y)}
	if t.taken[at] && !wanted {
		t.passed++
		return false
	}
	t.taken[at] = true
	t.drawn++
	return true
}

// notes say that points were passed over, if any were.
func (t *thinning) notes(compact bool) []figure.Layer {
	if t.passed == 0 {
		return nil
	}
	text := fmt.Sprintf("Overlapping points are drawn once: %d of %d", t.drawn, t.drawn+t.passed)
	if compact {
		text = "Overlaps drawn once"
	}
	return []figure.Layer{figure.Note{Text: text, Corner: figure.BottomRight, Color: figure.Muted}}
}
