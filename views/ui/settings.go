package ui

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/settings"
)

// Configurer is the part of the host that settings go to.
type Configurer interface {
	Configure(label string, s settings.Settings) bool
	Fail(err error)
}

// Settings makes controls that are bound to the study's settings. Each change is one edit.
type Settings struct {
	host    Configurer
	current settings.Settings
	// shown bring the controls into line with current.
	shown []func()
}

// NewSettings returns a maker of controls, which starts at the defaults.
func NewSettings(host Configurer) *Settings {
	return &Settings{host: host, current: settings.Default()}
}

// Show brings all controls into line with the settings.
func (s *Settings) Show(current settings.Settings) {
	if current != s.current {
		s.current = current
		s.refresh()
	}
}

func (s *Settings) refresh() {
	for _, show := range s.shown {
		show()
	}
}

// Set applies key=value pairs as one edit.
func (s *Settings) Set(label string, pairs ...string) error {
	next := s.current
	if err := next.SetAll(pairs...); err != nil {
		return err
	}
	if err := next.Validate(); err != nil {
		return err
	}
	if s.host.Configure(label, next) {
		s.current = next
	}
	s.refresh()
	return nil
}

// Field returns the description of a setting. An unknown key is a mistake in the program.
func (s *Settings) Field(key string) settings.Field {
	fields := s.current.Fields()
	return fields[slices.IndexFunc(fields, func(f settings.Field) bool { return f.Key == key })]
}

// Control returns the control for a setting.
func (s *Settings) Control(key string) fyne.CanvasObject {
	field := s.Field(key)
	set := func(value string) error { return s.Set("Set "+key, key+"="+value) }
	choose := func(value string) {
		if err := set(value); err != nil {
			s.host.Fail(err)
		}
	}
	var control fyne.CanvasObject
	var show func()
	switch field.Kind {
	case settings.Choice:
		choice := NewChoice(field.Choices, choose)
		control, show = choice, func() { SetChoice(choice, field.Choices, field.Get()) }
	case settings.Switch:
		check := NewCheck("", false, func(on bool) { choose(strconv.FormatBool(on)) })
		control, show = check, func() { check.Checked = field.Get() == "true"; check.Refresh() }
	default:
		entry := NewField("", func(text string) error {
			if field.Kind != settings.Text {
				text = strings.Replace(text, ",", ".", 1)
			}
			return set(text)
		})
		entry.OnError = s.host.Fail
		// An absent number shows as an empty field, whatever hint a screen gives it.
		absent := ""
		if field.Kind == settings.OptionalNumber {
			absent, entry.PlaceHolder = field.Default, field.Default
		}
		control, show = entry, func() { entry.SetValue(strings.TrimPrefix(field.Get(), absent)) }
	}
	show()
	s.shown = append(s.shown, show)
	return control
}

// Form returns labelled controls for some settings.
func (s *Settings) Form(keys ...string) *fyne.Container {
	form := container.New(layout.NewFormLayout())
	for _, key := range keys {
		field := s.Field(key)
		form.Add(widget.NewLabel(strings.TrimSuffix(field.Label+", "+field.Unit, ", ")))
		form.Add(s.Control(key))
	}
	return form
}

// Form returns rows of a label and a control, given in turn.
func Form(labelsAndControls ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewFormLayout(), labelsAndControls...)
}
