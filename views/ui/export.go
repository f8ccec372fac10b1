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
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/safefile"
	"avacha/processing/table"
	"avacha/views/figure"
)

const (
	allFigures = "All figures, into a folder"
	allTables  = "All tables, into a folder"
)

// exportItem is one choice of what to export: a figure, a table, all figures or all tables.
type exportItem struct {
	label   string
	figures []*figure.Figure
	tables  []table.Named
}

func (item exportItem) count() int    { return len(item.figures) + len(item.tables) }
func (item exportItem) several() bool { return item.count() > 1 }

func exportItems(figures []*figure.Figure, tables []table.Named) (items []exportItem) {
	isEmpty := func(f *figure.Figure) bool { return f == nil || len(f.Panels) == 0 }
	figures = slices.DeleteFunc(slices.Clone(figures), isEmpty)
	for i, f := range figures {
		label := fmt.Sprintf("Figure %d: %s", i+1, cmp.Or(f.Title, f.Name))
		items = append(items, exportItem{label: label, figures: figures[i : i+1]})
	}
	for i, t := range tables {
		items = append(items, exportItem{label: fmt.Sprintf("Table %d: %s", i+1, t.Name), tables: tables[i : i+1]})
	}
	for _, all := range []exportItem{{label: allFigures, figures: figures}, {label: allTables, tables: tables}} {
		if all.several() {
			items = append(items, all)
		}
	}
	return items
}

// exporter is the export dialog.
type exporter struct {
	window fyne.Window
	items  []exportItem

	which, format      *Choice
	width, height, dpi *Entry
	titled             *widget.Check
	destination        *Destination
	sizes              *fyne.Container
	copyButton         *widget.Button
	picture            *canvas.Image
	grid               *Table
	status             *widget.Label
	writing            sync.WaitGroup
}

// Export offers figures and tables for writing to a file, and tables for the clipboard.
func Export(window fyne.Window, figures []*figure.Figure, tables []table.Named) {
	items := exportItems(figures, tables)
	if len(items) == 0 {
		ShowText(window, "Export", "This screen shows nothing to export yet.")
		return
	}
	newExporter(window, items).show()
}

func newExporter(window fyne.Window, items []exportItem) *exporter {
	e := &exporter{window: window, items: items, grid: NewTable(), status: Paragraph("")}
	e.grid.Verbatim = true
	var labels []string
	for _, item := range items {
		labels = append(labels, item.label)
	}
	e.which = NewChoice(labels, func(string) { e.choose() })
	e.format = NewChoice(nil, func(string) {})
	e.format.PlaceHolder = "xlsx"
	e.width, e.height, e.dpi = NewEntry(""), NewEntry(""), NewEntry("")
	for _, entry := range []*Entry{e.width, e.height, e.dpi} {
		entry.OnChanged = func(string) { e.preview() }
	}
	e.sizes = container.NewHBox(
		widget.NewLabel("Width, mm"), Wide(56, e.width),
		widget.NewLabel("Height, mm"), Wide(56, e.height),
		widget.NewLabel("PNG dpi"), Wide(56, e.dpi))
	e.titled = NewCheck("Title and caption", true, func(bool) { e.preview() })
	e.picture = &canvas.Image{FillMode: canvas.ImageFillContain}
	e.copyButton = widget.NewButton("Copy to the clipboard", func() {
		fyne.CurrentApp().Clipboard().SetContent(table.TSV(e.chosen().tables[0].Table))
		e.status.SetText("Copied.")
	})
	e.destination = NewDestination(window, "export")
	e.destination.Entry.OnSubmitted = func(string) { e.write() }
	return e
}

func (e *exporter) show() {
	form := Form(
		widget.NewLabel("What"), e.which,
		widget.NewLabel("Format"), container.NewHBox(e.format, e.sizes, e.titled, e.copyButton),
		widget.NewLabel("Save as"), e.destination.CanvasObject)
	content := container.NewBorder(form, e.status, nil, nil, container.NewStack(e.picture, e.grid.Table))
	box := dialog.NewCustomWithoutButtons("Export", content, e.window)
	box.SetButtons([]fyne.CanvasObject{widget.NewButton("Close", box.Hide), MainButton("Export", e.write)})
	e.choose()
	box.Resize(e.window.Canvas().Size().SubtractWidthHeight(40, 40).Min(fyne.NewSize(820, 680)))
	box.Show()
	e.destination.Focus(e.window)
}

