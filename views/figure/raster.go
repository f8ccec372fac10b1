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
	// scale is the image's pixels to each of the layout's.
	scale float64
	// path and mask are reused by fill.
	path vector.Rasterizer
	mask []uint8
}

// Image draws the figure at scale image pixels to each of the layout's. It reuses into, which
// may be nil, if that has the right size.
func (l *Layout) Image(into *image.RGBA, scale float64, palette Palette) *image.RGBA {
	width := max(int(math.Round(l.Width*scale)), 1)
	height := max(int(math.Round(l.Height*scale)), 1)
	bounds := image.Rect(0, 0, width, height)
	if into == nil || into.Rect != bounds {
		into = image.NewRGBA(bounds)
	}
	l.Draw(into, scale, palette)
	return into
}

// Draw is Image for an image that keeps its size. It must be tightly packed, and start at 0, 0.
func (l *Layout) Draw(into *image.RGBA, scale float64, palette Palette) {
	// The background is one pixel, doubled until it fills the image.
	ground := palette.Ground
	done := copy(into.Pix, []uint8{ground.R, ground.G, ground.B, 255})
	for done < len(into.Pix) {
		done += copy(into.Pix[done:], into.Pix[:done])
	}
	l.paint(&raster{image: into, scale: scale}, palette)
}

func (r *raster) grain() float64 { return 1 / r.scale }

// blendPixel lays a colour over one pixel, covering that many 255ths of it.
func (r *raster) blendPixel(x, y int, c color.NRGBA, coverage uint32) {
	size := r.image.Rect.Max
	if x >= 0 && x < size.X && y >= 0 && y < size.Y {
		newBlender(c, coverage).blend(r.image.Pix, y*r.image.Stride+bytesPerPixel*x, 0, 1)
	}
}

// run covers a stretch of the column with that index, or of the row if horizontal. coverage is from
// 0 to 1. The pixels at the ends get the share of it that the stretch has of them.
func (r *raster) run(index int, from, to float64, c color.NRGBA, coverage float64, horizontal bool) {
	count, length := r.image.Rect.Max.X, r.image.Rect.Max.Y
	bytesAcross, bytesAlong := bytesPerPixel, r.image.Stride
	if horizontal {
		count, length = length, count
		bytesAcross, bytesAlong = bytesAlong, bytesAcross
	}
	// These are not min and max, whose care for NaN costs time in the innermost loop of drawing.
	if from < 0 {
		from = 0
	}
	end := float64(length) - 1e-6
	if to > end {
		to = end
	}
	if index < 0 || index >= count || !(to > from) {
		return
	}
	pix := r.image.Pix[index*bytesAcross:]
	first, last := int(from), int(to)
	coverage *= 255
	if first == last {
		newBlender(c, uint32(coverage*(to-from))).blend(pix, first*bytesAlong, bytesAlong, 1)
		return
	}
	newBlender(c, uint32(coverage*(float64(first+1)-from))).blend(pix, first*bytesAlong, bytesAlong, 1)
	newBlender(c, uint32(coverage)).blend(pix, (first+1)*bytesAlong, bytesAlong, last-first-1)
	newBlender(c, uint32(coverage*(to-float64(last)))).blend(pix, last*bytesAlong, bytesAlong, 1)
}

func (r *raster) bars(bars []bar, c color.NRGBA, width float64) {
	half := width * r.scale / 2
	thickness := max(int(math.Round(barWidth*r.scale)), 1)
	for _, b := range bars {
		column := int(math.Round(b.x * r.scale))
		for i := range thickness {
			r.run(column+i, b.top*r.scale-half, b.bottom*r.scale+half, c, 1, false)
		}
	}
}

