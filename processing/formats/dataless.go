package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"avacha/processing/response"
	"avacha/processing/seis"
)

// seedVolumeMark is a volume's first record, with the exponent of the record length.
var seedVolumeMark = regexp.MustCompile(`^\d{6}V (?:010|008|005)[ \d]{4}[ \d.]{4}([ \d]\d)`)

func seedRecordLength(data []byte) int {
	if exponent := optional(groups(seedVolumeMark, string(data[:min(len(data), 21)]))[1]).V; exponent >= 8 && exponent <= 16 {
		return 1 << int(exponent)
	}
	return 0
}

func isSEEDVolume(in *input) bool {
	return seedRecordLength(in.data) > 0 || bytes.HasPrefix(in.data, []byte("000001V 01"))
}

// blockette reads the fields of one, and notes when it runs out or meets no number.
type blockette struct {
	rest string
	bad  bool
}

func (b *blockette) text(width int) string {
	b.bad = b.bad || width > len(b.rest)
	field := b.rest[:min(width, len(b.rest))]
	b.rest = b.rest[len(field):]
	return strings.TrimSpace(field)
}

func (b *blockette) variable() (field string) {
	field, b.rest, _ = strings.Cut(b.rest, "~")
	return field
}

func (b *blockette) number(width int) float64 {
	text := b.text(width)
	v, ok := parseFloat(text)
	b.bad = b.bad || !ok && text != ""
	return v
}

func (b *blockette) whole(width int) int { return int(b.number(width)) }

// list reads a count and that many numbers, each followed by skip characters.
func (b *blockette) list(countWidth, width, skip int) (values []float64) {
	for n := b.whole(countWidth); n > 0 && b.rest != ""; n-- {
		values = append(values, b.number(width))
		b.text(skip)
	}
	return values
}

func (b *blockette) roots() (roots []complex128) {
	for n := b.whole(3); n > 0 && !b.bad; n-- {
		roots = append(roots, complex(b.number(12), b.number(12)))
		b.text(24)
	}
	return roots
}

// volume is the state of reading a SEED volume's control headers.
type volume struct {
	*input
	units map[int]string
	// shared are the dictionary's responses by key, with their blockette's type.
	shared  map[int][]sharedBlockette
	station seis.Station
	channel *seedChannel
	// filters are the channel's FIR stages with their symmetry, which is applied once all parts are in.
	filters map[int]string
}

type sharedBlockette struct {
	kind int
	body string
}

func readSEEDVolume(in *input) error {
	length := seedRecordLength(in.data)
	if length == 0 {
		length = 4096
	}
	v := &volume{input: in, units: map[int]string{}, shared: map[int][]sharedBlockette{}}
	at, pending := 0, ""
	for ; at+8 <= len(in.data) && headerOrder(in.data[at:]) == nil; at += length {
		record := in.data[at:min(at+length, len(in.data))]
		if record[6] != 'A' && record[6] != 'S' {
			continue
		}
		if record[7] != '*' && len(pending) < 7 {
			pending = ""
		}
		var err error
		if pending, err = v.blockettes(pending + string(record[8:])); err != nil {
			in.readRecords(at + length*skipToData(in.data[at:], length))
			return fmt.Errorf("the record at byte %d: %w", at, err)
		}
	}
	if len(pending) >= 7 || at > len(in.data) {
		return errors.New("the volume ends within a channel's response")
	}
	v.finish()
	in.readRecords(at)
	return nil
}

func skipToData(data []byte, length int) (records int) {
	for records*length < len(data) && headerOrder(data[records*length:]) == nil {
		records++
	}
	return records
}

// blockettes reads the whole ones in text and returns the start of one that goes on in the next record.
func (v *volume) blockettes(text string) (string, error) {
	for len(text) >= 7 && strings.Trim(text[:7], " \x00\n") != "" {
		head := blockette{rest: text}
		kind, size := head.whole(3), head.whole(4)
		if head.bad || size < 7 {
			return "", fmt.Errorf("%q does not start a blockette", text[:7])
		} else if size > len(text) {
			return text, nil
		}
		b := &blockette{rest: text[7:size]}
		if v.read(kind, b); b.bad {
			return "", fmt.Errorf("blockette %d is malformed", kind)
		}
		text = text[size:]
	}
	if strings.Trim(text[:min(len(text), 7)], " \x00\n") == "" {
		return "", nil
	}
	return text, nil
}

