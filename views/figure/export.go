package figure

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/safefile"
)

const pixelsPerMM = 96 / 25.4

// Size is an exported figure's size on paper. Text is 9 points high whatever the size.
type Size struct {
	WidthMM, HeightMM float64
	// DPI matters to PNG only.
	DPI float64
}

// SizeFor is a journal's full width, with a height that suits the figure's rows.
func SizeFor(f *Figure) Size {
	columns := max(f.Columns, 1)
	perRow := map[bool]float64{true: 28, false: 65}[f.SharedX]
	height := 20 + perRow*float64((len(f.Panels)+columns-1)/columns) + 5*float64(len(f.Caption))
	if height < 115 && columns == 1 {
		height = 115
	}
	return Size{180, min(height, 250), 300}
}

func (s Size) pixels() (width, height float64) {
	return s.WidthMM * pixelsPerMM, s.HeightMM * pixelsPerMM
}

// Check says what is wrong with a size, or returns nil.
func (s Size) Check() error {
	switch {
	case !(s.WidthMM >= 40 && s.WidthMM <= 1000 && s.HeightMM >= 30 && s.HeightMM <= 1000):
		return errors.New("a figure is 40 to 1000 mm wide and 30 to 1000 mm high")
	case !(s.DPI >= 50 && s.DPI <= 1200):
		return errors.New("the resolution is 50 to 1200 dpi")
	case s.WidthMM*s.HeightMM*s.DPI*s.DPI/(25.4*25.4) > 150e6:
		return errors.New("that size and resolution give over 150 million pixels")
	}
	return nil
}

// Picture draws the figure as it is exported to PNG.
func Picture(f *Figure, size Size) *image.RGBA {
	width, height := size.pixels()
	return arrange(f, width, height, true).Image(nil, size.DPI/96, Light())
}

// WriteFile writes the figure as PNG, SVG or PDF, by the path's extension, whole or not at all.
func WriteFile(path string, f *Figure, size Size) error {
	if err := size.Check(); err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error {
		switch extension := strings.ToLower(filepath.Ext(path)); extension {
		case ".png":
			return writePNG(w, Picture(f, size), size.DPI)
		case ".svg":
			width, height := size.pixels()
			return arrange(f, width, height, true).writeSVG(w)
		case ".pdf":
			document := NewDocument(f.Title)
			document.AddPage(f, size, 0)
			return document.Write(w)
		default:
			return fmt.Errorf("a figure is .png, .svg or .pdf, not %q", extension)
		}
	})
}

// WriteAll writes figures into a folder under their names, at their usual sizes.
// extension is "png", "svg" or "pdf". A name that comes again gets a number.
func WriteAll(dir, extension string, figures []*Figure) error {
	taken := map[string]bool{}
	for _, f := range figures {
		stem := safefile.Name(f.Name)
		for n := 2; taken[strings.ToLower(stem)]; n++ {
			stem = fmt.Sprintf("%s-%d", safefile.Name(f.Name), n)
		}
		taken[strings.ToLower(stem)] = true
		if err := WriteFile(filepath.Join(dir, stem+"."+extension), f, SizeFor(f)); err != nil {
			return err
		}
	}
	return nil
}

// writePNG adds the resolution, which journals check and image/png does not write.
func writePNG(w io.Writer, picture image.Image, dpi float64) error {
	var encoded bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&encoded, picture); err != nil {
		return err
	}
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dpi/0.0254)))
	chunk := slices.Concat([]byte("pHYs"), perMetre, perMetre, []byte{1})
	chunk = binary.BigEndian.AppendUint32(append([]byte{0, 0, 0, 9}, chunk...), crc32.ChecksumIEEE(chunk))
	const headerEnd = 33
	_, err := w.Write(slices.Insert(encoded.Bytes(), headerEnd, chunk...))
	return err
}