// stroke draws each segment as a run in every column that it crosses. For a steep one, x and y change places.
func (r *raster) stroke(points []point, c color.NRGBA, width float64) {
	const framePoints = 5
	isRuleOrFrame := len(points) <= framePoints
	width *= r.scale
	opacity := float64(c.A) / 255
	// Segments share the column in which they meet. inked is how much of it those before have covered.
	inked, wasSteep := 0.0, false
	for i := 1; i < len(points); i++ {
		a, b := points[i-1].scaled(r.scale), points[i].scaled(r.scale)
		steep := math.Abs(b.y-a.y) > math.Abs(b.x-a.x)
		if steep {
			a, b = point{a.y, a.x}, point{b.y, b.x}
		}
		firstColumn, lastColumn := math.Floor(a.x), math.Floor(b.x)
		inkedBefore := inked
		if steep != wasSteep {
			inkedBefore = 0
		}
		inked, wasSteep = 0, steep
		if a.x > b.x {
			a, b = b, a
		}
		if !(b.x > a.x) {
			continue
		}
		slope := (b.y - a.y) / (b.x - a.x)
		halfRun := width / 2 * math.Sqrt(1+slope*slope)
		if slope == 0 && isRuleOrFrame {
			// These are kept sharp by lying on whole pixels.
			halfRun = max(math.Round(width), 1) / 2
			a.y = math.Round(a.y-halfRun) + halfRun
		}
		for x := math.Floor(a.x); x < b.x; x++ {
			from, to := x, x+1
			if from < a.x || to > b.x {
				from, to = max(from, a.x), min(to, b.x)
			}
			y := a.y + slope*((from+to)/2-a.x)
			coverage, covered := to-from, to-from
			if x == firstColumn && inkedBefore > 0 {
				// Two halves laid over each other would cover only three quarters, and a dense curve would be pale.
				covered += inkedBefore
				coverage /= max(1-opacity*inkedBefore, coverage)
			}
			if x == lastColumn {
				inked = covered
			}
			r.run(int(x), y-halfRun, y+halfRun, c, coverage, steep)
		}
	}
}

func (r *raster) fill(polygon []point, c color.NRGBA) {
	bounds := rect{left: math.Inf(1), top: math.Inf(1), right: math.Inf(-1), bottom: math.Inf(-1)}
	for _, p := range polygon {
		p = p.scaled(r.scale)
		bounds.left, bounds.right = min(bounds.left, p.x), max(bounds.right, p.x)
		bounds.top, bounds.bottom = min(bounds.top, p.y), max(bounds.bottom, p.y)
	}
	if isRectangle(polygon) {
		r.fillRectangle(bounds, c)
		return
	}
	// Any other shape is rasterised into a mask of coverages, the size of its bounds.
	left, top := math.Floor(bounds.left), math.Floor(bounds.top)
	width, height := int(bounds.right-left)+1, int(bounds.bottom-top)+1
	inMask := func(p point) (x, y float32) { return float32(p.x*r.scale - left), float32(p.y*r.scale - top) }
	r.path.Reset(width, height)
	r.path.MoveTo(inMask(polygon[0]))
	for _, p := range polygon[1:] {
		r.path.LineTo(inMask(p))
	}
	r.path.ClosePath()
	r.mask = append(r.mask[:0], make([]uint8, width*height)...)
	mask := &image.Alpha{Pix: r.mask, Stride: width, Rect: image.Rect(0, 0, width, height)}
	r.path.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	for i, coverage := range r.mask {
		if coverage > 0 {
			r.blendPixel(int(left)+i%width, int(top)+i/width, c, uint32(coverage))
		}
	}
}

// isRectangle recognises what rect.corners returns.
func isRectangle(p []point) bool {
	return len(p) == 4 && p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x
}

// fillRectangle takes a rectangle in the image's pixels, and rounds it to whole ones.
func (r *raster) fillRectangle(area rect, c color.NRGBA) {
	box := image.Rect(int(area.left+0.5), int(area.top+0.5), int(area.right+0.5), int(area.bottom+0.5))
	box = box.Intersect(r.image.Rect)
	full := newBlender(c, 255)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		full.blend(r.image.Pix, r.image.PixOffset(box.Min.X, y), bytesPerPixel, box.Dx())
	}
}
