package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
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

// Wide gives an object a fixed width.
func Wide(width float32, object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewGridWrap(fyne.NewSize(width, object.MinSize().Height), object)
}

// Beside puts a scrolling column of controls, of a fixed width, to the left of the content.
func Beside(content fyne.CanvasObject, width float32, controls ...fyne.CanvasObject) fyne.CanvasObject {
	column := container.NewScroll(container.NewPadded(container.NewVBox(controls...)))
	column.Direction = container.ScrollVerticalOnly
	column.SetMinSize(fyne.NewSize(width, 0))
	left := container.NewBorder(nil, nil, nil, widget.NewSeparator(), column)
	return container.NewBorder(nil, nil, left, nil, content)
}
