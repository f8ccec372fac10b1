package figure

// Bracket points out a stretch of x from the panel's foot, and so covers no data.
// It stays visible however short the stretch is.
type Bracket struct {
	From, To float64
	// Text stands beside the bracket, after the Glyph. Without a text neither is drawn.
	Text  string
	Glyph Glyph
	Style Style
	// AtTop hangs it from the panel's top instead.
	AtTop bool
	// Shaded also shades the stretch, over the panel's whole height.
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
		p.box(rect{left, a.top, right, a.bottom}, p.palette.thinned(b.Style.Color, areaAlpha*2/3))
	}
	edge, inward := a.bottom, -1.0
	if b.AtTop {
		edge, inward = a.top, 1.0
	}
	y := p.freeLane(left, right, edge+inward*bracketInset, inward*bracketLane)
	p.styled([]point{{left, y}, {right, y}}, b.Style)
	// An end that is out of view gets no arm, which shows that the stretch goes on.
	arm := Style{Color: b.Style.Color, Width: b.Style.Width}
	if b.From >= p.scale.Range.Min {
		p.styled([]point{{left, y}, {left, y + inward*bracketArm}}, arm)
	}
	if b.To <= p.scale.Range.Max {
		p.styled([]point{{right, y}, {right, y + inward*bracketArm}}, arm)
	}
	if b.Text != "" {
		b.name(p, left, right, y)
	}
}

// freeLane moves y by steps until a bracket there is clear of the panel's earlier ones.
func (p *painter) freeLane(left, right, y, step float64) float64 {
	for i := 0; i < len(p.brackets); i++ {
		other := p.brackets[i]
		if other.top == y && left <= other.right && right >= other.left {
			y += step
			i = -1
		}
	}
	p.brackets = append(p.brackets, rect{left, y, right, y})
	return y
}

// name writes the text within the bracket or, if that is too short, beside it.
func (b Bracket) name(p *painter, left, right, y float64) {
	const gap, tries = 6, 4
	text := signRoom + b.Text
	width := textWidth(text, smallFont)
	at, step := point{left + gap, y - gap}, -float64(noteHeight)
	if b.AtTop {
		at.y, step = y+noteHeight, noteHeight
	}
	if width+2*gap > right-left {
		at.x = right + gap
	}
	if at.x+width > p.area.right {
		at.x = left - gap - width
	}
	box, placed := p.label(text, at, b.Style.Color, step, tries)
	if !placed {
		return
	}
	centre := point{box.left + gap + 1, (box.top + box.bottom) / 2}
	p.texts = append(p.texts, func() { p.glyph(b.Glyph, centre, signRadius, Style{Color: b.Style.Color}) })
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