func (e *exporter) chosen() exportItem { return e.items[e.which.SelectedIndex()] }

// figures returns the chosen figures as they are to be written.
func (e *exporter) figures() []*figure.Figure {
	figures := slices.Clone(e.chosen().figures)
	if e.titled.Checked {
		return figures
	}
	for i := range figures {
		bare := *figures[i]
		bare.Title = ""
		bare.Caption = nil
		figures[i] = &bare
	}
	return figures
}

// choose fits the dialog to the chosen item.
func (e *exporter) choose() {
	item := e.chosen()
	isFigure := len(item.figures) > 0
	SetVisible(e.titled, isFigure)
	SetVisible(e.picture, isFigure)
	SetVisible(e.sizes, isFigure && !item.several())
	SetVisible(e.grid.Table, !isFigure)
	SetVisible(e.copyButton, !isFigure && !item.several())
	name := "tables"
	formats := []string{"csv", "xlsx", "tex"}
	if isFigure {
		name = "figures"
		formats = []string{"png", "svg", "pdf"}
		e.showSize(figure.SizeFor(item.figures[0]))
		e.preview()
	} else {
		e.grid.SetSource(item.tables[0].Table)
		e.status.SetText("")
	}
	switch {
	case item.several():
		e.status.SetText(fmt.Sprintf("This is the first of %d %s. Each gets a file of its own.", item.count(), name))
	case isFigure:
		name = item.figures[0].Name
	default:
		name = item.tables[0].Name
	}
	format := e.format.Selected
	if !slices.Contains(formats, format) {
		format = formats[0]
	}
	SetChoice(e.format, formats, format)
	folder := filepath.Dir(e.destination.Path(""))
	e.destination.Entry.SetText(filepath.Join(folder, safefile.Name(name)))
}

// showSize fills the fields without a preview for each.
func (e *exporter) showSize(size figure.Size) {
	show := func(entry *Entry, v float64) {
		entry.Text = strconv.FormatFloat(v, 'g', -1, 64)
		entry.Refresh()
	}
	show(e.width, size.WidthMM)
	show(e.height, size.HeightMM)
	show(e.dpi, size.DPI)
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
	const mmPerInch, longerSidePixels = 25.4, 1100
	size, err := e.size()
	e.status.SetText("")
	if err != nil {
		e.status.SetText(err.Error())
		e.picture.Image = image.NewRGBA(image.Rect(0, 0, 1, 1))
	} else {
		size.DPI = mmPerInch * longerSidePixels / max(size.WidthMM, size.HeightMM)
		e.picture.Image = figure.Picture(e.figures()[0], size)
	}
	e.picture.Refresh()
}

// job returns where the choice is to go, and a function that writes it without touching a widget.
func (e *exporter) job() (path string, write func() error, err error) {
	err = e.destination.Entry.Validate()
	if err != nil {
		return "", nil, err
	}
	// An extension that was typed says the format.
	typed := strings.ToLower(strings.TrimPrefix(filepath.Ext(e.destination.Path("")), "."))
	if slices.Contains(e.format.Options, typed) {
		e.format.SetSelected(typed)
	}
	item := e.chosen()
	figures := e.figures()
	format := e.format.Selected
	if item.several() {
		path = e.destination.Path("")
		return path, func() error {
			return errors.Join(figure.WriteAll(path, format, figures), writeTables(path, format, item.tables))
		}, nil
	}
	path = e.destination.Path("." + format)
	if len(figures) == 0 {
		return path, func() error { return table.WriteFile(path, item.tables[0].Table) }, nil
	}
	size, err := e.size()
	return path, func() error { return figure.WriteFile(path, figures[0], size) }, err
}

func writeTables(dir, format string, tables []table.Named) error {
	for _, t := range tables {
		err := table.WriteFile(filepath.Join(dir, safefile.Name(t.Name)+"."+format), t.Table)
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *exporter) write() {
	path, write, err := e.job()
	if err != nil {
		e.status.SetText(err.Error())
		return
	}
	Replacing(e.window, path, func() {
		e.status.SetText("Writing…")
		e.writing.Go(func() {
			err := write()
			fyne.Do(func() {
				if err != nil {
					// The dialog may have been closed meanwhile, and a failure must not pass unseen.
					e.status.SetText("")
					ShowError(e.window, err)
					return
				}
				e.status.SetText("Wrote " + path)
			})
		})
	})
}
