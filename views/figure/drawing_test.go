package figure

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"avacha/processing/seis"
)

func noise(count int, seed uint64) seis.Series {
	random := rand.New(rand.NewPCG(seed, 1))
	s := seis.Series{StepS: 0.01, Values: make([]float64, count)}
	for i := range s.Values {
		s.Values[i] = random.NormFloat64()
	}
	return s
}

func plotOf(x, y Axis, layers ...Layer) *Figure {
	return Single("plot", "", Panel{X: x, Y: y, Layers: layers})
}

// near is false for NaN.
func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

// inked reports whether a pixel within a distance of a point is bluish. Grid, frame and text are grey.
func inked(picture *image.RGBA, x, y float64, within int) bool {
	for dx := -within; dx <= within; dx++ {
		for dy := -within; dy <= within; dy++ {
			c := picture.RGBAAt(int(x)+dx, int(y)+dy)
			if int(c.B)-int(c.R) > 25 {
				return true
			}
		}
	}
	return false
}

// recorder is a surface that keeps what is drawn on it.
type recorder struct {
	strokes, fills [][]point
	texts          map[string]point
}

func record(l *Layout) *recorder {
	r := &recorder{texts: map[string]point{}}
	l.paint(r, Light())
	return r
}

func (r *recorder) stroke(points []point, c color.NRGBA, _ float64) {
	if c == Light().Of(Blue) {
		r.strokes = append(r.strokes, append([]point(nil), points...))
	}
}

func (r *recorder) fill(polygon []point, _ color.NRGBA) { r.fills = append(r.fills, polygon) }

func (r *recorder) write(text string, at point, _ float64, _ color.NRGBA, _ bool) {
	r.texts[text] = at
}

func (*recorder) grain() float64 { return vectorGrain }

func TestOneSamplePeakIsDrawnAtAnyZoomAndScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		s := seis.Series{StepS: 0.01, Values: make([]float64, 360_000)}
		peak := random.IntN(len(s.Values))
		sign := float64(2*random.IntN(2) - 1)
		s.Values[peak] = sign
		width := math.Pow(10, 4.5*random.Float64()-1)
		scale := []float64{1, 1.5, 2}[random.IntN(3)]
		from := s.TimeS(peak) - (0.05+0.9*random.Float64())*width
		trace := Trace{Series: s, Style: Style{Color: Blue}}
		l := Arrange(plotOf(Axis{Range: Range{from, from + width}}, Axis{Symmetric: true}, trace), 500, 200)
		x, y := scale*l.Panels[0].X.Pixel(s.TimeS(peak)), scale*l.Panels[0].Y.Pixel(sign)
		picture := l.Image(nil, scale, Light())
		if !inked(picture, x, y, 2) {
			t.Errorf("sample %d is lost in a view of %g s at scale %g", peak, width, scale)
		}
		if inked(picture, x, scale*l.Panels[0].Y.Pixel(-sign/2), 2) {
			t.Errorf("sample %d is drawn with the wrong sign", peak)
		}
	}
}

func TestSummariesChangeNoPixel(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	var arranger Arranger
	for seed := range uint64(3) {
		s := noise(200_001, seed)
		for i := range 500 {
			s.Values[90_000+i] = math.NaN()
		}
		for range 8 {
			view := Range{1100*random.Float64() - 100, 1100 + 1000*random.Float64()}
			f := plotOf(Axis{Range: view}, Axis{}, Trace{Series: s})
			summarised := arranger.Arrange(f, 400, 150).Image(nil, 1, Light())
			plain := Arrange(f, 400, 150).Image(nil, 1, Light())
			if !bytes.Equal(summarised.Pix, plain.Pix) {
				t.Fatalf("the images of %v differ", f.Panels[0].X.Range)
			}
		}
	}
	if len(arranger.summaries) != 1 {
		t.Errorf("%d summaries are kept for one trace", len(arranger.summaries))
	}
}

func TestVectorOutputDecimatesAndKeepsTheExtremes(t *testing.T) {
	s := noise(200_000, 3)
	line := Line{Y: s.Values, Style: Style{Color: Blue}}
	for i := range s.Values {
		line.X = append(line.X, s.TimeS(i))
	}
	low, high := extremes(s.Values)
	for _, layer := range []Layer{Trace{Series: s, Style: line.Style}, line} {
		l := Arrange(plotOf(Axis{}, Axis{}, layer), 600, 300)
		var values []float64
		for _, stroke := range record(l).strokes {
			for _, p := range stroke {
				values = append(values, l.Panels[0].Y.Value(p.y))
			}
		}
		gotLow, gotHigh := slices.Min(values), slices.Max(values)
		if !near(gotLow, low, 1e-9) || !near(gotHigh, high, 1e-9) {
			t.Errorf("%T spans %g to %g, want %g to %g", layer, gotLow, gotHigh, low, high)
		}
		if len(values) > 4*600/vectorGrain {
			t.Errorf("%T keeps %d points", layer, len(values))
		}
	}
}

