// Package columns has the dialogs that ask what a file's columns hold: those of a waveform, or of a table.
package columns

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/views/figure"
	"avacha/views/ui"
)

type form struct {
	paths []string
	data  []byte
	// cut says that data is only the start of the file.
	cut bool
	// worded puts the fields' labels in place of the settings' keys.
	worded  *strings.Replacer
	base    settings.Import
	keys    []string
	entries []*ui.Entry
	plot    *ui.Plot
	outcome *widget.Label
	buttons []*widget.Button
}

// Ask shows the first of the files as text and as traces while the user describes it. It
// calls read with files and their settings as key=value, and goes on to any that are left.
func Ask(window fyne.Window, paths []string, base settings.Import, read func(paths, overrides []string)) {
	f := &form{paths: paths, base: base, plot: ui.NewPlot(), outcome: ui.Paragraph(""),
		keys: []string{"text_columns", "text_unit", "text_rate_hz", "text_skip_lines", "text_station", "text_start"}}
	f.data, f.cut = head(paths[0])
	var box *dialog.CustomDialog
	finish := func(n int, wanted bool) func() {
		return func() {
			if box.Hide(); wanted {
				read(paths[:n], f.overrides())
			}
			if n < len(paths) {
				Ask(window, paths[n:], base, read)
			}
		}
	}
	f.buttons = []*widget.Button{{Text: "Read this file", Importance: widget.HighImportance, OnTapped: finish(1, true)}}
	buttons := []fyne.CanvasObject{widget.NewButton("Cancel", finish(len(paths), false)), f.buttons[0]}
	if len(paths) > 1 {
		f.buttons = append(f.buttons, widget.NewButton(fmt.Sprintf("Read all %d alike", len(paths)), finish(len(paths), true)))
		buttons = append(buttons, f.buttons[1], widget.NewButton("Skip this file", finish(1, false)))
	}
	buttons = slices.Insert(buttons, 1, fyne.CanvasObject(widget.NewButton("It is a table…", func() {
		finish(1, false)()
		AskTable(window, []Table{{Path: paths[0], Overrides: []string{"table_kind=catalogue"}}}, base, read)
	})))
	sample := widget.NewLabelWithStyle(f.firstLines(), fyne.TextAlignLeading, fyne.TextStyle{Monospace: true})
	left := container.NewBorder(f.fields(), f.outcome, nil, nil, container.NewScroll(sample))
	box = dialog.NewCustomWithoutButtons("What is in "+filepath.Base(paths[0])+"?", container.NewGridWithColumns(2, left, f.plot), window)
	box.SetButtons(buttons)
	box.Resize(window.Canvas().Size().SubtractWidthHeight(80, 60).Min(fyne.NewSize(1100, 700)))
	f.preview()
	box.Show()
	window.Canvas().Focus(f.entries[0])
}

func (f *form) fields() fyne.CanvasObject {
	all, rows := settings.Settings{Import: f.base}, ui.Form()
	var words []string
	for _, key := range f.keys {
		for _, field := range all.Fields() {
			if field.Key == key {
				entry, label := ui.NewEntry(field.Get()), strings.TrimSuffix(field.Label, " of plain columns")
				if entry.PlaceHolder = strings.TrimPrefix(field.Allowed, "nothing, or "); entry.Text == "auto" {
					entry.Text, entry.PlaceHolder = "", "from the time column, or in Hz"
				}
				entry.OnChanged, entry.OnSubmitted = func(string) { f.preview() }, func(string) { f.submit() }
				f.entries, words = append(f.entries, entry), append(words, key, `"`+label+`"`)
				rows.Add(widget.NewLabel(label))
				rows.Add(entry)
			}
		}
	}
	f.worded = strings.NewReplacer(words...)
	return rows
}

func (f *form) submit() {
	if button := f.buttons[0]; !button.Disabled() {
		button.OnTapped()
	}
}

func (f *form) overrides() []string {
	pairs := make([]string, len(f.keys))
	for i, key := range f.keys {
		if pairs[i] = key + "=" + f.entries[i].Text; key == "text_rate_hz" {
			pairs[i] = strings.Replace(pairs[i], ",", ".", 1)
		}
	}
	return pairs
}

// read returns the file as it is described at present. Of an archive, that is its first file of columns.
func (f *form) read() formats.Content {
	all := settings.Settings{Import: f.base}
	if err := all.SetAll(f.overrides()...); err != nil {
		return formats.Content{Err: err}
	}
	name := filepath.Base(f.paths[0])
	contents := formats.Read(name, f.data, all.Import)
	if len(contents) > 1 {
		needs := func(c formats.Content) bool { return errors.Is(c.Err, formats.ErrNeedsLayout) }
		contents = contents[min(max(slices.IndexFunc(formats.Read(name, f.data, f.base), needs), 0), len(contents)):]
	}
	if len(contents) == 0 || contents[0].Err == nil && len(contents[0].Traces) == 0 {
		return formats.Content{Err: errors.New("name at least one component among the columns")}
	}
	return contents[0]
}

func (f *form) preview() {
	content := f.read()
	for _, button := range f.buttons {
		if button.Enable(); content.Err != nil {
			button.Disable()
		}
	}
	if content.Err != nil {
		f.outcome.SetText("")
		f.plot.SetFigure(figure.Empty("", f.worded.Replace(content.Err.Error())))
		return
	}
	picture := &figure.Figure{Name: "columns", SharedX: true}
	for _, t := range content.Traces {
		name, unit := t.Component(), strings.Replace(string(t.Unit), "2", "²", 1)
		if unit == "" {
			unit = "no unit"
		}
		picture.Panels = append(picture.Panels, figure.Panel{X: figure.Axis{Label: "Time, s"}, Y: figure.Axis{Label: name + ", " + unit}, Layers: []figure.Layer{
			figure.Trace{Series: seis.Series{StepS: 1 / t.RateHz, Values: t.Samples}, Style: figure.Style{Color: figure.ComponentColor(name, name == "Z")}},
		}})
	}
	f.plot.SetFigure(picture)
	t := content.Traces[0]
	outcome := fmt.Sprintf("Station %s: %d samples at %.6g Hz", t.ID.Station, len(t.Samples), t.RateHz)
	if f.cut {
		outcome += " in the part shown; the whole file will be read"
	}
	f.outcome.SetText(outcome + ". " + strings.Join(content.Warnings, "; "))
}
