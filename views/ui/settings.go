package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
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
	// updates bring the controls into line with current.
	updates []func()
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
	for _, update := range s.updates {
		update()
	}
}

// Set applies key=value pairs as one edit.
func (s *Settings) Set(label string, pairs ...string) error {
	next := s.current
	err := next.SetAll(pairs...)
	if err != nil {
		return err
	}
	err = next.Validate()
	if err != nil {
		return err
	}
	stored := s.host.Configure(label, next)
	if stored {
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
	if field.Long() {
		return s.longControl(field)
	}
	set := func(value string) error { return s.Set("Set "+field.Label, key+"="+value) }
	choose := func(value string) {
		err := set(value)
		if err != nil {
			s.host.Fail(err)
		}
	}
	var control fyne.CanvasObject
	var update func()
	switch field.Kind {
	case settings.Choice:
		var words []string
		for _, value := range field.Choices {
			words = append(words, field.InWords(value))
		}
		choice := NewChoice(words, func(word string) { choose(field.Choices[slices.Index(words, word)]) })
		control = choice
		update = func() { SetChoice(choice, words, field.InWords(field.Get())) }
	case settings.Switch:
		check := NewCheck("", false, func(on bool) { choose(strconv.FormatBool(on)) })
		control = check
		update = func() {
			check.Checked = field.Get() == "true"
			check.Refresh()
		}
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
			absent = field.Default
			entry.PlaceHolder = field.Default
		}
		control = entry
		update = func() { entry.SetValue(strings.TrimPrefix(field.Get(), absent)) }
	}
	update()
	s.updates = append(s.updates, update)
	return control
}

// Hinted is the Control of a setting that is typed, which shows a hint while it is empty.
func (s *Settings) Hinted(key, hint string) *Field {
	field := s.Control(key).(*Field)
	field.PlaceHolder = hint
	return field
}

// longControl describes a value that is too long to show, and offers to remove it.
func (s *Settings) longControl(field settings.Field) fyne.CanvasObject {
	text := Line("")
	remove := widget.NewButton("Remove", func() {
		err := s.Set("Remove "+field.Label, field.Key+"=")
		if err != nil {
			s.host.Fail(err)
		}
	})
	update := func() {
		SetText(text, cmp.Or(field.Brief(), "none"))
		SetEnabled(remove, field.Get() != "")
	}
	update()
	s.updates = append(s.updates, update)
	return container.NewBorder(nil, nil, nil, remove, text)
}

// Form returns labelled controls for some settings.
func (s *Settings) Form(keys ...string) *fyne.Container {
	form := Form()
	for _, key := range keys {
		form.Add(SettingLabel(s.Field(key)))
		form.Add(s.Control(key))
	}
	return form
}
