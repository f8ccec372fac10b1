package formats

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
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
	cosmosBand   = regexp.MustCompile(`(?i)below *([\d.]*) *Hz.*above *([\d.]*) *Hz`)
	cosmosFacing = regexp.MustCompile(`(?i)^Sta Cha\w*:? *\S*: *(\w+)`)
	// cosmosIntegral is the first line of a velocity or a displacement.
	cosmosIntegral = regexp.MustCompile(`(?i)^[^(]*(velocity|displacement)`)
)

// Places in a header: lines of the text counted from 0, and numbers counted from 1.
const (
	cosmosRecorderLine = 6
	cosmosFilterLine   = 11

	cosmosRecorderType    = 30 // among the integers
	cosmosRecordingMedium = 31
	cosmosStationChannel  = 50

	cosmosLowCutHz            = 54 // among the reals
	cosmosHighCutHz           = 57
	cosmosPeak                = 64
	cosmosInitialVelocity     = 68
	cosmosInitialDisplacement = 69
)

// cosmosSeries is one header with its samples.
type cosmosSeries struct {
	trace    seis.Trace
	values   []float64
	unitName string
	unit     seis.Unit
	// channel is the station's number for it, which an acceleration shares with its integrals.
	channel seis.Opt[float64]
}

func isCOSMOS(in *input) bool { return cosmosMark.MatchString(in.lines().peek()) }

func readCOSMOS(in *input) error {
	defer func() { keepApart(in.Traces) }()
	var channels []seis.Opt[float64] // of in.Traces
	for r := in.lines(); r.more(); {
		if !cosmosMark.MatchString(r.peek()) {
			r.next() // the line that ends a channel
			continue
		}
		before, titledIntegral := *r, cosmosIntegral.MatchString(r.peek())
		series, err := readCOSMOSSeries(r)
		isIntegral := series.unit == seis.Velocity || series.unit == seis.Displacement || err != nil && titledIntegral
		switch {
		case len(in.Traces) == 0 || series.unit == in.Traces[0].Unit || series.unit == seis.Acceleration:
			if err := in.add(series.trace, series.values, series.unitName, err); err != nil {
				return err
			}
			channels = append(channels, series.channel)
		case !isIntegral && err != nil:
			return err
		case isIntegral && err != nil:
			in.leaveOutSeries("velocity or displacement", err)
			// A short block may have run into the next header.
			*r = before
			r.next()
		case isIntegral:
			in.cosmosIntegral(series, channels)
		default:
			in.warn("line %d: a series in %q is left out, as the first has another unit", r.number, series.unitName)
		}
	}
	return nil
}

// cosmosIntegral keeps a velocity or displacement with the corrected acceleration of its channel.
func (in *input) cosmosIntegral(series cosmosSeries, channels []seis.Opt[float64]) {
	own := &series.trace
	for i := range slices.Backward(in.Traces) {
		acceleration := &in.Traces[i]
		if acceleration.Unit != seis.Acceleration || !acceleration.Header.Corrected ||
			channels[i] != series.channel || acceleration.ID.Station != own.ID.Station ||
			acceleration.ID.Location != own.ID.Location || acceleration.Component() != own.Component() {
			continue
		}
		err := errors.New("it starts at another time")
		if own.Start.Sub(acceleration.Start).Abs().Seconds() < 0.5/acceleration.RateHz {
			err = stateSeries(acceleration, seis.Series{StepS: 1 / own.RateHz, Values: series.values}, series.unitName)
		}
		if err != nil {
			in.leaveOutSeries("velocity or displacement", err)
		} else if peaks := own.Header.Stated; peaks != nil {
			stated(acceleration).PGVCmS = peaks.PGVCmS.Else(stated(acceleration).PGVCmS)
			stated(acceleration).PGDCm = peaks.PGDCm.Else(stated(acceleration).PGDCm)
		}
		return
	}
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

// readCOSMOSSeries returns, with an error among the samples, those that came before it.
func readCOSMOSSeries(r *lines) (cosmosSeries, error) {
	head, err := r.take(max(int(min(optional(groups(cosmosMark, r.peek())[1]).V, 1000)), 13))
	if err != nil {
		return cosmosSeries{}, err
	}
	ints, _, err := cosmosNumbers(r)
	if err != nil {
		return cosmosSeries{}, err
	}
	reals, _, err := cosmosNumbers(r)
	if err != nil {
		return cosmosSeries{}, err
	}
	comments := r.next()
	for strings.HasPrefix(strings.TrimSpace(r.peek()), "|") {
		comments += r.next()
	}
	t, err := cosmosTrace(head, ints, reals, comments)
	if err != nil {
		return cosmosSeries{}, r.errorf("%w", err)
	}
	values, title, err := cosmosNumbers(r)
	unitName := strings.ToLower(groups(cosmosUnit, title)[1])
	unit, toCentimetres, _ := seis.ParseUnit(unitName)
	// Counts become g by the recorder's microvolts per count, the sensor's volts per g, and the gain.
	if perG := reals.at(42).V * reals.at(47).Or(1); unit == seis.Counts && perG > 0 && reals.at(22).V > 0 {
		t.Header.Scale, t.Header.ScaledUnit = reals.at(22).V*1e-6/perG*seis.StandardGravityCmS2, seis.Acceleration
	} else if unit != seis.Acceleration {
		t.Header.Instrument = nil
	}
	// A peak in counts includes the digitiser's offset, and is not kept.
	statePeak(&t, reals.at(cosmosPeak), unitName)
	// The initial values name no unit, so they are taken only from a file in centimetres.
	if t.Header.Corrected && unit == seis.Acceleration && toCentimetres == 1 {
		stateInitialValues(&t, reals.at(cosmosInitialVelocity), reals.at(cosmosInitialDisplacement))
	}
	return cosmosSeries{t, values, unitName, unit, ints.at(cosmosStationChannel)}, err
}

// cosmosIsFilm goes by the medium, by the recorder's code and by its name.
func cosmosIsFilm(head []string, ints cosmosValues) bool {
	const film, firstDigitalRecorder = 1, 100
	recorder := ints.at(cosmosRecorderType).V
	return ints.at(cosmosRecordingMedium).V == film ||
		recorder > 0 && recorder < firstDigitalRecorder ||
		describesFilm(head[cosmosRecorderLine])
}

// cosmosCorner takes a filter's corner from the text, or from the reals where the text has none or
// has only rounded it to two decimals.
func cosmosCorner(printedHz, realHz seis.Opt[float64]) seis.Opt[float64] {
	if !positive(printedHz).OK || realHz.V > 0 && math.Abs(realHz.V-printedHz.V) <= 0.0051 {
		return positive(realHz)
	}
	return printedHz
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
		t.Header.Component = fmt.Sprint(max(n(cosmosStationChannel), 1))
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
	h.Film = cosmosIsFilm(head, ints)
	switch n(1) {
	case 0, 1:
		h.Instrument = accelerograph(reals.at(40), reals.at(41))
	case 2:
		band := groups(cosmosBand, head[cosmosFilterLine])
		h.Corrected = true
		h.F1Hz = cosmosCorner(optional(band[1]), reals.at(cosmosLowCutHz))
		h.F2Hz = cosmosCorner(optional(band[2]), reals.at(cosmosHighCutHz))
	default:
		return t, fmt.Errorf("volume %d holds spectra, not a time series", n(1))
	}
	return t, nil
}
