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

// AboveTable is Above with a table below, which leaves to the upper object what its rows do not need.
func AboveTable(upper fyne.CanvasObject, lower *Table, share float64) fyne.CanvasObject {
	split := container.NewVSplit(upper, lower.Table)
	split.Offset = share
	fit := &tableFit{split: split, table: lower, leastShare: share, proposed: share}
	whole := container.New(fit, split)
	lower.onSource = func() { fit.Layout(nil, whole.Size()) }
	return whole
}

// tableFit is a layout that moves a divider down to a table's rows, until the user has moved it.
type tableFit struct {
	split                *container.Split
	table                *Table
	leastShare, proposed float64
}

func (f *tableFit) MinSize([]fyne.CanvasObject) fyne.Size { return f.split.MinSize() }

func (f *tableFit) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	if size.Height > 0 && f.split.Offset == f.proposed {
		f.proposed = max(f.leastShare, float64(1-f.table.fullHeight()/size.Height))
		f.split.SetOffset(f.proposed)
	}
	f.split.Resize(size)
}

// Wide gives an object a fixed width.
func Wide(width float32, object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewGridWrap(fyne.NewSize(width, object.MinSize().Height), object)
}

// Beside puts a scrolling column of controls, of a fixed width, to the left of the content.
func Beside(content fyne.CanvasObject, width float32, controls ...fyne.CanvasObject) fyne.CanvasObject {
	alignForms(controls)
	// The rows are only as high as they need be. At a fixed height, Fyne would not move them when a text grows.
	rows := container.NewBorder(container.NewVBox(controls...), nil, nil, nil)
	column := container.NewScroll(container.NewPadded(rows))
	column.Direction = container.ScrollVerticalOnly
	column.SetMinSize(fyne.NewSize(width, 0))
	left := container.NewBorder(nil, nil, nil, widget.NewSeparator(), column)
	return container.NewBorder(nil, nil, left, nil, content)
}
