package formats

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// lines reads a text line by line, and knows its place.
type lines struct {
	rest   string
	number int
	// cut says that the last line read has no line end, so its last number may have lost digits.
	cut bool
}

var errEnds = errors.New("the data end")

func (in *input) lines() *lines {
	text := in.text
	if strings.Contains(in.head, noBreakSpace) {
		text = strings.ReplaceAll(text, noBreakSpace, " ")
	}
	rest := strings.TrimLeft(text, "\n")
	return &lines{rest: rest, number: len(text) - len(rest)}
}

// noBreakSpace stands for blanks in a text that was copied from a web page.
const noBreakSpace = "\u00a0"

// opening returns at most that many bytes of the text's start, with plain blanks.
func (in *input) opening(length int) string {
	return strings.ReplaceAll(in.head[:min(len(in.head), length)], noBreakSpace, " ")
}

func (r *lines) done() bool { return r.rest == "" }

// more reports whether anything but blank lines is left, and passes over those.
func (r *lines) more() bool {
	for !r.done() && strings.Trim(r.peek(), " \t\x00") == "" {
		r.next()
	}
	return !r.done()
}

func (r *lines) peek() string {
	line, _, _ := strings.Cut(r.rest, "\n")
	return line
}

func (r *lines) next() string {
	line, rest, ended := strings.Cut(r.rest, "\n")
	r.rest, r.cut = rest, !ended
	r.number++
	return line
}

func (r *lines) take(n int) ([]string, error) {
	var taken []string
	for len(taken) < n {
		if r.done() {
			return nil, r.errorf("the file ends within the header")
		}
		taken = append(taken, r.next())
	}
	return taken, nil
}

func (r *lines) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", r.number, fmt.Errorf(format, args...))
}

// numbers reads count numbers in fields of that width, or set apart by blanks if width is 0.
// With an error it returns those that came before.
func (r *lines) numbers(count, width int) ([]float64, error) {
	values := make([]float64, 0, max(min(count, len(r.rest)/2), 0))
	var field, before string
	for len(values) < count && !r.done() {
		for line := strings.TrimRight(r.next(), " \t\x00"); line != "" && len(values) < count; {
			before = field
			field, line = cutField(line, width)
			v, ok := parseFloat(field)
			if r.cut && line == "" && (len(values) < count-1 || len(field) < width || !ok || lostDigits(field, before)) {
				break
			}
			if !ok {
				return values, r.errorf("%.20q is not a number", strings.TrimSpace(field))
			}
			values = append(values, v)
		}
	}
	if len(values) < count {
		return values, r.errorf("%w after %d of %d values", errEnds, len(values), count)
	}
	return values, nil
}

// lostDigits reports whether a number is written shorter than the one before it.
func lostDigits(field, before string) bool {
	_, own, _ := strings.Cut(field, ".")
	_, usual, _ := strings.Cut(before, ".")
	return len(own) < len(usual)
}

func cutField(line string, width int) (field, rest string) {
	if width > 0 {
		return line[:min(width, len(line))], line[min(width, len(line)):]
	}
	from := 0
	for line[from] <= ' ' && from < len(line)-1 {
		from++
	}
	to := from + 1
	// Fortran leaves no blank before a minus sign that fills its field.
	for to < len(line) && line[to] > ' ' && (line[to] != '-' || line[to-1] > '9') {
		to++
	}
	return line[from:to], line[to:]
}

// parseFloat also takes Fortran's D exponent, and is quick for the whole numbers that counts are.
func parseFloat(field string) (float64, bool) {
	field = strings.TrimSpace(field)
	n, digits := 0, strings.TrimPrefix(field, "-")
	for i := 0; i < len(digits) && i < 15 && digits[i] >= '0' && digits[i] <= '9'; i++ {
		if n = 10*n + int(digits[i]-'0'); i == len(digits)-1 {
			if len(digits) < len(field) {
				n = -n
			}
			return float64(n), true
		}
	}
	v, err := strconv.ParseFloat(field, 64)
	if err != nil {
		v, err = strconv.ParseFloat(strings.Replace(strings.ToUpper(field), "D", "E", 1), 64)
	}
	return v, err == nil && v-v == 0
}

func optional(field string) seis.Opt[float64] {
	if v, ok := parseFloat(field); ok {
		return seis.Some(v)
	}
	return seis.Opt[float64]{}
}

// groups returns a pattern's groups in a text, from 1 on; all are "" if it does not match.
func groups(pattern *regexp.Regexp, text string) []string {
	if m := pattern.FindStringSubmatch(text); m != nil {
		return m
	}
	return make([]string, pattern.NumSubexp()+1)
}

// scaled sets a trace's samples, turning them into centimetres.
func scaled(t *seis.Trace, values []float64, unitName string) error {
	unit, scale, ok := seis.ParseUnit(unitName)
	if !ok {
		return fmt.Errorf("the unit %q is not known", unitName)
	}
	for i := range values {
		values[i] *= scale
	}
	t.Samples, t.Unit = values, unit
	return nil
}
