package formats

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// These are SAC's pole-zero files: lists of ZEROS and POLES and a CONSTANT, under comments that name the channel.

var (
	poleZeroMark = regexp.MustCompile(`(?im)^\s*(ZEROS|POLES)\s+\d+\s*$`)
	poleZeroNote = regexp.MustCompile(`^\* *(?P<key>[A-Za-z0 ]*?) *(?:\(\w+\))? *: *(?P<value>.*?)\s*$`)
	// poleZeroName is how rdseed names these files, which is all that older ones say of their channel.
	poleZeroName = regexp.MustCompile(`SAC_PZs_(?P<network>[^_]*)_(?P<station>[^_]+)_(?P<channel>[A-Z\d]{3})` +
		`(?:_(?P<location>[A-Z\d]{0,2})(?:_|$))?`)
)

// The keywords of a response, which may come in any order.
const (
	wordZeros    = "ZEROS"
	wordPoles    = "POLES"
	wordConstant = "CONSTANT"
)

func isPoleZero(in *input) bool { return poleZeroMark.MatchString(in.head) }

// poleZeroBlock is one response of a file.
type poleZeroBlock struct {
	// notes are the comments of the form "* KEY : value".
	notes      map[string]string
	keywords   []string
	instrument seis.Instrument
	// unread is the part of the zeros or poles that no line has given yet; they stay at the origin.
	unread []seis.Root
}

func newPoleZeroBlock() *poleZeroBlock {
	return &poleZeroBlock{notes: map[string]string{}, instrument: seis.Instrument{Kind: seis.PolesZeros}}
}

func (b *poleZeroBlock) has(keyword string) bool { return slices.Contains(b.keywords, keyword) }

// endsBefore reports whether a keyword, with the notes just above it, starts another response.
func (b *poleZeroBlock) endsBefore(keyword string, notes map[string]string) bool {
	namesChannel := func(notes map[string]string) bool {
		return cmp.Or(notes["STATION"], notes["CHANNEL"], notes["COMPONENT"]) != ""
	}
	isWhole := b.has(wordConstant) && b.has(wordPoles)
	return b.has(keyword) || namesChannel(notes) && (namesChannel(b.notes) || isWhole)
}

func readPoleZero(in *input) error {
	block := newPoleZeroBlock()
	// notes belong to the response of the next keyword.
	notes := map[string]string{}
	r := in.lines()
	for r.more() {
		line := strings.TrimSpace(r.next())
		note := pattern.First(poleZeroNote, line)
		if note.Found {
			notes[strings.ToUpper(note.Text("key"))] = note.Text("value")
		}
		if line == "" || line[0] == '*' || line[0] == '#' {
			continue
		}
		fields := strings.Fields(strings.ToUpper(line))
		if slices.Contains([]string{wordZeros, wordPoles, wordConstant}, fields[0]) {
			if block.endsBefore(fields[0], notes) {
				err := in.addPoleZero(block)
				if err != nil {
					in.lose("%v", r.errorf("the response that ends before this line %w", err))
				}
				block = newPoleZeroBlock()
			}
			maps.Copy(block.notes, notes)
			clear(notes)
		}
		if !block.readLine(fields, r.cut) {
			return r.errorf("%.40q is not a line of a pole-zero file", line)
		}
	}
	err := block.checkEnd(r.cut)
	if err == nil {
		err = in.addPoleZero(block)
	}
	if err != nil {
		return r.errorf("the last response %w", err)
	}
	return nil
}

// readLine reports whether it could. cut says that the line has no end.
func (b *poleZeroBlock) readLine(fields []string, cut bool) bool {
	const mostRoots = 1000
	if len(fields) < 2 || !numberOf(fields[1]).OK {
		return false
	}
	word, value := fields[0], numberOf(fields[1]).V
	switch {
	case word == wordConstant && (!cut || strings.Contains(fields[1], "E")):
		b.instrument.Gain = value
		b.unread = nil
	case word == wordZeros && value >= 0 && value <= mostRoots:
		b.instrument.Zeros = make([]seis.Root, int(value))
		b.unread = b.instrument.Zeros
	case word == wordPoles && value >= 0 && value <= mostRoots:
		b.instrument.Poles = make([]seis.Root, int(value))
		b.unread = b.instrument.Poles
	case numberOf(word).OK && len(b.unread) > 0:
		b.unread[0] = seis.Root{Re: numberOf(word).V, Im: value}
		b.unread = b.unread[1:]
		return true
	default:
		return false
	}
	b.keywords = append(b.keywords, word)
	return true
}

// checkEnd looks for signs of a cut in a file's last response, if that does not end with its CONSTANT.
func (b *poleZeroBlock) checkEnd(cut bool) error {
	if !b.has(wordConstant) || b.keywords[len(b.keywords)-1] == wordConstant {
		return nil
	}
	if !b.has(wordZeros) || !b.has(wordPoles) {
		return errors.New("lacks its ZEROS or its POLES; write a count of 0 if it has none")
	}
	roots := b.instrument.Zeros
	if b.keywords[len(b.keywords)-1] == wordPoles {
		roots = b.instrument.Poles
		if len(b.unread) > 0 {
			return fmt.Errorf("lacks %d of its poles", len(b.unread))
		}
	}
	// Roots are real or come in conjugate pairs, unless the last has lost digits.
	var sum, size float64
	for _, root := range roots {
		sum += root.Im
		size += math.Abs(root.Im)
	}
	if cut && math.Abs(sum) > 1e-9*size {
		return errors.New("ends within a number")
	}
	return nil
}

// addPoleZero returns an error that reads on from "the response".
func (in *input) addPoleZero(block *poleZeroBlock) error {
	if !block.has(wordConstant) {
		return errors.New("has no CONSTANT")
	}
	if len(block.keywords) == 1 {
		return errors.New("has a CONSTANT, and neither ZEROS nor POLES")
	}
	notes := block.notes
	named := pattern.First(poleZeroName, in.Name)
	epoch := seis.Epoch{
		ID: seis.ID{
			Network:  cmp.Or(notes["NETWORK"], named.Text("network")),
			Station:  cmp.Or(notes["STATION"], named.Text("station")),
			Location: strings.Trim(cmp.Or(notes["LOCATION"], named.Text("location")), "-?"),
			Channel:  cmp.Or(notes["CHANNEL"], notes["COMPONENT"], named.Text("channel")),
		},
		Station: seis.Station{
			Place:      placeOf(numberOf(notes["LATITUDE"]), numberOf(notes["LONGITUDE"])),
			ElevationM: numberOf(notes["ELEVATION"]),
		},
		AzimuthDeg: numberOf(notes["AZIMUTH"]),
	}
	if epoch.ID.Station == "" {
		in.warn("it names no channel, so it serves no record; " +
			"type its values into the instrument editor, or name it SAC_PZs_NET_STA_CHA_LOC")
	}
	start, err := table.ParseTime(notes["START"], settings.DateAuto)
	if err == nil {
		epoch.Start = start
	}
	end, err := table.ParseTime(notes["END"], settings.DateAuto)
	if err == nil {
		epoch.End = end
	}
	block.instrument.InputUnit = cmp.Or(notes["INPUT UNIT"], "m")
	err = response.CheckConjugates(block.instrument)
	if err != nil {
		in.warn("%v; the response is taken as it is written", err)
	}
	made, err := response.FromInstrument(block.instrument)
	if err != nil {
		epoch = withoutResponse(epoch, err.Error())
	} else {
		epoch.Response = made
	}
	in.Epochs = append(in.Epochs, epoch)
	return nil
}
