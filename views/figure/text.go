package figure

import (
	"strings"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	plotfont "gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
)

// typeface is Liberation Sans, which has Greek and Cyrillic and the metrics of Arial.
var typeface = sync.OnceValue(func() plotfont.Face {
	return plotfont.NewCache(liberation.Collection()).Lookup(plotfont.Font{Typeface: "Liberation", Variant: "Sans"}, fontSize)
})

// advances holds the width of each letter met so far, per unit of size.
var advances sync.Map

func advance(r rune) float64 {
	if width, ok := advances.Load(r); ok {
		return width.(float64)
	}
	var buffer sfnt.Buffer
	face, width := typeface().Face, 0.5
	if glyph, err := face.GlyphIndex(&buffer, r); err == nil {
		if w, err := face.GlyphAdvance(&buffer, glyph, fixed.I(1000), font.HintingNone); err == nil {
			width = float64(w) / 64000
		}
	}
	advances.Store(r, width)
	return width
}

func textWidth(text string, size float64) (width float64) {
	for _, r := range text {
		width += advance(r) * size
	}
	return width
}

func (t tick) width() float64 {
	return textWidth(t.label, smallFont) + textWidth(t.exponent, 0.75*smallFont)
}

func shorten(text string, size, width float64) string {
	letters := []rune(text)
	if textWidth(text, size) <= width {
		return text
	}
	used := advance('…') * size
	for i, r := range letters {
		if used += advance(r) * size; used > width {
			return string(letters[:i]) + "…"
		}
	}
	return text
}

func wrap(text string, size, width float64) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, shorten(word, size, width))
		}
	}
	return lines
}
