package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
)

// SetVisible shows or hides an object, and leaves it alone if it is so already.
func SetVisible(object fyne.CanvasObject, visible bool) {
	if visible && !object.Visible() {
		object.Show()
		object.Refresh()
	} else if !visible && object.Visible() {
		object.Hide()
	}
}

// Above shares the height between two objects, the upper getting that share at first.
func Above(upper, lower fyne.CanvasObject, share float64) fyne.CanvasObject {
	split := container.NewVSplit(upper, lower)
	split.Offset = share
	return split
}

// ShowLarge shows a dialog that fills most of the window.
func ShowLarge(window fyne.Window, title string, content fyne.CanvasObject) dialog.Dialog {
	box := dialog.NewCustom(title, "Close", content, window)
	box.Resize(window.Canvas().Size().SubtractWidthHeight(60, 40).Min(fyne.NewSize(1200, 900)))
	box.Show()
	return box
}

// ShowFitted shows a dialog just large enough for its content, which scrolls if the window is not.
func ShowFitted(window fyne.Window, title string, content fyne.CanvasObject) {
	scroll := container.NewScroll(content)
	scroll.SetMinSize(content.MinSize().Min(window.Canvas().Size().SubtractWidthHeight(60, 130)))
	dialog.ShowCustom(title, "Close", scroll, window)
}
