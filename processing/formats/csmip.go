package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

var (
	csmipMark      = regexp.MustCompile(`(?i)^\s*(un)?corrected accelerogram`)
	csmipStart     = regexp.MustCompile(`(?i)(?:start|trigger) time: *(\d+/ *\d+/ *\d+),? +(\d+: *\d+: *[\d.]+) +(\w+)`)
	csmipOrigin    = regexp.MustCompile(`(?i)origin[^:]*: *(\d+/ *\d+/ *\d+),? +(\d+: *\d+: *[\d.]+) +(\w+)`)
	csmipStation   = regexp.MustCompile(`(?i)station (?:no|id)\.? *(\w+) +([\d.]+) *([NS]), *([\d.]+) *([EW])`)
	csmipChannel   = regexp.MustCompile(`(?im)^chan +(\d+): *([NS] *\d+ *[EWO]\b|[-+.\w]*)`)
	csmipFocus     = regexp.MustCompile(`(?i)hypocenter[^:]*: *([\d.]+) *([NS]), *([\d.]+) *([EW]),? *H *= *([\d.]+)`)
	csmipMagnitude = regexp.MustCompile(`(?i)\b(M[LWS]) *= *(\d\.\d+)`)
	csmipUnit      = regexp.MustCompile(`(?i)(?:are sec and|uncor accel is) +(g/10|g|cm/sec/sec|cm/sec2)`)
	csmipBand      = regexp.MustCompile(`(?i)filtered (?:with.* at|between) *(?:[\d.]+ *- *)?([\d.]+) +and *([\d.]+)`)
	csmipEven      = regexp.MustCompile(`(?i)^\s*(\d+) accelerogram points at +([\d.]+) pts/sec in units of +([a-z/\d]+)`)
	csmipCorrected = regexp.MustCompile(`(?i)^\s*(\d+) points of accel data equally spaced at +([\d.]+) sec`)
	csmipWidth     = regexp.MustCompile(`(?i)\(\d+[fe](\d+)\.`)
)

var (
	csmipMax      = regexp.MustCompile(`(?i)\bmax *= *(-?[\d.]+) *g\b`)
	csmipPeak     = regexp.MustCompile(`(?im)^ *peak +\w+ *= *(-?[\d.]+) +(cm[/a-z\d]*)`)
	csmipInitial  = regexp.MustCompile(`(?i)initial velocity *= *(-?[\d.]+) +cm.*displacement *= *(-?[\d.]+) +cm`)
	csmipIntegral = regexp.MustCompile(`(?i)^\s*(\d+) points of (veloc|displ)\w* data(?:.* spaced at +([\d.]+))?`)
	csmipRecorder = regexp.MustCompile(`(?im)^station (?:no|id).*`)
	// csmipName is the line below the station's number. The network's initials may follow the name.
	csmipName     = regexp.MustCompile(`(?im)^station (?:no|id).*\n(.{0,40})`)
	csmipLocation = regexp.MustCompile(`(?im)^chan .*\blocation:(.*)`)
	csmipChannels = regexp.MustCompile(`(?i)chns +of +(\d+) +at +sta`)
	// csmipTitleUnit ends the title of evenly spaced, uncorrected samples: "(UNITS: G)".
	csmipTitleUnit = regexp.MustCompile(`(?i)units(?::| of) *([a-z/\d]+)`)
	// A sensitivity in centimetres per g is a trace's width on film.
	csmipOnFilm = regexp.MustCompile(`(?i)sensitivity *= *[\d.]+ *cm/g`)
)

// americanTime reads a date with the month first, or the year, in one of the zones of American files.
func americanTime(date, clock, zone string) (time.Time, bool) {
	hoursBehind, known := map[string]int{"UTC": 0, "GMT": 0, "PST": 8, "PDT": 7, "MST": 7, "MDT": 6, "AKST": 9, "AKDT": 8, "HST": 10}[strings.ToUpper(zone)]
	at, err := table.ParseTime(strings.ReplaceAll(date, " ", "")+" "+strings.ReplaceAll(clock, " ", "0"), settings.DateMDY)
	if err != nil || !known {
		return time.Time{}, false
	}
	return at.Add(time.Duration(hoursBehind) * time.Hour), true
}

