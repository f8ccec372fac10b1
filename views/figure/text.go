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

// wrap breaks text at spaces, and within a word only if that is too long for a line, as a path may be.
func wrap(text string, size, width float64) []string {
	if text != "" && textWidth(text, size) <= width {
		return []string{text}
	}
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
			continue
		}
		start, used := 0, 0.0
		for i, letter := range word {
			if used += advance(letter) * size; used > width && i > start {
				lines, start, used = append(lines, word[start:i]), i, advance(letter)*size
			}
		}
		lines = append(lines, word[start:])
	}
	return lines
}

// atMost cuts lines short, and shows that it did.
func atMost(lines []string, count int) []string {
	if len(lines) <= count {
		return lines
	}
	return append(lines[:count-1], "…")
}
