package window

import (
	"slices"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// controlKeys can be bound with Ctrl. Fyne turns A, C, V, X, Y and Z into shortcuts of its own.
const controlKeys = "BDEFGHIJKLMNOPQRSTUW0123456789"

// listenForKeys sends every key that no text field takes to the commands of the screen in front.
func (w *Window) listenForKeys() {
	c := w.window.Canvas()
	c.SetOnTypedRune(func(r rune) { w.press(string(latin(unicode.ToLower(r)))) })
	c.SetOnTypedKey(w.typedKey)
	c.AddShortcut(&fyne.ShortcutUndo{}, func(fyne.Shortcut) { w.press("Ctrl+Z") })
	c.AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { w.press("Ctrl+Y") })
	c.AddShortcut(&fyne.ShortcutPaste{}, func(fyne.Shortcut) { w.press("Ctrl+V") })
	for _, key := range controlKeys {
		shortcut := &desktop.CustomShortcut{KeyName: fyne.KeyName(key), Modifier: fyne.KeyModifierShortcutDefault}
		c.AddShortcut(shortcut, func(fyne.Shortcut) { w.press("Ctrl+" + string(key)) })
	}
}

// typedKey takes the keys that have names, such as Escape and the arrows. Letters come as runes.
func (w *Window) typedKey(event *fyne.KeyEvent) {
	overlay := w.window.Canvas().Overlays().Top()
	if overlay != nil && event.Name == fyne.KeyEscape && w.long == nil {
		overlay.Hide()
		return
	}
	name := string(event.Name)
	if len(name) <= 1 {
		return
	}
	if w.shiftIsDown() {
		name = "Shift+" + name
	}
	w.press(name)
}

func (w *Window) shiftIsDown() bool {
	driver, isDesktop := w.app.Driver().(desktop.Driver)
	return isDesktop && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0
}

// press runs a key's command, unless a dialog is open.
func (w *Window) press(key string) {
	run := w.keys[key]
	dialogIsOpen := w.window.Canvas().Overlays().Top() != nil || w.long != nil
	if run != nil && !dialogIsOpen {
		run()
	}
}

// latin returns the Latin letter on the same key as a Russian one, so that the keys work under both layouts.
func latin(r rune) rune {
	const (
		russianLayout = "йцукенгшщзхъфывапролдячсмитьбю"
		latinLayout   = "qwertyuiop[]asdfghjklzxcvbnm,."
	)
	i := slices.Index([]rune(russianLayout), r)
	if i < 0 {
		return r
	}
	return rune(latinLayout[i])
}
