package window

import (
	"slices"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// listenForKeys sends every key that no text field takes to the commands of the screen in front.
func (w *Window) listenForKeys() {
	c := w.window.Canvas()
	c.SetOnTypedRune(func(r rune) { w.press(string(latin(unicode.ToLower(r)))) })
	c.SetOnTypedKey(func(event *fyne.KeyEvent) {
		name := string(event.Name)
		if driver, ok := w.app.Driver().(desktop.Driver); ok && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0 {
			name = "Shift+" + name
		}
		if top := c.Overlays().Top(); top != nil && event.Name == fyne.KeyEscape {
			top.Hide()
		} else if len(event.Name) > 1 { // letters come as runes
			w.press(name)
		}
	})
	c.AddShortcut(&fyne.ShortcutUndo{}, func(fyne.Shortcut) { w.press("Ctrl+Z") })
	c.AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { w.press("Ctrl+Y") })
	for _, key := range "BDEFGHIJKLMNOPQRSTUW0123456789" {
		shortcut := &desktop.CustomShortcut{KeyName: fyne.KeyName(key), Modifier: fyne.KeyModifierShortcutDefault}
		c.AddShortcut(shortcut, func(fyne.Shortcut) { w.press("Ctrl+" + string(key)) })
	}
}

// press does nothing behind a dialog.
func (w *Window) press(key string) {
	if run := w.keys[key]; run != nil && w.window.Canvas().Overlays().Top() == nil {
		run()
	}
}

// latin lets the keys work under a Russian layout too.
func latin(r rune) rune {
	if i := slices.Index([]rune("йцукенгшщзхъфывапролдячсмитьбю"), r); i >= 0 {
		return rune("qwertyuiop[]asdfghjklzxcvbnm,."[i])
	}
	return r
}
