package figure

import "math"

// The least distances between numbers on an axis, in pixels.
const (
	xTickSpacing = 70
	yTickSpacing = 36
)

const exponentFont = 0.75 * smallFont

func (t tick) length() float64 {
	if t.label == "" {
		return tickLength / 2
	}
	return tickLength
}

// width is that of the tick's number.
func (t tick) width() float64 {
	return textWidth(t.label, smallFont) + textWidth(t.exponent, exponentFont)
}

// axes draws the grid, the ticks with their numbers, and the names of the quantities.
func (p *painter) axes(panel *Panel, placed Placed) {
	p.xTicks(panel.X, placed)
	p.yTicks(placed.yTicks)
	if placed.labelled {
		label := shorten(panel.X.Label, fontSize, p.area.width())
		p.text(label, point{p.area.centre().x, p.area.bottom + 2*lineHeight}, fontSize, Ink, alignCentre)
	}
	if panel.Y.Label != "" && !panel.Y.Hidden {
		p.yLabel(printable(panel.Y.Label), placed.left)
	}
}

// xTicks leaves out a number that would touch the one before it, or leave the figure.
func (p *painter) xTicks(axis Axis, placed Placed) {
	const leastGap = 3
	a := p.area
	previousEnd := math.Inf(-1)
	for _, t := range placed.X.ticks(xTickSpacing, axis.Degrees) {
		x := p.x(t.value)
		if t.label != "" && !axis.Hidden {
			p.stroke([]point{{x, a.top}, {x, a.bottom}}, p.palette.Grid, 1)
		}
		if !placed.labelled {
			continue
		}
		p.stroke([]point{{x, a.bottom}, {x, a.bottom + t.length()}}, p.palette.Of(Muted), 1)
		half := t.width() / 2
		fits := x-half > previousEnd+leastGap && x+half < a.right+2*margin
		if t.label != "" && fits {
			p.number(t, point{x, a.bottom + lineHeight}, alignCentre)
			previousEnd = x + half
		}
	}
}

func (p *painter) yTicks(ticks []tick) {
	a := p.area
	for _, t := range ticks {
		y := p.y(t.value)
		p.stroke([]point{{a.left - t.length(), y}, {a.left, y}}, p.palette.Of(Muted), 1)
		if t.label == "" {
			continue
		}
		p.stroke([]point{{a.left, y}, {a.right, y}}, p.palette.Grid, 1)
		// The numbers at the ends are moved inwards, clear of the neighbouring panels' numbers.
		baseline := min(max(y+halfLetter, a.top+7), a.bottom+1)
		p.number(t, point{a.left - tickLength - 2, baseline}, alignRight)
	}
}

func (p *painter) number(t tick, at point, align alignment) {
	at.x -= float64(align) * t.width()
	p.text(t.label, at, smallFont, Ink, alignLeft)
	raised := point{at.x + textWidth(t.label, smallFont), at.y - halfLetter}
	p.text(t.exponent, raised, exponentFont, Ink, alignLeft)
}

// yLabel fits a label to the panel's height, by a smaller font first and then by cutting it short.
func (p *painter) yLabel(label string, cellLeft float64) {
	const (
		leastFont = 9
		overhang  = 4
	)
	room := p.area.height() + overhang
	fitting := fontSize * room / textWidth(label, fontSize)
	size := math.Floor(min(max(fitting, leastFont), fontSize))
	label = shorten(label, size, room)
	at := point{cellLeft + lineHeight - 1, (p.area.top + p.area.bottom + textWidth(label, size)) / 2}
	p.write(label, at, size, p.palette.Of(Ink), true)
}
