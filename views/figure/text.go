package figure

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	plotfont "gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
)

// typeface is Liberation Sans, which has Greek and Cyrillic and the metrics of Arial.
var typeface = sync.OnceValue(func() plotfont.Face {
	sans := plotfont.Font{Typeface: "Liberation", Variant: "Sans"}
	return plotfont.NewCache(liberation.Collection()).Lookup(sans, fontSize)
})

// advances holds the width of each letter met so far, per unit of size.
var advances sync.Map

func advance(letter rune) float64 {
	known, ok := advances.Load(letter)
	if ok {
		return known.(float64)
	}
	width := measureAdvance(letter)
	advances.Store(letter, width)
	return width
}

func measureAdvance(letter rune) float64 {
	const (
		guess = 0.5
		size  = 1000
	)
	var buffer sfnt.Buffer
	face := typeface().Face
	glyph, err := face.GlyphIndex(&buffer, letter)
	if err != nil {
		return guess
	}
	width, err := face.GlyphAdvance(&buffer, glyph, fixed.I(size), font.HintingNone)
	if err != nil {
		return guess
	}
	return float64(width) / float64(fixed.I(size))
}

// printable puts spaces for control characters, and for letters beyond U+FFFF, which fpdf cannot write.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r > 0xffff {
			return ' '
		}
		return r
	}, text)
}

func textWidth(text string, size float64) (width float64) {
	for _, r := range text {
		width += advance(r) * size
	}
	return width
}

// shorten cuts a text that is too wide, and ends it with an ellipsis.
func shorten(text string, size, width float64) string {
	if textWidth(text, size) <= width {
		return text
	}
	letters := []rune(text)
	used := advance('…') * size
	for i, letter := range letters {
		used += advance(letter) * size
		if used > width {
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
		last := len(lines) - 1
		if last >= 0 && textWidth(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, breakWord(word, size, width)...)
		}
	}
	return lines
}

// breakWord cuts a word into pieces that fit, of at least one letter each.
func breakWord(word string, size, width float64) []string {
	var pieces []string
	start := 0
	used := 0.0
	for i, letter := range word {
		letterWidth := advance(letter) * size
		used += letterWidth
		if used > width && i > start {
			pieces = append(pieces, word[start:i])
			start = i
			used = letterWidth
		}
	}
	return append(pieces, word[start:])
}

// atMost cuts lines short, and shows that it did.
func atMost(lines []string, count int) []string {
	if len(lines) <= count {
		return lines
	}
	return append(lines[:count-1], "…")
}
