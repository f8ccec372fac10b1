package figure

import (
	"image/color"
	"io"
	"strconv"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

// Document is a PDF of figures. It goes through fpdf, since gonum/plot's own PDF canvas
// garbles all text beyond ASCII.
type Document struct {
	// Footer, if it is not "", is written with the page's number in each bottom margin.
	Footer string

	pdf *fpdf.Fpdf
	// origin is where the figure that is being drawn has its corner, in its own pixels.
	origin point
	alpha  uint8
	// bookmarks wait for the next page.
	bookmarks []func()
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
	page := d.newPage(size, marginMM)
	arrange(f, page.area.right, page.area.bottom, true).paint(d, Light())
}

// Pages is the number of pages so far.
func (d *Document) Pages() int { return d.pdf.PageNo() }

// Bookmark has the next page listed in the reader's outline. level is 0, or one more than the last.
func (d *Document) Bookmark(title string, level int) {
	d.bookmarks = append(d.bookmarks, func() { d.pdf.Bookmark(printable(title), level, 0) })
}

// newPage returns a painter of what lies within the margins.
func (d *Document) newPage(size Size, marginMM float64) painter {
	width, height := size.pixels()
	d.pdf.AddPageFormat("P", fpdf.SizeType{Wd: width * pointsPerPixel, Ht: height * pointsPerPixel})
	d.pdf.SetLineJoinStyle("round")
	inset := marginMM * pixelsPerMM
	d.origin, d.alpha = point{inset, inset}, 0
	for _, add := range d.bookmarks {
		add()
	}
	d.bookmarks = nil
	page := painter{surface: d, palette: Light(), area: rect{0, 0, width - 2*inset, height - 2*inset}}
	if y := page.area.bottom + lineHeight; d.Footer != "" {
		page.text(d.Footer, point{margin, y}, smallFont, Muted, 0)
		page.text(strconv.Itoa(d.Pages()), point{page.area.right - 2*margin, y}, smallFont, Muted, 1)
	}
	return page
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
