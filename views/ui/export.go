package ui

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/safefile"
	"avacha/processing/table"
	"avacha/views/figure"
)

// exporter is the export dialog.
type exporter struct {
	window  fyne.Window
	figures []*figure.Figure
	tables  []table.Named

	which, format      *widget.Select
	width, height, dpi *widget.Entry
	destination        *Destination
	sizes              *fyne.Container
	copyButton         *widget.Button
	picture            *canvas.Image
	grid               *Table
	status             *widget.Label
}

// Export offers figures and tables for writing to a file, and tables for the clipboard.
func Export(window fyne.Window, figures []*figure.Figure, tables []table.Named) {
	e := &exporter{window: window, tables: tables, grid: NewTable(), status: Paragraph("")}
	var names []string
	for _, f := range figures {
		if len(f.Panels) > 0 {
			e.figures, names = append(e.figures, f), append(names, fmt.Sprintf("Figure %d: %s", len(names)+1, cmp.Or(f.Title, f.Name)))
		}
	}
	for _, t := range tables {
		names = append(names, "Table: "+t.Name)
	}
	if len(names) == 0 {
		ShowText(window, "Export", "This screen shows nothing to export yet.")
		return
	}
	e.which, e.format = widget.NewSelect(names, func(string) { e.choose() }), widget.NewSelect(nil, nil)
	e.width, e.height, e.dpi = widget.NewEntry(), widget.NewEntry(), widget.NewEntry()
	e.destination = NewDestination(window, "export")
	e.sizes = container.NewHBox(widget.NewLabel("Width, mm"), Wide(60, e.width), widget.NewLabel("Height, mm"), Wide(60, e.height),
		widget.NewLabel("Resolution, dpi"), Wide(60, e.dpi))
	e.picture = &canvas.Image{FillMode: canvas.ImageFillContain}
	e.copyButton = widget.NewButton("Copy to the clipboard", func() {
		fyne.CurrentApp().Clipboard().SetContent(table.TSV(e.table().Table))
		e.status.SetText("Copied.")
	})
	for _, entry := range []*widget.Entry{e.width, e.height, e.dpi} {
		entry.OnChanged = func(string) { e.preview() }
	}
	e.destination.Entry.OnSubmitted = func(string) { e.write() }
	form := Form(widget.NewLabel("What"), e.which, widget.NewLabel("Format"), container.NewHBox(Wide(90, e.format), e.sizes, e.copyButton),
		widget.NewLabel("Save as"), e.destination.CanvasObject)
	box := dialog.NewCustomWithoutButtons("Export", container.NewBorder(form, e.status, nil, nil, container.NewStack(e.picture, e.grid.Table)), window)
	box.SetButtons([]fyne.CanvasObject{widget.NewButton("Close", box.Hide), &widget.Button{Text: "Export", Importance: widget.HighImportance, OnTapped: e.write}})
	e.which.SetSelectedIndex(0)
	box.Resize(window.Canvas().Size().SubtractWidthHeight(40, 40).Min(fyne.NewSize(820, 680)))
	box.Show()
	window.Canvas().Focus(e.destination.Entry)
}

func (e *exporter) figure() *figure.Figure {
	if i := e.which.SelectedIndex(); i < len(e.figures) {
		return e.figures[i]
	}
	return nil
}

func (e *exporter) table() table.Named { return e.tables[e.which.SelectedIndex()-len(e.figures)] }

func (e *exporter) choose() {
	f, name, formats := e.figure(), "", []string{"csv", "xlsx", "tex"}
	for object, forFigure := range map[fyne.CanvasObject]bool{e.sizes: true, e.picture: true, e.copyButton: false, e.grid.Table: false} {
		if object.Hide(); forFigure == (f != nil) {
			object.Show()
		}
	}
	if e.status.SetText(""); f != nil {
		size := figure.SizeFor(f)
		name, formats = f.Name, []string{"png", "svg", "pdf"}
		for entry, v := range map[*widget.Entry]float64{e.width: size.WidthMM, e.height: size.HeightMM, e.dpi: size.DPI} {
			entry.Text = strconv.FormatFloat(v, 'g', -1, 64)
			entry.Refresh()
		}
		e.preview()
	} else {
		name = e.table().Name
		e.grid.SetSource(e.table().Table)
	}
	SetChoice(e.format, formats, formats[max(slices.Index(formats, e.format.Selected), 0)])
	e.destination.Entry.SetText(filepath.Join(filepath.Dir(e.destination.Path("")), safefile.Name(name)))
}

func (e *exporter) size() (figure.Size, error) {
	width, okWidth := ParseNumber(e.width.Text)
	height, okHeight := ParseNumber(e.height.Text)
	dpi, okDPI := ParseNumber(e.dpi.Text)
	size := figure.Size{WidthMM: width, HeightMM: height, DPI: dpi}
	if !okWidth || !okHeight || !okDPI {
		return size, errors.New("width, height and resolution are numbers")
	}
	return size, size.Check()
}

func (e *exporter) preview() {
	size, err := e.size()
	if e.status.SetText(""); err != nil {
		e.status.SetText(err.Error())
		e.picture.Image = image.NewRGBA(image.Rect(0, 0, 1, 1))
	} else {
		size.DPI = 25.4 * 1100 / max(size.WidthMM, size.HeightMM)
		e.picture.Image = figure.Picture(e.figure(), size)
	}
	e.picture.Refresh()
}

func (e *exporter) write() {
	// An extension that was typed says the format.
	if typed := strings.ToLower(strings.TrimPrefix(filepath.Ext(e.destination.Entry.Text), ".")); slices.Contains(e.format.Options, typed) {
		e.format.SetSelected(typed)
	}
	path := e.destination.Path("." + e.format.Selected)
	var write func() error
	if f := e.figure(); f == nil {
		source := e.table().Table
		write = func() error { return table.WriteFile(path, source) }
	} else if size, err := e.size(); err == nil {
		write = func() error { return figure.WriteFile(path, f, size) }
	} else {
		return // the status line says why
	}
	Replacing(e.window, path, func() {
		e.status.SetText("Writing…")
		go func() {
			outcome := "Wrote " + path
			if err := write(); err != nil {
				outcome = err.Error()
			}
			fyne.Do(func() { e.status.SetText(outcome) })
		}()
	})
}
