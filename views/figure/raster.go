package figure

import (
	"encoding/binary"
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
	l.Draw(into, scale, palette)
	return into
}

// Draw is Image for an image that keeps its size. It must be tightly packed, and start at 0, 0.
func (l *Layout) Draw(into *image.RGBA, scale float64, palette Palette) {
	g := palette.Ground
	for done := copy(into.Pix, []uint8{g.R, g.G, g.B, 255}); done < len(into.Pix); {
		done += copy(into.Pix[done:], into.Pix[:done])
	}
	l.paint(&raster{image: into, scale: scale}, palette)
}

func (r *raster) grain() float64 { return 1 / r.scale }

// ink is a colour at some strength, ready to be laid over pixels two channels at a time.
type ink struct{ redBlue, green, keep uint32 }

// thin weakens a colour to that many 255ths.
func thin(c color.NRGBA, cover uint32) ink {
	a := (cover*uint32(c.A)*258 + 1<<15) >> 16
	return ink{(uint32(c.R) | uint32(c.B)<<16) * a, uint32(c.G) << 8 * a, 256 - a}
}

// lay covers count pixels that lie step bytes apart.
func (k ink) lay(pix []uint8, at, step, count int) {
	for ; count > 0; count, at = count-1, at+step {
		p := pix[at : at+4 : at+4]
		under := binary.LittleEndian.Uint32(p)
		binary.LittleEndian.PutUint32(p, (under&0xff00ff*k.keep+k.redBlue)>>8&0xff00ff|(under&0xff00*k.keep+k.green)>>8&0xff00|0xff000000)
	}
}

// blend lays a colour over one pixel, covering that many 255ths of it.
func (r *raster) blend(x, y int, c color.NRGBA, cover uint32) {
	if uint(x) < uint(r.image.Rect.Max.X) && uint(y) < uint(r.image.Rect.Max.Y) {
		thin(c, cover).lay(r.image.Pix, y*r.image.Stride+4*x, 0, 1)
	}
}

// run covers a stretch of one column, or of one row if across, with soft ends.
func (r *raster) run(at int, from, to float64, c color.NRGBA, strength float64, across bool) {
	lines, length, between, step := r.image.Rect.Max.X, r.image.Rect.Max.Y, 4, r.image.Stride
	if across {
		lines, length, between, step = length, lines, step, between
	}
	if from < 0 {
		from = 0
	}
	if end := float64(length) - 1e-6; to > end {
		to = end
	}
	if uint(at) >= uint(lines) || !(to > from) {
		return
	}
	first, last, pix := int(from), int(to), r.image.Pix[at*between:]
	if strength *= 255; first == last {
		thin(c, uint32(strength*(to-from))).lay(pix, first*step, step, 1)
		return
	}
	thin(c, uint32(strength*(float64(first+1)-from))).lay(pix, first*step, step, 1)
	thin(c, uint32(strength)).lay(pix, (first+1)*step, step, last-first-1)
	thin(c, uint32(strength*(to-float64(last)))).lay(pix, last*step, step, 1)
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
			from, to := x, x+1
			if from < a.x || to > b.x {
				from, to = max(from, a.x), min(to, b.x)
			}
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
	k := thin(c, 255)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		k.lay(r.image.Pix, r.image.PixOffset(box.Min.X, y), 4, box.Dx())
	}
}
