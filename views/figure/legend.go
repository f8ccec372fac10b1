package figure

import (
	"fmt"
	"math"
	"slices"
)

// The sizes in a heading, in pixels.
const (
	swatchWidth = 20
	swatchGap   = 4
	entryGap    = 12
	titleGap    = 16
)

// entry is a piece of a panel's heading: a layer's label with its swatch, or without a layer the title.
type entry struct {
	text  string
	layer Layer
}

// width includes the gap after the entry.
func (e entry) width() float64 {
	if e.layer == nil {
		return textWidth(e.text, fontSize) + titleGap
	}
	return swatchWidth + swatchGap + textWidth(e.text, smallFont) + entryGap
}

func styleOf(layer Layer) Style {
	switch l := layer.(type) {
	case Trace:
		return l.Style
	case Line:
		return l.Style
	case Area:
		return l.Style
	case Points:
		return l.Style
	case Marker:
		return l.Style
	case Span:
		return l.Style
	case Polygon:
		return l.Style
	case Veil:
		return Style{Label: l.Label}
	}
	return Style{}
}

// entriesOf returns a panel's title, and those of its labels that are not yet listed. It adds them to listed.
func entriesOf(p *Panel, width float64, listed map[string]bool) []entry {
	var entries []entry
	if p.Title != "" {
		entries = append(entries, entry{text: shorten(p.Title, fontSize, width)})
	}
	for _, layer := range p.Layers {
		label := styleOf(layer).Label
		if label != "" && !listed[label] {
			listed[label] = true
			entries = append(entries, entry{text: shorten(label, smallFont, width-swatchWidth), layer: layer})
		}
	}
	return entries
}

// heading breaks a panel's title and legend into lines. If they need more than mostLines,
// the last line says how many entries are left out.
func heading(entries []entry, width float64, mostLines int) [][]entry {
	var lines [][]entry
	used := math.Inf(1) // so that the first entry starts a line
	for _, e := range entries {
		used += e.width()
		if used > width+entryGap {
			lines = append(lines, nil)
			used = e.width()
		}
		last := len(lines) - 1
		lines[last] = append(lines[last], e)
	}
	if len(lines) <= mostLines {
		return lines
	}
	leftOut := len(slices.Concat(lines[mostLines-1:]...))
	return append(lines[:mostLines-1], []entry{{text: fmt.Sprintf("and %d more", leftOut)}})
}

func (p *painter) heading(placed Placed) {
	for i, line := range placed.heading {
		at := point{p.area.left, placed.top + float64(i+1)*lineHeight - halfLetter}
		for _, e := range line {
			if e.layer == nil {
				p.text(e.text, at, fontSize, Ink, alignLeft)
			} else {
				p.swatch(e.layer, point{at.x, at.y - halfLetter})
				p.text(e.text, point{at.x + swatchWidth + swatchGap, at.y}, smallFont, Ink, alignLeft)
			}
			at.x += e.width()
		}
	}
}

// swatch shows what a layer looks like, to the right of a point.
func (p *painter) swatch(layer Layer, at point) {
	style := styleOf(layer)
	patch := rect{at.x + 4, at.y - 5, at.x + swatchWidth, at.y + 5}
	switch layer := layer.(type) {
	case Points:
		p.glyph(layer.Glyph, point{at.x + 0.7*swatchWidth, at.y}, usualRadius, style)
	case Veil:
		p.box(patch, p.palette.Grid)
	case Area, Span, Polygon:
		p.box(patch, p.palette.translucent(style.Color, 2*areaAlpha))
	default:
		p.styled([]point{at, {at.x + swatchWidth, at.y}}, style)
	}
}
