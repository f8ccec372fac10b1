package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
)

func TestEscapeReachesTheWindowFromATableInADialog(t *testing.T) {
	window := open(t, widget.NewLabel(""))
	canvas := window.Canvas()
	escapes, clicks := 0, 0
	canvas.SetOnTypedKey(func(event *fyne.KeyEvent) {
		if event.Name == fyne.KeyEscape {
			escapes++
		}
	})
	list := NewTable()
	list.OnRow = func(int) { clicks++ }
	list.SetSource(peaks().Table)
	ShowLarge(window, "Peaks", list.Table)

	test.TapAt(list.Table, fyne.NewPos(20, 40))
	if clicks != 1 || canvas.Focused() != nil {
		t.Errorf("after %d clicks on a row, %T has the keys", clicks, canvas.Focused())
	}

	// The Tab key still leads into a table.
	canvas.Focus(list.Table)
	canvas.Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	if escapes != 1 {
		t.Errorf("the window heard Escape %d times", escapes)
	}
}
