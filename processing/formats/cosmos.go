package formats

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"avacha/processing/seis"
)

var (
	cosmosMark   = regexp.MustCompile(`(?i)\(Format v[\d.]+ with +(\d+) text lines\)`)
	cosmosBlock  = regexp.MustCompile(`(?i)^\s*(\d+) .*Format *= *\(\d*[IFEG](\d+)`)
	cosmosUnit   = regexp.MustCompile(`(?i)units *= *([a-z/^*\d]+)`)
	cosmosCode   = regexp.MustCompile(`(?i)Code: *(\w*) *-(\S+)`)
	cosmosSCNL   = regexp.MustCompile(`<SCNL>(\S+?)\.(\w+)\.(\w+)\.(\S*)`)
	cosmosOrigin = regexp.MustCompile(`(?i)Origin: *(\d+/\d+/\d+)[, ]+([\d:.]+)`)
	cosmosBand   = regexp.MustCompile(`(?i)below +([\d.]*) *Hz.*above +([\d.]*) *Hz`)
	cosmosFacing = regexp.MustCompile(`(?i)^Sta Cha\w*:? *\S*: *(\w+)`)
)

func isCOSMOS(in *input) bool { return cosmosMark.MatchString(in.lines().peek()) }

func readCOSMOS(in *input) error {
	defer func() { keepApart(in.Traces) }()
	for r := in.lines(); r.more(); {
		if !cosmosMark.MatchString(r.peek()) {
			r.next() // the line that ends a channel
		} else if err := in.cosmosChannel(r); err != nil {
			return err
		}
	}
	return nil
}

// cosmosValues is a header of numbers, which the specification counts from 1.
type cosmosValues []float64

func (v cosmosValues) at(n int) seis.Opt[float64] {
	if n > len(v) || v[n-1] == -999 {
		return seis.Opt[float64]{}
	}
	return seis.Some(v[n-1])
}

// cosmosNumbers reads a block whose first line gives its count and format.
func cosmosNumbers(r *lines) (values cosmosValues, title string, err error) {
	title = r.next()
	m := groups(cosmosBlock, title)
	if optional(m[2]).V < 1 || optional(m[2]).V > 40 {
		return nil, title, r.errorf("a count and a format were expected")
	}
	values, err = r.numbers(int(min(optional(m[1]).V, maxSamples+1)), int(optional(m[2]).V))
	return values, title, err
}

func (in *input) cosmosChannel(r *lines) error {
	head, err := r.take(max(int(min(optional(groups(cosmosMark, r.peek())[1]).V, 1000)), 13))
	if err != nil {
		return err
	}
	ints, _, err := cosmosNumbers(r)
	if err != nil {
		return err
	}
	reals, _, err := cosmosNumbers(r)
	if err != nil {
		return err
	}
	comments := r.next()
	for strings.HasPrefix(strings.TrimSpace(r.peek()), "|") {
		comments += r.next()
	}
	t, err := cosmosTrace(head, ints, reals, comments)
	if err != nil {
		return r.errorf("%w", err)
	}
	values, title, err := cosmosNumbers(r)
	unitName := strings.ToLower(groups(cosmosUnit, title)[1])
	unit, _, _ := seis.ParseUnit(unitName)
	if len(in.Traces) > 0 && unit != in.Traces[0].Unit && unit != seis.Acceleration {
		return err // the velocity or displacement that follows an acceleration
	}
	// Counts become g by the recorder's microvolts per count, the sensor's volts per g, and the gain.
	if perG := reals.at(42).V * reals.at(47).Or(1); unit == seis.Counts && perG > 0 && reals.at(22).V > 0 {
		t.Header.Scale, t.Header.ScaledUnit = reals.at(22).V*1e-6/perG*seis.StandardGravityCmS2, seis.Acceleration
	} else if unit != seis.Acceleration {
		t.Header.Instrument = nil
	}
	return in.add(t, values, unitName, err)
}

func cosmosTrace(head []string, ints, reals cosmosValues, comments string) (seis.Trace, error) {
	n := func(i int) int { return int(ints.at(i).V) }
	station := groups(cosmosCode, head[4])
	t := seis.Trace{ID: seis.ID{Network: station[1], Station: station[2]}, RateHz: rateOf(reals.at(62).V / 1000)}
	if !reals.at(62).OK {
		t.RateHz = rateOf(reals.at(34).V)
	}
	if n(40) > 0 && n(42) > 0 && n(43) > 0 && ints.at(44).OK && ints.at(45).OK {
		t.Start = seis.After(time.Date(n(40), time.Month(n(42)), n(43), n(44), n(45), 0, 0, time.UTC), reals.at(30).V)
	}
	// Directions above 360 are codes, of which 400 to 402 are vertical.
	facing := strings.ToLower(groups(cosmosFacing, head[8])[1])
	azimuth := ints.at(54).Else(optional(facing))
	vertical := azimuth.V >= 400 && azimuth.V <= 402 || facing == "up" || facing == "down"
	azimuth.OK = azimuth.OK && azimuth.V <= 360
	orient(&t, vertical, azimuth)
	if m := cosmosSCNL.FindStringSubmatch(comments); m != nil {
		t.ID = seis.ID{Network: m[3], Station: m[1], Location: strings.Trim(m[4], "-"), Channel: m[2]}
	} else if !vertical && !azimuth.OK {
		t.Header.Component = fmt.Sprint(max(n(50), 1))
	}
	h := &t.Header
	h.Site, h.EpicentralKm = placeOf(reals.at(1), reals.at(2)), reals.at(17)
	if place := placeOf(reals.at(10), reals.at(11)); place.OK {
		h.Event = &seis.Event{Place: place, DepthKm: reals.at(12), Name: strings.TrimSpace(head[1])}
		for _, m := range []struct {
			at    int
			scale string
		}{{13, "mw"}, {15, "ml"}, {14, "ms"}, {16, ""}} {
			h.Event.Magnitudes = addMagnitude(h.Event.Magnitudes, reals.at(m.at), m.scale)
		}
		origin := groups(cosmosOrigin, head[3])
		h.Event.Time, _ = americanTime(origin[1], origin[2], "UTC")
	}
	switch band := groups(cosmosBand, head[11]); n(1) {
	case 0, 1:
		h.Instrument = accelerograph(reals.at(40), reals.at(41))
	case 2:
		h.Corrected, h.F1Hz, h.F2Hz = true, positive(optional(band[1])), positive(optional(band[2]))
	default:
		return t, fmt.Errorf("volume %d holds spectra, not a time series", n(1))
	}
	return t, nil
}
