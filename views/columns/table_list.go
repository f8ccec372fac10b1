package columns

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/table"
	"avacha/views/ui"
)

const (
	notRead = "not read"
	asNamed = "as its name says"
	// The widths of a column's controls.
	roleWidth, unitWidth = 170, 140
)

// columnList has a line for each of the table's columns, in which its role and its unit are chosen.
type columnList struct {
	form    *tableForm
	content fyne.CanvasObject
	box     *fyne.Container
	layout  table.Layout
	lines   []*columnLine
}

type columnLine struct {
	heading, examples *widget.Label
	role              *ui.Choice
	// unit can be typed into, as there are too many time zones to list.
	unit *widget.SelectEntry
	// updating says that the controls are being set, and not used.
	updating bool
}

func newColumnList(f *tableForm) *columnList {
	l := &columnList{form: f, box: container.NewVBox()}
	titles := container.NewBorder(nil, nil, ui.Heading("Column and its first cells"),
		container.NewHBox(ui.Wide(roleWidth, ui.Heading("Holds")), ui.Wide(unitWidth+12, ui.Heading("Unit or zone"))))
	l.content = container.NewBorder(titles, nil, nil, nil, container.NewVScroll(l.box))
	return l
}

func (l *columnList) show(layout table.Layout) {
	l.layout = layout
	for len(l.lines) < len(layout.Columns) {
		l.addLine()
	}
	l.lines = l.lines[:len(layout.Columns)]
	l.box.Objects = l.box.Objects[:len(layout.Columns)]
	roles := table.Roles(layout.Kind)
	for i, column := range layout.Columns {
		l.lines[i].show(column, roles)
	}
	l.content.Refresh()
}

func (l *columnList) addLine() {
	column := len(l.lines)
	line := &columnLine{heading: ui.Line(""), examples: ui.Line(""), unit: widget.NewSelectEntry(nil)}
	line.examples.SizeName = theme.SizeNameCaptionText
	line.role = ui.NewChoice(nil, func(label string) {
		roles := table.Roles(l.layout.Kind)
		at := slices.IndexFunc(roles, func(r table.Role) bool { return r.Label == label })
		switch {
		case at >= 0:
			l.assign(column, roles[at].Key, "")
		case label == notRead:
			l.assign(column, noRole, "")
		}
	})
	line.unit.OnChanged = func(unit string) {
		if !line.updating {
			c := l.layout.Columns[column]
			l.assign(column, cmp.Or(c.Role, c.Meant), unit)
		}
	}
	// The gap keeps the scroll bar off the controls.
	gap := ui.Wide(8, widget.NewLabel(""))
	controls := container.NewHBox(
		ui.Wide(roleWidth, line.role),
		ui.Wide(unitWidth, container.NewStack(line.unit)),
		gap)
	names := container.NewGridWithColumns(2, line.heading, line.examples)
	l.lines = append(l.lines, line)
	l.box.Objects = append(l.box.Objects, container.NewBorder(nil, nil, nil, controls, names))
}

func (l *columnList) assign(column int, role, unit string) {
	l.form.answers.assign(l.layout.Columns, column, role, unit)
	l.form.refresh()
}

func (line *columnLine) show(c table.Column, roles []table.Role) {
	line.updating = true
	defer func() { line.updating = false }()
	line.heading.Importance = widget.MediumImportance
	line.heading.TextStyle.Bold = c.Role != "" && !c.Kept
	if c.Meant != "" {
		line.heading.Importance = widget.WarningImportance
	}
	line.heading.SetText(c.Heading)
	line.examples.SetText(strings.Join(c.Examples, "   "))

	labels := []string{notRead}
	chosen := notRead
	if c.Kept {
		chosen = asNamed
	}
	var units []string
	for _, role := range roles {
		labels = append(labels, role.Label)
		if role.Key == cmp.Or(c.Role, c.Meant) {
			chosen = role.Label
			units = role.Units
		}
	}
	ui.SetChoice(line.role, labels, chosen)
	ui.SetVisible(line.unit, len(units) > 0)
	if len(units) == 0 {
		return
	}
	line.unit.SetOptions(units)
	line.unit.SetPlaceHolder(units[0])
	canvas := fyne.CurrentApp().Driver().CanvasForObject(line.unit)
	isTyping := canvas != nil && canvas.Focused() == line.unit
	if !isTyping && line.unit.Text != c.Unit {
		line.unit.SetText(c.Unit)
	}
}
