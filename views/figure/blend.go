package figure

import (
	"encoding/binary"
	"image/color"
)

const bytesPerPixel = 4

// The channels of an RGBA pixel that is read as one little-endian word. Red and blue have a spare
// byte above them, so one multiplication by up to 256 scales both.
const (
	redBlueMask = 0x00ff00ff
	greenMask   = 0x0000ff00
	opaque      = 0xff000000
)

// blender lays a colour over pixels: new = (alpha·colour + (256 - alpha)·old) / 256.
type blender struct {
	// redBlue and green are the colour times alpha, and oldWeight is 256 - alpha.
	redBlue, green, oldWeight uint32
}

// newBlender is for a colour that covers that many 255ths of a pixel.
func newBlender(c color.NRGBA, coverage uint32) blender {
	// This is coverage/255 · A/255 · 256, rounded: 258/2^16 stands for 256/255².
	alpha := (coverage*uint32(c.A)*258 + 1<<15) >> 16
	redBlue := uint32(c.R) | uint32(c.B)<<16
	green := uint32(c.G) << 8
	return blender{redBlue: redBlue * alpha, green: green * alpha, oldWeight: 256 - alpha}
}

// blend changes count pixels that lie step bytes apart, from the byte at on.
func (b blender) blend(pix []uint8, at, step, count int) {
	for range count {
		pixel := pix[at : at+bytesPerPixel : at+bytesPerPixel]
		old := binary.LittleEndian.Uint32(pixel)
		redBlue := ((old&redBlueMask)*b.oldWeight + b.redBlue) >> 8
		green := ((old&greenMask)*b.oldWeight + b.green) >> 8
		binary.LittleEndian.PutUint32(pixel, redBlue&redBlueMask|green&greenMask|opaque)
		at += step
	}
}
