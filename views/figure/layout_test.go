package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"avacha/processing/seis"
)

// spelled reads a tick's label back as a number.
func spelled(t *testing.T, mark tick) float64 {
	text := mark.label
	if mark.exponent != "" {
		text = strings.TrimSuffix(strings.TrimSuffix(text, "10"), "·")
		if text == "" {
			text = "1"
		}
		text += "e" + mark.exponent
	}
	v, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
	if err != nil {
		t.Fatalf("tick %+v: %v", mark, err)
	}
	return v
}

func TestTickLabelsSayWhereTheyStand(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 20_000 {
		size := math.Pow(10, 40*random.Float64()-20)
		s := Scale{From: 0, To: 100 + 1200*random.Float64(), Log: i%2 == 0}
		if s.Log {
			s.Range = Range{size, size * math.Pow(10, 0.001+12*math.Pow(random.Float64(), 3))}
		} else {
			s.Range.Min = size * random.NormFloat64()
			s.Range.Max = s.Range.Min + size*math.Pow(10, 1-6*random.Float64())
		}
		labels := 0
		for _, mark := range s.ticks(36, false) {
			if mark.label == "" {
				continue
			}
			labels++
			off := s.Pixel(spelled(t, mark)) - s.Pixel(mark.value)
			if !(math.Abs(off) < 0.01) {
				t.Fatalf("%+v: tick %+v is labelled %g pixels off", s, mark, off)
			}
		}
		if labels < 2 {
			t.Fatalf("%+v has %d labels, which give no scale", s, labels)
		}
	}
}

func TestLogTicksReadAsPlainNumbers(t *testing.T) {
	var labels []string
	for _, mark := range (Scale{Range: Range{0.1, 50}, Log: true, To: 600}).ticks(70, false) {
		if mark.label != "" {
			labels = append(labels, mark.label+mark.exponent)
		}
	}
	want := strings.Fields("0.1 0.2 0.5 1 2 5 10 20 50")
	if !slices.Equal(labels, want) {
		t.Errorf("labels %v, want %v", labels, want)
	}
}

func TestZoomKeepsTheValueUnderThePointer(t *testing.T) {
	for _, log := range []bool{false, true} {
		s := Scale{Range: Range{0.1, 40}, Log: log, From: 50, To: 650}
		before := s.Value(200)
		for range 500 {
			s.Range = s.Zoomed(200, 0.8, 0)
		}
		if !s.Range.Set() || !near(s.Value(200)/before, 1, 1e-9) {
			t.Errorf("log %v: %g became %g in %v", log, before, s.Value(200), s.Range)
		}
	}
}

func TestStackedPanelsAlignAndShareOutTheHeight(t *testing.T) {
	f := &Figure{SharedX: true, RowWeights: []float64{2}}
	for i, scale := range []float64{1, 1e5, 1e-7} {
		f.Panels = append(f.Panels, Panel{Layers: []Layer{Trace{Series: noise(1000*(i+1), 1), Scale: scale}}})
	}
	p := Arrange(f, 800, 600).Panels
	if p[0].X != p[1].X || p[1].X != p[2].X || !near(p[0].X.Range.Max, 29.99, 1e-9) {
		t.Errorf("x axes %+v, %+v, %+v", p[0].X, p[1].X, p[2].X)
	}
	upper, lower := p[0].area().height(), p[2].area().height()
	if !near(upper, 2*lower, 2) {
		t.Errorf("heights %g and %g, want 2 to 1", upper, lower)
	}
	if p[0].labelled || p[1].labelled || !p[2].labelled {
		t.Error("only the last panel should carry the x labels")
	}
}

func TestFittedYFollowsWhatIsInView(t *testing.T) {
	s := seis.Series{StepS: 1, Values: []float64{1, -2, 1, 0, 0, 0, 0, 0, 100}}
	f := plotOf(Axis{Range: Range{0, 3}}, Axis{Symmetric: true}, Trace{Series: s})
	y := Arrange(f, 400, 200).Panels[0].Y.Range
	if y.Min != -y.Max || y.Max < 2 || y.Max > 2.5 {
		t.Errorf("y range %v, want a little over ±2", y)
	}
}

