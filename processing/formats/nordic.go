package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

// A Nordic file, as appendix A of SEISAN's manual describes it, has lines of 80 columns whose
// type is in the last. An event starts with a line of type 1 and ends with a blank line.
const nordicWidth = 80

// nordicMark is the start of a line of type 1: the date, the time, and L, R or D for the distance.
var nordicMark = regexp.MustCompile(`^ [ \d]{2}\d\d [ \d]\d[ \d]\d[ F][ \d]\d[ \d]\d[ \d][ \d.]{4}.[LRD ]`)

// nordicMagnitudes names the scales by their letters, in lower case.
var nordicMagnitudes = map[string]string{"l": "ml", "b": "mb", "s": "ms", "w": "mw", "c": "mc", "g": "mblg", "n": "mn"}

// nordicEventTypes has the letters of what is not a tectonic or an induced earthquake.
var nordicEventTypes = map[string]string{
	"E": "explosion", "P": "probable explosion", "V": "volcanic event", "L": "landslide", "X": "landslide",
	"S": "acoustic signal", "C": "ice quake", "G": "ice quake", "O": "other event",
}

type nordicLine struct {
	reading.Card
	number int
}

// nordicCard puts one byte in each column, which a letter beyond ASCII would upset.
func nordicCard(line string) reading.Card {
	if len(line) == nordicWidth {
		return reading.Card(line)
	}
	return reading.Card(strings.Map(func(r rune) rune {
		if r > '~' {
			return '?'
		}
		return r
	}, line))
}

func (l nordicLine) kind() string { return l.Letter(nordicWidth) }

// isOrigin allows for the type being left blank, as it may be on an event's first line.
func (l nordicLine) isOrigin() bool {
	hasDistance := l.Letter(22) != ""
	return l.kind() == "1" || l.kind() == "" && hasDistance && nordicMark.MatchString(string(l.Card))
}

func isNordic(in *input) bool {
	r := &lines{rest: in.head}
	if !r.more() {
		return false
	}
	first := nordicLine{Card: nordicCard(r.next())}
	fitsWidth := len(strings.TrimRight(string(first.Card), " \t\x00")) <= nordicWidth
	return fitsWidth && nordicMark.MatchString(string(first.Card)) && first.isOrigin()
}

func readNordic(in *input) error {
	var remarks eventRemarks
	r := in.lines()
	for r.more() {
		var block []nordicLine
		for !r.done() && strings.Trim(r.peek(), " \t\x00") != "" {
			card := nordicCard(r.next())
			block = append(block, nordicLine{card, r.number})
		}
		last := block[len(block)-1]
		// An origin or a pick that has lost its last columns would be read as another number.
		if r.cut && len(last.Card) < nordicWidth && (last.isOrigin() || len(last.Card) < nordicTimeEnd) {
			in.lose("line %d: the file ends within the line", last.number)
			block = block[:len(block)-1]
		}
		for _, eventLines := range splitNordicEvents(block) {
			err := in.addNordicEvent(eventLines, &remarks)
			if err != nil {
				in.lose("line %d: the event is left out: %v", eventLines[0].number, err)
			}
		}
	}
	dropSharedIDs(in.Events)
	remarks.tell(in)
	return nil
}

// splitNordicEvents finds the events of a compact file, which has only lines of type 1 and no blank ones.
func splitNordicEvents(block []nordicLine) [][]nordicLine {
	if len(block) == 0 {
		return nil
	}
	if slices.ContainsFunc(block, func(l nordicLine) bool { return !l.isOrigin() }) {
		return [][]nordicLine{block}
	}
	var events [][]nordicLine
	from := 0
	for i := 1; i <= len(block); i++ {
		if i == len(block) || !block[i].continues(block[from]) {
			events = append(events, block[from:i])
			from = i
		}
	}
	return events
}

// continues reports whether a line of type 1 is of the prime line's event: one that only adds
// magnitudes repeats its time, and another agency's origin lies close to it.
func (l nordicLine) continues(prime nordicLine) bool {
	const closeBy = 10 * time.Second
	at, err := l.clock(20).Time()
	primeAt, primeErr := prime.clock(20).Time()
	if err != nil || primeErr != nil {
		return false
	}
	otherAgency := l.Text(46, 48) != prime.Text(46, 48)
	return at.Equal(primeAt) || otherAgency && at.Sub(primeAt).Abs() < closeBy
}