func (v *volume) finish() {
	if v.channel != nil {
		for number, symmetry := range v.filters {
			v.channel.stage(number).Numerators = symmetric(v.channel.stage(number).Numerators, symmetry)
		}
	}
	v.addSEEDChannel(v.channel)
	v.channel, v.filters = nil, map[int]string{}
}

func (v *volume) read(kind int, b *blockette) {
	switch {
	case kind == 34:
		key := b.whole(3)
		v.units[key] = b.variable()
	case kind >= 41 && kind <= 48:
		key := b.whole(4)
		if kind != 41 {
			b.variable()
		}
		v.shared[key] = append(v.shared[key], sharedBlockette{map[int]int{41: 61, 42: 62, 43: 53, 44: 54, 45: 55, 46: 56, 47: 57, 48: 58}[kind], b.rest})
	case kind == 50:
		v.finish()
		v.station = seis.Station{Code: b.text(5), Place: placeOf(optional(b.text(10)), optional(b.text(11))), ElevationM: optional(b.text(7))}
		b.text(7)
		v.station.Name = strings.ToValidUTF8(b.variable(), "?")
		b.text(9)
		b.variable()
		b.variable()
		v.station.Network = strings.TrimSpace(b.rest[min(len(b.rest), 1):min(len(b.rest), 3)])
	case kind == 52:
		v.finish()
		v.channel = newSEEDChannel(v.station)
		e := &v.channel.epoch
		e.ID.Location, e.ID.Channel = b.text(2), b.text(3)
		b.text(7)
		b.variable()
		b.text(6 + 10 + 11 + 7 + 5)
		e.AzimuthDeg, e.DipDeg = optional(b.text(5)), optional(b.text(5))
		b.text(4 + 2 + 10 + 10 + 4)
		b.variable()
		e.Start, e.End = seedTime(b.variable()), seedTime(b.variable())
	case v.channel == nil:
	case kind == 53 || kind == 54:
		letter := b.text(1)
		v.stage(kind, letter, b.whole(2), b)
	case kind >= 55 && kind <= 58 || kind == 61 || kind == 62:
		if kind == 62 {
			b.text(1)
		}
		v.stage(kind, "", b.whole(2), b)
	case kind == 60:
		v.references(b)
	}
}

// references reads the stages that blockette 60 takes from the dictionary.
func (v *volume) references(b *blockette) {
	for stages := b.whole(2); stages > 0 && !b.bad; stages-- {
		number := b.whole(2)
		for _, key := range b.list(2, 4, 0) {
			b.bad = b.bad || len(v.shared[int(key)]) == 0
			for _, shared := range v.shared[int(key)] {
				body, letter := &blockette{rest: shared.body}, ""
				if shared.kind == 53 || shared.kind == 54 {
					letter = body.text(1)
				}
				v.stage(shared.kind, letter, number, body)
				b.bad = b.bad || body.bad
			}
		}
	}
}

func (v *volume) stage(kind int, letter string, number int, b *blockette) {
	s := v.channel.stage(number)
	begin := func() {
		v.channel.filter(number)
		v.channel.units[number] = cmp.Or(v.channel.units[number], v.units[b.whole(3)])
		b.text(3)
	}
	switch kind {
	case 53:
		begin()
		s.Domain, s.A0, s.A0Hz = seedDomain(letter), b.number(12), b.number(12)
		s.Zeros, s.Poles = b.roots(), b.roots()
	case 54:
		begin()
		s.Domain, s.Numerators = seedDomain(letter), append(s.Numerators, b.list(4, 12, 12)...)
		s.Denominators = append(s.Denominators, b.list(4, 12, 12)...)
	case 55:
		begin()
		for n := b.whole(4); n > 0 && !b.bad; n-- {
			f, amplitude, _, phase, _ := b.number(12), b.number(12), b.text(12), b.number(12), b.text(12)
			s.List = append(s.List, response.Point{FHz: f, Amplitude: amplitude, PhaseDeg: phase})
		}
	case 57:
		s.InputRateHz = b.number(10)
		v.channel.factors[number] = b.number(5)
		const offsetAndDelay = 5 + 11
		b.text(offsetAndDelay)
		s.CorrectionS = b.number(11)
	case 58:
		s.Gain, s.GainHz = b.number(12), b.number(12)
	case 61:
		b.variable()
		v.filters[number] = b.text(1)
		begin()
		s.Domain, s.Numerators = response.Digital, append(s.Numerators, b.list(4, 14, 0)...)
	default:
		v.channel.problem = fmt.Sprintf("blockette %d gives no transfer function", kind)
	}
}
