// Package keyless has a table that leaves the keys to the window.
package keyless

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Table is Fyne's table, which takes the focus on a click and then swallows Escape and the screens' keys.
type Table struct{ widget.Table }

// NewTable is like widget.NewTable.
func NewTable(
	size func() (rows, columns int),
	create func() fyne.CanvasObject,
	update func(widget.TableCellID, fyne.CanvasObject),
) *Table {
	t := &Table{widget.Table{Length: size, CreateCell: create, UpdateCell: update}}
	t.ExtendBaseWidget(t)
	return t
}

// Tapped gives the focus up again. OnSelected cannot, since Fyne takes it after that has run.
func (t *Table) Tapped(event *fyne.PointEvent) {
	t.Table.Tapped(event)
	c := fyne.CurrentApp().Driver().CanvasForObject(t)
	if c != nil && c.Focused() == t {
		c.Unfocus()
	}
}

// TypedKey hands Escape to the window, from a table that was reached with the Tab key.
func (t *Table) TypedKey(event *fyne.KeyEvent) {
	c := fyne.CurrentApp().Driver().CanvasForObject(t)
	if event.Name != fyne.KeyEscape || c == nil {
		t.Table.TypedKey(event)
		return
	}
	c.Unfocus()
	if c.OnTypedKey() != nil {
		c.OnTypedKey()(event)
	}
}
