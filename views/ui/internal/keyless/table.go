// Package keyless has a table that leaves the keys to the window.
package keyless

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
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

// Tapped takes a click on the gap between two cells, which Fyne passes over, for one on the cell before it.
func (t *Table) Tapped(event *fyne.PointEvent) {
	gap := t.Theme().Size(theme.SizeNamePadding)
	for _, back := range []fyne.Delta{{}, {DX: gap}, {DY: gap}, {DX: gap, DY: gap}} {
		moved := *event
		moved.Position = event.Position.Subtract(back)
		if moved.Position.X >= 0 && moved.Position.Y >= 0 && t.tap(&moved) {
			return
		}
	}
}

// tap reports whether a click is on a cell. It gives the focus up again; OnSelected cannot, since Fyne takes it
// after that has run.
func (t *Table) tap(event *fyne.PointEvent) (onCell bool) {
	onSelected := t.OnSelected
	t.OnSelected = func(id widget.TableCellID) {
		onCell = true
		t.OnSelected = onSelected
		if onSelected != nil {
			onSelected(id)
		}
	}
	t.Table.Tapped(event)
	if !onCell {
		t.OnSelected = onSelected
	}
	c := fyne.CurrentApp().Driver().CanvasForObject(t)
	if c != nil && c.Focused() == t {
		c.Unfocus()
		return true // a cell that was selected already calls nothing
	}
	return onCell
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
