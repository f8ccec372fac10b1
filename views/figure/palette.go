package figure

import "image/color"

// Color is a colour by its meaning; the palette decides how it looks on light and dark ground.
// The hues are Okabe and Ito's, which stay apart for colour-blind readers.
type Color int

// The colours.
const (
	Ink Color = iota
	Muted
	Blue
	Vermilion
	Green
	Purple
	Orange
	Sky
	Olive

	PhaseP    = Purple
	PhaseS    = Orange
	Highlight = Vermilion
)

// Category returns the i-th of a cycle of distinct colours, as for bands or stations.
func Category(i int) Color { return Blue + Color(uint(i)%uint(Olive-Blue+1)) }

// ComponentColor is the one colour of a component everywhere.
func ComponentColor(name string, vertical bool) Color {
	switch {
	case vertical:
		return Green
	case name == "rotd50":
		return Ink
	case name == "E" || name == "2" || name == "T":
		return Vermilion
	}
	return Blue
}

// Palette gives the colours for one ground.
type Palette struct {
	Ground, Grid color.NRGBA
	colors       [Olive + 1]uint32
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// Light is the palette of the light theme and of all exports.
func Light() Palette {
	return Palette{rgb(0xffffff), rgb(0xe9ebee), [...]uint32{0x22262b, 0x7b838c, 0x0072b2, 0xd55e00, 0x009e73, 0xb5559a, 0xc98a00, 0x3fa5dd, 0x7f7a1a}}
}

// Dark is the palette of the dark theme.
func Dark() Palette {
	return Palette{rgb(0x16191d), rgb(0x282d34), [...]uint32{0xdfe3e8, 0x8b949e, 0x4da3e8, 0xf0803c, 0x2cc497, 0xdb8cc3, 0xf0b429, 0x9ad6f7, 0xd6cf5a}}
}

// Of returns a colour, opaque.
func (p Palette) Of(c Color) color.NRGBA { return rgb(p.colors[c]) }

func (p Palette) thinned(c Color, alpha uint8) color.NRGBA {
	out := p.Of(c)
	out.A = alpha
	return out
}
