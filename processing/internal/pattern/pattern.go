// Package pattern gives the groups of a regular expression by their names, for the readers of files and tables.
package pattern

import "regexp"

// Capture returns what the first group matches in a text, or "". It is for an expression with only one.
func Capture(expression *regexp.Regexp, text string) string {
	groups := expression.FindStringSubmatch(text)
	if groups == nil {
		return ""
	}
	return groups[1]
}

// Match is what an expression with named groups has found. If that is nothing, all groups are empty.
type Match struct {
	Found      bool
	expression *regexp.Regexp
	groups     []string
}

// First returns the first match in a text.
func First(expression *regexp.Regexp, text string) Match {
	groups := expression.FindStringSubmatch(text)
	return Match{Found: groups != nil, expression: expression, groups: groups}
}

// All returns every match in a text.
func All(expression *regexp.Regexp, text string) []Match { return AtMost(expression, text, -1) }

// AtMost returns the first matches in a text, up to that many.
func AtMost(expression *regexp.Regexp, text string, most int) []Match {
	var matches []Match
	for _, groups := range expression.FindAllStringSubmatch(text, most) {
		matches = append(matches, Match{Found: true, expression: expression, groups: groups})
	}
	return matches
}

// Text returns a group. It panics on a name that the expression lacks, found or not, so that a
// misspelling cannot pass for a field that a file leaves out.
func (m Match) Text(name string) string {
	group := m.expression.SubexpIndex(name)
	if group < 0 {
		panic("no group " + name + " in " + m.expression.String())
	}
	if !m.Found {
		return ""
	}
	return m.groups[group]
}
