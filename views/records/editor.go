package records

import (
	"fmt"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// editor makes the current record's edits through the host.
type editor struct {
	host  views.Host
	state views.State
	// active is the mark that the arrow keys and Backspace act on, or "".
	active edit.Mark
	// pointed is the mark that the pointer has moved onto since then, or "".
	pointed edit.Mark
	// armed is the mark that the next click places, or "".
	armed   edit.Mark
	gesture edit.Gesture
	// chosen is the doubt whose place was last asked for, or nil.
	chosen *recordfig.Doubt
	// onFocus is called when another mark becomes the active one, or another doubt the chosen one.
	onFocus func()
}

func (e *editor) show(state views.State) {
	if keyOf(state.Current) != keyOf(e.state.Current) {
		e.active, e.pointed, e.armed = "", "", ""
		e.chosen = nil
	}
	e.state = state
}

// focus finds the chosen doubt again, as an edit may have changed its number or answered it.
func (e *editor) focus() recordfig.Focus {
	focus := recordfig.Focus{Mark: e.active}
	if e.chosen == nil || e.state.Current == nil || e.state.Analysis == nil {
		return focus
	}
	for _, doubt := range recordfig.Doubts(e.state.Current, e.state.Analysis) {
		if doubt.Flag != e.chosen.Flag || doubt.Component != e.chosen.Component {
			continue
		}
		if focus.Doubt == 0 || doubt.Number == e.chosen.Number {
			focus.Doubt = doubt.Number
		}
	}
	return focus
}

func (e *editor) choose(doubt *recordfig.Doubt) {
	e.chosen = doubt
	e.onFocus()
}

func keyOf(entry *study.Entry) seis.RecordKey {
	if entry == nil {
		return ""
	}
	return entry.Key
}

// seen returns the record on screen, if there is one.
func (e *editor) seen() (edit.Record, bool) {
	r := edit.Seen(e.state.Current, e.state.Analysis)
	return r, r.Info != nil
}

// entry returns the current entry, or says that there is none.
func (e *editor) entry() (*study.Entry, bool) {
	if e.state.Current == nil {
		e.host.Notify("Choose a record first.")
	}
	return e.state.Current, e.state.Current != nil
}

// record returns the record on screen, or says why there is none.
func (e *editor) record() (edit.Record, bool) {
	entry, ok := e.entry()
	if !ok {
		return edit.Record{}, false
	}
	r, ok := e.seen()
	if ok {
		return r, true
	}
	if entry.Problem != "" {
		e.host.Notify(entry.Label() + " cannot be read.")
	} else {
		e.host.Notify(entry.Label() + " is still loading.")
	}
	return edit.Record{}, false
}

// activate hands a mark to the keys.
func (e *editor) activate(m edit.Mark) {
	e.pointed, e.armed = "", ""
	if m != e.active {
		e.active = m
		e.onFocus()
	}
}

// tap follows a click on the traces or, with frequency set, on the spectrum.
func (e *editor) tap(hit figure.Hit, frequency bool) {
	if e.armed != "" && e.armed.Frequency() == frequency {
		e.place(e.armed, hit.X)
		return
	}
	e.activate(edit.Mark(hit.Handle))
}

// decide stores a decision for the current record, unless err says why there is none.
func (e *editor) decide(label string, d seis.Decision, err error) bool {
	if err != nil {
		e.host.Notify(edit.Refusal(err))
		return false
	}
	return e.host.Decide(label, map[seis.RecordKey]seis.Decision{e.state.Current.Key: d})
}

func (e *editor) place(m edit.Mark, value float64) {
	r, ok := e.record()
	if !ok {
		return
	}
	d, err := r.Place(m, value)
	stored := e.decide("Place "+string(m), d, err)
	if stored {
		e.activate(m)
	}
}

// drag previews a mark at a value, or stores it there if the drag is over.
// It returns where the mark got to.
func (e *editor) drag(m edit.Mark, value float64, over bool) float64 {
	e.activate(m)
	r, _ := e.seen()
	reached := e.gesture.Move(e.host, r, m, value, over)
	if over {
		// What was held still during the drag may move again, also if the edit brings no new state.
		e.onFocus()
	}
	return reached
}

func (e *editor) nudge(m edit.Mark, steps int) {
	r, ok := e.record()
	if !ok {
		return
	}
	e.activate(m)
	d, err := r.Nudge(m, steps)
	e.decide("Nudge "+string(m), d, err)
}

// release hands marks back to the proposals. It works on a record that cannot be measured
// too, whose decision may be the cause.
func (e *editor) release(what string, marks ...edit.Mark) {
	entry, ok := e.entry()
	if !ok {
		return
	}
	d := edit.Record{Info: &entry.RecordInfo, Decision: entry.Decision}.Release(marks...)
	if d.Equal(entry.Decision) {
		e.host.Notify(fmt.Sprintf("Nothing changes: %s is automatic already.", what))
		return
	}
	e.decide("Return "+what+" to automatic", d, nil)
}

// change stores the current record's decision as amended.
func (e *editor) change(label string, amend func(*seis.Decision)) bool {
	entry, ok := e.entry()
	if !ok {
		return false
	}
	d := entry.Decision
	amend(&d)
	return e.decide(label, d, nil)
}
