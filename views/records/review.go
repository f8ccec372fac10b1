package records

import (
	"fmt"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/words"
)

func (s *Screen) step(direction int) {
	switch next := s.list.roster.Step(s.list.current, direction); {
	case next != nil:
		s.host.Select(next.Key)
	case direction > 0:
		s.host.Notify("This is the end of the list.")
	default:
		s.host.Notify("This is the top of the list.")
	}
}

func (s *Screen) nextUnreviewed() {
	if next := s.list.roster.NextUnreviewed(s.list.current); next != nil {
		s.host.Select(next.Key)
		return
	}
	s.host.Notify("No other record in the list is unreviewed.")
}

func (s *Screen) accept() {
	if r, ok := s.editor.record(); ok {
		s.judge("Accept", r.Accept(s.editor.state.Analysis.AsIs))
	}
}

// reject needs no analysis, so that an unreadable record can be put aside.
func (s *Screen) reject() {
	if entry, ok := s.editor.entry(); ok {
		d := entry.Decision
		d.Verdict = seis.Rejected
		s.judge("Reject", d)
	}
}

// judge stores a verdict and moves on: to the next record or, from the list's end, to one that was passed over.
func (s *Screen) judge(verb string, d seis.Decision) {
	entry, list := s.editor.state.Current, &s.list.roster
	d.Note = s.verdict.noteFor(entry)
	// The verdict may move the record within the list, so its successor is found first.
	next := list.Step(entry.Key, 1)
	if next == nil {
		next = list.NextUnreviewed(entry.Key)
	}
	if !s.editor.decide(verb+" "+entry.Label(), d, nil) {
		return
	}
	if next == nil {
		s.host.Notify(fmt.Sprintf("%s is %s. Every record in the list is reviewed.", entry.Label(), d.Verdict))
		return
	}
	s.host.Select(next.Key)
	s.host.Notify(fmt.Sprintf("%s is %s.", entry.Label(), d.Verdict))
}

func (s *Screen) unreview() {
	s.editor.change("Mark as unreviewed", func(d *seis.Decision) { d.Verdict = seis.Unreviewed })
}

func (s *Screen) toggleLeftOut() {
	label := "Leave out of the regressions"
	if entry := s.editor.state.Current; entry != nil && entry.Decision.LeftOut {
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
	state, band := s.editor.state, seis.Band{LowHz: f1.V, HighHz: f2.V}
	decisions, tooSlow := edit.Spread(state.Study.Entries, state.Current, band, sameSensor)
	whose := state.Current.Station.Code
	if sameSensor {
		whose = state.Current.Label()
	}
	if !s.host.Decide("Apply the band to "+whose, decisions) {
		return
	}
	message := fmt.Sprintf("%.3g–%.3g Hz is now the band of %s of %s.", band.LowHz, band.HighHz, words.Count(len(decisions), "record"), whose)
	if tooSlow > 0 {
		message += fmt.Sprintf(" It is above the Nyquist frequency of %s, left unchanged.", words.Count(tooSlow, "other record"))
	}
	s.host.Notify(message)
}

// eventEntries returns the records that share an entry's event.
func eventEntries(snapshot *study.Snapshot, of *study.Entry) []*study.Entry {
	var entries []*study.Entry
	for _, e := range snapshot.Entries {
		if e.Event != nil && of.Event != nil && e.Event.ID == of.Event.ID {
			entries = append(entries, e)
		}
	}
	return entries
}
