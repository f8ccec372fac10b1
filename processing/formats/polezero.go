package formats

import (
	"cmp"
	"regexp"
	"strings"

	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

var (
	poleZeroMark = regexp.MustCompile(`(?im)^\s*(ZEROS|POLES)\s+\d+\s*$`)
	poleZeroNote = regexp.MustCompile(`^\* *([A-Za-z0 ]*?) *(?:\(\w+\))? *: *(.*?)\s*$`)
	// poleZeroName is how rdseed names these files, which is all that older ones say of their channel.
	poleZeroName = regexp.MustCompile(`SAC_PZs_([^_]*)_([^_]+)_([A-Z\d]{3})(?:_([A-Z\d]{0,2})(?:_|$))?`)
)

func isPoleZero(in *input) bool { return poleZeroMark.MatchString(in.head) }

func readPoleZero(in *input) error {
	const mostRoots = 1000
	notes := map[string]string{}
	instrument := seis.Instrument{Kind: seis.PolesZeros}
	// unread is the part of the zeros or poles that no line has given yet; they stay at the origin.
	var unread []seis.Root
	r := in.lines()
	for r.more() {
		line := strings.TrimSpace(r.next())
		if m := poleZeroNote.FindStringSubmatch(line); m != nil {
			notes[strings.ToUpper(m[1])] = m[2]
		}
		fields := append(strings.Fields(line), "")
		word, value := strings.ToUpper(fields[0]), optional(fields[min(1, len(fields)-1)])
		switch {
		case word == "" || word[0] == '*' || word[0] == '#':
		case (word == "ZEROS" || word == "POLES") && value.V >= 0 && value.V <= mostRoots:
			if unread = make([]seis.Root, int(value.V)); word == "ZEROS" {
				instrument.Zeros = unread
			} else {
				instrument.Poles = unread
			}
		case word == "CONSTANT" && value.OK && !r.cut || word == "CONSTANT" && value.OK && strings.ContainsAny(line[len(word):], "Ee"):
			instrument.Gain = value.V
			in.addPoleZero(notes, instrument)
			notes, instrument, unread = map[string]string{}, seis.Instrument{Kind: seis.PolesZeros}, nil
		case optional(word).OK && value.OK && len(unread) > 0:
			unread[0], unread = seis.Root{Re: optional(word).V, Im: value.V}, unread[1:]
		default:
			return r.errorf("%.40q is not a line of a pole-zero file", line)
		}
	}
	if instrument.Poles != nil || instrument.Zeros != nil {
		return r.errorf("the file ends before its CONSTANT")
	}
	return nil
}

func (in *input) addPoleZero(notes map[string]string, instrument seis.Instrument) {
	named := groups(poleZeroName, in.Name)
	epoch := seis.Epoch{
		ID: seis.ID{Network: cmp.Or(notes["NETWORK"], named[1]), Station: cmp.Or(notes["STATION"], named[2]),
			Location: strings.Trim(cmp.Or(notes["LOCATION"], named[4]), "-?"), Channel: cmp.Or(notes["CHANNEL"], notes["COMPONENT"], named[3])},
		Station:    seis.Station{Place: placeOf(optional(notes["LATITUDE"]), optional(notes["LONGITUDE"])), ElevationM: optional(notes["ELEVATION"])},
		AzimuthDeg: optional(notes["AZIMUTH"]),
	}
	if epoch.ID.Station == "" {
		in.warn("it names no channel, so it serves no record; type its values into the instrument editor, or name it SAC_PZs_NET_STA_CHA_LOC")
	}
	if start, err := table.ParseTime(notes["START"], settings.DateAuto); err == nil {
		epoch.Start = start
	}
	if end, err := table.ParseTime(notes["END"], settings.DateAuto); err == nil {
		epoch.End = end
	}
	instrument.InputUnit = cmp.Or(notes["INPUT UNIT"], "m")
	made, err := response.FromInstrument(instrument)
	if err != nil {
		epoch.Problem = "The response of " + epoch.ID.String() + " cannot be used: " + err.Error() + "."
	} else {
		epoch.Response = made
	}
	in.Epochs = append(in.Epochs, epoch)
}
