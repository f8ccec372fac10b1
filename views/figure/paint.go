package figure

import (
	"image/color"
	"slices"
)

// surface is what a figure is drawn on, in the layout's pixels.
type surface interface {
	// stroke draws a line through points that lie on the surface.
	stroke(points []point, c color.NRGBA, width float64)
	fill(polygon []point, c color.NRGBA)
	// write draws text from the left end of its baseline; vertical text runs upwards.
	write(text string, at point, size float64, c color.NRGBA, vertical bool)
	// grain is the width of the finest detail that is worth drawing.
	grain() float64
}

// painter draws one panel.
type painter struct {
	surface
	palette Palette
	area    rect
	xScale  Scale
	yScale  Scale
	colors  ColorScale
	layers  []Layer
	// x and y turn values into pixels.
	x, y func(float64) float64
	// taken are the places of texts so far, which later ones keep clear of.
	taken []rect
	// brackets are the bars of those drawn so far.
	brackets []rect
	// texts are drawn last, over all lines.
	texts []func()
}

func (l *Layout) paint(s surface, palette Palette) {
	whole := painter{surface: s, palette: palette, area: rect{0, 0, l.Width, l.Height}}
	for i, line := range l.title {
		baseline := float64(i+1)*titleHeight - 1
		whole.text(line, point{margin, baseline}, titleFont, Ink, alignLeft)
	}
	for i, line := range l.caption {
		linesBelow := len(l.caption) - i - 1
		baseline := l.Height - float64(linesBelow)*lineHeight - 5
		whole.text(line, point{margin, baseline}, smallFont, Ink, alignLeft)
	}
	if len(l.Panels) == 0 {
		whole.message(l.Figure.Message)
	}
	for i, placed := range l.Panels {
		p := painter{
			surface: s,
			palette: palette,
			area:    placed.area(),
			xScale:  placed.X,
			yScale:  placed.Y,
			colors:  l.Figure.Panels[i].Colors,
			layers:  l.Figure.Panels[i].Layers,
			x:       placed.X.mapper(),
			y:       placed.Y.mapper(),
		}
		p.panel(&l.Figure.Panels[i], placed)
	}
}

func (p *painter) panel(panel *Panel, placed Placed) {
	if len(panel.Layers) > 0 {
		p.axes(panel, placed)
	}
	p.keepRingsClear()
	for _, layer := range panel.Layers {
		layer.draw(p)
	}
	corners := p.area.corners()
	p.stroke(append(corners, corners[0]), p.palette.Of(Muted), 1)
	for _, drawText := range p.texts {
		drawText()
	}
	p.heading(placed)
	p.colorBar()
	p.message(panel.Message)
}

// keepRingsClear keeps all labels off the rings that have a text, as a trace's peak has.
func (p *painter) keepRingsClear() {
	for _, layer := range p.layers {
		rings, isPoints := layer.(Points)
		if !isPoints || rings.Glyph != Ring {
			continue
		}
		for _, q := range rings.Points {
			if q.Text != "" {
				x, y := p.x(q.X), p.y(q.Y)
				p.taken = append(p.taken, rect{x - q.Radius, y - q.Radius, x + q.Radius, y + q.Radius})
			}
		}
	}
}

// alignment is the share of a text's width that lies to the left of its point.
type alignment float64

const (
	alignLeft   alignment = 0
	alignCentre alignment = 0.5
	alignRight  alignment = 1
)

// text writes one line, with its baseline through the point.
func (p *painter) text(text string, at point, size float64, c Color, align alignment) {
	if text != "" {
		at.x -= float64(align) * textWidth(text, size)
		p.write(printable(text), at, size, p.palette.Of(c), false)
	}
}

// places are those that a label may take: count of them, each step pixels below the one before.
type places struct {
	count int
	step  float64
}

// label writes over the data, on a patch of background, at the first of its places that is clear of
// other labels. It returns the patch. A label that finds no place is left out.
func (p *painter) label(text string, at point, c Color, tries places) (patch rect, placed bool) {
	if text == "" {
		return rect{}, false
	}
	// The patch reaches this far from the text's baseline and ends.
	const (
		above  = 10
		below  = 3
		beside = 2
	)
	text = shorten(text, smallFont, p.area.width()-4*beside)
	width := textWidth(text, smallFont)
	at.x = max(min(at.x, p.area.right-width-(beside+1)), p.area.left+(beside+1))
	at.y = max(min(at.y, p.area.bottom-(below+1)), p.area.top+(above+2))
	for range tries.count {
		patch = rect{at.x - beside, at.y - above, at.x + width + beside, at.y + below}
		inPanel := patch.top >= p.area.top && patch.bottom <= p.area.bottom
		if inPanel && !slices.ContainsFunc(p.taken, patch.overlaps) {
			p.taken = append(p.taken, patch)
			p.texts = append(p.texts, func() { p.textOnPatch(text, at, c, patch) })
			return patch, true
		}
		at.y += tries.step
	}
	return rect{}, false
}

func (p *painter) textOnPatch(text string, at point, c Color, patch rect) {
	background := p.palette.Ground
	background.A = patchAlpha
	p.box(patch, background)
	p.text(text, at, smallFont, c, alignLeft)
}

// message writes a paragraph in the middle of the area.
func (p *painter) message(text string) {
	const widest = 520
	lines := wrap(text, fontSize, min(p.area.width()-4*margin, widest))
	centre := p.area.centre()
	for i, line := range lines {
		linesFromMiddle := float64(i) - float64(len(lines)-1)/2
		baseline := centre.y + linesFromMiddle*lineHeight + halfLetter
		p.text(line, point{centre.x, baseline}, fontSize, Muted, alignCentre)
	}
}
