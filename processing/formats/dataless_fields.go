package formats

import "strings"

// A blockette of a control header starts with its type and its length, both in digits.
const (
	blocketteTypeWidth   = 3
	blocketteLengthWidth = 4
	blocketteHeaderBytes = blocketteTypeWidth + blocketteLengthWidth
)

// blockette gives the fields of one in turn.
type blockette struct {
	rest string
	// malformed says that a field was missing, or held no number where one was due.
	malformed bool
}

// text reads a field of fixed width.
func (b *blockette) text(width int) string {
	if width > len(b.rest) {
		b.malformed = true
		width = len(b.rest)
	}
	field := b.rest[:width]
	b.rest = b.rest[width:]
	return strings.TrimSpace(field)
}

// variable reads a field of variable width, which ends with a tilde.
func (b *blockette) variable() (field string) {
	field, b.rest, _ = strings.Cut(b.rest, "~")
	return field
}

func (b *blockette) skip(width int) { b.text(width) }

func (b *blockette) skipVariable() { b.variable() }

// number is 0 for a blank field.
func (b *blockette) number(width int) float64 {
	text := b.text(width)
	v, ok := parseFloat(text)
	if !ok && text != "" {
		b.malformed = true
	}
	return v
}

func (b *blockette) whole(width int) int { return int(b.number(width)) }

// listLayout is the widths in a list: of its count, and then of each value and of the error that follows it.
type listLayout struct{ count, value, valueError int }

func (b *blockette) list(widths listLayout) (values []float64) {
	count := b.whole(widths.count)
	for len(values) < count && b.rest != "" {
		values = append(values, b.number(widths.value))
		b.skip(widths.valueError)
	}
	return values
}
