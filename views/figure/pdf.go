package figure

import (
	"image/color"
	"io"
	"slices"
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
	// alpha is the opacity that was set last on this page, or 0.
	alpha uint8
	// bookmarks wait for the next page.
	bookmarks []func()
}

// NewDocument returns an empty PDF.
func NewDocument(title string) *Document {
	pdf := fpdf.New("P", "pt", "A4", "")
	pdf.AddUTF8FontFromBytes("sans", "", slices.Clone(liberationsansregular.TTF))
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
	arrangeForExport(f, page.area.width(), page.area.height()).paint(d, Light())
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
	d.origin = point{inset, inset}
	d.alpha = 0
	for _, add := range d.bookmarks {
		add()
	}
	d.bookmarks = nil
	page := painter{surface: d, palette: Light(), area: rect{0, 0, width - 2*inset, height - 2*inset}}
	if d.Footer != "" {
		y := page.area.bottom + lineHeight
		page.text(d.Footer, point{margin, y}, smallFont, Muted, alignLeft)
		page.text(strconv.Itoa(d.Pages()), point{page.area.right - 2*margin, y}, smallFont, Muted, alignRight)
	}
	return page
}

// Write writes the PDF.
func (d *Document) Write(w io.Writer) error { return d.pdf.Output(w) }

func (*Document) grain() float64 { return vectorGrain }

func (d *Document) at(p point) (x, y float64) {
	return (p.x + d.origin.x) * pointsPerPixel, (p.y + d.origin.y) * pointsPerPixel
}

// setColor hands a colour to one of fpdf's setters, and sets the opacity, which they all share.
func (d *Document) setColor(c color.NRGBA, set func(r, g, b int)) {
	set(int(c.R), int(c.G), int(c.B))
	if c.A != d.alpha {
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
	d.setColor(c, d.pdf.SetDrawColor)
	d.pdf.SetLineWidth(width * pointsPerPixel)
	d.path(points, "D")
}

func (d *Document) fill(polygon []point, c color.NRGBA) {
	d.setColor(c, d.pdf.SetFillColor)
	d.path(polygon, "F")
}

func (d *Document) write(text string, at point, size float64, c color.NRGBA, vertical bool) {
	x, y := d.at(at)
	d.setColor(c, d.pdf.SetTextColor)
	d.pdf.SetFontSize(size * pointsPerPixel)
	if vertical {
		d.pdf.TransformBegin()
		d.pdf.TransformRotate(90, x, y)
		defer d.pdf.TransformEnd()
	}
	d.pdf.Text(x, y, text)
}