func TestLineBreaksAtNaNAndStaysInItsPanel(t *testing.T) {
	line := Line{
		X:     []float64{-50, 2, 3, 4, 5, 6},
		Y:     []float64{1, 1, math.NaN(), 1, 1, 1e6},
		Style: Style{Color: Blue},
	}
	l := Arrange(plotOf(Axis{Range: Range{0, 8}}, Axis{Range: Range{0, 2}}, line), 400, 200)
	strokes := record(l).strokes
	a := l.Panels[0].area()
	if len(strokes) != 2 {
		t.Fatalf("drawn in %d pieces, want 2", len(strokes))
	}
	for _, p := range append(strokes[0], strokes[1]...) {
		if !(rect{a.left - 1e-6, a.top - 1e-6, a.right, a.bottom}).holds(p) {
			t.Errorf("%v lies outside %v", p, a)
		}
	}
}

func TestErrorBarBelowALogAxisRunsToItsFoot(t *testing.T) {
	points := Points{Points: []Point{{X: 1, Y: 1, Low: -1, High: 3}}, Style: Style{Color: Blue}}
	l := Arrange(plotOf(Axis{}, Axis{Log: true, Range: Range{0.01, 10}}, points), 400, 300)
	picture := l.Image(nil, 1, Light())
	p := l.Panels[0]
	for _, y := range []float64{0.02, 2.5} {
		if !inked(picture, p.X.Pixel(1), p.Y.Pixel(y), 1) {
			t.Errorf("the bar does not pass %g", y)
		}
	}
}

func TestDegenerateDataIsDrawnOnUsableAxes(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	sets := [][]float64{
		nil, {0}, {5, 5, 5}, {-1, -2, 0}, {nan, nan}, {1, nan, inf, -inf, 2},
		{5e-324, 1, 2}, {-1e308, 1e308}, {1e-300, 1e300}, {1, 1 + 1e-15}, {0, 5e-324},
	}
	axes := []Axis{
		{}, {Log: true}, {Symmetric: true, Gain: 1e5}, {Range: Range{0, inf}},
		{Log: true, Range: Range{1, inf}}, {Log: true, Range: Range{-1, 1}},
	}
	for i, x := range sets {
		for j, y := range sets {
			var points []Point
			for k := range min(len(x), len(y)) {
				points = append(points, Point{X: x[k], Y: y[k], Low: x[k], High: y[k], Text: "p", ID: "p"})
			}
			layers := []Layer{
				Line{X: x, Y: y, ID: "l", Style: Style{Dashed: true, Color: Category(-j)}},
				Area{X: x, Low: y, High: x},
				Points{Points: points},
				Trace{Series: seis.Series{StepS: float64(i % 3), Values: y}},
				Marker{At: nan},
				Span{From: nan, To: inf},
			}
			for k, axis := range axes {
				l := Arrange(plotOf(axis, axes[(k+i)%len(axes)], layers...), float64(160*(j%3)), float64(120*(i%3)))
				l.Image(nil, 1, Dark())
				l.At(100, 50)
				for _, s := range []Scale{l.Panels[0].X, l.Panels[0].Y} {
					if !s.Range.Set() || !finite(s.Pixel(s.Range.Min)+s.Pixel(s.Range.Max)) {
						t.Fatalf("x %v, y %v: unusable scale %+v", x, y, s)
					}
				}
			}
		}
	}
}

func TestTheSameImageIsReusedAndTightlyPacked(t *testing.T) {
	l := Arrange(Empty("none", "Nothing yet"), 300, 200)
	first := l.Image(nil, 2, Light())
	if first.Rect != image.Rect(0, 0, 600, 400) || first.Stride != 4*600 {
		t.Errorf("image is %v with stride %d", first.Rect, first.Stride)
	}
	second := l.Image(first, 2, Dark())
	if second != first || second.RGBAAt(0, 0) != color.RGBA(Dark().Ground) {
		t.Error("the second frame is not drawn afresh into the first's image")
	}
}
