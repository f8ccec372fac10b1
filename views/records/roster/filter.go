package roster

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// Class is a kind of record that the list can be limited to.
type Class struct {
	Name  string
	holds func(*study.Entry) bool
}

// Classes lists all records first, then the verdicts, then the doubts, then those flags.
func Classes(flags []seis.Flag) []Class {
	verdict := func(name string, v seis.Verdict) Class {
		return Class{name, func(e *study.Entry) bool { return e.Decision.Verdict == v }}
	}
	classes := []Class{
		{Name: "All"},
		verdict("Unreviewed", seis.Unreviewed), verdict("Accepted", seis.Accepted), verdict("Rejected", seis.Rejected),
		{"Doubted", (*study.Entry).Doubted},
		{"Undoubted", func(e *study.Entry) bool { return e.Measures != nil && !e.Doubted() }},
		{"Flagged", func(e *study.Entry) bool { return len(e.Flags()) > 0 }},
		{"Unflagged", func(e *study.Entry) bool { return e.Measures != nil && len(e.Flags()) == 0 }},
		{"Unreadable", func(e *study.Entry) bool { return e.Problem != "" }},
	}
	for _, flag := range flags {
		classes = append(classes, Class{flag.Label(), func(e *study.Entry) bool { return slices.Contains(e.Flags(), flag) }})
	}
	return classes
}

// Filter selects records. The zero Filter selects all.
type Filter struct {
	Class  Class
	words  []string
	bounds []bound
}

// bound is a condition such as M>5.
type bound struct {
	magnitude bool
	relation  string
	value     float64
}

var boundPattern = regexp.MustCompile(`(?:^|\s)([mr])\s*(<=|>=|<|>|=)\s*(\S*)`)

// ParseFilter reads what is typed above the list: bounds on magnitude and distance, such
// as "M>=5 R<100", and words that must all occur in a record's station, event, flags or note.
func ParseFilter(text string, class Class) (Filter, error) {
	text = strings.ToLower(text)
	f := Filter{Class: class, words: strings.Fields(boundPattern.ReplaceAllString(text, " "))}
	for _, match := range boundPattern.FindAllStringSubmatch(text, -1) {
		value, err := strconv.ParseFloat(strings.TrimSuffix(strings.ReplaceAll(match[3], ",", "."), "km"), 64)
		if err != nil || !seis.Finite(value).OK {
			return Filter{}, fmt.Errorf("%s needs a number after it", strings.ToUpper(match[1])+match[2])
		}
		f.bounds = append(f.bounds, bound{match[1] == "m", match[2], value})
	}
	return f, nil
}

func (f Filter) holds(e *study.Entry) bool {
	if f.Class.holds != nil && !f.Class.holds(e) {
		return false
	}
	for _, b := range f.bounds {
		if !b.holds(e) {
			return false
		}
	}
	if len(f.words) == 0 {
		return true
	}
	text := e.Label() + " " + e.Station.Name + " " + e.Decision.Note + " " + EventText(e.Event)
	for _, flag := range e.Flags() {
		text += " " + string(flag)
	}
	return containsAll(text, f.words)
}

func containsAll(text string, lowerWords []string) bool {
	text = strings.ToLower(text)
	return !slices.ContainsFunc(lowerWords, func(word string) bool { return !strings.Contains(text, word) })
}

func (b bound) holds(e *study.Entry) bool {
	if b.magnitude {
		return b.admits(magnitudeOf(e.Event))
	}
	return b.admits(e.DistanceKm())
}

func (b bound) admits(v seis.Opt[float64]) bool {
	if !v.OK {
		return false
	}
	switch b.relation {
	case "<":
		return v.V < b.value
	case "<=":
		return v.V <= b.value
	case ">":
		return v.V > b.value
	case ">=":
		return v.V >= b.value
	}
	// Equal means as the list shows it.
	if b.magnitude {
		return fmt.Sprintf("%.1f", v.V) == fmt.Sprintf("%.1f", b.value)
	}
	return Distance(v) == Distance(seis.Some(b.value))
}

func magnitudeOf(event *seis.Event) seis.Opt[float64] {
	m := event.Magnitude()
	return seis.Opt[float64]{V: m.V.Value, OK: m.OK}
}
