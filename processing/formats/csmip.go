package formats

import (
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
	csmipChannel   = regexp.MustCompile(`(?im)^chan +(\d+): *(\w+)`)
	csmipFocus     = regexp.MustCompile(`(?i)hypocenter[^:]*: *([\d.]+) *([NS]), *([\d.]+) *([EW]),? *H *= *([\d.]+)`)
	csmipMagnitude = regexp.MustCompile(`(?i)\b(M[LWS]) *= *(\d\.\d+)`)
	csmipSensor    = regexp.MustCompile(`(?i)period *= *([\d.]+) sec, +damping *= *([\d.]+)`)
	csmipCount     = regexp.MustCompile(`(?i)no\. of points *= *(\d+)`)
	csmipUnit      = regexp.MustCompile(`(?i)are sec and +(g/10|g|cm/sec/sec|cm/sec2)`)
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

func readCSMIP(in *input) error {
	defer func() { keepApart(in.Traces) }()
	for r := in.lines(); r.more(); {
		if !csmipMark.MatchString(r.peek()) {
			return r.errorf("a channel's header was expected after this line")
		}
		if err := in.csmipChannel(r); err != nil {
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

func (in *input) csmipChannel(r *lines) error {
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
	t := in.csmipTrace(head, corrected)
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
	}
	pairs, err := r.numbers(2*csmipPoints(groups(csmipCount, head)[1]), 7)
	values, timeErr := in.resamplePairs(&t, pairs)
	if timeErr != nil && err == nil {
		return r.errorf("%w", timeErr)
	}
	return in.add(t, values, groups(csmipUnit, head)[1], err)
}

func (in *input) csmipTrace(head string, corrected bool) seis.Trace {
	station, start := groups(csmipStation, head), groups(csmipStart, head)
	t := seis.Trace{ID: seis.ID{Network: "CE", Station: station[1]}}
	channel := groups(csmipChannel, head)
	vertical := strings.EqualFold(channel[2], "up") || strings.EqualFold(channel[2], "down")
	if orient(&t, vertical, optional(channel[2])); !vertical && !optional(channel[2]).OK {
		t.Header.Component = channel[1]
	}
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
	h.Film = describesFilm(csmipRecorder.FindString(head)) || csmipOnFilm.MatchString(head)
	if !corrected {
		sensor := groups(csmipSensor, head)
		h.Instrument = accelerograph(seis.Finite(1/optional(sensor[1]).V), optional(sensor[2]))
		statePeak(&t, printedPeak(groups(csmipMax, head)[1]), "g")
		return t
	}
	// Of ramps such as ".05-.07 and 23-25", the band is the flat part between them.
	band := groups(csmipBand, head)
	h.Corrected, h.F1Hz, h.F2Hz = true, positive(optional(band[1])), positive(optional(band[2]))
	for _, peak := range csmipPeak.FindAllStringSubmatch(head, 3) {
		statePeak(&t, printedPeak(peak[1]), peak[2])
	}
	initial := groups(csmipInitial, head)
	stateInitialValues(&t, optional(initial[1]), optional(initial[2]))
	return t
}
