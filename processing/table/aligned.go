package table

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// word is a stretch of a line without blanks, or in quotation marks. It covers the places
// from..to-1, counted in letters.
type word struct {
	text     string
	from, to int
}

func wordsOf(text string) []word {
	const tabWidth = 8
	var words []word
	// place counts letters. begun is the byte at which the current word starts, or -1, and from is its place.
	var place, from int
	begun := -1
	quoted := false
	for i, letter := range text + " " {
		blank := unicode.IsSpace(letter) && (!quoted || i == len(text))
		switch {
		case blank && begun >= 0:
			words = append(words, word{strings.Trim(text[begun:i], `"`), from, place})
			begun = -1
		case !blank && begun < 0:
			begun = i
			from = place
			quoted = letter == '"'
		case letter == '"':
			quoted = false
		}
		place++
		if letter == '\t' {
			place += (tabWidth - place%tabWidth) % tabWidth
		}
	}
	return words
}

func textsOf(words []word) []string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = w.text
	}
	return texts
}

// headingWords splits a line of headings, keeping units and names such as "Focal depth" in one piece.
func headingWords(text string) []word {
	var headings []word
	for _, w := range wordsOf(text) {
		if len(headings) == 0 && strings.Trim(w.text, "#%/") == "" {
			continue
		}
		if len(headings) > 0 {
			last := &headings[len(headings)-1]
			joined := last.text + " " + w.text
			inBrackets := strings.IndexAny(w.text, "([") == 0 ||
				strings.Count(last.text, "(") > strings.Count(last.text, ")")
			isTimePart := len(w.text) <= len("yyyy") && timePattern.MatchString(w.text)
			standsAlone := isTimePart || isKnown(last.text) && isKnown(w.text)
			oneName := w.from == last.to+1 && isKnown(joined) && !standsAlone
			if inBrackets || oneName {
				last.text = joined
				last.to = w.to
				continue
			}
		}
		headings = append(headings, w)
	}
	return headings
}

// aligned splits the lines of a table whose values are set apart by blanks. If they stand in
// columns, a value's place says which it is, so that a blank cell shifts nothing.
func aligned(all iter.Seq[line], head []line, header int) iter.Seq[line] {
	var headings []word
	headerLine := 0
	if header >= 0 {
		headings = headingWords(head[header].text)
		headerLine = head[header].number
	}
	var rows [][]word
	s := shapeOf(head)
	numeric := slices.ContainsFunc(head[header+1:], line.hasValues)
	for _, l := range head[header+1:] {
		isTitle := header < 0 && len(rows) == 0 && !s.isRecord(l)
		if !l.readsAsComment() && !isTitle && (l.hasValues() || !numeric) {
			rows = append(rows, wordsOf(l.text))
		}
	}
	columns := columnsOf(headings, rows)
	return func(yield func(line) bool) {
		for l := range all {
			switch {
			case l.number == headerLine && columns != nil:
				l.fields = textsOf(columns)
			case l.number == headerLine:
				l.fields = textsOf(headings)
			case l.number > headerLine:
				l.fields = cellsOf(l, columns, len(headings))
			}
			if !yield(l) {
				return
			}
		}
	}
}

func cellsOf(l line, columns []word, width int) []string {
	words := wordsOf(l.text)
	if len(words) == len(columns) && !isPadded(words) {
		return l.fields // there is no room for a blank cell
	}
	cells := sortInto(columns, words)
	if cells != nil {
		return cells
	}
	// A date and its time of day may stand under one heading.
	for i := 0; i+1 < len(l.fields) && len(l.fields) == width+1; i++ {
		joined := l.fields[i] + " " + l.fields[i+1]
		if isTime(l.fields[i]) && isTime(joined) {
			return slices.Replace(l.fields, i, i+2, joined)
		}
	}
	return l.fields
}

// isPadded reports whether more than one blank stands before any of the words.
func isPadded(words []word) bool {
	end := 0
	for _, w := range words {
		if w.from > end+1 {
			return true
		}
		end = w.to
	}
	return false
}

// columnsOf returns each column's heading and the places that it covers, or nil if the rows do not line up.
func columnsOf(headings []word, rows [][]word) []word {
	linesUp := func(columns []word) bool {
		misfit := func(row []word) bool { return sortInto(columns, row) == nil }
		return len(columns) > 1 && !slices.ContainsFunc(rows, misfit)
	}
	values := slices.Concat(rows...)
	if len(headings) > 0 {
		columns := headed(stretches(slices.Concat(headings, values)), headings)
		if linesUp(columns) {
			return columns
		}
	}
	// The values may line up with each other, though not with their headings. Unpadded, they do so by chance.
	if !slices.ContainsFunc(rows, isPadded) {
		return nil
	}
	columns := stretches(values)
	if len(headings) > 0 && len(columns) != len(headings) {
		return nil
	}
	for i := range headings {
		columns[i].text = headings[i].text
	}
	if linesUp(columns) {
		return columns
	}
	return nil
}

// stretches returns the runs of places that any of the words covers.
func stretches(words []word) []word {
	words = slices.SortedFunc(slices.Values(words), func(a, b word) int { return a.from - b.from })
	var runs []word
	for _, w := range words {
		last := len(runs) - 1
		if last >= 0 && w.from <= runs[last].to {
			runs[last].to = max(runs[last].to, w.to)
		} else {
			runs = append(runs, word{from: w.from, to: w.to})
		}
	}
	return runs
}

// headed names the runs. One without a heading belongs to the column before it, as the
// second word of a name does. It returns nil if a run lies under two columns' headings.
func headed(runs, headings []word) []word {
	var columns []word
	for _, run := range runs {
		var above []word
		for _, h := range headings {
			if h.from >= run.from && h.to <= run.to {
				above = append(above, h)
			}
		}
		run.text = strings.Join(textsOf(above), " ")
		known := knownHeadings(line{fields: textsOf(above)})
		switch {
		case len(above) > 1 && known > 1 && !isKnown(run.text):
			return nil
		case len(above) == 0 && len(columns) > 0:
			columns[len(columns)-1].to = run.to
		default:
			columns = append(columns, run)
		}
	}
	return columns
}

// sortInto gives each word to the column that it stands in. It returns nil if a word stands
// in two, or a column would get two values.
func sortInto(columns, words []word) []string {
	if columns == nil {
		return nil
	}
	cells := make([]string, len(columns))
	values := make([]int, len(columns))
	at := 0
	for _, w := range words {
		for at+1 < len(columns) && w.from >= columns[at].to {
			at++
		}
		last := at+1 == len(columns)
		if w.to <= columns[at].from || !last && w.to > columns[at+1].from {
			return nil
		}
		cells[at] = strings.TrimLeft(cells[at]+" "+w.text, " ")
		if isNumber(w.text) || isTime(w.text) {
			values[at]++
		}
		if values[at] > 1 && !isTime(cells[at]) {
			return nil
		}
	}
	return cells
}
