// Package evt reads the event files of Kinemetrics' Altus and Rock recorders.
package evt

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

// firstVersionWithMs is the first whose times have milliseconds.
const firstVersionWithMs = 110

// Detect reports whether data start with the tag of a file header.
func Detect(data []byte) bool {
	t, _, ok := tagAt(data)
	return ok && t.Kind == kindHeader && bytes.HasPrefix(data[tagBytes:], []byte("KMI"))
}

func tagAt(data []byte) (t tag, order binary.ByteOrder, ok bool) {
	const syncAt, byteOrderAt = 0, 1
	const littleEndian, bigEndian = 0, 1
	if len(data) < tagBytes || data[syncAt] != 'K' || data[byteOrderAt] > bigEndian {
		return t, nil, false
	}
	order = binary.BigEndian
	if data[byteOrderAt] == littleEndian {
		order = binary.LittleEndian
	}
	_, err := binary.Decode(data, order, &t)
	return t, order, err == nil
}

// checksumFits compares the checksum. Converters that compute none write 0.
func (t tag) checksumFits(body []byte) bool {
	var sum uint16
	for _, b := range body {
		sum += uint16(b)
	}
	return t.Checksum == sum || t.Checksum == 0
}

// Read reads a file that Detect has accepted.
func Read(data []byte, report reading.Report) error {
	t, order, _ := tagAt(data)
	room := channelsOfHeader[t.HeadBytes]
	end := tagBytes + int(t.HeadBytes)
	if room == 0 {
		return fmt.Errorf("its header has %d bytes, and only those of 12 and 18 channels are known", t.HeadBytes)
	}
	if len(data) < end {
		return errors.New("the file ends within the header")
	}
	h, err := decodeHeader(data[tagBytes:end], order, room)
	if err != nil {
		return err
	}
	trusted := t.checksumFits(data[tagBytes:end])
	if !trusted {
		report.Lose("the header's checksum is wrong, so its sensitivities are not used")
	}
	frames := findFrames(data, end, report)
	if len(frames) == 0 {
		return errors.New("there is no sound frame of samples after the header")
	}
	if len(frames) < int(h.Frames) {
		report.Lose("only %d of its %d frames could be read", len(frames), h.Frames)
	}
	return h.keepTraces(frames, trusted, report)
}

// layout is what all frames of a file have in common.
type layout struct {
	// recorded has a bit for each channel.
	recorded    uint32
	rateHz      int
	sampleBytes int
}

func (l layout) scanBytes() int { return bits.OnesCount32(l.recorded) * l.sampleBytes }

// frame is a tenth of a second of scans. A scan has one sample of each recorded channel.
type frame struct {
	layout
	start time.Time
	order binary.ByteOrder
	data  []byte
}

func (f *frame) scans() int { return len(f.data) / f.scanBytes() }

func (f *frame) end() time.Time { return seis.After(f.start, float64(f.scans())/float64(f.rateHz)) }

// findFrames returns the sound frames from a byte on. After a damaged one it looks for the next tag.
func findFrames(data []byte, at int, report reading.Report) []frame {
	var frames []frame
	// Files are padded with zeros or Ctrl-Z.
	end := len(bytes.TrimRight(data, "\x00\x1a"))
	searching := false
	for at < end {
		f, size, err := frameAt(data[at:])
		if err == nil && len(frames) > 0 && f.layout != frames[0].layout {
			err = errors.New("the frame's channels or rate are not those of the first")
		}
		if err == nil {
			frames = append(frames, f)
		} else if !searching {
			report.Lose("byte %d: %v", at, err)
		}
		searching = err != nil
		at += size
	}
	return frames
}

// frameAt also returns how far on the next frame may start.
func frameAt(data []byte) (f frame, size int, err error) {
	t, order, ok := tagAt(data)
	if !ok || t.Kind != kindFrame || t.HeadBytes != frameHeadBytes {
		return f, 1, errNoFrame
	}
	size = tagBytes + frameHeadBytes + int(t.DataBytes)
	if size > len(data) {
		return f, 1, errors.New("the file ends within a frame")
	}
	if !t.checksumFits(data[tagBytes:size]) {
		return f, tagBytes + frameHeadBytes, errors.New("the frame's checksum is wrong")
	}
	var head frameHead
	_, err = binary.Decode(data[tagBytes:], order, &head)
	if err != nil {
		return f, size, err
	}
	const compressedBit, rateMask = 1 << 5, 1<<12 - 1
	if head.Status&compressedBit != 0 {
		return f, size, errors.New("the frame is compressed, which is not read")
	}
	f = frame{start: timeOf(head.TimeS, head.TimeMs), order: order, data: data[tagBytes+frameHeadBytes : size]}
	f.recorded = uint32(head.Channels1To16) | uint32(head.Channels17To24)<<16
	f.rateHz = int(head.Stream & rateMask)
	// The earliest recorders leave the size unstated, and have 3 bytes.
	f.sampleBytes = [4]int{3, 2, 3, 4}[head.Status>>6]
	if f.recorded == 0 || f.rateHz == 0 || len(f.data)%f.scanBytes() != 0 {
		return f, size, errors.New("the frame holds no whole number of scans")
	}
	return f, size, nil
}

var errNoFrame = errors.New("no frame starts here")

// unbroken splits the frames where one is missing. A recorder that corrects its clock adds or
// drops a single scan, which is no break.
func (h *header) unbroken(frames []frame) [][]frame {
	const halfFrame = 50 * time.Millisecond
	tolerance := halfFrame
	if h.Version < firstVersionWithMs {
		tolerance = time.Second
	}
	var runs [][]frame
	from := 0
	for i := 1; i < len(frames); i++ {
		if frames[i].start.Sub(frames[i-1].end()).Abs() > tolerance {
			runs = append(runs, frames[from:i])
			from = i
		}
	}
	return append(runs, frames[from:])
}

func (h *header) keepTraces(frames []frame, trusted bool, report reading.Report) error {
	layout := frames[0].layout
	if bits.Len32(layout.recorded) > len(h.channels) {
		return fmt.Errorf("its frames hold a channel beyond the header's %d", len(h.channels))
	}
	samples := 0
	for i := range frames {
		samples += len(frames[i].data) / layout.sampleBytes
	}
	err := report.Admit(samples)
	if err != nil {
		return err
	}
	// The header's start is the first frame's. The frames' own times serve for the gaps.
	shift := timeOf(h.StartS, h.StartMs).Sub(frames[0].start)
	if !trusted || len(frames) != int(h.Frames) {
		shift = 0
	}
	runs := h.unbroken(frames)
	for position, trace := range h.describe(layout, trusted, report) {
		for _, run := range runs {
			trace.Start = run[0].start.Add(shift)
			trace.Samples = demultiplex(run, position)
			report.Keep(trace)
		}
	}
	return nil
}

// demultiplex returns the samples at one position of every scan.
func demultiplex(frames []frame, position int) []float64 {
	scans := 0
	for i := range frames {
		scans += frames[i].scans()
	}
	samples := make([]float64, 0, scans)
	for i := range frames {
		f := &frames[i]
		for scan := range slices.Chunk(f.data, f.scanBytes()) {
			samples = append(samples, signed(scan[position*f.sampleBytes:][:f.sampleBytes], f.order))
		}
	}
	return samples
}

// signed reads a two's-complement integer of two to four bytes.
func signed(field []byte, order binary.ByteOrder) float64 {
	var word [4]byte
	if order == binary.BigEndian {
		copy(word[:], field)
	} else {
		copy(word[4-len(field):], field)
	}
	return float64(int32(order.Uint32(word[:])) >> (32 - 8*len(field)))
}
