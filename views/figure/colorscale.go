package figure

import (
	"image/color"
	"math"
)

// ColorScale turns values into colours, which are the same on a light and a dark background.
type ColorScale struct {
	// Label names the quantity and its unit.
	Label string
	// Range must be set. Values beyond it have the colours of its ends.
	Range Range
	Log   bool
	// Diverging goes from blue through a pale middle to red, for a Range that is symmetric about 0.
	// Otherwise the colours grow steadily lighter.
	Diverging bool
}

// Both ramps stay in order for colour-blind readers.
var (
	// sequentialRamp has evenly spaced colours of viridis, by van der Walt and Smith. Its darkest fifth
	// is left off, as it would be lost on a dark background.
	sequentialRamp = []uint32{
		0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884, 0x44bf70, 0x7ad151, 0xbddf26, 0xfde725,
	}
	// divergingRamp has Brewer's red and blue.
	divergingRamp = []uint32{0x2166ac, 0x67a9cf, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xef8a62, 0xb2182b}
)

// At returns a value's colour.
func (s ColorScale) At(value float64) color.NRGBA {
	return s.atShare(Scale{Range: s.Range, Log: s.Log, To: 1}.Pixel(value))
}

// atShare returns the colour at that share of the way up the bar.
func (s ColorScale) atShare(share float64) color.NRGBA {
	ramp := sequentialRamp
	if s.Diverging {
		ramp = divergingRamp
	}
	if !(share > 0) {
		share = 0
	}
	position := min(share, 1) * float64(len(ramp)-1)
	below := min(int(position), len(ramp)-2)
	low, high := rgb(ramp[below]), rgb(ramp[below+1])
	mix := func(a, b uint8) uint8 {
		return uint8(math.Round(float64(a) + (position-float64(below))*(float64(b)-float64(a))))
	}
	return color.NRGBA{R: mix(low.R, high.R), G: mix(low.G, high.G), B: mix(low.B, high.B), A: 255}
}

// The parts of a colour bar from left to right, in pixels.
const (
	colorBarGap     = 8
	colorBarStrip   = 11
	colorBarNumbers = 40
)

// barWidth is the room that the bar takes from its panel.
func (s ColorScale) barWidth() float64 {
	if s.Label == "" {
		return 0
	}
	return colorBarGap + colorBarStrip + colorBarNumbers + margin
}

func (p *painter) colorBar() {
	const steps = 64
	if p.colors.Label == "" {
		return
	}
	left := p.area.right + colorBarGap
	strip := rect{left, p.area.top, left + colorBarStrip, p.area.bottom}
	// Each step reaches to the top, so that no viewer shows seams between them.
	for i := range steps {
		step := strip
		step.bottom -= strip.height() * float64(i) / steps
		p.box(step, p.colors.atShare((float64(i)+0.5)/steps))
	}
	corners := strip.corners()
	p.stroke(append(corners, corners[0]), p.palette.Of(Muted), 1)
	scale := Scale{Range: p.colors.Range, Log: p.colors.Log, From: strip.bottom, To: strip.top}
	for _, t := range scale.ticks(yTickSpacing, false) {
		y := scale.Pixel(t.value)
		p.stroke([]point{{strip.right, y}, {strip.right + t.length(), y}}, p.palette.Of(Muted), 1)
		if t.label != "" {
			p.number(t, point{strip.right + tickLength + 2, y + halfLetter}, alignLeft)
		}
	}
	p.yLabel(printable(p.colors.Label), strip.right+colorBarNumbers-tickLength)
}
