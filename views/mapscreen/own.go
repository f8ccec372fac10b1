package mapscreen

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/study"
	"avacha/views/mend"
	"avacha/views/ui"
	"avacha/views/words"
)

// ownValues lists what the analyst has said of the chosen row, each beside the file's and with a way back.
type ownValues struct {
	screen  *Screen
	row     item
	content fyne.CanvasObject
	lines   *fyne.Container
}

func newOwnValues(s *Screen) *ownValues {
	o := &ownValues{screen: s, lines: container.NewVBox()}
	o.content = container.NewBorder(ui.Heading("Your edits"), nil, nil, nil, container.NewVScroll(o.lines))
	return o
}

func (o *ownValues) show(row item) {
	if row == o.row {
		return
	}
	o.row = row
	o.lines.Objects = nil
	if row != nil {
		o.list(row)
	}
	o.lines.Refresh()
}

func (o *ownValues) list(row item) {
	s := o.screen
	if row.Added() {
		o.add("You added this "+string(row.Kind())+".", "Remove", s.remove)
	}
	for i, merged := range row.Merged {
		text := "Merged with " + merged.ID
		if !merged.ByAnalyst {
			text = "Has your edits of " + merged.ID
		}
		o.add(text, "Take apart", func() { s.separate(row, i) })
	}
	var plane []study.Field
	for _, field := range row.Fields() {
		switch {
		case !row.IsOwn(field.Key) || row.Added() && field.Key == "event":
		case field.Group == "Rupture":
			plane = append(plane, field)
		default:
			own := cmp.Or(mend.Shown(field, row.Own[field.Key]), "none")
			inFile := mend.Shown(field, row.InFile(field.Key))
			o.addValue(row, field.Label+": "+own, inFile, field)
		}
	}
	if len(plane) > 0 {
		own := row.Own
		text := fmt.Sprintf("Rupture: %s × %s km, strike %s°, dip %s°",
			own["length_km"], own["width_km"], own["strike_deg"], own["dip_deg"])
		inFile := ""
		if len(row.RuptureInFile()) > 0 {
			inFile = words.Count(len(row.RuptureInFile()), "plane")
		}
		o.addValue(row, text, inFile, plane...)
	}
	if len(o.lines.Objects) == 0 {
		none := ui.Paragraph("None: this " + string(row.Kind()) + " is as the files give it. " +
			"Double-click its row to edit it.")
		none.Importance = widget.LowImportance
		o.lines.Add(none)
	}
}

func (o *ownValues) addValue(row item, text, inFile string, fields ...study.Field) {
	if !row.Added() {
		text += "   (file: " + cmp.Or(inFile, "none") + ")"
	}
	o.add(text, "", func() { o.screen.revert(row, fields) })
}

// add appends a line, with a button that has the icon of undoing if it has no label.
func (o *ownValues) add(text, label string, tapped func()) {
	button := ui.QuietButton(label, tapped)
	if label == "" {
		button.Icon = theme.ContentUndoIcon()
	}
	o.lines.Add(container.NewBorder(nil, nil, nil, container.NewCenter(button), ui.Paragraph(text)))
}
