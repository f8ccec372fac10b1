package figure

import (
	"image"
	"image/color"
	"slices"
	"testing"
)

func TestPointsThatStandAsideDoNotStretchTheAxesWhereverTheyAreDrawn(t *testing.T) {
	data := Points{Points: []Point{{X: 0, Y: 1}, {X: 1, Y: 100}}}
	aside := Points{Aside: true, Points: []Point{{X: 0.5, Y: 1e-6}, {X: 0.5, Y: 200}, {X: 0.5, Y: 1e9}}}
	for _, layers := range [][]Layer{{data, aside}, {aside, data}} {
		y := Arrange(plotOf(Axis{}, Axis{Log: true}, layers...), 400, 300).Panels[0].Y.Range
		if !(y.Min > 0.5 && y.Max > 200 && y.Max < 400) {
			t.Errorf("the range is %v", y)
		}
	}
}

func TestTheCountOfPointsOutOfViewCoversNoPoint(t *testing.T) {
	data := Points{Points: []Point{{X: 0, Y: 0}, {X: 1, Y: 1}}}
	aside := Points{Aside: true, Style: Style{Label: "left out"}, Points: []Point{{X: 0.5, Y: 9}}}
	y := Arrange(plotOf(Axis{}, Axis{}, data, aside), 400, 200).Panels[0].Y
	if !(y.Pixel(1) > y.To+noteHeight+usualRadius) {
		t.Errorf("the highest point is %g pixels under the edge", y.Pixel(1)-y.To)
	}
}

func TestTheLastPanelFillsItsRowAndOneLegendServesAll(t *testing.T) {
	panel := Panel{Layers: []Layer{Line{X: []float64{0, 1}, Y: []float64{0, 1}, Style: Style{Label: "line"}}}}
	placed := Arrange(&Figure{Panels: []Panel{panel, panel, panel}, Columns: 2, OneLegend: true}, 800, 600).Panels
	if placed[2].X.From != placed[0].X.From || placed[2].X.To != placed[1].X.To {
		t.Errorf("the last panel runs from %g to %g", placed[2].X.From, placed[2].X.To)
	}
	if len(placed[0].heading) != 1 || len(placed[1].heading)+len(placed[2].heading) > 0 {
		t.Error("the label is not listed just once")
	}
}

func TestADenseCurveIsAsDarkAsASparseOne(t *testing.T) {
	for _, step := range []float64{0.3, 0.7, 1.4, -0.7} {
		picture := image.NewRGBA(image.Rect(0, 0, 100, 10))
		var points []point
		for i := -25; i <= 25; i++ {
			points = append(points, point{50 + float64(i)*step, 5})
		}
		(&raster{image: picture, scale: 1}).stroke(points, color.NRGBA{R: 255, A: 255}, 3)
		for x := 45; x < 55; x++ {
			if picture.RGBAAt(x, 5).R < 250 {
				t.Errorf("with a point every %g pixels, column %d has %v", step, x, picture.RGBAAt(x, 5))
			}
		}
	}
}

func TestAMarkersNameKeepsOffAPeak(t *testing.T) {
	unit := Axis{Range: Range{0, 1}}
	marker := Marker{At: 0.5, Text: "S travel time"}
	peak := Points{Glyph: Ring, Points: []Point{{X: 0.55, Y: 0.98, Radius: 4.5, Text: "PGA"}}}
	l := Arrange(plotOf(unit, unit, marker, peak), 400, 300)
	placed := l.Panels[0]
	p := painter{surface: &raster{image: image.NewRGBA(image.Rect(0, 0, 400, 300)), scale: 1}, area: placed.area()}
	p.layers, p.x, p.y = l.Figure.Panels[0].Layers, placed.X.mapper(), placed.Y.mapper()
	p.panel(&l.Figure.Panels[0], placed)
	isName := func(patch rect) bool { return patch.width() > textWidth(marker.Text, smallFont) }
	name := p.taken[slices.IndexFunc(p.taken, isName)]
	if name.holds(point{p.x(0.55), p.y(0.98)}) {
		t.Errorf("the name lies at %v", name)
	}
}
