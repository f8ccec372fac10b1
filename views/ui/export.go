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

// offer is one choice of what to export: figures or tables, and all of them if it has several.
type offer struct {
	label   string
	figures []*figure.Figure
	tables  []table.Named
}

func (o offer) several() bool { return len(o.figures)+len(o.tables) > 1 }

func offers(figures []*figure.Figure, tables []table.Named) (list []offer) {
	figures = slices.DeleteFunc(slices.Clone(figures), func(f *figure.Figure) bool { return f == nil || len(f.Panels) == 0 })
	for i, f := range figures {
		list = append(list, offer{label: fmt.Sprintf("Figure %d: %s", i+1, cmp.Or(f.Title, f.Name)), figures: figures[i : i+1]})
	}
	for i, t := range tables {
		list = append(list, offer{label: fmt.Sprintf("Table %d: %s", i+1, t.Name), tables: tables[i : i+1]})
	}
	for _, all := range []offer{{label: allFigures, figures: figures}, {label: allTables, tables: tables}} {
		if all.several() {
			list = append(list, all)
		}
	}
	return list
}

// exporter is the export dialog.
type exporter struct {
	window fyne.Window
	offers []offer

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
	if list := offers(figures, tables); len(list) > 0 {
		newExporter(window, list).show()
	} else {
		ShowText(window, "Export", "This screen shows nothing to export yet.")
	}
}

func newExporter(window fyne.Window, list []offer) *exporter {
	e := &exporter{window: window, offers: list, grid: NewTable(), status: Paragraph("")}
	e.grid.Verbatim = true
	var labels []string
	for _, o := range list {
		labels = append(labels, o.label)
	}
	e.which, e.format = NewChoice(labels, func(string) { e.choose() }), NewChoice(nil, func(string) {})
	e.format.PlaceHolder = "xlsx"
	e.width, e.height, e.dpi = NewEntry(""), NewEntry(""), NewEntry("")
	for _, entry := range []*Entry{e.width, e.height, e.dpi} {
		entry.OnChanged = func(string) { e.preview() }
	}
	e.sizes = container.NewHBox(widget.NewLabel("Width, mm"), Wide(56, e.width), widget.NewLabel("Height, mm"), Wide(56, e.height),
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
	form := Form(widget.NewLabel("What"), e.which, widget.NewLabel("Format"), container.NewHBox(e.format, e.sizes, e.titled, e.copyButton),
		widget.NewLabel("Save as"), e.destination.CanvasObject)
	content := container.NewBorder(form, e.status, nil, nil, container.NewStack(e.picture, e.grid.Table))
	box := dialog.NewCustomWithoutButtons("Export", content, e.window)
	box.SetButtons([]fyne.CanvasObject{widget.NewButton("Close", box.Hide), &widget.Button{Text: "Export", Importance: widget.HighImportance, OnTapped: e.write}})
	e.choose()
	box.Resize(e.window.Canvas().Size().SubtractWidthHeight(40, 40).Min(fyne.NewSize(820, 680)))
	box.Show()
	e.destination.Focus(e.window)
}

func (e *exporter) chosen() offer { return e.offers[e.which.SelectedIndex()] }

// figures returns the chosen figures as they are to be written.
func (e *exporter) figures() []*figure.Figure {
	figures := slices.Clone(e.chosen().figures)
	for i := 0; i < len(figures) && !e.titled.Checked; i++ {
		bare := *figures[i]
		bare.Title, bare.Caption, figures[i] = "", nil, &bare
	}
	return figures
}

func (e *exporter) choose() {
	o := e.chosen()
	drawn := len(o.figures) > 0
	SetVisible(e.titled, drawn)
	SetVisible(e.picture, drawn)
	SetVisible(e.sizes, drawn && !o.several())
	SetVisible(e.grid.Table, !drawn)
	SetVisible(e.copyButton, !drawn && !o.several())
	name, formats := "tables", []string{"csv", "xlsx", "tex"}
	if drawn {
		name, formats = "figures", []string{"png", "svg", "pdf"}
		size := figure.SizeFor(o.figures[0])
		for entry, v := range map[*Entry]float64{e.width: size.WidthMM, e.height: size.HeightMM, e.dpi: size.DPI} {
			entry.Text = strconv.FormatFloat(v, 'g', -1, 64)
			entry.Refresh()
		}
		e.preview()
	} else {
		e.grid.SetSource(o.tables[0].Table)
		e.status.SetText("")
	}
	switch {
	case o.several():
		e.status.SetText(fmt.Sprintf("This is the first of %d %s. Each gets a file of its own.", len(o.figures)+len(o.tables), name))
	case drawn:
		name = o.figures[0].Name
	default:
		name = o.tables[0].Name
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
		e.picture.Image = figure.Picture(e.figures()[0], size)
	}
	e.picture.Refresh()
}

// job returns where the choice is to go, and a function that writes it without touching a widget.
func (e *exporter) job() (path string, write func() error, err error) {
	if err := e.destination.Entry.Validate(); err != nil {
		return "", nil, err
	}
	// An extension that was typed says the format.
	typed := strings.ToLower(strings.TrimPrefix(filepath.Ext(e.destination.Path("")), "."))
	if slices.Contains(e.format.Options, typed) {
		e.format.SetSelected(typed)
	}
	o, figures, format := e.chosen(), e.figures(), e.format.Selected
	if o.several() {
		path = e.destination.Path("")
		return path, func() error {
			return errors.Join(figure.WriteAll(path, format, figures), writeTables(path, format, o.tables))
		}, nil
	}
	path = e.destination.Path("." + format)
	if len(figures) == 0 {
		return path, func() error { return table.WriteFile(path, o.tables[0].Table) }, nil
	}
	size, err := e.size()
	return path, func() error { return figure.WriteFile(path, figures[0], size) }, err
}

func writeTables(dir, format string, tables []table.Named) error {
	for _, t := range tables {
		if err := table.WriteFile(filepath.Join(dir, safefile.Name(t.Name)+"."+format), t.Table); err != nil {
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
				if e.status.SetText("Wrote " + path); err != nil {
					// The dialog may have been closed meanwhile, and a failure must not pass unseen.
					e.status.SetText("")
					ShowError(e.window, err)
				}
			})
		})
	})
}
