package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

var (
	// columnHeading is a name with an optional unit: "N", "time_s", "EW (gal)", "Z [m/s2]".
	columnHeading = regexp.MustCompile(`(?i)(\pL[\pL\d-]*|\d)(?:_(s)\b| *[(\[]([^)\]]*)[)\]])?`)
	columnNote    = regexp.MustCompile(`(?m)^# *(\w+) *= *(.*?)[ ,;\t]*$`)
)

// columnValues splits a row at semicolons or tabs, with decimal commas, or else at commas and blanks.
func columnValues(line string) ([]float64, bool) {
	if line = strings.TrimSpace(line); strings.ContainsAny(line, ";\t") || !strings.Contains(line, ".") && strings.Contains(line, " ") && !strings.Contains(line, ", ") {
		line = strings.ReplaceAll(line, ",", ".")
	}
	var values []float64
	for field := range strings.FieldsFuncSeq(line, func(r rune) bool { return r <= ' ' || r == ',' || r == ';' || r == '"' || r == '\u00a0' }) {
		v, ok := parseFloat(strings.Replace(field, "−", "-", 1))
		if !ok {
			return nil, false
		}
		values = append(values, v)
	}
	return values, len(values) > 0
}

// columnStart finds the first of a run of equally wide rows of numbers, and the text before it.
func (in *input) columnStart() (r *lines, preamble []string, width int) {
	const leastRows, longestPreamble = 16, 200
	r = &lines{rest: in.text}
	for i := 0; i < in.options.Columns.SkipLines && !r.done(); i++ {
		r.next()
	}
	for ; r.more() && len(preamble) < longestPreamble; preamble = append(preamble, r.next()) {
		first, _ := columnValues(r.peek())
		ahead, rows := *r, 0
		for ; rows < leastRows && len(first) > 0 && ahead.more(); rows++ {
			if values, _ := columnValues(ahead.next()); len(values) != len(first) {
				break
			}
		}
		if rows == leastRows {
			return r, preamble, len(first)
		}
	}
	return nil, nil, 0
}

func isColumns(in *input) bool {
	r, _, _ := in.columnStart()
	return r != nil
}

// headingOf returns the names and the unit that the line above the numbers gives, if it
// names a time column and components.
func headingOf(preamble []string, width int) (names []string, unit string) {
	if len(preamble) == 0 {
		return nil, ""
	}
	for _, m := range columnHeading.FindAllStringSubmatch(preamble[len(preamble)-1], -1) {
		name := strings.ToUpper(seis.CanonicalComponent(m[1]))
		switch {
		case name == "TIME" || name == "T" && len(names) == 0:
			if m[3] != "" && !strings.HasPrefix(strings.ToLower(m[3]), "s") {
				return nil, "" // not seconds
			}
			name = "time"
		case len(name) != 1 || unit != "" && m[3] != unit:
			return nil, ""
		default:
			unit = m[3]
		}
		names = append(names, name)
	}
	if len(names) != width {
		return nil, ""
	}
	return names, unit
}

func readColumns(in *input) error {
	r, preamble, width := in.columnStart()
	options := in.options.Columns
	names, unit := headingOf(preamble, width)
	if unit = cmp.Or(unit, options.Unit); options.Layout != "" {
		names = strings.FieldsFunc(options.Layout, func(r rune) bool { return r == ',' || r == ' ' })
	}
	timeColumn := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, "time") })
	// "N..." is one component whose samples run along the rows.
	flowing := len(names) == 1 && strings.HasSuffix(names[0], "...")
	switch {
	case slices.ContainsFunc(preamble, func(line string) bool { values, _ := columnValues(line); return len(values) == width }):
		return fmt.Errorf("%w, with a fault just before line %d or numbers in its heading: mend it, or set text_skip_lines", ErrNeedsLayout, r.number+1)
	case len(names) != width && !flowing:
		return fmt.Errorf("%w, %d to a row: say what they are with text_columns, such as time,N,E,Z", ErrNeedsLayout, width)
	case timeColumn < 0 && !options.RateHz.OK:
		return fmt.Errorf("%w with no time: set text_rate_hz", ErrNeedsLayout)
	}
	if flowing {
		names[0], width = strings.TrimSuffix(names[0], "..."), 0
	}
	columns, readErr := r.columns(width)
	notes := map[string]string{}
	for _, m := range columnNote.FindAllStringSubmatch(strings.Join(preamble, "\n"), -1) {
		notes[m[1]] = m[2]
	}
	for i, name := range names {
		if i == timeColumn || name == "-" {
			continue
		}
		t := in.columnTrace(seis.CanonicalComponent(name), notes)
		if t.Samples = columns[i]; timeColumn >= 0 {
			if err := in.timeSamples(&t, columns[timeColumn]); err != nil {
				return err
			}
		}
		if unit == "" {
			in.Traces = append(in.Traces, t)
		} else if err := in.add(t, t.Samples, unit, nil); err != nil {
			return err
		}
	}
	return readErr
}

// columns reads rows of that many numbers or, if width is 0, all numbers as one column.
func (r *lines) columns(width int) ([][]float64, error) {
	columns := make([][]float64, max(width, 1))
	for r.more() {
		line := r.next()
		values, _ := columnValues(line)
		if strings.Trim(line, ",; \t") == "" {
			continue
		} else if len(values) == 0 || len(values) != width && width > 0 {
			return columns, r.errorf("%.40q is not a whole row of numbers", line)
		}
		for i, v := range values {
			columns[i%len(columns)] = append(columns[i%len(columns)], v)
		}
	}
	return columns, nil
}

// columnTrace takes what the settings say, else the notes that our own CSV files start with.
func (in *input) columnTrace(name string, notes map[string]string) seis.Trace {
	options := in.options.Columns
	t := seis.Trace{
		ID:     seis.ID{Network: notes["network"], Station: cmp.Or(options.Station, notes["station"], in.stem()), Channel: name},
		RateHz: options.RateHz.V, Header: seis.Header{Component: name, Sensor: cmp.Or(notes["sensor"], "text")},
	}
	if start, err := time.Parse(time.RFC3339Nano, cmp.Or(options.Start, notes["start"])); err == nil {
		t.Start = start.UTC()
	}
	t.Header.F1Hz, t.Header.F2Hz = positive(optional(notes["f1_hz"])), positive(optional(notes["f2_hz"]))
	t.Header.Corrected = t.Header.F1Hz.OK
	return t
}

// timeSamples takes times as even if they are within their rounding of that, and else resamples.
func (in *input) timeSamples(t *seis.Trace, timesS []float64) error {
	step := (timesS[len(timesS)-1] - timesS[0]) / float64(len(timesS)-1)
	even := step > 0
	for i, at := range timesS {
		even = even && math.Abs(at-timesS[0]-float64(i)*step) < 0.2*step
	}
	if !even {
		return in.resample(t, timesS, t.Samples, t.RateHz)
	}
	if t.RateHz = math.Round(1 / step); math.Abs(t.RateHz*step-1) > min(0.2/float64(len(timesS)), 1e-3) {
		t.RateHz = rateOf(step)
	}
	return nil
}
