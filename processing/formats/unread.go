package formats

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
)

// unreadFormat is a format that is recognised only to tell the user what to do with it.
type unreadFormat struct {
	name   string
	detect func(*input) bool
	advice string
}

const (
	convertWithObsPy = "convert it to miniSEED or SAC, as ObsPy can"
	hdf5Signature    = "\x89HDF\r\n\x1a\n"
)

var (
	gse1Mark        = regexp.MustCompile(`(?m)^WID1 +\d+ `)
	bulletinMark    = regexp.MustCompile(`(?im)^DATA_TYPE +BULLETIN\b`)
	gseResponseMark = regexp.MustCompile(`(?m)^CAL2 `)
	seisCompMark    = regexp.MustCompile(`<seiscomp\s[^>]*xmlns`)
)

func unreadFormats() []unreadFormat {
	return []unreadFormat{
		{"ASDF (HDF5)", isASDF, "export its waveforms as miniSEED and its stations as StationXML, as pyasdf can"},
		{"HDF5", isHDF5, "export its waveforms as miniSEED or SAC with the program that wrote it"},
		{"SEG-2", isSEG2, convertWithObsPy},
		{"SEG-Y", isSEGY, convertWithObsPy},
		{"WIN", isWIN, convertWithObsPy},
		{"WIN32", isWIN32, "convert it to SAC with NIED's win2sac_32 and the channel table"},
		{"Reftek 130", isReftek, "convert it to miniSEED with rt2ms or ObsPy"},
		{"GSE1", headMatches(gse1Mark), convertWithObsPy},
		{"GSE2 response", headMatches(gseResponseMark), "get the response as StationXML, RESP or SAC poles and zeros"},
		{"GSE or IMS bulletin", headMatches(bulletinMark), "convert it to QuakeML, as ObsPy can"},
		{"SeisComP XML", headMatches(seisCompMark), "convert it to QuakeML or StationXML, as SeisComP and ObsPy can"},
	}
}

func unreadFormatOf(in *input) (unreadFormat, bool) {
	for _, f := range unreadFormats() {
		if f.detect(in) {
			return f, true
		}
	}
	return unreadFormat{}, false
}

func isUnread(in *input) bool {
	_, found := unreadFormatOf(in)
	return found
}

func refuseUnread(in *input) error {
	f, _ := unreadFormatOf(in)
	in.Format = f.name
	return fmt.Errorf("its format is %s, which Avacha does not read; %s", f.name, f.advice)
}

func headMatches(mark *regexp.Regexp) func(*input) bool {
	return func(in *input) bool { return mark.MatchString(in.head) }
}

// isHDF5 allows for a user's block before the signature, such as MATLAB writes.
func isHDF5(in *input) bool {
	return slices.ContainsFunc([]int{0, 512, 1024, 2048}, func(at int) bool {
		return bytes.HasPrefix(in.data[min(at, len(in.data)):], []byte(hdf5Signature))
	})
}

func isASDF(in *input) bool {
	const searchedBytes = 1 << 16
	return isHDF5(in) && bytes.Contains(in.data[:min(len(in.data), searchedBytes)], []byte("ASDF"))
}

// isSEG2 looks for the block id 3A55 and revision 1, in either byte order.
func isSEG2(in *input) bool {
	return bytes.HasPrefix(in.data, []byte{0x55, 0x3a, 1, 0}) || bytes.HasPrefix(in.data, []byte{0x3a, 0x55, 0, 1})
}

// isSEGY looks for 40 cards that start with a C, in EBCDIC or ASCII, and a small code for the
// samples' form in the binary header after them.
func isSEGY(in *input) bool {
	const cards, cardBytes, formatAt, ebcdicC, mostFormats = 40, 80, 3224, 0xc3, 16
	if len(in.data) < formatAt+2 {
		return false
	}
	for card := range cards {
		letter := in.data[card*cardBytes]
		if letter != ebcdicC && letter != 'C' {
			return false
		}
	}
	format := in.data[formatAt:]
	return min(binary.BigEndian.Uint16(format), binary.LittleEndian.Uint16(format)) <= mostFormats
}

// isBCD reports whether each byte holds two decimal digits.
func isBCD(field []byte) bool {
	return !slices.ContainsFunc(field, func(b byte) bool { return b>>4 > 9 || b&0xf > 9 })
}

// startsWithBCDTime looks for a year of two digits, a month, a day, an hour, a minute and a second.
func startsWithBCDTime(data []byte) bool {
	const timeBytes = 6
	if len(data) < timeBytes || !isBCD(data[:timeBytes]) {
		return false
	}
	month, day, hour, minute, second := data[1], data[2], data[3], data[4], data[5]
	return month >= 1 && month <= 0x12 && day >= 1 && day <= 0x31 && hour <= 0x23 && minute <= 0x59 && second <= 0x60
}

// isWIN looks for two blocks of one second, each of which starts with its size and its time.
func isWIN(in *input) bool {
	const sizeBytes, leastBlockBytes = 4, 18
	if len(in.data) < leastBlockBytes || !startsWithBCDTime(in.data[sizeBytes:]) {
		return false
	}
	size := uint64(binary.BigEndian.Uint32(in.data))
	if size < leastBlockBytes || size > uint64(len(in.data)) {
		return false
	}
	next := in.data[size:]
	return len(next) == 0 || len(next) > sizeBytes && startsWithBCDTime(next[sizeBytes:])
}

// isWIN32 looks for four zeros, a time with its century and hundredths, and a frame of ten tenths of a second.
func isWIN32(in *input) bool {
	const centuryAt, frameLengthAt = 4, 12
	if len(in.data) < frameLengthAt+4 || binary.BigEndian.Uint32(in.data) != 0 {
		return false
	}
	century := in.data[centuryAt]
	isTime := (century == 0x19 || century == 0x20) && startsWithBCDTime(in.data[centuryAt+1:])
	return isTime && binary.BigEndian.Uint32(in.data[frameLengthAt:]) == 10
}

// isReftek looks at the first packets. Each starts with its type, and has its time and size in decimal digits.
func isReftek(in *input) bool {
	const packetBytes, checkedPackets, timeAt, headerBytes = 1024, 3, 6, 16
	types := []string{"AD", "CD", "DS", "DT", "EH", "ET", "FD", "OM", "SC", "SH"}
	if len(in.data) < packetBytes {
		return false
	}
	for i := range min(checkedPackets, len(in.data)/packetBytes) {
		packet := in.data[i*packetBytes:]
		if !slices.Contains(types, string(packet[:2])) || !isBCD(packet[timeAt:headerBytes]) {
			return false
		}
	}
	// Text has digits too, and this header counts at most 1024 bytes.
	const sizeAt = 12
	return binary.BigEndian.Uint16(in.data[sizeAt:]) <= 0x1024
}
