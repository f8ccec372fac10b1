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
	// bracketLane is the distance between brackets that would else cover each other.
	bracketLane = 4
	signRadius  = 3.2
	// signRoom is left before a bracket's text for its glyph.
	signRoom = "    "
)

func (Bracket) reach(_, _ *extent, _ Range) {}

func (b Bracket) draw(p *painter) {
	a := p.area
	if b.To < p.scale.Range.Min || b.From > p.scale.Range.Max {
		return
	}
	left := p.x(max(b.From, p.scale.Range.Min))
	right := p.x(min(b.To, p.scale.Range.Max))
	if right-left < bracketLeastWidth {
		left = max((left+right-bracketLeastWidth)/2, a.left)
		right = min(left+bracketLeastWidth, a.right)
		left = right - bracketLeastWidth
	}
	if b.Shaded {
		p.box(rect{left, a.top, right, a.bottom}, p.palette.thinned(Highlight, areaAlpha*2/3))
	}
	y := p.freeLane(left, right)
	p.styled([]point{{left, y}, {right, y}}, b.Style)
	// An end that is out of view gets no arm, which shows that the stretch goes on.
	if b.From >= p.scale.Range.Min {
		p.styled([]point{{left, y}, {left, y - bracketArm}}, b.Style)
	}
	if b.To <= p.scale.Range.Max {
		p.styled([]point{{right, y}, {right, y - bracketArm}}, b.Style)
	}
	if b.Text != "" {
		b.name(p, left, right, y)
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

// name writes the text in the lowest free place: within the bracket if it fits, else beside it.
func (b Bracket) name(p *painter, left, right, y float64) {
	const gap, lines = 6, 4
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
			patch, placed := p.label(text, point{x, y - gap - float64(line)*noteHeight}, b.Style.Color, 0, 1)
			if !placed {
				continue
			}
			centre := point{patch.left + gap + 1, (patch.top + patch.bottom) / 2}
			p.texts = append(p.texts, func() { p.glyph(b.Glyph, centre, signRadius, Style{Color: b.Style.Color}) })
			return
		}
	}
}

// Veil sets back what was drawn before it over a stretch of x.
type Veil struct {
	From, To float64
	// Label puts the veil in the legend.
	Label string
}

const veilAlpha = 140

func (Veil) reach(_, _ *extent, _ Range) {}

func (v Veil) draw(p *painter) {
	left, right := max(p.x(v.From), p.area.left), min(p.x(v.To), p.area.right)
	if right > left {
		haze := p.palette.Grid
		haze.A = veilAlpha
		p.box(rect{left, p.area.top, right, p.area.bottom}, haze)
	}
}
