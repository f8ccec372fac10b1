package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// columnValues splits a row at semicolons or tabs, with decimal commas, or else at commas and blanks.
func columnValues(line string) ([]float64, bool) {
	if line = strings.TrimSpace(line); strings.ContainsAny(line, ";\t") || !strings.Contains(line, ".") && strings.Contains(line, " ") && !strings.Contains(line, ", ") {
		line = strings.ReplaceAll(line, ",", ".")
	}
	var values []float64
	for field := range strings.FieldsFuncSeq(line, func(r rune) bool { return r <= ' ' || r == ',' || r == ';' || r == '"' || r == '\u00a0' }) {
		v, ok := columnValue(field)
		if !ok {
			return nil, false
		}
		values = append(values, v)
	}
	return values, slices.ContainsFunc(values, func(v float64) bool { return !math.IsNaN(v) })
}

// columnValue is NaN for a cell that says that its value is missing.
func columnValue(field string) (float64, bool) {
	v, ok := parseFloat(strings.Replace(field, "−", "-", 1))
	if !ok && slices.Contains([]string{"", "nan", "na", "n/a", "#n/a", "null", "-", "—"}, strings.ToLower(field)) {
		return math.NaN(), true
	}
	return v, ok
}

// rowOf reads a row of that width whose cells may be empty, if delimiters show which.
func rowOf(line string, width int) []float64 {
	values, numeric := columnValues(line)
	if len(values) >= width || !numeric {
		return values
	}
	for _, delimiter := range []string{";", "\t", ","} {
		cells := strings.Split(line, delimiter)
		if len(cells) != width {
			continue
		}
		row := make([]float64, width)
		for i, cell := range cells {
			v, ok := columnValue(strings.Replace(strings.Trim(cell, " \t\""), ",", ".", 1))
			if !ok {
				return values
			}
			row[i] = v
		}
		return row
	}
	return values
}

func isCommentLine(line string) bool { return strings.IndexAny(strings.TrimSpace(line), "#%") == 0 }

// columnStart finds the first of a run of equally wide rows of numbers, and the text before it.
func (in *input) columnStart() (r *lines, preamble []string, width int) {
	const leastRows, longestPreamble = 16, 200
	r = &lines{rest: in.text}
	for i := 0; i < in.options.Columns.SkipLines && !r.done(); i++ {
		r.next()
	}
	for others := 0; r.more() && others < longestPreamble; {
		first, numeric := columnValues(r.peek())
		ahead, rows := *r, 0
		for numeric && rows < leastRows && ahead.more() {
			line := ahead.next()
			if isEmptyRow(line) {
				continue
			}
			if len(rowOf(line, len(first))) != len(first) {
				break
			}
			rows++
		}
		if rows == leastRows {
			return r, preamble, len(first)
		}
		line := r.next()
		if !isEmptyRow(line) {
			preamble = withUnitRow(preamble, line)
		}
		// Under a waveform's own heading, a fault in the first rows is a fault and not more heading.
		names := waveformNames(preamble)
		if names != nil && r.more() && strings.IndexAny(strings.TrimLeft(r.peek(), " \t\""), "0123456789,;") == 0 {
			return r, preamble, len(names)
		}
		if !isCommentLine(line) {
			others++
		}
	}
	return nil, nil, 0
}

func isEmptyRow(line string) bool { return strings.Trim(line, ",; \t\"") == "" }

func isColumns(in *input) bool {
	r, _, _ := in.columnStart()
	return r != nil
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
	columns, readErr := r.columns(width, timeColumn)
	if timeColumn >= 0 {
		floats.Scale(secondsPerTime(preamble), columns[timeColumn])
	}
	notes := map[string]string{}
	for _, m := range columnNote.FindAllStringSubmatch(strings.Join(preamble, "\n"), -1) {
		notes[m[1]] = m[2]
	}
	for i, name := range names {
		if i == timeColumn || name == "-" {
			continue
		}
		t := in.columnTrace(seis.CanonicalComponent(name), notes)
		t.Samples = columns[i]
		if len(t.Samples) < 2 {
			return cmp.Or(readErr, errors.New("there are too few samples"))
		}
		in.dropMarks(&t)
		if timeColumn >= 0 {
			if err := in.timeSamples(&t, columns[timeColumn]); err != nil {
				return err
			}
		}
		if err := in.bridgeGaps(&t); err != nil {
			in.lose("%v", err)
			continue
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
func (r *lines) columns(width, timeColumn int) ([][]float64, error) {
	columns := make([][]float64, max(width, 1))
	for r.more() {
		line := r.next()
		values := rowOf(line, width)
		if len(values) == 0 && (isEmptyRow(line) || isCommentLine(line)) {
			continue
		}
		if len(values) == 0 || len(values) != width && width > 0 {
			return columns, r.errorf("%.40q is not a whole row of numbers", line)
		}
		if timeColumn >= 0 && math.IsNaN(values[timeColumn]) {
			continue // the other times show the gap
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
