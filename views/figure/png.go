package figure

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"math"
	"slices"
)

// writePNG adds the resolution, which journals check and image/png does not write.
func writePNG(w io.Writer, picture image.Image, dpi float64) error {
	var encoded bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	err := encoder.Encode(&encoded, picture)
	if err != nil {
		return err
	}
	const (
		metresPerInch  = 0.0254
		unitIsMetre    = 1
		signatureBytes = 8
		headerBytes    = 25 // the IHDR chunk, which must stay the first
	)
	pixelsPerMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dpi/metresPerInch)))
	resolution := pngChunk("pHYs", slices.Concat(pixelsPerMetre, pixelsPerMetre, []byte{unitIsMetre}))
	_, err = w.Write(slices.Insert(encoded.Bytes(), signatureBytes+headerBytes, resolution...))
	return err
}

// pngChunk is the data's length, the chunk's type, the data, and a checksum of type and data.
func pngChunk(chunkType string, data []byte) []byte {
	length := binary.BigEndian.AppendUint32(nil, uint32(len(data)))
	body := append([]byte(chunkType), data...)
	checksum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))
	return slices.Concat(length, body, checksum)
}
