package formats

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// lines reads a text line by line, and knows its place.
type lines struct {
	rest string
	// number is that of the last line read, from 1.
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
	r.rest = rest
	r.cut = !ended
	r.number++
	return line
}

// take reads that many lines of a header.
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

func singleSpaced(text string) string { return strings.Join(strings.Fields(text), " ") }

const (
	// blankSeparated is the width of fields that have no fixed one.
	blankSeparated = 0
	// widestField bounds the width that a file's Fortran format may state.
	widestField = 40
)

// numbers reads count numbers in fields of that width. With an error it returns those that came before.
func (r *lines) numbers(count, width int) ([]float64, error) {
	// A number takes two bytes at least, whatever count the header claims.
	values := make([]float64, 0, max(min(count, len(r.rest)/2), 0))
	var field, before string
	for len(values) < count && !r.done() {
		line := strings.TrimRight(r.next(), " \t\x00")
		if width == blankSeparated && !r.cut {
			held := len(values)
			values, line = appendCounts(values, line, count)
			if len(values) > held {
				field = "" // it had no decimals for lostDigits to go by
			}
		}
		for line != "" && len(values) < count {
			before = field
			field, line = cutField(line, width)
			v, ok := parseFloat(field)
			if r.cut && line == "" {
				// The file stops at this field, which is kept only if it is the last one due and looks whole.
				isLast := len(values) == count-1
				if !isLast || !ok || len(field) < width || lostDigits(field, before) {
					break
				}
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

// appendCounts takes plain whole numbers off a line until there are so many values, and returns the rest of the line.
// It only spares cutField and parseFloat the millions of a digitiser's counts, and leaves them all else.
func appendCounts(values []float64, line string, count int) ([]float64, string) {
	for line != "" && len(values) < count {
		whole, rest, ok := cutCount(line)
		if !ok || rest != "" && rest[0] != ' ' {
			break
		}
		values = append(values, float64(whole))
		line = rest
	}
	return values, line
}

// lostDigits reports whether a number has fewer decimals than the one before it.
func lostDigits(field, before string) bool {
	_, own, _ := strings.Cut(field, ".")
	_, usual, _ := strings.Cut(before, ".")
	return len(own) < len(usual)
}

// cutField takes the first field off a line that is not empty.
func cutField(line string, width int) (field, rest string) {
	if width != blankSeparated {
		end := min(width, len(line))
		return line[:end], line[end:]
	}
	from := 0
	for line[from] <= ' ' && from < len(line)-1 {
		from++
	}
	to := from + 1
	for to < len(line) && line[to] > ' ' {
		// Fortran leaves no blank before a minus sign that fills its field. One after a letter is an exponent's.
		if line[to] == '-' && line[to-1] <= '9' {
			break
		}
		to++
	}
	return line[from:to], line[to:]
}

// parseFloat reads a finite number, also with Fortran's D for an exponent.
func parseFloat(field string) (float64, bool) {
	field = strings.TrimSpace(field)
	whole, rest, isWhole := cutCount(field)
	if isWhole && rest == "" {
		return float64(whole), true
	}
	v, err := strconv.ParseFloat(field, 64)
	if err != nil {
		withE := strings.Replace(strings.ToUpper(field), "D", "E", 1)
		v, err = strconv.ParseFloat(withE, 64)
	}
	return v, err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}

// cutCount takes blanks and a whole number, as a digitiser's counts are, off the start of a text.
// It is quicker than strconv.ParseFloat.
func cutCount(text string) (n int, rest string, ok bool) {
	const exactDigits = 15 // in a float64
	at := 0
	for at < len(text) && text[at] == ' ' {
		at++
	}
	sign := 1
	if at < len(text) && text[at] == '-' {
		sign = -1
		at++
	}
	firstDigit := at
	for at < len(text) && text[at] >= '0' && text[at] <= '9' {
		n = 10*n + int(text[at]-'0')
		at++
	}
	digits := at - firstDigit
	return sign * n, text[at:], digits > 0 && digits <= exactDigits
}

// numberOf is missing for a field that holds no number.
func numberOf(field string) seis.Opt[float64] {
	v, ok := parseFloat(field)
	if !ok {
		return seis.Opt[float64]{}
	}
	return seis.Some(v)
}

// captureNumber reads the number in an expression's only group.
func captureNumber(expression *regexp.Regexp, text string) seis.Opt[float64] {
	return numberOf(pattern.Capture(expression, text))
}

// groupNumber reads the number in a match's group of that name.
func groupNumber(m pattern.Match, name string) seis.Opt[float64] { return numberOf(m.Text(name)) }
