package figure

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/vector"
)

// raster draws into an image. A general path renderer takes seconds over a seismogram;
// this takes a millisecond, by knowing that it only ever draws thin lines and columns.
type raster struct {
	image *image.RGBA
	scale float64
	path  vector.Rasterizer
	mask  []uint8
}

// Image draws the figure at scale image pixels to each of the layout's. It reuses into, which
// may be nil, if that has the right size.
func (l *Layout) Image(into *image.RGBA, scale float64, palette Palette) *image.RGBA {
	bounds := image.Rect(0, 0, max(int(math.Round(l.Width*scale)), 1), max(int(math.Round(l.Height*scale)), 1))
	if into == nil || into.Rect != bounds {
		into = image.NewRGBA(bounds)
	}
	g := palette.Ground
	for done := copy(into.Pix, []uint8{g.R, g.G, g.B, 255}); done < len(into.Pix); {
		done += copy(into.Pix[done:], into.Pix[:done])
	}
	l.paint(&raster{image: into, scale: scale}, palette)
	return into
}

func (r *raster) grain() float64 { return 1 / r.scale }

// blend lays a colour over one pixel, covering that many 255ths of it.
func (r *raster) blend(x, y int, c color.NRGBA, cover uint32) {
	if uint(x) >= uint(r.image.Rect.Max.X) || uint(y) >= uint(r.image.Rect.Max.Y) {
		return
	}
	a := (cover*uint32(c.A)*258 + 1<<15) >> 16
	p := r.image.Pix[y*r.image.Stride+4*x:][:3]
	p[0] = uint8((uint32(p[0])*(256-a) + uint32(c.R)*a) >> 8)
	p[1] = uint8((uint32(p[1])*(256-a) + uint32(c.G)*a) >> 8)
	p[2] = uint8((uint32(p[2])*(256-a) + uint32(c.B)*a) >> 8)
}

// run covers a stretch of one column, or of one row if across, with soft ends.
func (r *raster) run(at int, from, to float64, c color.NRGBA, strength float64, across bool) {
	first, last := int(math.Floor(from)), int(math.Floor(to))
	full := uint32(255 * strength)
	for i := first; i <= last; i++ {
		cover := full
		if i == first || i == last {
			cover = uint32(255 * strength * (min(to, float64(i+1)) - max(from, float64(i))))
		}
		if across {
			r.blend(i, at, c, cover)
		} else {
			r.blend(at, i, c, cover)
		}
	}
}

func (r *raster) bars(bars []bar, c color.NRGBA, width float64) {
	half := width * r.scale / 2
	thickness := max(int(math.Round(0.6*r.scale)), 1)
	for _, b := range bars {
		for i := range thickness {
			r.run(int(math.Round(b.x*r.scale))+i, b.top*r.scale-half, b.bottom*r.scale+half, c, 1, false)
		}
	}
}

func (r *raster) stroke(points []point, c color.NRGBA, width float64) {
	width *= r.scale
	for i := 1; i < len(points); i++ {
		a, b := point{points[i-1].x * r.scale, points[i-1].y * r.scale}, point{points[i].x * r.scale, points[i].y * r.scale}
		steep := math.Abs(b.y-a.y) > math.Abs(b.x-a.x)
		if steep {
			a, b = point{a.y, a.x}, point{b.y, b.x}
		}
		if a.x > b.x {
			a, b = b, a
		}
		if !(b.x > a.x) {
			continue
		}
		slope := (b.y - a.y) / (b.x - a.x)
		half := width / 2 * math.Sqrt(1+slope*slope)
		if slope == 0 && len(points) <= 5 {
			// Rules and frames are kept sharp by lying on whole pixels.
			half = max(math.Round(width), 1) / 2
			a.y = math.Round(a.y-half) + half
		}
		for x := math.Floor(a.x); x < b.x; x++ {
			from, to := max(x, a.x), min(x+1, b.x)
			y := a.y + slope*((from+to)/2-a.x)
			r.run(int(x), y-half, y+half, c, to-from, steep)
		}
	}
}

func (r *raster) fill(polygon []point, c color.NRGBA) {
	box := rect{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, p := range polygon {
		box = rect{min(box.left, p.x*r.scale), min(box.top, p.y*r.scale), max(box.right, p.x*r.scale), max(box.bottom, p.y*r.scale)}
	}
	if p := polygon; len(p) == 4 && p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x {
		r.tint(image.Rect(int(box.left+0.5), int(box.top+0.5), int(box.right+0.5), int(box.bottom+0.5)), c)
		return
	}
	left, top := math.Floor(box.left), math.Floor(box.top)
	w, h := int(box.right-left)+1, int(box.bottom-top)+1
	r.path.Reset(w, h)
	r.path.MoveTo(float32(polygon[0].x*r.scale-left), float32(polygon[0].y*r.scale-top))
	for _, p := range polygon[1:] {
		r.path.LineTo(float32(p.x*r.scale-left), float32(p.y*r.scale-top))
	}
	r.path.ClosePath()
	r.mask = append(r.mask[:0], make([]uint8, w*h)...)
	mask := &image.Alpha{Pix: r.mask, Stride: w, Rect: image.Rect(0, 0, w, h)}
	r.path.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	for i, cover := range r.mask {
		if cover > 0 {
			r.blend(int(left)+i%w, int(top)+i/w, c, uint32(cover))
		}
	}
}

func (r *raster) tint(box image.Rectangle, c color.NRGBA) {
	box = box.Intersect(r.image.Rect)
	a := uint32(c.A)
	red, green, blue := uint32(c.R)*a, uint32(c.G)*a, uint32(c.B)*a
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for row := r.image.Pix[r.image.PixOffset(box.Min.X, y):][:4*box.Dx()]; len(row) >= 4; row = row[4:] {
			row[0], row[1], row[2] = uint8((uint32(row[0])*(256-a)+red)>>8), uint8((uint32(row[1])*(256-a)+green)>>8), uint8((uint32(row[2])*(256-a)+blue)>>8)
		}
	}
}
