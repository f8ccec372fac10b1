// Package preferences is the screen with all of a study's settings.
package preferences

import (
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/safefile"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/ui"
	"avacha/views/words"
)

// Screen shows one group of settings at a time, each with what it does. A click on its label gives
// its range, default and key.
type Screen struct {
	host     views.Host
	current  settings.Settings
	controls *ui.Settings
	content  fyne.CanvasObject
	changed  *widget.Label
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{host: host, current: settings.Default(), controls: ui.NewSettings(host), changed: ui.Paragraph("")}
	groups := container.NewAppTabs()
	groups.SetTabLocation(container.TabLocationLeading)
	for _, group := range s.current.Groups() {
		page := container.NewVScroll(container.NewPadded(s.form(group.Fields)))
		groups.Append(container.NewTabItem(group.Title, page))
	}
	bar := container.NewHBox(ui.Wide(380, s.presetChoice()))
	for _, c := range s.Commands() {
		bar.Add(widget.NewButton(c.Label, c.Run))
	}
	s.content = container.NewBorder(container.NewVBox(bar, widget.NewSeparator()), s.changed, nil, nil, groups)
	return s
}

// form has a row for each setting: its label, its control and its description.
func (s *Screen) form(fields []settings.Field) *fyne.Container {
	form := ui.Form()
	for _, field := range fields {
		about := ui.Paragraph(words.Help(field))
		about.Importance = widget.LowImportance
		control := container.NewVBox(ui.Wide(170, s.controls.Control(field.Key)))
		form.Add(ui.SettingLabel(field))
		form.Add(container.NewBorder(nil, nil, control, nil, about))
	}
	return form
}

// presetChoice applies the preset that is chosen, and is then empty again.
func (s *Screen) presetChoice() *ui.Choice {
	var titles []string
	for _, preset := range settings.Presets() {
		titles = append(titles, preset.Title)
	}
	var choice *ui.Choice
	choice = ui.NewChoice(titles, func(string) {
		s.applyPreset(settings.Presets()[choice.SelectedIndex()])
		ui.SetChoice(choice, titles, "")
	})
	choice.Selected = ""
	choice.PlaceHolder = "Apply a paper's recipe…"
	return choice
}

func (s *Screen) applyPreset(preset settings.Preset) {
	err := s.controls.Set("Apply the recipe "+preset.Name, "preset="+preset.Name)
	if err != nil {
		s.host.Fail(err)
	}
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	s.current = state.Study.Settings
	s.controls.Show(s.current)
	text := "These settings belong to this study, and a change can be undone. " +
		"Click a setting's name, here or on any screen, for its range and default."
	var changed []string
	starting := settings.ForNewStudy()
	usual := starting.Fields()
	for i, field := range s.current.Fields() {
		if field.Get() != usual[i].Get() {
			const longest = 40
			changed = append(changed, fmt.Sprintf("%s: %.*s", field.Label, longest, field.InWords(field.Brief())))
		}
	}
	if len(changed) > 0 {
		text = "Changed in this study: " + strings.Join(changed, "; ")
	}
	ui.SetText(s.changed, text)
}

// Wait implements views.Screen.
func (s *Screen) Wait() {}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	rows := table.New("setting", "value", "unit", "meaning")
	for _, field := range s.current.Fields() {
		rows.Add(table.Text(field.Key), table.Text(field.Get()), table.Text(field.Unit), table.Text(field.Help))
	}
	return nil, []table.Named{{Name: "settings", Table: rows}}
}

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	load := func() { ui.OpenFile(s.host.Window(), s.load) }
	save := func() { ui.SaveAs(s.host.Window(), "Save the settings", "settings.toml", s.save) }
	reset := func() { s.host.Configure("Reset the settings", settings.ForNewStudy()) }
	return []views.Command{
		{Menu: "Settings", Label: "Load from a file…", Run: load},
		{Menu: "Settings", Label: "Save to a file…", Run: save},
		{Menu: "Settings", Label: "Reset all", Run: reset},
	}
}

func (s *Screen) load(path string) {
	next := s.current
	err := table.ReadSettings(path, &next)
	if err != nil {
		s.host.Fail(err)
		return
	}
	s.host.Configure("Load "+filepath.Base(path), next)
}

func (s *Screen) save(path string) {
	text, err := s.current.TOML()
	if err == nil {
		err = safefile.WriteBytes(path, text)
	}
	if err != nil {
		s.host.Fail(err)
		return
	}
	s.host.Notify("Wrote " + path)
}
