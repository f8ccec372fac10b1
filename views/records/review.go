package records

import (
	"context"
	"fmt"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/records/recordlist"
	"avacha/views/words"
)

func (s *Screen) step(direction int) {
	next := s.list.model.Step(s.list.current, direction)
	switch {
	case next != nil:
		s.host.Select(next.Key)
	case direction > 0:
		s.host.Notify("This is the end of the list.")
	default:
		s.host.Notify("This is the top of the list.")
	}
}

func (s *Screen) nextUnreviewed() {
	next := s.list.model.NextUnreviewed(s.list.current)
	if next != nil {
		s.host.Select(next.Key)
		return
	}
	s.host.Notify("No other record in the list is unreviewed.")
}

func (s *Screen) accept() {
	r, ok := s.editor.record()
	if ok {
		s.judge("Accept", r.Accept(s.editor.state.Analysis.AsIs))
	}
}

// reject needs no analysis, so that an unreadable record can be put aside.
func (s *Screen) reject() {
	entry, ok := s.editor.entry()
	if ok {
		d := entry.Decision
		d.Verdict = seis.Rejected
		s.judge("Reject", d)
	}
}

// judge stores a verdict and moves on: to the next record or, from the list's end, to one that was passed over.
func (s *Screen) judge(verb string, d seis.Decision) {
	entry := s.editor.state.Current
	list := &s.list.model
	d.Note = s.verdict.noteFor(entry)
	// The verdict may move the record within the list, so its successor is found first.
	next := list.Step(entry.Key, 1)
	if next == nil {
		next = list.NextUnreviewed(entry.Key)
	}
	stored := s.editor.decide(verb+" "+entry.Label(), d, nil)
	if !stored {
		return
	}
	if next == nil {
		s.host.Notify(fmt.Sprintf("%s is %s. Every record in the list is reviewed.", entry.Label(), d.Verdict))
		return
	}
	s.host.Select(next.Key)
	message := fmt.Sprintf("%s is %s.", entry.Label(), d.Verdict)
	if list.View().Order == recordlist.ByDoubt {
		message += afterTheDoubted(list.Progress())
	}
	s.host.Notify(message)
}

// afterTheDoubted says what is left to do once every doubted record has a verdict, and else is "".
func afterTheDoubted(p recordlist.Progress) string {
	switch {
	case p.ShownDoubted > 0 || p.Unmeasured > 0:
		return ""
	case p.ShownUndoubted > 0:
		return fmt.Sprintf(" No doubted record is left; Ctrl+U accepts the other %d.", p.ShownUndoubted)
	}
	return " Every record in the list is reviewed."
}

// reviewDoubted sorts the list by doubt and opens the worst record that has no verdict.
func (s *Screen) reviewDoubted() {
	s.list.sortByDoubt()
	list := &s.list.model
	first := list.FirstDoubted()
	if first == nil {
		s.host.Notify("No unreviewed record in the list is doubted.")
		return
	}
	s.host.Select(first.Key)
	s.list.scrollTo(list.Reveal(first))
	doubted := words.Count(list.Progress().ShownDoubted, "record")
	s.host.Notify(doubted + " to look at, the worst first: " +
		"j shows a doubt, m applies its remedy, a accepts, x rejects.")
}

// acceptUndoubted accepts, as one edit, the listed records that wait for a verdict and that no witness doubts.
func (s *Screen) acceptUndoubted() {
	// A half-typed note is stored first, and so goes into the decisions below.
	s.host.Window().Canvas().Unfocus()
	if s.editor.gesture.Active() {
		s.host.Notify("Nothing is accepted while a marker is being dragged.")
		return
	}
	pending := 0
	for _, e := range s.editor.state.Study.Entries {
		if e.Pending() {
			pending++
		}
	}
	if pending > 0 {
		s.host.Notify("Nothing is accepted yet: some doubts need the whole study, which has " +
			words.Count(pending, "record") + " still to measure.")
		return
	}
	snapshot, shown := s.editor.state.Study, s.list.model.Shown()
	const mostAtOnce = 2000
	if len(snapshot.Entries) <= mostAtOnce {
		s.acceptAll(undoubtedAmong(shown, snapshot))
		return
	}
	var decisions map[seis.RecordKey]seis.Decision
	s.host.Run("Finding the undoubted records", func(ctx context.Context, _ study.Progress) error {
		decisions = undoubtedAmong(shown, snapshot)
		return ctx.Err()
	}, func() {
		if s.editor.state.Study != snapshot {
			s.host.Notify("Nothing is accepted, as the study has changed meanwhile. Press Ctrl+U again.")
			return
		}
		s.acceptAll(decisions)
	})
}

// undoubtedAmong returns the decisions that accept those of some records that nothing in their study doubts.
func undoubtedAmong(entries []*study.Entry, snapshot *study.Snapshot) map[seis.RecordKey]seis.Decision {
	decisions := edit.AcceptUndoubted(entries)
	// A large study is cross-checked in the background, so the list may be a moment behind.
	for _, e := range snapshot.CrossChecked().Entries {
		if e.Doubted() {
			delete(decisions, e.Key)
		}
	}
	return decisions
}

func (s *Screen) acceptAll(decisions map[seis.RecordKey]seis.Decision) {
	if len(decisions) == 0 {
		s.host.Notify("No unreviewed record in the list is free of doubt.")
		return
	}
	accepted := words.Count(len(decisions), "undoubted record")
	left := s.list.model.Progress().Doubted
	stored := s.host.Decide("Accept "+accepted, decisions)
	if !stored {
		return
	}
	rest := "No doubted record is left."
	if left > 0 {
		rest = "That leaves " + words.Count(left, "doubted record") + " to look at (Ctrl+D)."
	}
	s.host.Notify("Accepted " + accepted + "; Ctrl+Z takes that back. " + rest)
}

func (s *Screen) unreview() {
	s.editor.change("Mark as unreviewed", func(d *seis.Decision) { d.Verdict = seis.Unreviewed })
}

func (s *Screen) toggleLeftOut() {
	label := "Leave out of the regressions"
	entry := s.editor.state.Current
	if entry != nil && entry.Decision.LeftOut {
		label = "Put back in the regressions"
	}
	s.editor.change(label, func(d *seis.Decision) { d.LeftOut = !d.LeftOut })
}

// spreadBand gives the band on screen to the records of the same station, or of the same sensor.
func (s *Screen) spreadBand(sameSensor bool) {
	r, ok := s.editor.record()
	if !ok {
		return
	}
	f1, f2 := r.At(edit.F1), r.At(edit.F2)
	if !f1.OK || !f2.OK {
		s.host.Notify("This record has no band, as it has no ground motion.")
		return
	}
	state := s.editor.state
	band := seis.Band{LowHz: f1.V, HighHz: f2.V}
	decisions, tooSlow := edit.Spread(state.Study.Entries, state.Current, band, sameSensor)
	whose := state.Current.Station.Code
	if sameSensor {
		whose = state.Current.Label()
	}
	stored := s.host.Decide("Apply the band to "+whose, decisions)
	if !stored {
		return
	}
	changed := words.Count(len(decisions), "record")
	message := fmt.Sprintf("%.3g–%.3g Hz is now the band of %s of %s.", band.LowHz, band.HighHz, changed, whose)
	if tooSlow > 0 {
		unchanged := words.Count(tooSlow, "other record")
		message += fmt.Sprintf(" It is above the Nyquist frequency of %s, left unchanged.", unchanged)
	}
	s.host.Notify(message)
}
