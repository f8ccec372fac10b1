// Package columns is the dialog that asks what a file of plain columns does not say.
package columns

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/ui"
)

// previewBytes is how much of the file is drawn.
const previewBytes = 2 << 20

type form struct {
	paths   []string
	data    []byte
	base    settings.Import
	keys    []string
	entries []*widget.Entry
	plot    *ui.Plot
	outcome *widget.Label
	buttons []*widget.Button
}

// Ask shows the first of the files as text and as traces while the user describes it. It
// calls read with files and their settings as key=value, and goes on to any that are left.
func Ask(window fyne.Window, paths []string, base settings.Import, read func(paths, overrides []string)) {
	f := &form{paths: paths, base: base, plot: ui.NewPlot(), outcome: ui.Paragraph(""), data: head(paths[0]),
		keys: []string{"text_columns", "text_unit", "text_rate_hz", "text_station", "text_start"}}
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
	text, _ := table.DecodeText(f.data[:min(len(f.data), 4000)], base.Tables)
	lines := strings.SplitN(text, "\n", 31)
	sample := widget.NewLabelWithStyle(strings.Join(lines[:min(len(lines), 30)], "\n"), fyne.TextAlignLeading, fyne.TextStyle{Monospace: true})
	left := container.NewBorder(f.fields(), f.outcome, nil, nil, container.NewScroll(sample))
	box = dialog.NewCustomWithoutButtons("What is in "+filepath.Base(paths[0])+"?", container.NewGridWithColumns(2, left, f.plot), window)
	box.SetButtons(buttons)
	box.Resize(window.Canvas().Size().SubtractWidthHeight(80, 60).Min(fyne.NewSize(1100, 700)))
	f.preview()
	box.Show()
	window.Canvas().Focus(f.entries[0])
}

// head returns the start of a file, up to a line's end. What goes wrong shows in the preview.
func head(path string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }() // it was only read
	data, _ := io.ReadAll(io.LimitReader(file, previewBytes))
	return data
}

func (f *form) fields() fyne.CanvasObject {
	all, rows := settings.Settings{Import: f.base}, ui.Form()
	for _, key := range f.keys {
		for _, field := range all.Fields() {
			if field.Key == key {
				entry := &widget.Entry{Text: strings.TrimPrefix(field.Get(), "auto"), PlaceHolder: strings.TrimPrefix(field.Allowed, "nothing, or ")}
				entry.OnChanged = func(string) { f.preview() }
				f.entries = append(f.entries, entry)
				rows.Add(widget.NewLabel(strings.TrimSuffix(field.Label, " of plain columns")))
				rows.Add(entry)
			}
		}
	}
	return rows
}

func (f *form) overrides() []string {
	pairs := make([]string, len(f.keys))
	for i, key := range f.keys {
		pairs[i] = key + "=" + f.entries[i].Text
	}
	return pairs
}

func (f *form) preview() {
	all := settings.Settings{Import: f.base}
	content := formats.Content{Err: all.SetAll(f.overrides()...)}
	if content.Err == nil {
		content = formats.Read(filepath.Base(f.paths[0]), f.data, all.Import)[0]
	}
	for _, button := range f.buttons {
		if button.Enable(); content.Err != nil {
			button.Disable()
		}
	}
	if content.Err != nil {
		f.outcome.SetText("")
		f.plot.SetFigure(figure.Empty("", content.Err.Error()))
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
	f.outcome.SetText(fmt.Sprintf("Station %s: %d samples at %.6g Hz. %s", t.ID.Station, len(t.Samples), t.RateHz, strings.Join(content.Warnings, "; ")))
}