// hemispheric reads the four groups of "35.9N, 120.4W".
func hemispheric(m []string) seis.Opt[seis.Place] {
	signed := func(number, letter string) seis.Opt[float64] {
		v := optional(number)
		if strings.ContainsAny(letter, "SWsw") {
			v.V = -v.V
		}
		return v
	}
	return placeOf(signed(m[0], m[1]), signed(m[2], m[3]))
}

func isCSMIP(in *input) bool { return csmipMark.MatchString(in.lines().peek()) }

// csmipDialect is what differs among the agencies that write CSMIP's layout.
type csmipDialect struct {
	// describe reads the station, the direction, the start and the earthquake from a channel's header.
	describe func(head string) seis.Trace
	// addPairs keeps a trace that is given as times and values in turn.
	addPairs func(t seis.Trace, pairs []float64, unitName string, err error) error
}

func readCSMIP(in *input) error {
	return in.readCSMIPLayout(csmipDialect{describe: in.csmipTrace, addPairs: in.addFilm})
}

// addFilm is addPairs for an agency that gives times only with film, and always resamples.
func (in *input) addFilm(t seis.Trace, pairs []float64, unitName string, err error) error {
	values, timeErr := in.resamplePairs(&t, pairs)
	if timeErr != nil {
		return cmp.Or(err, fmt.Errorf("%s: %w", t.ID, timeErr))
	}
	return in.add(t, values, unitName, err)
}

func (in *input) readCSMIPLayout(dialect csmipDialect) error {
	defer func() { keepApart(in.Traces) }()
	for r := in.lines(); r.more(); {
		if !csmipMark.MatchString(r.peek()) {
			return r.errorf("a channel's header was expected after this line")
		}
		if err := in.csmipChannel(r, dialect); err != nil {
			return err
		}
		for ended := false; !ended && !r.done(); {
			line := r.next()
			ended = strings.HasPrefix(line, "/&")
			if csmipIntegral.MatchString(line) {
				in.csmipIntegral(*r, line)
			}
		}
	}
	return nil
}

// csmipIntegral reads the velocity or displacement under that title into the last trace. Older
// files give them at a longer step than the acceleration. It reads from a copy of the caller's
// place, so that a short block cannot swallow the channel's end.
func (in *input) csmipIntegral(r lines, title string) {
	acceleration := &in.Traces[len(in.Traces)-1]
	m := groups(csmipIntegral, title)
	what, unitName := "velocity", "cm/s"
	if strings.EqualFold(m[2], "displ") {
		what, unitName = "displacement", "cm"
	}
	values, err := r.numbers(csmipPoints(m[1]), csmipFieldWidth(title, 10))
	if err == nil {
		stepS := optional(m[3]).Or(1 / acceleration.RateHz)
		err = stateSeries(acceleration, seis.Series{StepS: stepS, Values: values}, unitName)
	}
	if err != nil {
		in.leaveOutSeries(what, err)
	}
}

// csmipFieldWidth is the width in the Fortran format of a block's title, if that has one.
func csmipFieldWidth(title string, usual float64) int {
	return int(min(optional(groups(csmipWidth, title)[1]).Or(usual), 40))
}

func csmipPoints(text string) int { return int(min(optional(text).V, maxSamples+1)) }

