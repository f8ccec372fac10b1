package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"avacha/views/words"
)

// Warnings shows a short warning whole, and anything longer as one line that a click opens to the list.
type Warnings struct {
	widget.BaseWidget
	// Text has the warnings, a line each.
	Text string

	label *widget.Label
	open  bool
}

// NewWarnings returns one that is hidden until it has something to say.
func NewWarnings() *Warnings {
	w := &Warnings{label: Paragraph("")}
	w.label.Importance = widget.WarningImportance
	w.ExtendBaseWidget(w)
	w.Hide()
	return w
}

// CreateRenderer implements fyne.Widget.
func (w *Warnings) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(w.label) }

// Set replaces the warnings. Empty ones are passed over, and keys are put into words.
func (w *Warnings) Set(warnings ...string) {
	warnings = slices.DeleteFunc(slices.Clone(warnings), func(warning string) bool { return warning == "" })
	text := words.Plain(strings.Join(warnings, "\n"))
	if text != w.Text {
		w.Text = text
		w.draw()
	}
	SetVisible(w, text != "")
}

// folds reports whether the warnings are too long to stand whole: about three lines of a side column.
func (w *Warnings) folds() bool {
	const mostLetters = 130
	return len([]rune(w.Text)) > mostLetters
}

func (w *Warnings) draw() {
	lines := strings.Split(w.Text, "\n")
	count := words.Count(len(lines), "warning")
	text := w.Text
	w.label.Wrapping, w.label.Truncation = fyne.TextWrapWord, fyne.TextTruncateOff
	switch {
	case w.folds() && w.open:
		text = "[−] " + count + "\n• " + strings.Join(lines, "\n• ")
	case w.folds():
		text = "[+] " + count + ": " + lines[0]
		w.label.Wrapping, w.label.Truncation = fyne.TextWrapOff, fyne.TextTruncateEllipsis
	}
	w.label.SetText(text)
	w.Refresh()
}

// Tapped implements fyne.Tappable.
func (w *Warnings) Tapped(*fyne.PointEvent) {
	w.open = !w.open
	w.draw()
}

// Cursor implements desktop.Cursorable.
func (w *Warnings) Cursor() desktop.Cursor {
	if w.folds() {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}
