package ui

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Segmented is a row of buttons of which one is chosen.
type Segmented struct {
	*fyne.Container
	Selected int
}

// NewSegmented returns a Segmented with the first option chosen. changed hears of the user's choices.
func NewSegmented(options []string, changed func(i int)) *Segmented {
	s := &Segmented{Container: container.NewHBox()}
	for i, option := range options {
		s.Add(widget.NewButton(option, func() { s.Select(i); changed(i) }))
	}
	s.Select(0)
	return s
}

// Select chooses an option without calling back.
func (s *Segmented) Select(chosen int) {
	s.Selected = chosen
	for i, object := range s.Objects {
		button := object.(*widget.Button)
		if importance := map[bool]widget.Importance{true: widget.HighImportance, false: widget.LowImportance}[i == chosen]; button.Importance != importance {
			button.Importance = importance
			button.Refresh()
		}
	}
}

// Choice is a drop-down that leaves the keyboard with the window, also when its list is dismissed.
type Choice struct{ widget.Select }

// Tapped implements fyne.Tappable. A Select that believes it has the focus does not take it.
func (c *Choice) Tapped(event *fyne.PointEvent) {
	Unfocus(c)
	c.FocusGained()
	c.Select.Tapped(event)
	c.FocusLost()
}

// NewChoice returns a Choice at its first option.
func NewChoice(options []string, changed func(string)) *Choice {
	choice := &Choice{widget.Select{Options: options}}
	choice.ExtendBaseWidget(choice)
	if len(options) > 0 {
		choice.Selected = options[0]
	}
	choice.PlaceHolder = " "
	choice.OnChanged = func(option string) { Unfocus(choice); changed(option) }
	return choice
}

// SetChoice sets a drop-down's options and its choice without calling back.
func SetChoice(choice *Choice, options []string, selected string) {
	if choice.Selected != selected || !slices.Equal(choice.Options, options) {
		choice.Options, choice.Selected = options, selected
		choice.Refresh()
	}
}

// SelectNext chooses the following option of a drop-down, going round.
func SelectNext(choice *Choice) {
	if n := len(choice.Options); n > 0 {
		choice.SetSelectedIndex((choice.SelectedIndex() + 1) % n)
	}
}

// NewCheck returns a check box that gives the keyboard back after each click.
func NewCheck(label string, checked bool, changed func(bool)) *widget.Check {
	check := widget.NewCheck(label, nil)
	check.Checked = checked
	check.OnChanged = func(on bool) { Unfocus(check); changed(on) }
	return check
}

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
	} else if c.Unfocus(); c.OnTypedKey() != nil {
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
	f.OnSubmitted = func(string) { f.settle(); Unfocus(f) }
	return f
}

// SetValue shows a text without committing it, unless the user is in the middle of typing.
func (f *Field) SetValue(text string) {
	if f.Text == f.committed && f.Text != text {
		f.SetText(text)
	}
	f.committed = text
}

func (f *Field) settle() {
	if before := f.committed; f.Text != before {
		f.committed = f.Text
		if err := f.commit(f.Text); err != nil {
			f.committed = before
			if f.SetText(before); f.OnError != nil {
				f.OnError(err)
			}
		}
	}
}

// FocusLost implements fyne.Focusable.
func (f *Field) FocusLost() {
	f.Entry.FocusLost()
	f.settle()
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

// ParseNumber reads a number as it is typed, with a point or a comma.
func ParseNumber(text string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(strings.TrimSpace(text)), 64)
	return v, err == nil && v-v == 0
}

// Wide gives an object a fixed width.
func Wide(width float32, object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewGridWrap(fyne.NewSize(width, object.MinSize().Height), object)
}

// Heading is a bold label.
func Heading(text string) *widget.Label {
	return widget.NewLabelWithStyle(text, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
}

// Paragraph is a label that wraps.
func Paragraph(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

// Line is a label that is cut short where there is no room, and so never widens the window.
func Line(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Truncation = fyne.TextTruncateEllipsis
	return label
}

// SetText changes a label only if its text differs, which saves laying it out during a drag.
func SetText(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}

// Beside puts a scrolling column of controls, of a fixed width, to the left of the content.
func Beside(content fyne.CanvasObject, width float32, controls ...fyne.CanvasObject) fyne.CanvasObject {
	column := container.NewScroll(container.NewPadded(container.NewVBox(controls...)))
	column.Direction = container.ScrollVerticalOnly
	column.SetMinSize(fyne.NewSize(width, 0))
	return container.NewBorder(nil, nil, container.NewBorder(nil, nil, nil, widget.NewSeparator(), column), nil, content)
}
