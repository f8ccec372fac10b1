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

// glyphKey is a letter at a size, in quarters of a pixel, and a quarter-pixel offset.
type glyphKey struct {
	letter         rune
	size, quarters int
}

// glyphMasks holds every letter drawn so far, as making one takes far longer than drawing it.
var glyphMasks sync.Map

func glyphMask(key glyphKey) *image.Alpha {
	if mask, ok := glyphMasks.Load(key); ok {
		return mask.(*image.Alpha)
	}
	mask := &image.Alpha{}
	if face, err := opentype.NewFace(typeface().Face, &opentype.FaceOptions{Size: float64(key.size) / 4, DPI: 72}); err == nil {
		if box, drawn, at, _, _ := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(16 * key.quarters)}, key.letter); drawn != nil {
			mask = image.NewAlpha(box)
			draw.Draw(mask, box, drawn, at, draw.Src)
		}
	}
	glyphMasks.Store(key, mask)
	return mask
}

func (r *raster) write(text string, at point, size float64, c color.NRGBA, upright bool) {
	x, y, pen := int(math.Round(at.x*r.scale)), int(math.Round(at.y*r.scale)), 0.0
	for _, letter := range text {
		quarters := int(math.Round(4 * pen))
		mask := glyphMask(glyphKey{letter, int(math.Round(4 * size * r.scale)), quarters % 4})
		for i, cover := range mask.Pix {
			along, down := quarters/4+mask.Rect.Min.X+i%mask.Stride, mask.Rect.Min.Y+i/mask.Stride
			if cover > 0 && upright {
				r.blend(x+down, y-along, c, uint32(cover))
			} else if cover > 0 {
				r.blend(x+along, y+down, c, uint32(cover))
			}
		}
		pen += advance(letter) * size * r.scale
	}
}
