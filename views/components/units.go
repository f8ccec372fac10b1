package components

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/study"
	"avacha/views"
	"avacha/views/ui"
	"avacha/views/words"
)

const unitHelp = "These files hold counts, or numbers without a unit. " +
	"A file that is given one is taken as ground motion in that unit, and no response is applied to it. " +
	"The others keep their responses, or the study's unit of bare data."

// unitChooser is the dialog that gives chosen files a unit.
type unitChooser struct {
	host         views.Host
	study        *study.Snapshot
	files, shown []study.BareFile
	// ticked is by path.
	ticked map[string]bool

	box    *dialog.CustomDialog
	search *ui.Entry
	list   *widget.List
	unit   *ui.Choice
	apply  *widget.Button
}

// ChooseUnits opens the list of files without a unit. Those of current, which may be nil, are ticked.
func ChooseUnits(host views.Host, s *study.Snapshot, current *study.Entry) {
	c := newUnitChooser(host, s, current)
	if len(c.files) == 0 {
		host.Notify("Every file of the study states its unit.")
		return
	}
	c.box.Resize(host.Window().Canvas().Size().SubtractWidthHeight(60, 40).Min(fyne.NewSize(900, 640)))
	c.box.Show()
	firstTicked := slices.IndexFunc(c.shown, func(f study.BareFile) bool { return c.ticked[f.Path] })
	c.list.ScrollTo(max(firstTicked, 0))
}

func newUnitChooser(host views.Host, s *study.Snapshot, current *study.Entry) *unitChooser {
	c := &unitChooser{host: host, study: s, files: s.BareFiles(), ticked: map[string]bool{}, search: ui.NewEntry("")}
	if current != nil {
		for _, path := range current.Files {
			c.ticked[path] = true
		}
	}
	c.search.PlaceHolder = "Part of a file's name or folder"
	c.search.OnChanged = func(string) { c.refresh() }
	c.list = widget.NewList(func() int { return len(c.shown) }, newFileRow, c.fill)
	c.list.OnSelected = func(i int) {
		c.list.UnselectAll()
		ui.Unfocus(c.list) // or it would swallow Escape
		c.ticked[c.shown[i].Path] = !c.ticked[c.shown[i].Path]
		c.refresh()
	}
	c.unit = ui.NewChoice(nil, func(string) { c.refresh() })
	c.unit.PlaceHolder = "Choose…"
	ui.SetChoice(c.unit, unitOptions(""), "")
	c.apply = ui.MainButton("", c.store)

	ticks := container.NewHBox(
		widget.NewButton("Tick all listed", func() { c.tickShown(true) }),
		widget.NewButton("Tick none", func() { c.tickShown(false) }))
	top := container.NewVBox(ui.Paragraph(unitHelp), container.NewBorder(nil, nil, nil, ticks, c.search))
	bottom := container.NewHBox(ui.Heading("Unit of the ticked files"), ui.Wide(unitWidth, c.unit))
	content := container.NewBorder(top, bottom, nil, nil, c.list)
	c.box = dialog.NewCustomWithoutButtons("Unit of chosen files", content, host.Window())
	c.box.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", c.box.Hide), c.apply})
	c.box.SetOnClosed(host.Window().Canvas().Unfocus)
	c.refresh()
	return c
}

// fileRow is a file's line in the list.
type fileRow struct {
	widget.BaseWidget
	tick       *widget.Check
	path, unit *widget.Label
}

func newFileRow() fyne.CanvasObject {
	r := &fileRow{tick: widget.NewCheck("", nil), path: ui.Line(""), unit: ui.Line("")}
	r.ExtendBaseWidget(r)
	return r
}

// CreateRenderer implements fyne.Widget.
func (r *fileRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewBorder(nil, nil, r.tick, ui.Wide(unitWidth, r.unit), r.path))
}

func (c *unitChooser) fill(i int, object fyne.CanvasObject) {
	row := object.(*fileRow)
	file := c.shown[i]
	row.tick.OnChanged = nil
	row.tick.SetChecked(c.ticked[file.Path])
	row.tick.OnChanged = func(on bool) {
		ui.Unfocus(row.tick)
		c.ticked[file.Path] = on
		c.refresh()
	}
	row.path.SetText(filepath.Join(filepath.Base(filepath.Dir(file.Path)), filepath.Base(file.Path)))
	row.unit.SetText(cmp.Or(file.Channels[0].Unit, automaticUnit))
}

func (c *unitChooser) tickShown(on bool) {
	for _, file := range c.shown {
		c.ticked[file.Path] = on
	}
	c.refresh()
}

// chosen leaves out the ticked files that the search hides, so that nothing unseen is changed.
func (c *unitChooser) chosen() []study.BareFile {
	return slices.DeleteFunc(slices.Clone(c.shown), func(f study.BareFile) bool { return !c.ticked[f.Path] })
}

func (c *unitChooser) refresh() {
	wanted := strings.ToLower(strings.TrimSpace(c.search.Text))
	c.shown = slices.DeleteFunc(slices.Clone(c.files), func(f study.BareFile) bool {
		return !strings.Contains(strings.ToLower(f.Path), wanted)
	})
	c.list.Refresh()
	count := len(c.chosen())
	c.apply.SetText("Apply to " + words.Count(count, "file"))
	ui.SetEnabled(c.apply, count > 0 && c.unit.Selected != "")
}

func (c *unitChooser) store() {
	var channels []study.Channel
	files := c.chosen()
	for _, file := range files {
		for _, channel := range file.Channels {
			channel.Unit = unitOf(c.unit.Selected)
			channels = append(channels, channel)
		}
	}
	label := fmt.Sprintf("Set the unit of %s to %s", words.Count(len(files), "file"), c.unit.Selected)
	stored := Store(c.host, label, c.study.Reassigned(channels))
	if stored {
		c.box.Hide()
	}
}
