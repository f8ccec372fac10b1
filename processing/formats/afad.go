package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// This is the three-column text of Türkiye's national network. AFAD's newer files are ESM's format.
// The reader follows real files.

var (
	afadMark = regexp.MustCompile(`(?i)STRONG\s+GROUND\s+MOTION\s+RECORDS\s+OF\s+T`)
	// afadPeak is such as "(N-S) 13.2".
	afadPeak = regexp.MustCompile(`\((?P<direction>[^)]+)\)\s*(?P<peak>-?[\d.]+)`)
)

func isAFAD(in *input) bool { return afadMark.MatchString(in.opening(400)) }

func readAFAD(in *input) error {
	r := in.lines()
	var head labels
	var heading string
	for r.more() && !startsWithNumber(r.peek()) {
		heading = r.next()
		head.add(heading, r.number)
	}
	directions, err := afadDirections(heading)
	if err != nil {
		return r.errorf("%w", err)
	}
	// The peaks' line is the only one that names the unit.
	peaks := head.find("RAW PGA", "PGA", "MAX")
	unitName := peaks.bracketed()
	if unitName == "" {
		return errors.New("no line such as \"RAW PGA VALUES (gal)\" names the unit")
	}
	common, err := in.afadTrace(head)
	if err != nil {
		return err
	}
	counts := make([]int, len(directions))
	for i := range counts {
		counts[i] = statedCount(in.labelNumber(head.find("NUMBER OF DATA", "NO OF DATA")))
	}
	columns, readErr := in.channelColumns(r, counts)
	for i, d := range directions {
		t := common
		point(&t, d)
		for _, peak := range pattern.All(afadPeak, peaks.value) {
			if direction.Parse(peak.Text("direction")) == d {
				statePeak(&t, printedPeak(peak.Text("peak")), unitName)
			}
		}
		err := in.add(t, columns[i], unitName, nil)
		if err != nil {
			return cmp.Or(readErr, err)
		}
	}
	keepApart(in.Traces)
	return readErr
}

// afadDirections reads the line above the samples.
func afadDirections(heading string) ([]direction.Direction, error) {
	var directions []direction.Direction
	for word := range strings.FieldsSeq(heading) {
		directions = append(directions, direction.Parse(word))
	}
	if len(directions) == 0 || slices.Contains(directions, direction.Direction{}) {
		return nil, fmt.Errorf("%.40q does not name directions, as N-S E-W U-D does", singleSpaced(heading))
	}
	return directions, nil
}

// afadTrace holds what the components have in common.
func (in *input) afadTrace(head labels) (seis.Trace, error) {
	intervalS := positive(in.labelNumber(head.find("SAMPLING INTERVAL", "SAMPLE INTERVAL")))
	if !intervalS.OK {
		return seis.Trace{}, errors.New("the header gives no SAMPLING INTERVAL")
	}
	station := cmp.Or(head.find("STATION ID", "STATION CODE").value, head.find("PLACE").value, in.stem())
	t := seis.Trace{
		ID:     seis.ID{Network: "TK", Station: singleSpaced(station)},
		Start:  in.labelTime(head.find("RECORD TIME"), 0),
		RateHz: rateOf(intervalS.V),
	}
	if !seis.Dated(t.Start) {
		t.Header.Group = in.stem()
	}
	t.Header.Site = in.labelPlace(head.find("STATION COORD"))
	t.Header.Film = describesFilm(head.find("RECORDER TYPE", "INSTRUMENT TYPE").value)
	t.Header.Event = eventIfKnown(seis.Event{
		Time:       in.labelTime(head.find("EARTHQUAKE DATE"), 0),
		Place:      in.labelPlace(head.find("EPICENTER COORD")),
		DepthKm:    in.labelNumber(head.find("EARTHQUAKE DEPTH")),
		Magnitudes: magnitudesIn(head.find("EARTHQUAKE MAGNITUDE").value),
	})
	return t, nil
}
