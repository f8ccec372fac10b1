package mend

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/study"
	"avacha/views"
	"avacha/views/ui"
	"avacha/views/words"
)

var (
	originWidths    = widths{label: 96, value: 190, beside: 180}
	magnitudeWidths = widths{label: 92, value: 104, beside: 100}
	stationWidths   = widths{label: 96, value: 240, beside: 240}
	ruptureWidths   = widths{label: 116, value: 84, beside: 70}
)

// rowEditor is the dialog for one event or station.
type rowEditor struct {
	*box
	host  views.Host
	form  *form
	saved func(*study.RegisterRow)
}

// Edit opens the form of an event or a station, which may be a study.NewRegisterRow. saved gets it as it is stored.
func Edit(host views.Host, register *study.Register, row *study.RegisterRow, saved func(*study.RegisterRow)) {
	newRowEditor(host, register, row, saved)
}

func newRowEditor(
	host views.Host, register *study.Register, row *study.RegisterRow, saved func(*study.RegisterRow),
) *rowEditor {
	e := &rowEditor{box: newBox(host.Window()), host: host, saved: saved}
	e.form = newForm(register, row, e.check, e.save)
	e.saves = []*widget.Button{ui.MainButton("Save", e.save)}
	title := "Edit the " + string(row.Kind()) + " " + row.Name()
	if row.Name() == "" {
		title = "Add an event"
	}
	if row.Name() == "" && row.Kind() == study.StationRows {
		title = "Add a station"
	}
	content := e.content()
	e.check()
	e.show(title, content, e.form.inputs[0])
	return e
}

func (e *rowEditor) content() fyne.CanvasObject {
	f := e.form
	if f.row.Kind() == study.StationRows {
		return container.NewVBox(f.group("Place", stationWidths), f.group("Site", stationWidths))
	}
	rupture := f.group(ruptureGroup, ruptureWidths)
	about := "It runs from the top corner along the strike, and dips to the right of it."
	pieces := len(f.row.RuptureInFile())
	if pieces > 0 {
		about += fmt.Sprintf(" It takes the place of the files' rupture of %s.", words.Count(pieces, "plane"))
		for _, in := range f.inputs {
			if in.field.Group == ruptureGroup {
				in.fileText = "other"
			}
		}
	}
	remark := ui.Paragraph(about)
	remark.Importance = widget.LowImportance
	const remarkHeight = 58
	rupture.Add(container.NewGridWrap(fyne.NewSize(rupture.MinSize().Width, remarkHeight), remark))
	return container.NewHBox(f.group(originGroup, originWidths), f.group(magnitudeGroup, magnitudeWidths), rupture)
}

func (e *rowEditor) check() {
	row := e.form.row
	next, err := e.form.check()
	remark := "Your values are in colour, with the file's beside them. An empty field says that there is no value."
	switch {
	case err != nil:
	case next.Event != nil && next.Event.RoughTime && next.IsOwn(timeKey):
		remark = "A time without seconds serves to find the event's records, but not for travel times."
	case row.Places > 1:
		remark = fmt.Sprintf("The files give this station %d places. Your values hold for all of them.", row.Places)
	case row.Added() && next.Event != nil:
		remark = "Records whose time fits are given this event. Give it to any other with Event and distance."
	case row.Added():
		remark = "Records with these codes are given the station's values."
	}
	e.say(err, remark)
}

func (e *rowEditor) save() {
	f := e.form
	typed := f.typed()
	draft := f.register.Draft()
	next, err := draft.Set(f.row, typed)
	if err != nil {
		return // the form shows why
	}
	if len(typed) == 0 && f.row.Name() != "" {
		e.dialog.Hide()
		return
	}
	label := labelOf(f.row, next)
	if !e.host.Amend(label, draft.Edits(), nil) {
		return
	}
	e.dialog.Hide()
	e.host.Notify(label + ": " + cmp.Or(Changes(f.row, next), "no value moved") + ".")
	views.AfterEdit(e.host, func() { e.saved(next) })
}
