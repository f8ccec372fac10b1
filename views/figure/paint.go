package figure

import (
	"image/color"
	"math"
	"strings"
	"unicode"
)

// surface is what a figure is drawn on, in the layout's pixels.
type surface interface {
	// stroke draws a line through points that lie on the surface.
	stroke(points []point, c color.NRGBA, width float64)
	fill(polygon []point, c color.NRGBA)
	// write draws text from the left end of its baseline; upright text runs upwards.
	write(text string, at point, size float64, c color.NRGBA, upright bool)
	// grain is the width of the finest detail that is worth drawing.
	grain() float64
}

// painter draws one panel.
type painter struct {
	surface
	palette Palette
	area    rect
	scale   Scale
	x, y    func(float64) float64
	// taken are the places of texts so far, which later ones keep clear of.
	taken []rect
	// brackets are the bars of those drawn so far.
	brackets []rect
	// texts are drawn last, over all lines.
	texts []func()
}

func (l *Layout) paint(s surface, palette Palette) {
	whole := painter{surface: s, palette: palette, area: rect{0, 0, l.Width, l.Height}}
	f := l.Figure
	for i, line := range l.title {
		whole.text(line, point{margin, float64(i+1)*titleHeight - 1}, titleFont, Ink, 0)
	}
	for i, line := range l.caption {
		whole.text(line, point{margin, l.Height - float64(len(l.caption)-i-1)*lineHeight - 5}, smallFont, Ink, 0)
	}
	if len(f.Panels) == 0 {
		whole.message(f.Message)
	}
	for i, placed := range l.Panels {
		p := painter{surface: s, palette: palette, area: placed.area(), scale: placed.X, x: placed.X.mapper(), y: placed.Y.mapper()}
		panel := &f.Panels[i]
		if len(panel.Layers) > 0 {
			p.axes(panel, placed)
		}
		for _, layer := range panel.Layers {
			layer.draw(&p)
		}
		a := p.area
		p.stroke([]point{{a.left, a.top}, {a.right, a.top}, {a.right, a.bottom}, {a.left, a.bottom}, {a.left, a.top}}, palette.Of(Muted), 1)
		for _, text := range p.texts {
			text()
		}
		p.heading(placed)
		p.message(panel.Message)
	}
}

// text writes with that share of its width to the left of the point.
func (p *painter) text(text string, at point, size float64, c Color, share float64) {
	if text != "" {
		at.x -= share * textWidth(text, size)
		p.write(printable(text), at, size, p.palette.Of(c), false)
	}
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r > 0xffff {
			return ' '
		}
		return r
	}, text)
}

// label writes over the data, on a patch of ground, moving by step until it is clear of
// other labels. It returns the patch. One that finds no place is left out.
func (p *painter) label(text string, at point, c Color, step float64, tries int) (patch rect, placed bool) {
	if text == "" {
		return rect{}, false
	}
	text = shorten(text, smallFont, p.area.right-p.area.left-8)
	width := textWidth(text, smallFont)
	at.x = max(min(at.x, p.area.right-width-3), p.area.left+3)
	at.y = max(min(at.y, p.area.bottom-4), p.area.top+12)
	for ; tries > 0; tries, at.y = tries-1, at.y+step {
		box, free := rect{at.x - 2, at.y - 10, at.x + width + 2, at.y + 3}, true
		for _, o := range p.taken {
			free = free && (box.right <= o.left || box.left >= o.right || box.bottom <= o.top || box.top >= o.bottom)
		}
		if free && box.top >= p.area.top && box.bottom <= p.area.bottom {
			p.taken = append(p.taken, box)
			p.texts = append(p.texts, func() {
				ground := p.palette.Ground
				ground.A = 200
				p.box(box, ground)
				p.text(text, at, smallFont, c, 0)
			})
			return box, true
		}
	}
	return rect{}, false
}

func (p *painter) box(r rect, c color.NRGBA) {
	p.fill([]point{{r.left, r.top}, {r.right, r.top}, {r.right, r.bottom}, {r.left, r.bottom}}, c)
}

