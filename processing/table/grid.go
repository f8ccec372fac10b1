package table

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// sampleLines is how many lines, besides comments, show how a table is laid out.
const sampleLines = 1000

// line is a row as the file has it.
type line struct {
	number int
	// text is the line of a text file before it is split.
	text   string
	fields []string
	// numeric lists a workbook's number cells that could be misread as text: 1.234.
	numeric []int
	// fault says, with its place, why the line cannot be split into its columns.
	fault string
}

func (l line) filled() (n int) {
	for _, field := range l.fields {
		if field != "" {
			n++
		}
	}
	return n
}

// values counts the cells that hold a number, and those that hold a date or a time.
func (l line) values() (numbers, times int) {
	for _, field := range l.fields {
		if isNumber(field) {
			numbers++
		} else if isTime(field) {
			times++
		}
	}
	return numbers, times
}

func (l line) hasValues() bool {
	numbers, times := l.values()
	return numbers+times > 0
}

func isTime(text string) bool {
	const longestTime = 40
	if len(text) < len("0:00") || len(text) > longestTime || !strings.ContainsAny(text, "0123456789") {
		return false
	}
	c := splitClock(text)
	if c.timed && c.date == "" {
		return true
	}
	_, _, err := parseDate(c.date, "dmy")
	return err == nil
}

// start is the beginning of the line, from its first cell if it is a workbook's.
func (l line) start() string {
	if l.text == "" && len(l.fields) > 0 {
		return l.fields[0]
	}
	return strings.TrimLeft(l.text, " ")
}

// hasCommentSign reports whether the line begins as comments do. So may a row: its event can be "#12".
func (l line) hasCommentSign() bool {
	start := l.start()
	return strings.HasPrefix(start, "#") || strings.HasPrefix(start, "%") || strings.HasPrefix(start, "//")
}

// readsAsComment reports whether a comment sign stands apart from what follows it, as in "# a remark".
func (l line) readsAsComment() bool {
	start := l.start()
	return l.hasCommentSign() && (len(start) == 1 || strings.ContainsAny(start[1:2], " #%/"))
}

// grid is a table's headings and its lines, before any cell is read.
type grid struct {
	// sheet is the name of a workbook's sheet, and chosen says that the settings name it.
	sheet  string
	chosen bool
	// headings are as written. They are empty, and headerLine is 0, if the table has none.
	headings   []string
	headerLine int
	// rows are the lines below the headings, and sample the first of them that are records.
	rows   iter.Seq[line]
	sample []line
	// length is no less than the number of rows.
	length int
	// encoding is the code page that the text was guessed to be in, or "".
	encoding string
	// spaced says that blanks set the values apart.
	spaced bool
	// workbook says that numbers may be dates, counted from 1904 if that is set.
	workbook, from1904 bool
	// fractional marks a workbook's columns that have other than whole numbers.
	fractional map[int]bool
}

// setHeadings takes the headings from head[at], with the units if a row of them follows, and
// returns the number of the last line that they take up. If at is -1 there are none.
func (g *grid) setHeadings(head []line, at int) (last int) {
	if at < 0 {
		shape := shapeOf(head)
		g.headings = make([]string, shape.width)
		first := slices.IndexFunc(head, shape.isRecord)
		if first < 0 {
			return 0
		}
		return head[first].number - 1
	}
	g.headerLine = head[at].number
	for _, field := range head[at].fields {
		g.headings = append(g.headings, strings.Join(strings.Fields(strings.TrimLeft(field, "#%/'")), " "))
	}
	if at+1 == len(head) || !isUnitRow(head[at+1]) || len(head[at+1].fields) > len(g.headings) {
		return g.headerLine
	}
	for column, field := range head[at+1].fields {
		name := strings.Trim(field, "#()[]- ")
		heading := g.headings[column]
		stated := strings.HasSuffix(heading, "("+name+")") || strings.HasSuffix(heading, "_"+name)
		if name != "" && !stated {
			g.headings[column] += " (" + name + ")"
		}
	}
	return head[at+1].number
}

// setRows takes the lines after the one with that number.
func (g *grid) setRows(all iter.Seq[line], after int) {
	g.rows = func(yield func(line) bool) {
		for l := range all {
			if l.number > after && !yield(l) {
				return
			}
		}
	}
	for l := range g.records(&tally{}) {
		g.sample = append(g.sample, l)
		if len(g.sample) == sampleLines {
			break
		}
	}
}

// records gives the rows that are neither comments nor the headings over again.
func (g *grid) records(remarks *tally) iter.Seq[line] {
	return func(yield func(line) bool) {
		for l := range g.rows {
			if g.repeatsHeadings(l) {
				continue
			}
			if g.isComment(l) {
				remarks.note("comment", func() string { return g.placeOf(l.number) + " is passed over as a comment" })
				continue
			}
			if l.hasCommentSign() {
				remarks.note("hashed", func() string {
					return fmt.Sprintf("%s begins with %.1s but is a whole row, and is read as one",
						g.placeOf(l.number), l.start())
				})
			}
			g.checkWidth(&l, remarks)
			if !yield(l) {
				return
			}
		}
	}
}

func (g *grid) repeatsHeadings(l line) bool {
	return g.headerLine > 0 && slices.EqualFunc(l.fields, g.headings, func(field, heading string) bool {
		return strings.EqualFold(strings.TrimLeft(field, "#%/' "), heading)
	})
}

// isComment tells a comment from a row whose first cell begins with a comment sign.
func (g *grid) isComment(l line) bool {
	switch {
	case !l.hasCommentSign():
		return false
	case l.filled() <= 1:
		return true
	case g.workbook:
		return false
	case g.spaced:
		return l.readsAsComment() || !l.hasValues()
	}
	return len(l.fields) != len(g.headings) && (l.readsAsComment() || !l.hasValues())
}

func (g *grid) checkWidth(l *line, remarks *tally) {
	have, want := len(l.fields), len(g.headings)
	if have == want || g.workbook || l.fault != "" {
		return
	}
	count := func() string { return fmt.Sprintf("line %d has %d values under %d column names", l.number, have, want) }
	switch {
	case g.spaced:
		l.fault = count() + ", and they do not line up; write - for a missing value, and quote one with a space in it"
	case have < want:
		remarks.note("short", func() string { return count() + ", so the last columns are taken as empty" })
	case line{fields: l.fields[want:]}.filled() > 0:
		l.fault = count() + "; a delimiter inside a value needs quotation marks"
	}
}

func (g *grid) placeOf(number int) string {
	if g.workbook {
		return fmt.Sprint("row ", number)
	}
	return fmt.Sprint("line ", number)
}

// titleOf is a column's heading or, if it has none, its place: "#3".
func (g *grid) titleOf(column int) string {
	if g.headings[column] == "" {
		return fmt.Sprint("#", column+1)
	}
	return g.headings[column]
}
