package table

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"iter"
	"strings"

	"avacha/processing/settings"
)

// textGrid splits at the delimiter under which the headings are understood, or else under
// which most rows are as wide as their headings.
func textGrid(text string, options settings.Tables) *grid {
	delimiters := "\t;|, "
	first, _, _ := strings.Cut(text, "\n")
	// Excel's first line may name the delimiter: "sep=;".
	stated, namesDelimiter := strings.CutPrefix(first, "sep=")
	if namesDelimiter && len(stated) == 1 && stated != `"` {
		text = text[len(first):]
		delimiters = stated
	}
	// A file need not be a table, and may be one vast line.
	const mostHeadBytes = 4 << 20
	start := text[:min(len(text), mostHeadBytes)]
	var best trial
	for _, delimiter := range delimiters {
		next := try(start, delimiter, options)
		if best.delimiter == 0 || next.beats(best) {
			best = next
		}
	}
	g := &grid{spaced: best.delimiter == ' ', length: strings.Count(text, "\n")}
	all := linesOf(text, best.delimiter)
	if g.spaced {
		all = aligned(all, best.head, best.header)
		best.head = headOf(all)
	}
	lastHeadingLine := g.setHeadings(best.head, best.header)
	g.setRows(all, lastHeadingLine)
	return g
}

// trial is how a text reads under one delimiter.
type trial struct {
	delimiter rune
	head      []line
	// header is the headings' place in head, or -1.
	header int
	// known counts the headings that are understood, and agreeing the lines that are as wide as they.
	known, agreeing, width int
}

func try(text string, delimiter rune, options settings.Tables) trial {
	t := trial{delimiter: delimiter, head: headOf(linesOf(text, delimiter))}
	t.header = headerOf(t.head, delimiter == ' ', options)
	t.width = shapeOf(t.head).width
	if t.header >= 0 {
		t.width = len(t.head[t.header].fields)
	}
	var rows, split, agreeing int
	for i, l := range t.head {
		if i < t.header || i > t.header && l.readsAsComment() {
			continue
		}
		rows++
		if len(l.fields) > 1 {
			split++
		}
		if len(l.fields) == t.width && (t.header >= 0 || l.hasValues()) {
			agreeing++
		}
	}
	// Under headings that stand in columns, a row may have nothing but its first cell.
	const leastKnownInColumns = 3
	inColumns := delimiter == ' ' && t.header >= 0 && isPadded(wordsOf(t.head[t.header].text)) &&
		knownHeadings(t.head[t.header]) >= leastKnownInColumns
	if t.width > 1 && (2*split > rows || inColumns) {
		t.agreeing = agreeing
	}
	if t.agreeing > 0 && t.header >= 0 {
		t.known = knownHeadings(t.head[t.header])
	}
	return t
}

func (t trial) beats(other trial) bool {
	switch {
	case t.agreeing == 0 || other.agreeing == 0:
		return t.agreeing > 0
	case t.delimiter == ' ':
		// Blanks are in any table, so they come last.
		aloneUnderstood := t.known >= 2 && other.known == 0
		aloneHeaded := t.header >= 0 && other.header < 0
		return aloneUnderstood || aloneHeaded && other.delimiter == ','
	case t.known != other.known:
		return t.known > other.known
	case t.header < 0 || other.header < 0:
		// Without headings, a comma is more likely a decimal sign than the other delimiters are.
		return t.agreeing > other.agreeing+1
	case t.agreeing != other.agreeing:
		return t.agreeing > other.agreeing
	}
	return t.width > other.width
}

// linesOf gives a text's lines that hold anything, split at the delimiter.
func linesOf(text string, delimiter rune) iter.Seq[line] {
	return func(yield func(line) bool) {
		buffer := bufio.NewReader(nil)
		for rest, number := text, 1; rest != ""; {
			l := line{number: number}
			l.text, _, _ = strings.Cut(rest, "\n")
			length := min(len(l.text)+1, len(rest))
			switch {
			case delimiter == ' ':
				l.fields = textsOf(wordsOf(l.text))
			case strings.Contains(l.text, `"`) && !l.readsAsComment():
				length = l.splitQuoted(rest, delimiter, buffer)
			case strings.Contains(l.text, string(delimiter)+`"`):
				// A comment's quotation marks need not be closed, but a row may begin as a comment does.
				const longestRow = 1 << 16
				row := l
				rowLength := row.splitQuoted(rest[:min(len(rest), longestRow)], delimiter, buffer)
				l.fields = strings.Split(l.text, string(delimiter))
				if row.fault == "" && rowLength >= length {
					l = row
					length = rowLength
				}
			default:
				l.fields = strings.Split(l.text, string(delimiter))
			}
			number += strings.Count(rest[:length], "\n")
			rest = rest[length:]
			for i, field := range l.fields {
				l.fields[i] = strings.TrimSpace(field)
			}
			isRule := strings.Trim(l.text, "-=+|:# \t") == "" || strings.HasPrefix(l.text, "```")
			if l.filled() > 0 && !isRule && !yield(l) {
				return
			}
		}
	}
}

// splitQuoted reads the record that text begins with, which may run over several lines, and returns its length.
func (l *line) splitQuoted(text string, delimiter rune, buffer *bufio.Reader) int {
	buffer.Reset(strings.NewReader(text))
	reader := csv.NewReader(buffer)
	reader.Comma = delimiter
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = delimiter != '\t'
	fields, err := reader.Read()
	length := int(reader.InputOffset())
	if err != nil {
		l.fields = []string{l.text}
		l.fault = fmt.Sprintf("line %d: %v", l.number, err)
		return len(text)
	}
	l.fields = fields
	record := text[:length]
	runsOn := strings.Contains(strings.Join(fields, ""), "\n")
	// A quotation mark that is never closed swallows the rows after it.
	if runsOn && !isSoundlyQuoted(record, delimiter) {
		l.fault = fmt.Sprintf("line %d: a quotation mark is never closed, and takes %d lines with it",
			l.number, strings.Count(record, "\n"))
	}
	return length
}

func isSoundlyQuoted(record string, delimiter rune) bool {
	reader := csv.NewReader(strings.NewReader(record))
	reader.Comma = delimiter
	reader.TrimLeadingSpace = delimiter != '\t'
	_, err := reader.Read()
	return err == nil
}
