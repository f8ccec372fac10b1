package figure

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"sync"

	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// subpixels is the number of steps in a pixel to which a letter's size and position are rounded.
const subpixels = 4

// letterKey is a letter with its size, and its offset within a pixel, both in subpixels.
type letterKey struct {
	letter       rune
	size, offset int
}

// letterMasks holds every letter drawn so far, as making one takes far longer than drawing it.
var letterMasks sync.Map

func letterMask(key letterKey) *image.Alpha {
	known, ok := letterMasks.Load(key)
	if ok {
		return known.(*image.Alpha)
	}
	mask := rasteriseLetter(key)
	letterMasks.Store(key, mask)
	return mask
}

// rasteriseLetter returns an empty mask for a letter that cannot be drawn.
func rasteriseLetter(key letterKey) *image.Alpha {
	// At 72 dpi a point is a pixel.
	options := opentype.FaceOptions{Size: float64(key.size) / subpixels, DPI: 72}
	face, err := opentype.NewFace(typeface().Face, &options)
	if err != nil {
		return &image.Alpha{}
	}
	origin := fixed.Point26_6{X: fixed.I(key.offset) / subpixels}
	bounds, drawn, drawnAt, _, _ := face.Glyph(origin, key.letter)
	if drawn == nil {
		return &image.Alpha{}
	}
	mask := image.NewAlpha(bounds)
	draw.Draw(mask, bounds, drawn, drawnAt, draw.Src)
	return mask
}

func (r *raster) write(text string, at point, size float64, c color.NRGBA, vertical bool) {
	x, y := int(math.Round(at.x*r.scale)), int(math.Round(at.y*r.scale))
	sizeInSubpixels := int(math.Round(subpixels * size * r.scale))
	written := 0.0 // along the baseline, in the image's pixels
	for _, letter := range text {
		start := int(math.Round(subpixels * written))
		mask := letterMask(letterKey{letter: letter, size: sizeInSubpixels, offset: start % subpixels})
		for i, coverage := range mask.Pix {
			if coverage == 0 {
				continue
			}
			along := start/subpixels + mask.Rect.Min.X + i%mask.Stride
			down := mask.Rect.Min.Y + i/mask.Stride
			if vertical {
				r.blendPixel(x+down, y-along, c, uint32(coverage))
			} else {
				r.blendPixel(x+along, y+down, c, uint32(coverage))
			}
		}
		written += advance(letter) * size * r.scale
	}
}
