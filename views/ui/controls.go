package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// MainButton is the button that a dialog is there for.
func MainButton(label string, tapped func()) *widget.Button {
	return &widget.Button{Text: label, Importance: widget.HighImportance, OnTapped: tapped}
}

// QuietButton is a button that does not draw the eye.
func QuietButton(label string, tapped func()) *widget.Button {
	return &widget.Button{Text: label, Importance: widget.LowImportance, OnTapped: tapped}
}

// SetEnabled enables or disables a control.
func SetEnabled(control fyne.Disableable, enabled bool) {
	if enabled {
		control.Enable()
	} else {
		control.Disable()
	}
}

// Segmented is a row of buttons of which one is chosen.
type Segmented struct {
	*fyne.Container
	Selected int
}

// NewSegmented returns a Segmented with the first option chosen. changed hears of the user's choices.
func NewSegmented(options []string, changed func(i int)) *Segmented {
	s := &Segmented{Container: container.NewHBox()}
	for i, option := range options {
		s.Add(widget.NewButton(option, func() {
			s.Select(i)
			changed(i)
		}))
	}
	s.Select(0)
	return s
}

// Select chooses an option without calling back.
func (s *Segmented) Select(chosen int) {
	s.Selected = chosen
	for i, object := range s.Objects {
		button := object.(*widget.Button)
		importance := widget.LowImportance
		if i == chosen {
			importance = widget.HighImportance
		}
		if button.Importance != importance {
			button.Importance = importance
			button.Refresh()
		}
	}
}

// Choice is a drop-down that leaves the keyboard with the window, also when its list is dismissed.
type Choice struct {
	widget.Select
	// spell, unless it is nil, gives the option that is shown for each of values.
	spell  func(string) string
	values []string
}

// Tapped implements fyne.Tappable. A Select that believes it has the focus does not take it.
func (c *Choice) Tapped(event *fyne.PointEvent) {
	Unfocus(c)
	c.FocusGained()
	c.Select.Tapped(event)
	c.FocusLost()
}

// NewChoice returns a Choice at its first option.
func NewChoice(options []string, changed func(string)) *Choice {
	choice := &Choice{Select: widget.Select{Options: options}}
	choice.ExtendBaseWidget(choice)
	if len(options) > 0 {
		choice.Selected = options[0]
	}
	choice.PlaceHolder = " "
	choice.OnChanged = func(option string) {
		Unfocus(choice)
		changed(option)
	}
	return choice
}

// NewWordedChoice returns an empty Choice that shows its values as spell words them. SetChoice and changed
// deal in the values.
func NewWordedChoice(spell func(string) string, changed func(value string)) *Choice {
	var choice *Choice
	choice = NewChoice(nil, func(string) { changed(choice.values[choice.SelectedIndex()]) })
	choice.spell = spell
	return choice
}

// worded gives the options for some values, and the one for the selected value.
func (c *Choice) worded(values []string, selected string) (options []string, chosen string) {
	chosen = c.spell(selected)
	for _, value := range values {
		option := c.spell(value)
		if slices.Contains(options, option) {
			option += " (" + value + ")"
		}
		if value == selected {
			chosen = option
		}
		options = append(options, option)
	}
	return options, chosen
}

// SetChoice sets a drop-down's options and its choice without calling back.
func SetChoice(choice *Choice, options []string, selected string) {
	if choice.spell != nil {
		choice.values = options
		options, selected = choice.worded(options, selected)
	}
	if choice.Selected != selected || !slices.Equal(choice.Options, options) {
		choice.Options = options
		choice.Selected = selected
		choice.Refresh()
	}
}

// SelectNext chooses the following option of a drop-down, going round.
func SelectNext(choice *Choice) {
	n := len(choice.Options)
	if n > 0 {
		choice.SetSelectedIndex((choice.SelectedIndex() + 1) % n)
	}
}

// NewCheck returns a check box that gives the keyboard back after each click.
func NewCheck(label string, checked bool, changed func(bool)) *widget.Check {
	check := widget.NewCheck(label, nil)
	check.Checked = checked
	check.OnChanged = func(on bool) {
		Unfocus(check)
		changed(on)
	}
	return check
}