func (p *painter) message(text string) {
	a := p.area
	lines := wrap(text, fontSize, min(a.right-a.left-24, 520))
	for i, line := range lines {
		p.text(line, point{(a.left + a.right) / 2, (a.top+a.bottom)/2 + (float64(i)-float64(len(lines)-1)/2)*lineHeight + 4}, fontSize, Muted, 0.5)
	}
}

func (p *painter) number(t tick, at point, share float64) {
	at.x -= share * t.width()
	p.text(t.label, at, smallFont, Ink, 0)
	p.text(t.exponent, point{at.x + textWidth(t.label, smallFont), at.y - 4}, 0.75*smallFont, Ink, 0)
}

func (p *painter) axes(panel *Panel, placed Placed) {
	a, frame := p.area, p.palette.Of(Muted)
	length := func(t tick) float64 { return map[bool]float64{true: tickLength / 2, false: tickLength}[t.label == ""] }
	right := math.Inf(-1)
	for _, t := range placed.X.ticks(70, panel.X.Degrees) {
		x := p.x(t.value)
		if t.label != "" && !panel.X.Hidden {
			p.stroke([]point{{x, a.top}, {x, a.bottom}}, p.palette.Grid, 1)
		}
		if !placed.labelled {
			continue
		}
		p.stroke([]point{{x, a.bottom}, {x, a.bottom + length(t)}}, frame, 1)
		if half := t.width() / 2; t.label != "" && x-half > right+3 && x+half < a.right+2*margin {
			p.number(t, point{x, a.bottom + lineHeight}, 0.5)
			right = x + half
		}
	}
	for _, t := range placed.yTicks {
		y := p.y(t.value)
		p.stroke([]point{{a.left - length(t), y}, {a.left, y}}, frame, 1)
		if t.label != "" {
			p.stroke([]point{{a.left, y}, {a.right, y}}, p.palette.Grid, 1)
			p.number(t, point{a.left - tickLength - 2, min(max(y+4, a.top+7), a.bottom+1)}, 1)
		}
	}
	if placed.labelled {
		p.text(shorten(panel.X.Label, fontSize, a.right-a.left), point{(a.left + a.right) / 2, a.bottom + 2*lineHeight}, fontSize, Ink, 0.5)
	}
	if label := printable(panel.Y.Label); label != "" && !panel.Y.Hidden {
		room := a.bottom - a.top + 4
		size := min(max(fontSize*room/textWidth(label, fontSize), 9), fontSize)
		size = math.Floor(size)
		label = shorten(label, size, room)
		p.write(label, point{placed.left + lineHeight - 1, (a.top + a.bottom + textWidth(label, size)) / 2}, size, p.palette.Of(Ink), true)
	}
}

func (p *painter) heading(placed Placed) {
	for i, line := range placed.heading {
		at := point{p.area.left, placed.top + float64(i+1)*lineHeight - 4}
		for _, e := range line {
			if e.layer == nil {
				p.text(e.text, at, fontSize, Ink, 0)
			} else {
				p.sample(e.layer, point{at.x, at.y - 4})
				p.text(e.text, point{at.x + swatch + 4, at.y}, smallFont, Ink, 0)
			}
			at.x += e.width()
		}
	}
}

// sample draws a layer's swatch in the legend.
func (p *painter) sample(layer Layer, at point) {
	style := styleOf(layer)
	switch layer := layer.(type) {
	case Points:
		p.glyph(layer.Glyph, point{at.x + swatch*0.7, at.y}, usualRadius, style)
	case Veil:
		p.box(rect{at.x + 4, at.y - 5, at.x + swatch, at.y + 5}, p.palette.Grid)
	case Area, Span:
		p.box(rect{at.x + 4, at.y - 5, at.x + swatch, at.y + 5}, p.palette.thinned(style.Color, 2*areaAlpha))
	default:
		p.styled([]point{at, {at.x + swatch, at.y}}, style)
	}
}
