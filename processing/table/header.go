package table

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/settings"
)

// headOf returns a file's first lines. Of a long run of comments it keeps the last, which may
// hold the headings.
func headOf(all iter.Seq[line]) []line {
	var head []line
	onlyComments := true
	for l := range all {
		onlyComments = onlyComments && l.hasCommentSign() && !l.hasValues()
		if onlyComments && len(head) == sampleLines/2 {
			head = head[1:]
		}
		head = append(head, l)
		if len(head) == sampleLines {
			break
		}
	}
	return head
}

// shape is what a table's records look like: how many cells they have, and how many are filled.
type shape struct{ width, filled int }

// shapeOf goes by the lines that hold the most numbers and times, so that no length of text above them counts.
func shapeOf(head []line) shape {
	weights := map[int]int{}
	var common shape
	for _, l := range head {
		if l.readsAsComment() {
			continue
		}
		numbers, times := l.values()
		width := len(l.fields)
		// One value outweighs any number of lines without.
		weights[width] += 1 + sampleLines*(numbers+times)
		if weights[width] >= weights[common.width] {
			common.width = width
		}
	}
	var filled []int
	for _, l := range head {
		if len(l.fields) == common.width && !l.readsAsComment() {
			filled = append(filled, l.filled())
		}
	}
	if len(filled) > 0 {
		// A third of the lines are at least as full as this.
		slices.Sort(filled)
		common.filled = filled[len(filled)*2/3]
	}
	return common
}

// isWide reports whether a line fills three quarters as many cells as a record does.
func (s shape) isWide(l line) bool {
	return 4*l.filled() >= 3*s.filled && l.filled() >= min(s.filled, 2)
}

func (s shape) isRecord(l line) bool { return s.isWide(l) && !l.readsAsComment() && l.hasValues() }

// headerOf returns the place among the lines of the one that names the columns, or -1.
func headerOf(head []line, spaced bool, options settings.Tables) int {
	if options.HeaderLine.OK {
		return slices.IndexFunc(head, func(l line) bool { return l.number == int(options.HeaderLine.V) })
	}
	s := shapeOf(head)
	known := knownHeader(head, s, spaced)
	if known >= 0 {
		return known
	}
	first := slices.IndexFunc(head, s.isRecord)
	above := head
	if first >= 0 {
		above = head[:first]
	}
	found := -1
	for i, l := range above {
		if !s.isWide(l) || l.hasValues() || isUnitRow(l) && found >= 0 {
			continue
		}
		// Any sentence is as wide as a table that is set apart by blanks, so there the last one counts.
		if found < 0 || head[found].hasCommentSign() || spaced && first >= 0 {
			found = i
		}
	}
	if found < 0 && first >= 0 && first+1 < len(head) {
		// Some headings may be numbers, such as periods.
		numbers, times := head[first].values()
		below, _ := head[first+1].values()
		if times == 0 && 2*numbers < head[first].filled() && numbers < below {
			return first
		}
	}
	return found
}

// knownHeader returns the line with the most headings that are understood, if one has two, or -1.
func knownHeader(head []line, s shape, spaced bool) int {
	// A title with a date or a few numbers in it can pass for a record.
	const mostRecordsAbove, leastKnown = 3, 2
	best, most, records := -1, 0, 0
	for i, l := range head {
		if records > mostRecordsAbove {
			break
		}
		numbers, times := l.values()
		isData := times > 0 || 2*numbers >= l.filled() || numbers > 0 && best >= 0
		if isData && s.isRecord(l) {
			records++
		}
		// A comment may well list some of the columns.
		isNarrow := 2*l.filled() < s.filled || l.hasCommentSign() && !spaced && len(l.fields) < s.width
		if isData || isNarrow {
			continue
		}
		count := knownHeadings(l)
		isSentence := spaced && l.filled()-s.filled > 2*count
		if count < leastKnown || isSentence {
			continue
		}
		// Headings in a comment give way to others that stand between it and the records.
		followsComment := best >= 0 && head[best].hasCommentSign() && records == 0
		if count > most || followsComment && (count == most || !l.hasCommentSign()) {
			best = i
			most = count
		}
	}
	return best
}

func knownHeadings(l line) (count int) {
	for _, field := range l.fields {
		if isKnown(field) && !strings.ContainsAny(field, ";|\t") && !strings.HasSuffix(field, ",") {
			count++
		}
	}
	return count
}

var unitCell = regexp.MustCompile(`(?i)^#? *([(\[].*[)\]]|-+|k?m|к?м|ms|s|sec|hz|g|gal|[cm]?m/s.*|utc.*|gmt.*|` +
	`jst|local|°? ?[nsew]|°|deg.*|град.*|[ymdhs]{2,4}([-/.: T][ymdhs]+)*)$`)

// isUnitRow reports whether a line under the headings holds their units.
func isUnitRow(l line) bool {
	hasUnit := false
	for _, field := range l.fields {
		if field != "" && !unitCell.MatchString(field) {
			return false
		}
		// One capital could as well be a station or a component.
		name := strings.Trim(field, "-")
		hasUnit = hasUnit || len(name) > 1 || name != strings.ToUpper(name)
	}
	return hasUnit
}