// addNordicEvent takes the first origin, which is the prime one, and the magnitudes of all.
func (in *input) addNordicEvent(block []nordicLine, remarks *eventRemarks) error {
	prime := block[0]
	if !prime.isOrigin() {
		return fmt.Errorf("%.30q is not a line of type 1", prime.Text(1, nordicWidth))
	}
	event, err := prime.origin()
	if err != nil {
		return err
	}
	var picks []rankedArrival
	for _, line := range block {
		switch {
		case line.isOrigin():
			event.Magnitudes = append(event.Magnitudes, line.magnitudes(event.Time)...)
		case line.kind() == "H":
			line.refine(&event)
		case line.kind() == "I" && line.Text(58, 60) == "ID:":
			event.ID = line.Text(61, 74)
		case line.kind() == "3" && line.Text(2, 10) == "LOCALITY:":
			event.Name = line.Text(11, nordicWidth-1)
		case line.kind() == "" || line.kind() == "4":
			pick, isOnset, err := line.pick(event.Time)
			if err != nil {
				in.lose("line %d: the pick is left out: %v", line.number, err)
			} else if isOnset {
				picks = append(picks, pick)
			}
		}
	}
	event.Arrivals = bestArrivals(picks)
	kind, notEarthquake := nordicEventTypes[prime.Letter(23)]
	if notEarthquake {
		remarks.addNotEarthquake(kind, event)
	}
	in.Events = append(in.Events, event)
	return nil
}

// clock reads the date and time of a line of type 1 or H, whose seconds end at that column.
func (l nordicLine) clock(secondsEnd int) reading.Clock {
	year := l.Number(2, 5)
	if year.OK && year.V < 100 {
		year.V += 1900
	}
	return reading.Clock{
		Year: year, Month: l.Number(7, 8), Day: l.Number(9, 10),
		Hour: l.Number(12, 13), Minute: l.Number(14, 15), Second: l.Number(17, secondsEnd),
	}
}

func (l nordicLine) origin() (seis.Event, error) {
	for _, field := range []string{l.Text(17, 20), l.Text(24, 30), l.Text(31, 38), l.Text(39, 43)} {
		if field != "" && !reading.Number(field).OK {
			return seis.Event{}, fmt.Errorf("%q is not a number", field)
		}
	}
	clock := l.clock(20)
	at, err := clock.Time()
	event := seis.Event{Time: at, Place: placeOf(l.Number(24, 30), l.Number(31, 38))}
	if event.Place.OK {
		event.DepthKm = l.Number(39, 43)
	}
	// An event that has not been located bears the time of its waveform file.
	event.RoughTime = !event.Place.OK || !clock.Second.OK
	return event, err
}

// magnitudes returns the three of a line of type 1, unless its time is not the event's.
func (l nordicLine) magnitudes(origin time.Time) []seis.Magnitude {
	const firstColumn, width, perLine = 56, 8, 3
	at, err := l.clock(20).Time()
	if err != nil || at.Sub(origin).Abs() > time.Minute {
		return nil
	}
	var magnitudes []seis.Magnitude
	for i := range perLine {
		column := firstColumn + i*width
		value := l.Number(column, column+3)
		letter := strings.ToLower(l.Letter(column + 4))
		if letter != "" || value.V != 0 {
			magnitudes = addMagnitude(magnitudes, value, nordicMagnitudes[letter])
		}
	}
	return magnitudes
}

// refine takes the further decimals of a line of type H, if it repeats the event's origin.
func (l nordicLine) refine(event *seis.Event) {
	const roundingS, roundingKm = 0.11, 0.2
	at, err := l.clock(22).Time()
	place := placeOf(l.Number(24, 32), l.Number(34, 43))
	if err != nil || !place.OK || !event.Place.OK {
		return
	}
	if at.Sub(event.Time).Abs().Seconds() < roundingS && place.V.DistanceKm(event.Place.V) < roundingKm {
		event.Time = at
		event.Place = place
		event.DepthKm = l.Number(45, 52).Else(event.DepthKm)
	}
}
