package evt

import (
	"bytes"
	"encoding/binary"
	"strings"
	"time"
)

// The structures are those of Kinemetrics' Altus file format, versions 1.00 to 1.50.
// Blank fields stand for what is not needed.

// tag stands before the file's header and before every frame.
type tag struct {
	Sync, ByteOrder uint8
	_               [2]byte
	Kind            uint32
	// HeadBytes is the size of the structure that follows, and DataBytes that of the samples after it.
	HeadBytes, DataBytes uint16
	_                    uint16
	// Checksum is the sum of all those bytes.
	Checksum uint16
}

const (
	tagBytes       = 16
	frameHeadBytes = 32
	kindHeader     = 1
	kindFrame      = 2
)

// channelsOfHeader gives the room for channels by a header's size: K2 and Etna, then Mt. Whitney.
var channelsOfHeader = map[uint16]int{2040: 12, 2736: 18}

// header is the file's header. Its channels are all that the recorder has, recorded or not.
type header struct {
	recorder
	stream
	station
	channels []channel
}

type recorder struct {
	_ [4]byte
	// Version is in hundredths.
	Version uint16
	_       [118]byte
}

// peakBytes is the size of a channel's peaks and mean, which lie between recorder and stream.
const peakBytes = 36

type stream struct {
	StartS, TriggerS   uint32
	Frames             uint32
	_                  uint16
	Flags              uint16
	StartMs, TriggerMs uint16
	_                  uint32
	// TriggeredBy has a bit for each channel that set the recorder off.
	TriggeredBy uint32
	_           uint32
}

// The stream's flags.
const (
	flagTest        = 1 << 0
	flagTriggerData = 1 << 2
)

type station struct {
	Serial         uint16
	_              uint16
	Code           [5]byte
	_              [35]byte
	LatDeg, LonDeg float32
	_              [48]byte
	// UTCOffset is in hours, or in minutes if it is over 24.
	UTCOffset int16
	_         [22]byte
}

type channel struct {
	Name [5]byte
	_    [3]byte
	// Offset is the sensor's place from the station's: north, east and up.
	Offset [3]int16
	// AltitudeDeg is up from the horizontal.
	AltitudeDeg, AzimuthDeg int16
	Sensor                  uint16
	_                       uint16
	Gain                    uint16
	_                       [8]byte
	FullScaleV              float32
	// Sensitivity is in V/g for an accelerometer.
	Sensitivity        float32
	Damping, NaturalHz float32
	_                  [18]byte
	Network, Location  [3]byte
	_                  [4]byte
}

type frameHead struct {
	_ [6]byte
	// TimeS and TimeMs are the first scan's time.
	TimeS uint32
	// Channels1To16 and Channels17To24 have a bit for each channel that is recorded.
	Channels1To16 uint16
	// Stream has the sampling rate in its low 12 bits.
	Stream uint16
	// Status has the compression in bit 5, and the size of a sample in bits 6 and 7.
	Status         uint8
	_              uint8
	TimeMs         uint16
	Channels17To24 uint8
	_              [13]byte
}

// decodeHeader needs data of the size that goes with that many channels.
func decodeHeader(data []byte, order binary.ByteOrder, channels int) (*header, error) {
	h := &header{channels: make([]channel, channels)}
	peaks := make([]byte, channels*peakBytes)
	reader := bytes.NewReader(data)
	for _, part := range []any{&h.recorder, peaks, &h.stream, &h.station, h.channels} {
		err := binary.Read(reader, order, part)
		if err != nil {
			return nil, err
		}
	}
	return h, nil
}

// timeOf counts from the start of 1980.
func timeOf(seconds uint32, milliseconds uint16) time.Time {
	since := time.Duration(seconds)*time.Second + time.Duration(milliseconds)*time.Millisecond
	return time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC).Add(since)
}

// text reads a string that ends with a NUL, and leaves out what is not printable.
func text(field []byte) string {
	field, _, _ = bytes.Cut(field, []byte{0})
	printable := func(r rune) rune {
		if r < ' ' || r > '~' {
			return -1
		}
		return r
	}
	return strings.TrimSpace(strings.Map(printable, string(field)))
}
