package formats

import (
	"slices"
	"strings"
)

// fortranFields splits a line of numbers whose width is not stated. Numbers that fill their fields
// run together, as in "-0.037169.815". They are parted by their count of decimals, if all on the
// line have the same.
func fortranFields(line string) []string {
	var fields []string
	rest := strings.TrimRight(line, " \t\x00")
	for rest != "" {
		var field string
		field, rest = cutField(rest, blankSeparated)
		fields = append(fields, field)
	}
	if !slices.ContainsFunc(fields, runsTogether) {
		return fields
	}
	tail := afterPoint(fields[len(fields)-1])
	var parted []string
	for _, field := range fields {
		for runsTogether(field) {
			end := strings.IndexByte(field, '.') + 1 + tail
			if end >= len(field) {
				return fields
			}
			parted = append(parted, field[:end])
			field = field[end:]
		}
		if afterPoint(field) != tail || !strings.Contains(field, ".") {
			return fields
		}
		parted = append(parted, field)
	}
	return parted
}

func runsTogether(field string) bool {
	return strings.IndexByte(field, '.') != strings.LastIndexByte(field, '.')
}

// afterPoint counts the characters after the last decimal point.
func afterPoint(field string) int { return len(field) - 1 - strings.LastIndexByte(field, '.') }

// row reads a line of numbers. With an error it returns those that came before. If the file stops
// within the line, a last number that is shorter than the one before it has lost digits and is left out.
func (r *lines) row() ([]float64, error) {
	fields := fortranFields(r.next())
	if r.cut && len(fields) > 0 {
		last := len(fields) - 1
		whole := last > 0 && strings.Contains(fields[last], ".") && !lostDigits(fields[last], fields[last-1])
		if !whole {
			fields = fields[:last]
		}
	}
	values := make([]float64, 0, len(fields))
	for _, field := range fields {
		v, ok := parseFloat(field)
		if !ok {
			return values, r.errorf("%.20q is not a number", field)
		}
		values = append(values, v)
	}
	return values, nil
}

// decimals reads count numbers that run along the lines, in fields whose width is not stated.
// With an error it returns those that came before.
func (r *lines) decimals(count int) ([]float64, error) {
	var values []float64
	for len(values) < count && !r.done() {
		row, err := r.row()
		values = append(values, row[:min(len(row), count-len(values))]...)
		if err != nil && len(values) < count {
			return values, err
		}
	}
	if len(values) < count {
		return values, r.errorf("%w after %d of %d values", errEnds, len(values), count)
	}
	return values, nil
}

// startsWithNumber reports whether a line's first word is a number.
func startsWithNumber(line string) bool {
	fields := fortranFields(line)
	return len(fields) > 0 && numberOf(fields[0]).OK
}

// channelColumns reads the rest of the file as a column for each channel. counts are the lengths
// that the header states, or 0. Where they differ, a row lacks or pads the channels that have ended.
// With an error it returns the rows that came before.
func (in *input) channelColumns(r *lines, counts []int) ([][]float64, error) {
	columns := make([][]float64, len(counts))
	longest := slices.Max(counts)
	rows := 0
	for ; r.more(); rows++ {
		if rows >= longest && longest > 0 && !startsWithNumber(r.peek()) {
			break // a closing line
		}
		values, err := r.row()
		if err != nil {
			return columns, err
		}
		var running []int
		for channel, count := range counts {
			if rows < count || count == longest || count == 0 {
				running = append(running, channel)
			}
		}
		if len(values) != len(counts) && len(values) != len(running) {
			return columns, r.errorf("the row has %d numbers, and there are %d columns", len(values), len(running))
		}
		for i, channel := range running {
			if len(values) == len(counts) {
				i = channel
			}
			columns[channel] = append(columns[channel], values[i])
		}
	}
	for r.more() && !startsWithNumber(r.peek()) {
		r.next()
	}
	switch {
	case rows < longest:
		return columns, r.errorf("%w after %d of %d rows", errEnds, rows, longest)
	case r.more():
		in.lose("line %d: more numbers follow the samples, and are not read", r.number+1)
	case rows > longest && longest > 0:
		in.warn("there are %d rows where the header states %d, and all are kept", rows, longest)
	}
	return columns, nil
}
