package records

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/ui"
)

// verdictBar holds the note and the buttons that judge a record.
type verdictBar struct {
	editor *editor
	// owner is the record whose note is in the field.
	owner *study.Entry

	content        fyne.CanvasObject
	note           *field
	accept, reject *widget.Button
}

func newVerdictBar(s *Screen) *verdictBar {
	b := &verdictBar{editor: s.editor, note: newField(s.host, "Note (t)")}
	b.note.onLeave = b.store
	b.note.onEscape = func() {
		if b.owner != nil {
			b.note.SetText(b.owner.Decision.Note)
		}
	}
	// A second press takes the verdict back.
	toggle := func(v seis.Verdict, give func()) func() {
		return func() {
			if b.owner != nil && b.owner.Decision.Verdict == v {
				s.unreview()
			} else {
				give()
			}
		}
	}
	b.accept = widget.NewButtonWithIcon("Accept (a)", theme.ConfirmIcon(), toggle(seis.Accepted, s.accept))
	b.reject = widget.NewButtonWithIcon("Reject (x)", theme.CancelIcon(), toggle(seis.Rejected, s.reject))
	next := ui.QuietButton("Next unreviewed (u)", s.nextUnreviewed)
	b.content = container.NewBorder(nil, nil, container.NewHBox(b.accept, b.reject), next, b.note)
	return b
}

func (b *verdictBar) show(entry *study.Entry) {
	before := b.owner
	moved := keyOf(entry) != keyOf(before)
	if moved && b.note.focused() {
		// Storing the half-typed note may show a newer state before this returns.
		b.editor.host.Window().Canvas().Unfocus()
		entry = b.editor.state.Current
	}
	b.owner = entry
	var d seis.Decision
	if entry != nil {
		d = entry.Decision
	}
	if b.note.Text != d.Note && !b.note.focused() {
		b.note.SetText(d.Note)
	}
	if d.Verdict == seis.Accepted {
		restyle(b.accept, "Accepted", widget.SuccessImportance)
	} else {
		restyle(b.accept, "Accept (a)", widget.MediumImportance)
	}
	if d.Verdict == seis.Rejected {
		restyle(b.reject, "Rejected", widget.DangerImportance)
	} else {
		restyle(b.reject, "Reject (x)", widget.MediumImportance)
	}
}

func restyle(button *widget.Button, text string, importance widget.Importance) {
	if button.Importance != importance {
		button.Importance = importance
		button.SetText(text)
	}
}

// noteFor returns an entry's note with whatever is being typed.
func (b *verdictBar) noteFor(entry *study.Entry) string {
	if b.note.focused() && keyOf(b.owner) == entry.Key {
		return strings.TrimSpace(b.note.Text)
	}
	return entry.Decision.Note
}

func (b *verdictBar) store() {
	if b.owner == nil {
		return
	}
	entry := b.editor.state.Study.Find(b.owner.Key)
	text := strings.TrimSpace(b.note.Text)
	if entry == nil || text == entry.Decision.Note {
		return
	}
	d := entry.Decision
	d.Note = text
	b.editor.host.Decide("Write a note on "+entry.Label(), map[seis.RecordKey]seis.Decision{entry.Key: d})
}
