package roster

import (
	"cmp"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// needsALook reports whether a record waits for a verdict that only the analyst can give.
func needsALook(e *study.Entry) bool {
	return e.Decision.Verdict == seis.Unreviewed && (e.Problem != "" || e.Doubted())
}

// The ranks of the groups of ByDoubt, from the top of the list.
const (
	seriousRank = iota
	cautionRank
	unreadableRank
	unmeasuredRank
	undoubtedRank
)

type doubtGroup struct {
	rank  int
	title string
}

func doubtGroupOf(e *study.Entry) doubtGroup {
	switch {
	case e.Problem != "":
		return doubtGroup{unreadableRank, "Unreadable"}
	case e.Measures == nil:
		return doubtGroup{unmeasuredRank, "Not measured yet"}
	case !e.Doubted():
		return doubtGroup{undoubtedRank, "No doubts"}
	}
	flags := WorstFirst(e.Flags())
	// A bad station's records are judged in a row, whatever else is wrong with each.
	if slices.Contains(flags, seis.FlagStationGain) {
		return doubtGroup{seriousRank, "Serious: " + seis.FlagStationGain.Label()}
	}
	if flags[0].Severity() == seis.Serious {
		return doubtGroup{seriousRank, "Serious: " + flags[0].Label()}
	}
	return doubtGroup{cautionRank, "Caution: " + flags[0].Label()}
}

func doubtKey(e *study.Entry) sortKey {
	group := doubtGroupOf(e)
	key := sortKey{number: float64(group.rank), text: group.title}
	if e.Doubted() {
		key.within = stationOf(e)
	}
	return key
}

// WorstFirst returns flags in the order of their severity.
func WorstFirst(flags []seis.Flag) []seis.Flag {
	flags = slices.Clone(flags)
	slices.SortStableFunc(flags, func(a, b seis.Flag) int { return cmp.Compare(b.Severity(), a.Severity()) })
	return flags
}

// Flags lists those that occur in the study, the most serious first.
func (r *Roster) Flags() []seis.Flag {
	occurs := map[seis.Flag]bool{}
	for _, e := range r.entries {
		for _, flag := range e.Flags() {
			occurs[flag] = true
		}
	}
	return WorstFirst(slices.DeleteFunc(seis.AllFlags(), func(flag seis.Flag) bool { return !occurs[flag] }))
}

// FirstDoubted returns the first listed record that is unreviewed, and doubted or unreadable, or nil.
func (r *Roster) FirstDoubted() *study.Entry {
	for _, e := range r.Shown() {
		if needsALook(e) {
			return e
		}
	}
	return nil
}

// SetCurrent tells the list which record is open, or that none is, and reports whether it looks different.
// An edited record keeps its place until it is left. Else a remedy would carry it off among the undoubted
// ones, and the review would go on from there.
func (r *Roster) SetCurrent(current *study.Entry) bool {
	before := r.opened
	same := before != nil && current != nil && before.Key == current.Key
	if same && before.Measures != nil && (current.Stale || !current.Decision.Equal(before.Decision)) {
		return false
	}
	r.opened = current
	if before == nil {
		return false
	}
	now := r.find(before.Key)
	if now == nil || slices.Equal(before.Flags(), now.Flags()) {
		return false
	}
	r.arrange()
	return true
}

// placed returns an entry with the doubts that decide its place in the list.
func (r *Roster) placed(e *study.Entry) *study.Entry {
	opened := r.opened
	if opened == nil || opened.Key != e.Key || opened.Measures == nil || e.Measures == nil {
		return e
	}
	held, measures := *e, *e.Measures
	measures.Flags, measures.Doubts = opened.Measures.Flags, opened.Measures.Doubts
	held.Measures, held.StudyDoubts, held.DecisionDoubts = &measures, opened.StudyDoubts, opened.DecisionDoubts
	return &held
}