func TestAspectDrawsBothAxesToScale(t *testing.T) {
	for _, size := range []point{{900, 300}, {300, 900}} {
		f := plotOf(Axis{Range: Range{158, 160}}, Axis{Range: Range{52, 54}}, Note{Text: "map"})
		f.Panels[0].Aspect = 1.66
		p := Arrange(f, size.x, size.y).Panels[0]
		got := (p.Y.Pixel(52) - p.Y.Pixel(53)) / (p.X.Pixel(159) - p.X.Pixel(158))
		if !near(got, 1.66, 1e-6) {
			t.Errorf("aspect %g at %v", got, size)
		}
		if !(p.X.Range.Min <= 158 && p.X.Range.Max >= 160 && p.Y.Range.Min <= 52 && p.Y.Range.Max >= 54) {
			t.Errorf("%v by %v cuts the map", p.X.Range, p.Y.Range)
		}
	}
}

func TestLegendCoversNoDataAndLeavesItRoom(t *testing.T) {
	for _, count := range []int{3, 300} {
		var layers []Layer
		for i := range count {
			style := Style{Label: fmt.Sprintf("station %d", i)}
			layers = append(layers, Line{X: []float64{0, 1}, Y: []float64{0, 1}, Style: style})
		}
		l := Arrange(plotOf(Axis{}, Axis{}, layers...), 500, 400)
		a := l.Panels[0].area()
		texts := record(l).texts
		shown := 0
		for text, at := range texts {
			if strings.HasPrefix(text, "station") {
				shown++
				if !(at.y <= a.top && at.y >= smallFont && at.x+textWidth(text, smallFont) <= l.Width) {
					t.Fatalf("%q stands at %v; the data area is %v", text, at, a)
				}
			}
		}
		_, said := texts[fmt.Sprintf("and %d more", count-shown)]
		if shown < count && !said {
			t.Errorf("%d of %d entries are left out without a word", count-shown, count)
		}
		if !(a.height() >= 200 && a.bottom <= 400) {
			t.Errorf("%d entries leave the data %v", count, a)
		}
	}
}

func TestAtNamesWhatIsNear(t *testing.T) {
	l := Arrange(plotOf(Axis{Log: true, Range: Range{1, 100}}, Axis{Range: Range{0, 10}},
		Line{X: []float64{1, 100}, Y: []float64{5, 5}, ID: "curve"},
		Points{Points: []Point{{X: 10, Y: 5, ID: "near", Hint: "KBG"}, {X: 50, Y: 9, ID: "far"}}},
		Marker{At: 3, Handle: "f1"}), 600, 400)
	p := l.Panels[0]
	for _, c := range []struct {
		x, y       float64
		id, handle string
	}{{10, 5, "near", ""}, {30, 5.05, "curve", ""}, {30, 2, "", ""}, {3.05, 8, "", "f1"}} {
		hit, inside := l.At(p.X.Pixel(c.x), p.Y.Pixel(c.y))
		if !inside || hit.ID != c.id || hit.Handle != c.handle || !near(hit.X, c.x, 1e-9) || !near(hit.Y, c.y, 1e-9) {
			t.Errorf("at %+v: %+v", c, hit)
		}
	}
	_, inside := l.At(2, 2)
	if inside {
		t.Error("the margin counts as a panel")
	}
}

func TestNotesCoverNoPoint(t *testing.T) {
	for _, log := range []bool{false, true} {
		panel := Panel{Y: Axis{Log: log}}
		panel.Add(Points{Points: []Point{{X: 1, Y: 2}, {X: 2, Y: 90}}})
		panel.Add(Note{Text: "one"}, Note{Text: "two"}, Note{Text: "three", Corner: BottomRight})
		y := Arrange(Single("", "", panel), 400, 300).Panels[0].Y
		above, below := y.Pixel(90)-y.To, y.From-y.Pixel(2)
		if !(above >= 2*noteHeight+5 && below >= noteHeight+5) {
			t.Errorf("the points are %g pixels from the top and %g from the bottom", above, below)
		}
	}
}
