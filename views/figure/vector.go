package figure

import (
	"bytes"
	"image/color"
	"io"
	"math"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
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

func (s canvasSurface) write(text string, at point, size float64, c color.NRGBA, upright bool) {
	face := typeface()
	face.Font.Size = vg.Length(size * pointsPerPixel)
	s.canvas.Push()
	defer s.canvas.Pop()
	s.canvas.SetColor(c)
	if s.canvas.Translate(s.at(at)); upright {
		s.canvas.Rotate(math.Pi / 2)
	}
	s.canvas.FillString(face, vg.Point{}, text)
}

func (l *Layout) writeSVG(w io.Writer) error {
	canvas := vgsvg.New(vg.Length(l.Width*pointsPerPixel), vg.Length(l.Height*pointsPerPixel))
	s := canvasSurface{canvas, l.Height}
	s.fill([]point{{0, 0}, {l.Width, 0}, {l.Width, l.Height}, {0, l.Height}}, Light().Ground)
	l.paint(s, Light())
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Few systems but Linux have Liberation Sans. Arial has the same widths.
	const family = `style="font-family:Liberation Sans`
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
}

// Document is a PDF of figures. It goes through fpdf, since gonum/plot's own PDF canvas
// garbles all text beyond ASCII.
type Document struct {
	pdf *fpdf.Fpdf
	// origin is where the figure that is being drawn has its corner, in its own pixels.
	origin point
	alpha  uint8
}

// NewDocument returns an empty PDF.
func NewDocument(title string) *Document {
	pdf := fpdf.New("P", "pt", "A4", "")
	pdf.AddUTF8FontFromBytes("sans", "", append([]byte(nil), liberationsansregular.TTF...))
	pdf.SetFont("sans", "", fontSize)
	pdf.SetTitle(printable(title), true)
	pdf.SetAutoPageBreak(false, 0)
	// Fixed dates and order make the same figure the same bytes.
	pdf.SetCatalogSort(true)
	pdf.SetCreationDate(time.Unix(0, 0).UTC())
	pdf.SetModificationDate(time.Unix(0, 0).UTC())
	return &Document{pdf: pdf}
}

// AddPage puts a figure on a page of its own, with a margin around it.
func (d *Document) AddPage(f *Figure, size Size, marginMM float64) {
	width, height := size.pixels()
	d.pdf.AddPageFormat("P", fpdf.SizeType{Wd: width * pointsPerPixel, Ht: height * pointsPerPixel})
	d.pdf.SetLineJoinStyle("round")
	inset := marginMM * pixelsPerMM
	d.origin, d.alpha = point{inset, inset}, 0
	arrange(f, width-2*inset, height-2*inset, true).paint(d, Light())
}

// Write writes the PDF.
func (d *Document) Write(w io.Writer) error { return d.pdf.Output(w) }

func (*Document) grain() float64 { return vectorGrain }

func (d *Document) at(p point) (x, y float64) {
	return (p.x + d.origin.x) * pointsPerPixel, (p.y + d.origin.y) * pointsPerPixel
}

func (d *Document) use(c color.NRGBA, set func(r, g, b int)) {
	if set(int(c.R), int(c.G), int(c.B)); c.A != d.alpha {
		d.alpha = c.A
		d.pdf.SetAlpha(float64(c.A)/255, "Normal")
	}
}

func (d *Document) path(points []point, style string) {
	d.pdf.MoveTo(d.at(points[0]))
	for _, p := range points[1:] {
		d.pdf.LineTo(d.at(p))
	}
	d.pdf.DrawPath(style)
}

func (d *Document) stroke(points []point, c color.NRGBA, width float64) {
	d.use(c, d.pdf.SetDrawColor)
	d.pdf.SetLineWidth(width * pointsPerPixel)
	d.path(points, "D")
}

func (d *Document) fill(polygon []point, c color.NRGBA) {
	d.use(c, d.pdf.SetFillColor)
	d.path(polygon, "F")
}

func (d *Document) write(text string, at point, size float64, c color.NRGBA, upright bool) {
	x, y := d.at(at)
	d.use(c, d.pdf.SetTextColor)
	if d.pdf.SetFontSize(size * pointsPerPixel); upright {
		d.pdf.TransformBegin()
		d.pdf.TransformRotate(90, x, y)
		defer d.pdf.TransformEnd()
	}
	d.pdf.Text(x, y, text)
}
