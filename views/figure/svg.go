package figure

import (
	"bytes"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	pointsPerPixel = 0.75
	// vectorGrain keeps a trace's extremes at about 300 dpi.
	vectorGrain = 1.0 / 3
)

// canvasSurface draws on one of gonum/plot's canvases, whose y runs up.
type canvasSurface struct {
	canvas vg.Canvas
	height float64
}

func (canvasSurface) grain() float64 { return vectorGrain }

func (s canvasSurface) at(p point) vg.Point {
	return vg.Point{X: vg.Length(p.x * pointsPerPixel), Y: vg.Length((s.height - p.y) * pointsPerPixel)}
}

func (s canvasSurface) path(points []point) (path vg.Path) {
	path.Move(s.at(points[0]))
	for _, p := range points[1:] {
		path.Line(s.at(p))
	}
	return path
}

func (s canvasSurface) stroke(points []point, c color.NRGBA, width float64) {
	s.canvas.SetColor(c)
	s.canvas.SetLineWidth(vg.Length(width * pointsPerPixel))
	s.canvas.Stroke(s.path(points))
}

func (s canvasSurface) fill(polygon []point, c color.NRGBA) {
	s.canvas.SetColor(c)
	s.canvas.Fill(s.path(polygon))
}

func (s canvasSurface) write(text string, at point, size float64, c color.NRGBA, vertical bool) {
	face := typeface()
	face.Font.Size = vg.Length(size * pointsPerPixel)
	s.canvas.Push()
	defer s.canvas.Pop()
	s.canvas.SetColor(c)
	s.canvas.Translate(s.at(at))
	if vertical {
		s.canvas.Rotate(math.Pi / 2)
	}
	s.canvas.FillString(face, vg.Point{}, text)
}

func (l *Layout) writeSVG(w io.Writer) error {
	canvas := vgsvg.New(vg.Length(l.Width*pointsPerPixel), vg.Length(l.Height*pointsPerPixel))
	s := canvasSurface{canvas: canvas, height: l.Height}
	s.fill(rect{0, 0, l.Width, l.Height}.corners(), Light().Ground)
	l.paint(s, Light())
	var svg bytes.Buffer
	_, err := canvas.WriteTo(&svg)
	if err != nil {
		return err
	}
	// Few systems but Linux have Liberation Sans. Arial has the same widths.
	const family = `style="font-family:Liberation Sans`
	_, err = w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
}
