package figure

import (
	"image"
	"math"
	"testing"
)

// BenchmarkPanFrame lays out and draws three traces of white noise, which inks more than any record.
func BenchmarkPanFrame(b *testing.B) {
	for _, c := range []struct {
		name         string
		samples      int
		viewS, scale float64
	}{
		{"39000 samples", 39_000, 380, 1},
		{"an hour", 360_000, 3590, 1},
		{"20 s", 39_000, 20, 1},
		{"8 s", 39_000, 8, 1},
		{"single samples", 39_000, 1, 1},
		{"39000 samples HiDPI", 39_000, 380, 2},
		{"20 s HiDPI", 39_000, 20, 2},
	} {
		b.Run(c.name, func(b *testing.B) {
			f := &Figure{SharedX: true}
			for i := range 3 {
				panel := Panel{X: Axis{Label: "Time, s"}, Y: Axis{Label: "cm/s²", Symmetric: true}}
				panel.Add(Span{From: 0, To: c.viewS / 3})
				panel.Add(Trace{Series: noise(c.samples, uint64(i)), Style: Style{Color: Category(i)}})
				panel.Add(Marker{At: c.viewS / 2, Text: "S"})
				f.Panels = append(f.Panels, panel)
			}
			var picture *image.RGBA
			var arranger Arranger
			for from := 0.0; b.Loop(); from = math.Mod(from+0.013, 1) {
				f.Panels[0].X.Range = Range{from, from + c.viewS}
				picture = arranger.Arrange(f, 1100, 700).Image(picture, c.scale, Light())
			}
		})
	}
}

func BenchmarkScatterOf10000(b *testing.B) {
	x, y := noise(10_000, 1).Values, noise(10_000, 2).Values
	points := make([]Point, len(x))
	for i := range points {
		points[i] = Point{X: x[i], Y: y[i]}
	}
	f := plotOf(Axis{}, Axis{}, Points{Points: points, Style: Style{Color: Blue, Faint: true}})
	var picture *image.RGBA
	for b.Loop() {
		picture = Arrange(f, 1100, 700).Image(picture, 1, Light())
	}
}

func BenchmarkExport(b *testing.B) {
	for _, extension := range []string{"png", "svg", "pdf"} {
		b.Run(extension, func(b *testing.B) {
			for b.Loop() {
				exported(b, extension)
			}
		})
	}
}
