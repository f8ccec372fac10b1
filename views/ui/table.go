package ui

import (
	"math"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/table"
	"avacha/views/ui/internal/keyless"
)

// Table shows a table.Source with its numbers rounded for reading.
type Table struct {
	*keyless.Table
	// OnRow hears of a click on a row.
	OnRow func(row int)
	// Verbatim shows the columns under their names in files.
	Verbatim bool
	rows     table.Source
	widths   []float32
	// numeric columns are set flush right, so that sizes can be compared.
	numeric []bool
	// marked is the row that stands out, or -1.
	marked int
	// onSource hears that there are other rows.
	onSource func()
}

// NewTable returns an empty table. Put its Table field into containers.
func NewTable() *Table {
	t := &Table{rows: table.New(), marked: -1}
	t.Table = keyless.NewTable(
		func() (int, int) { return t.rows.Len(), len(t.rows.Columns()) },
		func() fyne.CanvasObject { return newCompactLabel(fyne.TextStyle{}) },
		func(id widget.TableCellID, object fyne.CanvasObject) {
			if id.Row < t.rows.Len() && id.Col < len(t.rows.Columns()) {
				t.show(object.(*compactLabel), id.Col, Tidy(t.rows.Cell(id.Row, id.Col)), id.Row == t.marked)
			}
		})
	t.ShowHeaderRow = true
	t.HideSeparators = true
	t.CreateHeader = func() fyne.CanvasObject { return newCompactLabel(fyne.TextStyle{Bold: true}) }
	t.SetRowHeight(-1, Heading("").MinSize().Height-3) // unlike a row, the header is clipped at its edge
	t.UpdateHeader = func(id widget.TableCellID, object fyne.CanvasObject) {
		columns := t.rows.Columns()
		if id.Col >= 0 && id.Col < len(columns) {
			t.show(object.(*compactLabel), id.Col, t.heading(columns[id.Col]), false)
		}
	}
	t.OnSelected = func(id widget.TableCellID) {
		t.UnselectAll()
		if t.OnRow != nil && id.Row >= 0 && id.Row < t.rows.Len() {
			t.OnRow(id.Row)
		}
	}
	return t
}

func (t *Table) heading(column string) string {
	if t.Verbatim {
		return column
	}
	return Worded(column)
}

// compactLabel is a label with less room above and below, so that more rows show at once.
type compactLabel struct{ widget.Label }

func newCompactLabel(style fyne.TextStyle) *compactLabel {
	l := &compactLabel{widget.Label{TextStyle: style}}
	l.ExtendBaseWidget(l)
	return l
}

func (l *compactLabel) MinSize() fyne.Size {
	return l.Label.MinSize().SubtractWidthHeight(0, 7)
}

func (t *Table) show(label *compactLabel, column int, text string, marked bool) {
	alignment := fyne.TextAlignLeading
	if t.numeric[column] {
		alignment = fyne.TextAlignTrailing
	}
	importance := widget.MediumImportance
	if marked {
		importance = widget.HighImportance
	}
	if label.Text != text || label.Alignment != alignment || label.Importance != importance {
		label.Importance = importance
		label.Alignment = alignment
		label.SetText(text)
	}
}

// SetSource shows another table, sizing the columns by its first rows.
func (t *Table) SetSource(rows table.Source) {
	const rowsMeasured = 200
	t.rows = rows
	t.numeric = make([]bool, len(rows.Columns()))
	for column, name := range rows.Columns() {
		longest := t.heading(name)
		for row := range min(rows.Len(), rowsMeasured) {
			cell := rows.Cell(row, column)
			t.numeric[column] = t.numeric[column] || cell.Number.OK
			text := Tidy(cell)
			if len(text) > len(longest) {
				longest = text
			}
		}
		textSize := fyne.MeasureText(longest, theme.TextSize(), fyne.TextStyle{Bold: true})
		width := textSize.Width + 4*theme.InnerPadding()
		if column == len(t.widths) {
			t.widths = append(t.widths, 0)
		}
		// Small changes are let pass, so that columns hold still while numbers change.
		if width > t.widths[column] || width < t.widths[column]-24 {
			t.widths[column] = width
			t.SetColumnWidth(column, width)
		}
	}
	t.Refresh()
	if t.onSource != nil {
		t.onSource()
	}
}

// Mark makes the row of what a plot shows stand out, and brings it into view. -1 marks none.
func (t *Table) Mark(row int) {
	if row == t.marked {
		return
	}
	t.marked = row
	if row >= 0 {
		t.ScrollTo(widget.TableCellID{Row: row})
	}
	t.Refresh()
}

// Marked returns the row that stands out, or -1.
func (t *Table) Marked() int { return t.marked }

// fullHeight is what it takes to show every row, with the header and room for a scroll bar.
func (t *Table) fullHeight() float32 {
	const otherRows = 1.6
	rowHeight := newCompactLabel(fyne.TextStyle{}).MinSize().Height + theme.Padding()
	return rowHeight * (float32(t.rows.Len()) + otherRows)
}

// Tidy spells a cell for reading, a number to four significant digits.
func Tidy(cell table.Cell) string {
	if cell.Text != "" || !cell.Number.OK {
		return cell.Text
	}
	size := math.Abs(cell.Number.V)
	if size >= 1000 && size < 1e7 {
		return strconv.FormatFloat(cell.Number.V, 'f', 0, 64)
	}
	return strconv.FormatFloat(cell.Number.V, 'g', 4, 64)
}
