package formats

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"avacha/processing/internal/limit"
	"avacha/processing/seis"
)

// This is a volume of the Standard for the Exchange of Earthquake Data, version 2. Its records of control
// headers hold blockettes, which describe stations and responses. Data records follow, unless it is dataless.

// A control record starts with a sequence number of six digits, and then these bytes.
const (
	// controlTypeAt has A for the dictionaries of abbreviations, and S for a station.
	controlTypeAt = 6
	// continuationAt has * if a blockette goes on from the record before.
	continuationAt     = 7
	controlHeaderBytes = 8
)

// A volume's records are 2^n bytes long.
const (
	leastVolumeExponent = 8
	mostVolumeExponent  = 16
	usualVolumeRecord   = 4096
)

// seedVolumeMark is a volume's first record: its number and type, a blockette's type and length, the version
// of SEED, and the exponent of the record length.
var seedVolumeMark = regexp.MustCompile(`^\d{6}V (?:010|008|005)[ \d]{4}[ \d.]{4}([ \d]\d)`)

// seedRecordLength returns the length that a volume states, or 0.
func seedRecordLength(data []byte) int {
	const markBytes = 21
	exponent := captureNumber(seedVolumeMark, string(data[:min(len(data), markBytes)])).V
	if exponent < leastVolumeExponent || exponent > mostVolumeExponent {
		return 0
	}
	return 1 << int(exponent)
}

func isSEEDVolume(in *input) bool {
	return seedRecordLength(in.data) > 0 || bytes.HasPrefix(in.data, []byte("000001V 01"))
}

// volume is the state of reading a SEED volume's control headers.
type volume struct {
	*input
	// units and responses are the dictionaries, by their keys.
	units     map[int]string
	responses map[int][]dictionaryResponse

	station seis.Station
	channel *seedChannel
	// symmetries are those of the channel's FIR stages. They are applied once all parts of a stage are in.
	symmetries map[int]string
}

func readSEEDVolume(in *input) error {
	length := seedRecordLength(in.data)
	if length == 0 {
		length = usualVolumeRecord
	}
	v := &volume{input: in, units: map[int]string{}, responses: map[int][]dictionaryResponse{}}
	// unfinished is the start of a blockette that goes on in the next record.
	unfinished := ""
	at := 0
	for ; at+controlHeaderBytes <= len(in.data) && !startsDataRecord(in.data[at:]); at += length {
		record := in.data[at:min(at+length, len(in.data))]
		if record[controlTypeAt] != 'A' && record[controlTypeAt] != 'S' {
			continue
		}
		if record[continuationAt] != '*' && len(unfinished) < blocketteHeaderBytes {
			unfinished = "" // it was only padding
		}
		var err error
		unfinished, err = v.readBlockettes(unfinished + string(record[controlHeaderBytes:]))
		if err != nil {
			in.readRecords(at + bytesBeforeData(in.data[at:], length))
			return fmt.Errorf("the record at byte %d: %w", at, err)
		}
	}
	if len(unfinished) >= blocketteHeaderBytes || at > len(in.data) {
		return errors.New("the volume ends within a channel's response")
	}
	v.finishChannel()
	in.readRecords(at)
	return nil
}

// readLongSEEDVolume holds only the control headers in memory, and not the data records that follow them.
func readLongSEEDVolume(in *input) error {
	const shortestRecord = 1 << leastVolumeExponent
	for int64(len(in.data)) < in.file.Size() && bytesBeforeData(in.data, shortestRecord) >= len(in.data) {
		if int64(len(in.data)) >= limit.WholeBytes.Now() {
			return overBytes("the volume, less its data records,", limit.WholeBytes.Now())
		}
		var err error
		in.data, err = firstBytes(in.file, 2*int64(len(in.data)))
		if err != nil {
			return err
		}
	}
	return readSEEDVolume(in)
}

// bytesBeforeData steps from record to record until one holds data. It is len(data) or more if none does.
func bytesBeforeData(data []byte, recordLength int) int {
	at := 0
	for at < len(data) && !startsDataRecord(data[at:]) {
		at += recordLength
	}
	return at
}

// readBlockettes reads the whole ones in text, and returns the start of one that goes on in the next record.
func (v *volume) readBlockettes(text string) (unfinished string, err error) {
	for {
		start := text[:min(len(text), blocketteHeaderBytes)]
		isPadding := strings.Trim(start, " \x00\n") == ""
		if isPadding {
			return "", nil
		}
		if len(start) < blocketteHeaderBytes {
			return text, nil
		}
		head := blockette{rest: start}
		kind := head.whole(blocketteTypeWidth)
		size := head.whole(blocketteLengthWidth)
		if head.malformed || size < blocketteHeaderBytes {
			return "", fmt.Errorf("%q does not start a blockette", start)
		}
		if size > len(text) {
			return text, nil
		}
		body := &blockette{rest: text[blocketteHeaderBytes:size]}
		v.readBlockette(kind, body)
		if body.malformed {
			return "", fmt.Errorf("blockette %d is malformed", kind)
		}
		text = text[size:]
	}
}

func (v *volume) finishChannel() {
	if v.channel != nil {
		for number, symmetry := range v.symmetries {
			v.channel.mirrorFIR(number, symmetry)
		}
		v.addSEEDChannel(v.channel)
	}
	v.channel = nil
	v.symmetries = map[int]string{}
}
