package figure

import "slices"

// Bracket points out a stretch of x from the panel's foot, and so covers no data.
// It stays visible however short the stretch is.
type Bracket struct {
	From, To float64
	// Text stands beside the bracket, after the Glyph. Without a text neither is drawn.
	Text  string
	Glyph Glyph
	Style Style
	// Shaded also highlights the stretch, over the panel's whole height.
	Shaded bool
}

// The sizes of a bracket, in pixels.
const (
	bracketLeastWidth = 8
	bracketArm        = 7
	bracketInset      = 3
	// bracketLane is the distance between brackets that would otherwise cover each other.
	bracketLane = 4
	signRadius  = 3.2
	// signRoom is left before a bracket's text for its glyph.
	signRoom = "    "
)

func (Bracket) extendX(*extent) {}

func (Bracket) extendY(*extent, Range) {}

func (b Bracket) draw(p *painter) {
	a := p.area
	if b.To < p.xScale.Range.Min || b.From > p.xScale.Range.Max {
		return
	}
	left := p.x(max(b.From, p.xScale.Range.Min))
	right := p.x(min(b.To, p.xScale.Range.Max))
	if right-left < bracketLeastWidth {
		left = max((left+right-bracketLeastWidth)/2, a.left)
		right = min(left+bracketLeastWidth, a.right)
		left = right - bracketLeastWidth
	}
	if b.Shaded {
		p.box(rect{left, a.top, right, a.bottom}, p.palette.translucent(Highlight, spanAlpha))
	}
	y := p.freeLane(left, right)
	p.styled([]point{{left, y}, {right, y}}, b.Style)
	// An end that is out of view gets no arm, which shows that the stretch goes on.
	if b.From >= p.xScale.Range.Min {
		p.styled([]point{{left, y}, {left, y - bracketArm}}, b.Style)
	}
	if b.To <= p.xScale.Range.Max {
		p.styled([]point{{right, y}, {right, y - bracketArm}}, b.Style)
	}
	if b.Text != "" {
		b.drawText(p, left, right, y)
	}
	p.taken = append(p.taken, rect{left, y - 2, right, y + 2})
}

// freeLane returns the lowest y at which a bracket is clear of the panel's earlier ones.
func (p *painter) freeLane(left, right float64) float64 {
	y := p.area.bottom - bracketInset
	inTheWay := func(other rect) bool { return other.top == y && left <= other.right && right >= other.left }
	for slices.ContainsFunc(p.brackets, inTheWay) {
		y -= bracketLane
	}
	p.brackets = append(p.brackets, rect{left, y, right, y})
	return y
}

// drawText writes the text in the lowest free place: within the bracket if it fits, else beside it.
func (b Bracket) drawText(p *painter, left, right, y float64) {
	const (
		gap   = 6
		lines = 4
	)
	text := signRoom + b.Text
	width := textWidth(text, smallFont)
	var xs []float64
	if width+2*gap <= right-left {
		xs = append(xs, left+gap, right-gap-width)
	}
	if right+gap+width <= p.area.right {
		xs = append(xs, right+gap)
	}
	xs = append(xs, left-gap-width)
	for line := range lines {
		for _, x := range xs {
			at := point{x, y - gap - float64(line)*noteHeight}
			patch, placed := p.label(text, at, b.Style.Color, places{count: 1})
			if !placed {
				continue
			}
			centre := point{patch.left + gap + 1, patch.centre().y}
			p.texts = append(p.texts, func() { p.glyph(b.Glyph, centre, signRadius, Style{Color: b.Style.Color}) })
			return
		}
	}
}
