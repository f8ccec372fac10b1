package formats

import (
	"cmp"
	"regexp"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// These are volumes 1 (uncorrected) and 2 (corrected) of the California Strong Motion Instrumentation Program.
// Each channel has a header of text, integers and reals, then its samples, and ends with a line that starts
// with "/&". The reader follows real files, and takes everything from the text. The report that describes
// the format is named at www.strongmotioncenter.org/vdc/scripts/formats.plx.

// The lines of a channel's header.
const (
	csmipUncorrectedTextLines = 13
	csmipUncorrectedRealLines = 7
	csmipCorrectedTextLines   = 25
	csmipCorrectedRealLines   = 13
	csmipIntegerLines         = 7
)

// The widths of the samples' fields, where their title gives no Fortran format.
const (
	csmipCorrectedWidth   = 10
	csmipUncorrectedWidth = 9
	csmipPairWidth        = 7
)

var (
	csmipMark = regexp.MustCompile(`(?i)^\s*(un)?corrected accelerogram`)
	csmipUnit = regexp.MustCompile(`(?i)(?:are sec and|uncor accel is) +(g/10|g|cm/sec/sec|cm/sec2)`)
)

// The titles that stand above blocks of samples.
var (
	csmipRateTitle = regexp.MustCompile(
		`(?i)^\s*(?P<count>\d+) accelerogram points at +(?P<rate>[\d.]+) pts/sec in units of +(?P<unit>[a-z/\d]+)`)
	csmipStepTitle = regexp.MustCompile(
		`(?i)^\s*(?P<count>\d+) points of accel data equally spaced at +(?P<step>[\d.]+) sec`)
	csmipIntegralTitle = regexp.MustCompile(
		`(?i)^\s*(?P<count>\d+) points of (?P<quantity>veloc|displ)\w* data(?:.* spaced at +(?P<step>[\d.]+))?`)
	// csmipTitleWidth is the 10 of "(8f10.3)".
	csmipTitleWidth = regexp.MustCompile(`(?i)\(\d+[fe](\d+)\.`)
	// csmipTitleUnit ends the title of evenly spaced, uncorrected samples: "(UNITS: G)".
	csmipTitleUnit = regexp.MustCompile(`(?i)units(?::| of) *([a-z/\d]+)`)
)

func isCSMIP(in *input) bool { return csmipMark.MatchString(in.lines().peek()) }

// titledCorrected reports whether a first line that has csmipMark says "corrected", and not "uncorrected".
func titledCorrected(firstLine string) bool { return pattern.Capture(csmipMark, firstLine) == "" }

// csmipDialect is what differs among the agencies that write CSMIP's layout.
type csmipDialect struct {
	// describe reads the station, the direction, the start and the earthquake from a channel's header.
	describe func(head string) seis.Trace
	// addPairs keeps a trace that is given as times and values in turn.
	addPairs func(t seis.Trace, pairs []float64, unitName string, readErr error) error
}

func readCSMIP(in *input) error {
	// CSMIP gives times only with film.
	return in.readCSMIPLayout(csmipDialect{describe: in.csmipTrace, addPairs: in.addResampled})
}

func (in *input) readCSMIPLayout(dialect csmipDialect) error {
	defer func() { keepApart(in.Traces) }()
	r := in.lines()
	for r.more() {
		if !csmipMark.MatchString(r.peek()) {
			return r.errorf("a channel's header was expected after this line")
		}
		err := in.csmipAcceleration(r, dialect)
		if err != nil {
			return err
		}
		for !r.done() {
			line := r.next()
			if strings.HasPrefix(line, "/&") {
				break
			}
			if csmipIntegralTitle.MatchString(line) {
				in.csmipIntegral(*r, line)
			}
		}
	}
	return nil
}

// csmipAcceleration reads a channel's header and its first block of samples.
func (in *input) csmipAcceleration(r *lines, dialect csmipDialect) error {
	corrected := titledCorrected(r.peek())
	headerLines := csmipUncorrectedTextLines + csmipIntegerLines + csmipUncorrectedRealLines
	if corrected {
		headerLines = csmipCorrectedTextLines + csmipIntegerLines + csmipCorrectedRealLines
	}
	block, err := r.take(headerLines)
	if err != nil {
		return err
	}
	head := strings.Join(block, "\n")
	t := dialect.describe(head)
	in.csmipProcessing(&t, head, corrected)

	title := r.peek()
	byStep := pattern.First(csmipStepTitle, title)
	byRate := pattern.First(csmipRateTitle, title)
	if corrected || byStep.Found || byRate.Found {
		r.next() // only pairs of time and value have no title
	}
	switch {
	case corrected && !byStep.Found:
		return r.errorf("the count and interval of the accelerations were expected")
	case corrected:
		t.RateHz = rateOf(groupNumber(byStep, "step").V)
		count := statedCount(groupNumber(byStep, "count"))
		values, err := r.numbers(count, csmipFieldWidth(title, csmipCorrectedWidth))
		return in.add(t, values, "cm/s2", err)
	case byRate.Found:
		t.RateHz = groupNumber(byRate, "rate").V
		count := statedCount(groupNumber(byRate, "count"))
		values, err := r.numbers(count, csmipFieldWidth(title, csmipUncorrectedWidth))
		return in.add(t, values, byRate.Text("unit"), err)
	case byStep.Found:
		// Early digital records have the title of corrected data, with a unit and no format.
		t.RateHz = rateOf(groupNumber(byStep, "step").V)
		unitName := cmp.Or(pattern.Capture(csmipTitleUnit, title), pattern.Capture(csmipUnit, head))
		values, err := r.decimals(statedCount(groupNumber(byStep, "count")))
		return in.add(t, values, unitName, err)
	}
	count := statedCount(captureNumber(printedCount, head))
	pairs, err := r.numbers(2*count, csmipPairWidth)
	return dialect.addPairs(t, pairs, pattern.Capture(csmipUnit, head), err)
}

// csmipIntegral reads the velocity or displacement under that title into the last trace. Older
// files give them at a longer step than the acceleration. It reads from a copy of the caller's
// place, so that a short block cannot swallow the channel's end.
func (in *input) csmipIntegral(r lines, title string) {
	acceleration := in.lastTrace()
	block := pattern.First(csmipIntegralTitle, title)
	what, unitName := "velocity", "cm/s"
	if strings.EqualFold(block.Text("quantity"), "displ") {
		what, unitName = "displacement", "cm"
	}
	values, err := r.numbers(statedCount(groupNumber(block, "count")), csmipFieldWidth(title, csmipCorrectedWidth))
	if err == nil {
		stepS := groupNumber(block, "step").Or(1 / acceleration.RateHz)
		err = stateSeries(acceleration, seis.Series{StepS: stepS, Values: values}, unitName)
	}
	if err != nil {
		in.leaveOutSeries(what, err)
	}
}

// csmipFieldWidth is the width in the Fortran format of a block's title, if that has one.
func csmipFieldWidth(title string, usual float64) int {
	width := captureNumber(csmipTitleWidth, title).Or(usual)
	return int(min(width, widestField))
}
