package formats

import (
	"regexp"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

var (
	geonetSite     = regexp.MustCompile(`(?i)^Site +(\S+)`)
	geonetInterval = regexp.MustCompile(`(?i)at +(?:intervals of +)?([\d.]+) s`)
	geonetStep     = regexp.MustCompile(`(?i)in units of +([\d.]+) mm/s/s`)
	geonetPeak     = regexp.MustCompile(`(?im)^(?:acceleration|velocity|displacement): +peak +(-?[\d.]+) +(mm[/s]*)`)
)

// Places in a component's header, counted from 0.
const (
	geonetInstrumentLine    = 3
	geonetResolutionLine    = 4
	geonetVelocityCount     = 34 // among the integers
	geonetDisplacementCount = 35
	geonetFilmSpeed         = 2 // among the reals
)

const geonetFieldWidth = 8

func isGeoNet(in *input) bool {
	r := in.lines()
	return csmipMark.MatchString(r.next()) && geonetSite.MatchString(r.next())
}

func readGeoNet(in *input) error {
	for r := in.lines(); r.more(); {
		if !csmipMark.MatchString(r.peek()) {
			return r.errorf("a component's header was expected after this line")
		}
		if err := in.geonetComponent(r); err != nil {
			return err
		}
	}
	return nil
}

func (in *input) geonetComponent(r *lines) error {
	head, err := r.take(16)
	if err != nil {
		return err
	}
	ints, err := r.numbers(40, geonetFieldWidth)
	if err != nil {
		return err
	}
	reals, err := r.numbers(60, geonetFieldWidth)
	if err != nil {
		return err
	}
	n := func(i int) int { return int(ints[i]) }
	t := seis.Trace{
		ID:     seis.ID{Network: "NZ", Station: groups(geonetSite, head[1])[1]},
		RateHz: rateOf(optional(groups(geonetInterval, head[10])[1]).Or(reals[25])),
	}
	h := &t.Header
	if n(8) > 0 {
		// The header's time is the recorder's first sample's, which the prepended ones come before.
		h.PaddedS = min(max(ints[31]/t.RateHz, 0), 1e4)
		t.Start = seis.After(time.Date(n(8), time.Month(n(9)), n(18), n(19), n(38), 0, 0, time.UTC), ints[39]/1000-h.PaddedS)
	} else {
		h.Group = in.stem()
	}
	facing := strings.ToLower(head[12])
	orient(&t, strings.Contains(facing, "vertical") || strings.Contains(facing, " up") || n(27) == 999, seis.Some(ints[27]))
	if strings.Contains(facing, " up") {
		point(&t, direction.Up)
	}
	// Latitudes are given as degrees south.
	h.Site, h.EpicentralKm = placeOf(seis.Some(-reals[10]), seis.Some(reals[11])), positive(seis.Some(ints[29]))
	if place := placeOf(seis.Some(-reals[12]), seis.Some(reals[13])); place.OK && n(0) > 0 {
		h.Event = &seis.Event{
			Time:  seis.After(time.Date(n(0), time.Month(n(1)), n(2), n(3), n(4), 0, 0, time.UTC), ints[5]/10),
			Place: place, DepthKm: seis.Some(ints[16]), Name: strings.TrimSpace(head[6]),
			Magnitudes: addMagnitude(addMagnitude(nil, positive(seis.Some(reals[16])), "mw"), positive(seis.Some(reals[14])), "ml"),
		}
	}
	if h.Corrected = groups(csmipMark, head[0])[1] == ""; h.Corrected {
		h.F1Hz, h.F2Hz = positive(seis.Some(reals[52])), positive(seis.Some(reals[55]))
	} else {
		h.Instrument = accelerograph(seis.Some(reals[0]), seis.Some(reals[1]))
	}
	h.Film = reals[geonetFilmSpeed] > 0 || describesFilm(head[geonetInstrumentLine]+"\n"+head[geonetResolutionLine])
	for _, peak := range geonetPeak.FindAllStringSubmatch(strings.Join(head, "\n"), 3) {
		statePeak(&t, printedPeak(peak[1]), peak[2])
	}
	count := func(i int) int { return int(min(ints[i], maxSamples+1)) }
	accelerations := count(33)
	if accelerations == 0 {
		accelerations = count(30)
	}
	values, err := r.numbers(accelerations, geonetFieldWidth)
	step := optional(groups(geonetStep, head[10])[1]).Or(1)
	if step != 1 {
		in.warn("the readings are taken in units of %g mm/s/s, as the header says", step)
		floats.Scale(step, values)
	}
	if err = in.add(t, values, "mm/s2", err); err != nil {
		return err
	}
	// With readings in other steps than mm/s/s, the header does not say what these are in.
	if h.Corrected && step == 1 {
		in.geonetIntegrals(*r, count(geonetVelocityCount), count(geonetDisplacementCount))
	}
	for r.more() && !csmipMark.MatchString(r.peek()) {
		r.next()
	}
	return nil
}

// geonetIntegrals reads the velocity and displacement that follow the last trace. It reads from a
// copy of the caller's place, so that a short block cannot swallow the next component's header.
func (in *input) geonetIntegrals(r lines, velocities, displacements int) {
	// No title parts the blocks. A line lost from one shifts all that follow, so both stand or fall together.
	velocity, err := r.numbers(velocities, geonetFieldWidth)
	var displacement []float64
	if err == nil {
		displacement, err = r.numbers(displacements, geonetFieldWidth)
	}
	if err != nil {
		in.leaveOutSeries("velocity and displacement", err)
		return
	}
	acceleration := &in.Traces[len(in.Traces)-1]
	keep := func(what string, values []float64, unitName string) {
		if len(values) == 0 {
			return
		}
		series := seis.Series{StepS: 1 / acceleration.RateHz, Values: values}
		if err := stateSeries(acceleration, series, unitName); err != nil {
			in.leaveOutSeries(what, err)
		}
	}
	keep("velocity", velocity, "mm/s")
	keep("displacement", displacement, "mm")
}
