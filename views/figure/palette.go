package figure

import "image/color"

// Color is a colour by its meaning; the palette decides how it looks on a light and a dark background.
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

// How opaque things are drawn, out of 255.
const (
	spanAlpha  = 26
	areaAlpha  = 40
	faintAlpha = 105
	veilAlpha  = 140
	// patchAlpha is that of the background behind a label.
	patchAlpha = 200
)

// Palette gives the colours for one background, which is Ground.
type Palette struct {
	Ground, Grid color.NRGBA
	colors       [Olive + 1]uint32
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Light is the palette of the light theme and of all exports.
func Light() Palette {
	return Palette{
		Ground: rgb(0xffffff),
		Grid:   rgb(0xe9ebee),
		colors: [...]uint32{
			Ink:       0x22262b,
			Muted:     0x7b838c,
			Blue:      0x0072b2,
			Vermilion: 0xd55e00,
			Green:     0x009e73,
			Purple:    0xb5559a,
			Orange:    0xc98a00,
			Sky:       0x3fa5dd,
			Olive:     0x7f7a1a,
		},
	}
}

// Dark is the palette of the dark theme.
func Dark() Palette {
	return Palette{
		Ground: rgb(0x16191d),
		Grid:   rgb(0x282d34),
		colors: [...]uint32{
			Ink:       0xdfe3e8,
			Muted:     0x8b949e,
			Blue:      0x4da3e8,
			Vermilion: 0xf0803c,
			Green:     0x2cc497,
			Purple:    0xdb8cc3,
			Orange:    0xf0b429,
			Sky:       0x9ad6f7,
			Olive:     0xd6cf5a,
		},
	}
}

// Of returns a colour, opaque.
func (p Palette) Of(c Color) color.NRGBA { return rgb(p.colors[c]) }

func (p Palette) translucent(c Color, alpha uint8) color.NRGBA {
	out := p.Of(c)
	out.A = alpha
	return out
}
