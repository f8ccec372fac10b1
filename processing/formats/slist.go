package formats

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// SLIST and TSPAIR are EarthScope's plain-text series. Each starts with a line such as
//
//	TIMESERIES NET_STA_LOC_CHA_Q, 635 samples, 40 sps, 2008-01-15T00:00:00.025000, SLIST, INTEGER, Counts
//
// SLIST then has the samples, several to a line, and TSPAIR a time and a sample on each line.
const seriesWord = "TIMESERIES"

var (
	seriesMark   = regexp.MustCompile(`(?m)^TIMESERIES\b.*\b(SLIST|TSPAIR)\b`)
	seriesHeader = regexp.MustCompile(`^TIMESERIES\s+(?P<name>[^,]*),\s*(?P<count>\d{1,18})\s+samples,` +
		`\s*(?P<rate>\S+)\s+sps,\s*(?P<start>[^,]+),\s*(?P<layout>SLIST|TSPAIR)\s*(?:,[^,]*(?:,(?P<unit>.*))?)?$`)
)

func isSeriesText(in *input) bool { return seriesMark.MatchString(in.head) }

// textSeries is a series that is being read.
type textSeries struct {
	trace seis.Trace
	// scale turns a sample into the trace's unit.
	scale float64
	// left counts the samples that the header has announced and that have not come.
	left   int
	paired bool
	// last is the time of TSPAIR's latest sample.
	last time.Time
}

func readSeriesText(in *input) error {
	r := in.lines()
	report := &recorderReport{in: in}
	for r.more() {
		line := singleSpaced(r.next())
		if !strings.HasPrefix(line, seriesWord) {
			continue
		}
		series, err := in.seriesOf(line)
		if err == nil {
			err = report.Admit(series.left)
		}
		if err == nil {
			err = in.readSeries(r, series)
		}
		if err != nil {
			in.lose("%v", r.errorf("%w", err))
		}
	}
	return nil
}

func (in *input) seriesOf(header string) (*textSeries, error) {
	m := pattern.First(seriesHeader, header)
	if !m.Found {
		return nil, fmt.Errorf("%.60q is not the header of a series", header)
	}
	field := func(name string) string { return strings.TrimSpace(m.Text(name)) }
	start, err := seriesTime(field("start"))
	if err != nil {
		return nil, err
	}
	in.Format = field("layout")
	series := &textSeries{scale: 1, left: int(numberOf(field("count")).V), paired: in.Format == "TSPAIR"}
	series.trace = seis.Trace{ID: seriesID(field("name")), Start: start, RateHz: numberOf(field("rate")).V}
	unit, scale, known := seis.ParseUnit(field("unit"))
	if known {
		series.trace.Unit = unit
		series.scale = scale
	} else if field("unit") != "" {
		in.warn("the unit %.20q is not one of ground motion, so the samples are taken as bare numbers", field("unit"))
	}
	return series, nil
}

// seriesID reads NET_STA_LOC_CHA, which a quality code may follow, or FDSN:NET_STA_LOC_C_H_A.
func seriesID(name string) seis.ID {
	const network, station, location, channel = 0, 1, 2, 3
	const channelLetters = 3
	name, splitsChannel := strings.CutPrefix(name, "FDSN:")
	parts := strings.Split(name, "_")
	if len(parts) <= channel {
		return seis.ID{Station: name}
	}
	id := seis.ID{
		Network:  parts[network],
		Station:  parts[station],
		Location: strings.Trim(parts[location], "-"),
		Channel:  parts[channel],
	}
	if splitsChannel {
		id.Channel = strings.Join(parts[channel:min(len(parts), channel+channelLetters)], "")
	}
	return id
}

// seriesTime tries the format's own spelling first, as TSPAIR has a time for every sample.
func seriesTime(text string) (time.Time, error) {
	at, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(text, "Z"))
	if err != nil {
		at, err = table.ParseTime(text, settings.DateAuto)
	}
	if err != nil {
		return at, fmt.Errorf("%.40q %w", text, err)
	}
	return at, nil
}

// readSeries reads up to the next header, and keeps the samples before any fault.
func (in *input) readSeries(r *lines, series *textSeries) error {
	defer in.keepSeries(series)
	announced := series.left
	for r.more() && !strings.HasPrefix(strings.TrimSpace(r.peek()), seriesWord) {
		fields := strings.Fields(r.next())
		if len(fields) == 0 {
			continue
		}
		if r.cut && (series.paired && series.left > 1 || !series.paired && series.left > len(fields)) {
			break // the file was cut, and its last number may have lost digits
		}
		if series.paired {
			err := in.timeNextSample(series, strings.Join(fields[:len(fields)-1], " "))
			if err != nil {
				return err
			}
			fields = fields[len(fields)-1:]
		}
		for _, field := range fields {
			value, ok := parseFloat(field)
			if !ok {
				return fmt.Errorf("%.20q is not a number", field)
			}
			if series.left == 0 {
				return fmt.Errorf("%s has more than its %d samples", series.trace.ID, announced)
			}
			series.trace.Samples = append(series.trace.Samples, value*series.scale)
			series.left--
		}
	}
	if series.left > 0 {
		return fmt.Errorf("%s ends after %d of its %d samples", series.trace.ID, announced-series.left, announced)
	}
	return nil
}

// timeNextSample starts a new trace at a gap or an overlap, and where the rounding of the stated
// rate has added up to a good part of a sample. A rate that does so within a few samples is wrong.
func (in *input) timeNextSample(series *textSeries, text string) error {
	const mostDriftSamples, leastSamplesToDrift = 0.4, 1000
	at, err := seriesTime(text)
	if err != nil {
		return err
	}
	t := &series.trace
	count := len(t.Samples)
	drift := at.Sub(t.Start).Seconds()*t.RateHz - float64(count)
	step := at.Sub(series.last).Seconds() * t.RateHz
	isBreak := count > 1 && math.Abs(step-1) > mostDriftSamples
	if count > 0 && math.Abs(drift) > mostDriftSamples {
		if !isBreak && count < leastSamplesToDrift {
			return fmt.Errorf("the times of %s do not follow its rate of %g Hz", t.ID, t.RateHz)
		}
		in.keepSeries(series)
	}
	if len(series.trace.Samples) == 0 {
		series.trace.Start = at
	}
	series.last = at
	return nil
}

// keepSeries keeps the samples that have come, and leaves the series empty.
func (in *input) keepSeries(series *textSeries) {
	if len(series.trace.Samples) > 0 {
		in.Traces = append(in.Traces, series.trace)
	}
	series.trace.Samples = nil
}
