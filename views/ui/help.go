package ui

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/settings"
	"avacha/views/words"
)

// HelpLabel is a control's label that explains it when it is clicked. It lights up under the pointer.
type HelpLabel struct {
	widget.Label
	Help string
}

// NewHelpLabel returns a label with its help.
func NewHelpLabel(text, help string) *HelpLabel {
	l := &HelpLabel{Help: help}
	l.Text = text
	l.ExtendBaseWidget(l)
	return l
}

// Tapped implements fyne.Tappable.
func (l *HelpLabel) Tapped(*fyne.PointEvent) {
	const width = 380
	c := fyne.CurrentApp().Driver().CanvasForObject(l)
	if c == nil {
		return
	}
	text := Paragraph(l.Help)
	text.Resize(fyne.NewSize(width, 0)) // a paragraph knows its height only once it has its width
	popUp := widget.NewPopUp(Wide(width, text), c)
	popUp.ShowAtRelativePosition(fyne.NewPos(0, l.Size().Height), l)
}

// Cursor implements desktop.Cursorable.
func (l *HelpLabel) Cursor() desktop.Cursor { return desktop.PointerCursor }

// MouseIn implements desktop.Hoverable.
func (l *HelpLabel) MouseIn(*desktop.MouseEvent) { l.light(widget.HighImportance) }

// MouseMoved implements desktop.Hoverable.
func (l *HelpLabel) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (l *HelpLabel) MouseOut() { l.light(widget.MediumImportance) }

func (l *HelpLabel) light(importance widget.Importance) {
	l.Importance = importance
	l.Refresh()
}

// SettingLabel names a setting, with its unit if it has one.
func SettingLabel(field settings.Field) *HelpLabel {
	if field.Unit == "" {
		return NewHelpLabel(field.Label, settingHelp(field))
	}
	return NewHelpLabel(field.Label+", "+field.Unit, settingHelp(field))
}

// Label is a setting's label in other words, for a column that is narrow or a place that says the rest.
func (s *Settings) Label(text, key string) *HelpLabel {
	return NewHelpLabel(text, settingHelp(s.Field(key)))
}

// settingHelp says what a setting does and takes, and last what the commands call it.
func settingHelp(field settings.Field) string {
	takes := ""
	if field.Kind != settings.Choice && field.Kind != settings.Switch {
		takes = "It takes " + field.Allowed + ". "
	}
	// A study that is started in the window has settings of its own, such as an event term.
	starting := Settings{current: settings.ForNewStudy()}
	usual := field.InWords(starting.Field(field.Key).Get())
	return fmt.Sprintf("%s\n\n%sBy default: %s. In a settings file it is %s.",
		words.Help(field), takes, cmp.Or(usual, "nothing"), field.Key)
}