func (in *input) csmipChannel(r *lines, dialect csmipDialect) error {
	corrected := groups(csmipMark, r.peek())[1] == ""
	const integerLines = 7
	textLines, realLines := 13, 7
	if corrected {
		textLines, realLines = 25, 13
	}
	block, err := r.take(textLines + integerLines + realLines)
	if err != nil {
		return err
	}
	head := strings.Join(block, "\n")
	t := dialect.describe(head)
	in.csmipProcessing(&t, head, corrected)
	title := r.peek()
	switch {
	case corrected:
		m := groups(csmipCorrected, r.next())
		if m[0] == "" {
			return r.errorf("the count and interval of the accelerations were expected")
		}
		t.RateHz = rateOf(optional(m[2]).V)
		values, err := r.numbers(csmipPoints(m[1]), csmipFieldWidth(title, 10))
		return in.add(t, values, "cm/s2", err)
	case csmipEven.MatchString(title):
		m := groups(csmipEven, r.next())
		t.RateHz = optional(m[2]).V
		values, err := r.numbers(csmipPoints(m[1]), csmipFieldWidth(title, 9))
		return in.add(t, values, m[3], err)
	case csmipCorrected.MatchString(title):
		// Early digital records have the title of corrected data, with a unit and no format.
		m := groups(csmipCorrected, r.next())
		t.RateHz = rateOf(optional(m[2]).V)
		unitName := cmp.Or(groups(csmipTitleUnit, title)[1], groups(csmipUnit, head)[1])
		values, err := r.decimals(csmipPoints(m[1]))
		return in.add(t, values, unitName, err)
	}
	const pairFieldWidth = 7
	pairs, err := r.numbers(2*csmipPoints(groups(printedCount, head)[1]), pairFieldWidth)
	return dialect.addPairs(t, pairs, groups(csmipUnit, head)[1], err)
}

func csmipStationName(head string) string { return singleSpaced(groups(csmipName, head)[1]) }

func (in *input) csmipTrace(head string) seis.Trace {
	station, start := groups(csmipStation, head), groups(csmipStart, head)
	// Without its name, every station that has no number would be the same one.
	t := seis.Trace{ID: seis.ID{Network: "CE", Station: cmp.Or(station[1], csmipStationName(head))}}
	channel := groups(csmipChannel, head)
	in.pointAsWritten(&t, channel[2], channel[1])
	stationChannels := optional(groups(csmipChannels, head)[1])
	t.Header.LocationName = locationName(groups(csmipLocation, head)[1], stationChannels)
	h := &t.Header
	var dated bool
	if t.Start, dated = americanTime(start[1], start[2], start[3]); !dated {
		h.Group = in.stem()
	}
	h.Site = hemispheric(station[2:])
	if focus := groups(csmipFocus, head); focus[0] != "" {
		origin := groups(csmipOrigin, head)
		h.Event = &seis.Event{Place: hemispheric(focus[1:]), DepthKm: optional(focus[5])}
		h.Event.Time, _ = americanTime(origin[1], origin[2], origin[3])
		for _, scale := range []string{"MW", "ML", "MS"} {
			for _, m := range csmipMagnitude.FindAllStringSubmatch(head, 3) {
				if strings.EqualFold(m[1], scale) {
					h.Event.Magnitudes = addMagnitude(h.Event.Magnitudes, optional(m[2]), scale)
				}
			}
		}
	}
	return t
}

// csmipProcessing reads what the header says of the instrument, the band and the peaks.
func (in *input) csmipProcessing(t *seis.Trace, head string, corrected bool) {
	h := &t.Header
	h.Film = describesFilm(csmipRecorder.FindString(head)) || csmipOnFilm.MatchString(head)
	if !corrected {
		h.Instrument = in.printedAccelerograph(head)
		statePeak(t, printedPeak(groups(csmipMax, head)[1]), "g")
		return
	}
	// Of ramps such as ".05-.07 and 23-25", the band is the flat part between them.
	band := groups(csmipBand, head)
	h.Corrected, h.F1Hz, h.F2Hz = true, positive(optional(band[1])), positive(optional(band[2]))
	for _, peak := range csmipPeak.FindAllStringSubmatch(head, 3) {
		statePeak(t, printedPeak(peak[1]), peak[2])
	}
	initial := groups(csmipInitial, head)
	stateInitialValues(t, optional(initial[1]), optional(initial[2]))
}
