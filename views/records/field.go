package records

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/views"
	"avacha/views/ui"
)

// field is an entry that hands the keys back to the screen on Enter and on Escape.
type field struct {
	widget.Entry
	host views.Host
	// Any of these may be nil. onLeave follows the other two, and any other loss of the focus.
	onEnter, onEscape, onLeave func()
}

func newField(host views.Host, placeholder string) *field {
	f := &field{host: host}
	f.PlaceHolder = placeholder
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	f.ExtendBaseWidget(f)
	return f
}

func (f *field) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyReturn, fyne.KeyEnter:
		call(f.onEnter)
	case fyne.KeyEscape:
		call(f.onEscape)
	default:
		f.Entry.TypedKey(event)
		return
	}
	if f.focused() {
		f.host.Window().Canvas().Unfocus()
	}
}

func (f *field) FocusLost() {
	f.Entry.FocusLost()
	call(f.onLeave)
}

func (f *field) focused() bool { return f.host.Window().Canvas().Focused() == fyne.Focusable(f) }

// edit takes the keys, with the text selected so that typing replaces it.
func (f *field) edit() {
	f.host.Window().Canvas().Focus(f)
	f.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func call(f func()) {
	if f != nil {
		f()
	}
}

// parseNumber reads a typed number, with a decimal point or comma. An empty text is a missing value.
func parseNumber(name, text string) (seis.Opt[float64], error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return seis.Opt[float64]{}, nil
	}
	value, ok := ui.ParseNumber(text)
	if !ok {
		return seis.Opt[float64]{}, fmt.Errorf("%s must be a number, not %q", name, text)
	}
	return seis.Some(value), nil
}
