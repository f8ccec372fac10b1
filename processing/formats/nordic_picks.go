package formats

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

// nordicTimeEnd is the last column of a pick's time in Nordic2. The older layout's ends before it.
const nordicTimeEnd = 37

// nordic2Time finds Nordic2's hour, minute and second from column 27 on. The older layout has
// the decimal point of its seconds in the four columns before.
var nordic2Time = regexp.MustCompile(`^.{22}[^.]{4}[ \d]\d[ \d]\d[ \d]{3}\.\d`)

// nordicPhase is a phase line in either layout.
type nordicPhase struct {
	id                   seis.ID
	name, weight         string
	automatic            bool
	hour, minute, second string
}

func (l nordicLine) phase() nordicPhase {
	if nordic2Time.MatchString(string(l.Card)) {
		return l.nordic2Phase()
	}
	return l.olderPhase()
}

func (l nordicLine) nordic2Phase() nordicPhase {
	const weightColumn, automaticColumn = 25, 26
	return nordicPhase{
		id: seis.ID{
			Station:  l.Text(reading.Span(2, 6)),
			Channel:  l.Letters(7, 8, 9),
			Network:  l.Text(reading.Span(11, 12)),
			Location: l.Text(reading.Span(13, 14)),
		},
		name:      l.Text(reading.Span(17, 24)),
		weight:    l.Letter(weightColumn),
		automatic: l.Letter(automaticColumn) == "A",
		hour:      l.Text(reading.Span(27, 28)),
		minute:    l.Text(reading.Span(29, 30)),
		second:    l.Text(reading.Span(31, nordicTimeEnd)),
	}
}

func (l nordicLine) olderPhase() nordicPhase {
	const weightColumn, automaticColumn, movedWeightColumn = 15, 16, 9
	phase := nordicPhase{
		id: seis.ID{
			Station: l.Text(reading.Span(2, 6)),
			Channel: l.Text(reading.Span(7, 8)),
		},
		name:      l.Text(reading.Span(11, 14)),
		weight:    l.Letter(weightColumn),
		automatic: l.Letter(automaticColumn) == "A",
		hour:      l.Text(reading.Span(19, 20)),
		minute:    l.Text(reading.Span(21, 22)),
		// Seconds past 99 run over into the free column after them.
		second: l.Text(reading.Span(23, 29)),
	}
	// A name of more than four letters takes the weight's column, and the weight moves before it.
	if !strings.Contains("0123456789", phase.weight) {
		phase.name = l.Text(reading.Span(11, 18))
		phase.automatic = false
		phase.weight = l.Letter(movedWeightColumn)
	}
	return phase
}

// pick reads a phase line. isOnset is false for amplitudes, codas and later phases.
func (l nordicLine) pick(origin time.Time) (pick rankedArrival, isOnset bool, err error) {
	line := l.phase()
	phase := phaseOf(line.name)
	if phase == "" || line.id.Station == "" {
		return pick, false, nil
	}
	at, err := line.time(origin)
	if err != nil {
		return pick, false, err
	}
	pick.Arrival = seis.Arrival{ID: line.id, Phase: phase, Pick: seis.Pick{Time: at, Source: seis.FromFile}}
	if line.automatic {
		pick.Pick.Source = seis.FromAuto
		pick.rank = pickAutomatic
	}
	// 0 is full weight and 4 is none. 9 marks a wrong clock, by which the pick is still right for its record.
	if line.weight == "4" {
		pick.rank = pickWithoutWeight
	}
	return pick, true, nil
}

// time counts from the midnight before the origin. The hours of the next day are 24 and
// up, though some programs start again at 0.
func (p nordicPhase) time(origin time.Time) (time.Time, error) {
	const day = 24 * time.Hour
	const mostHours, mostMinutes, mostSeconds = 48, 99, 1000
	seconds := 0.0
	for _, field := range []struct {
		text string
		most float64
	}{{p.hour, mostHours}, {p.minute, mostMinutes}, {p.second, mostSeconds}} {
		value := numberOf(field.text)
		if !value.OK || value.V < 0 || value.V > field.most {
			return time.Time{}, fmt.Errorf("%q is not a time of day", p.hour+":"+p.minute+":"+p.second)
		}
		seconds = 60*seconds + value.V
	}
	at := seis.After(origin.Truncate(day), seconds)
	if at.Sub(origin) < -day/2 {
		at = at.Add(day)
	} else if at.Sub(origin) > day/2 {
		at = at.Add(-day)
	}
	return at, nil
}
