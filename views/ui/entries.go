package ui

import (
	"math"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Entry is the text field of dialogs. It hands Escape to the window, which a plain entry swallows.
type Entry struct{ widget.Entry }

// NewEntry returns a one-line Entry.
func NewEntry(text string) *Entry {
	e := &Entry{}
	e.ExtendBaseWidget(e)
	e.Text = text
	return e
}

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(event *fyne.KeyEvent) {
	c := fyne.CurrentApp().Driver().CanvasForObject(e)
	if event.Name != fyne.KeyEscape || c == nil {
		e.Entry.TypedKey(event)
		return
	}
	c.Unfocus()
	if c.OnTypedKey() != nil {
		c.OnTypedKey()(event)
	}
}

// Field is a one-line entry that commits on Enter or when it is left, and reverts on Escape.
type Field struct {
	widget.Entry
	committed string
	commit    func(text string) error
	// OnError hears why a text was refused; the field then shows the last good one again.
	OnError func(error)
}

// NewField returns a Field. commit takes the text or says why not.
func NewField(text string, commit func(text string) error) *Field {
	f := &Field{committed: text, commit: commit}
	f.ExtendBaseWidget(f)
	f.Text = text
	f.OnSubmitted = func(string) {
		f.commitOrRevert()
		Unfocus(f)
	}
	return f
}

// SetValue shows a text without committing it, unless the user is in the middle of typing.
func (f *Field) SetValue(text string) {
	if f.Text == f.committed && f.Text != text {
		f.SetText(text)
	}
	f.committed = text
}

func (f *Field) commitOrRevert() {
	before := f.committed
	if f.Text == before {
		return
	}
	f.committed = f.Text
	err := f.commit(f.Text)
	if err == nil {
		return
	}
	f.committed = before
	f.SetText(before)
	if f.OnError != nil {
		f.OnError(err)
	}
}

// FocusLost implements fyne.Focusable.
func (f *Field) FocusLost() {
	f.Entry.FocusLost()
	f.commitOrRevert()
}

// TypedKey implements fyne.Focusable.
func (f *Field) TypedKey(event *fyne.KeyEvent) {
	if event.Name != fyne.KeyEscape {
		f.Entry.TypedKey(event)
		return
	}
	f.SetText(f.committed)
	Unfocus(f)
}

// ParseNumber reads a finite number as it is typed, with a point or a comma.
func ParseNumber(text string) (float64, bool) {
	plain := strings.NewReplacer(",", ".", "−", "-").Replace(strings.TrimSpace(text))
	v, err := strconv.ParseFloat(plain, 64)
	return v, err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}
