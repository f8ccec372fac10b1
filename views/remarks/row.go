package remarks

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/views/figure/recordfig"
	"avacha/views/ui"
)

// The sizes within a row.
const (
	signSize     = 12
	signLeft     = 5
	buttonHeight = 22
	// rowMargin lies above and below the text, in place of its own wider padding.
	rowMargin = 2
	// scrollBarRoom keeps the button from under the scroll bar.
	scrollBarRoom = 10
)

// Ink is the colour of a severity, as the plots have it.
func Ink(severity seis.Severity) fyne.ThemeColorName {
	switch severity {
	case seis.Serious:
		return theme.ColorNameWarning
	case seis.Caution:
		return theme.ColorNameForeground
	}
	return theme.ColorNamePlaceHolder
}

// sign is the shape of a severity, as the plots have it: a triangle, a diamond or a ring.
func sign(severity seis.Severity) fyne.Resource {
	// The shapes are SVG paths in a square of 12.
	const (
		triangle = "M6 1L11.5 10.5L0.5 10.5Z"
		diamond  = "M6 1L11 6L6 11L1 6Z"
		ring     = "M6 2A4 4 0 1 1 6 10A4 4 0 1 1 6 2ZM6 3.3A2.7 2.7 0 1 0 6 8.7A2.7 2.7 0 1 0 6 3.3Z"
	)
	shape := ring
	switch severity {
	case seis.Serious:
		shape = triangle
	case seis.Caution:
		shape = diamond
	}
	svg := `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 12 12"><path d="` + shape + `"/></svg>`
	name := recordfig.SeverityText(severity) + ".svg"
	return theme.NewColoredResource(fyne.NewStaticResource(name, []byte(svg)), Ink(severity))
}

type rowWidget struct {
	widget.BaseWidget
	row        Row
	background *canvas.Rectangle
	sign       *widget.Icon
	text       *widget.RichText
	button     *widget.Button
}

func newRowWidget() *rowWidget {
	w := &rowWidget{background: canvas.NewRectangle(nil), sign: widget.NewIcon(nil), text: widget.NewRichText()}
	w.text.Wrapping = fyne.TextWrapWord
	w.button = widget.NewButton("", func() { w.run(w.row.OnButton) })
	w.button.Hide()
	w.ExtendBaseWidget(w)
	return w
}

func (w *rowWidget) run(action func()) {
	if action != nil {
		ui.Unfocus(w)
		action()
	}
}

// Tapped implements fyne.Tappable.
func (w *rowWidget) Tapped(*fyne.PointEvent) { w.run(w.row.OnTap) }

// Cursor implements desktop.Cursorable.
func (w *rowWidget) Cursor() desktop.Cursor {
	if w.row.OnTap == nil {
		return desktop.DefaultCursor
	}
	return desktop.PointerCursor
}

func (w *rowWidget) show(row Row) {
	before := w.row.Look
	w.row = row
	if row.Look == before {
		return
	}
	tag := widget.RichTextStyle{Inline: true, SizeName: theme.SizeNameCaptionText, ColorName: theme.ColorNameForeground}
	sentence := tag
	tag.TextStyle.Bold = true
	w.sign.Resource = nil
	if row.Severity.OK {
		tag.ColorName = Ink(row.Severity.V)
		w.sign.Resource = sign(row.Severity.V)
	}
	w.text.Segments = nil
	if row.Tag != "" {
		w.text.Segments = append(w.text.Segments, &widget.TextSegment{Text: row.Tag + "   ", Style: tag})
	}
	w.text.Segments = append(w.text.Segments, &widget.TextSegment{Text: row.Text, Style: sentence})
	w.text.Refresh()
	w.button.SetText(row.Button)
	ui.SetVisible(w.button, row.Button != "")
	w.Refresh()
}

func (w *rowWidget) buttonWidth() float32 {
	if w.row.Button == "" {
		return 0
	}
	return w.button.MinSize().Width
}

// heightAt wraps the text for a row of that width.
func (w *rowWidget) heightAt(width float32) float32 {
	textWidth := width - signLeft - signSize - w.buttonWidth() - scrollBarRoom
	w.text.Resize(fyne.NewSize(max(textWidth, 0), w.text.Size().Height))
	height := w.text.MinSize().Height - 2*theme.InnerPadding() + 2*rowMargin
	if w.row.Button != "" {
		return max(height, buttonHeight+rowMargin)
	}
	return height
}

func (w *rowWidget) CreateRenderer() fyne.WidgetRenderer { return rowRenderer{w} }

type rowRenderer struct{ w *rowWidget }

func (rowRenderer) Destroy()           {}
func (rowRenderer) MinSize() fyne.Size { return fyne.Size{} }

func (r rowRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.w.background, r.w.sign, r.w.text, r.w.button}
}

func (r rowRenderer) Layout(size fyne.Size) {
	w := r.w
	w.background.Resize(size)
	w.heightAt(size.Width)
	text := fyne.NewSize(w.text.Size().Width, w.text.MinSize().Height)
	top := (size.Height - text.Height) / 2
	w.text.Resize(text)
	w.text.Move(fyne.NewPos(signLeft+signSize, top))
	w.sign.Resize(fyne.NewSquareSize(signSize))
	w.sign.Move(fyne.NewPos(signLeft, top+theme.InnerPadding()+1))
	w.button.Resize(fyne.NewSize(w.buttonWidth(), buttonHeight))
	w.button.Move(fyne.NewPos(size.Width-w.buttonWidth()-scrollBarRoom, (size.Height-buttonHeight)/2))
}

func (r rowRenderer) Refresh() {
	r.w.background.FillColor = nil
	if r.w.row.Chosen {
		r.w.background.FillColor = theme.Color(theme.ColorNameSelection)
	}
	r.Layout(r.w.Size())
	// A change of theme comes this way too.
	for _, o := range r.Objects() {
		o.Refresh()
	}
}
