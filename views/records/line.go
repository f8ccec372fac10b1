package records

import (
	"image/color"
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// line is one line of text without a label's padding. It never asks for width: what does not
// fit ends in an ellipsis, so that a changing text cannot move the plots.
type line struct {
	widget.BaseWidget
	lineStyle
	text string
}

type lineStyle struct {
	ink   fyne.ThemeColorName
	small bool
	bold  bool
	align fyne.TextAlign
}

func newLine(style lineStyle) *line {
	l := &line{lineStyle: style}
	l.ExtendBaseWidget(l)
	return l
}

func (l *line) set(text string) { l.setInked(text, l.ink) }

func (l *line) setInked(text string, ink fyne.ThemeColorName) {
	if text != l.text || ink != l.ink {
		l.text = text
		l.ink = ink
		l.Refresh()
	}
}

func (l *line) measure(text string) fyne.Size {
	return fyne.MeasureText(text, l.textSize(), fyne.TextStyle{Bold: l.bold})
}

func (l *line) textSize() float32 {
	if l.small {
		return theme.TextSize() - 1.5
	}
	return theme.TextSize()
}

func (l *line) colour() color.Color {
	if l.ink == "" {
		return theme.Color(theme.ColorNameForeground)
	}
	return theme.Color(l.ink)
}

// fitted returns as much of the text as the width holds.
func (l *line) fitted(width float32) string {
	if l.measure(l.text).Width <= width+0.5 {
		return l.text
	}
	letters := []rune(l.text)
	overflows := func(last int) bool { return l.measure(string(letters[:last+1])+"…").Width > width }
	return string(letters[:sort.Search(len(letters), overflows)]) + "…"
}

func (l *line) CreateRenderer() fyne.WidgetRenderer {
	r := &lineRenderer{line: l, text: canvas.NewText("", nil)}
	r.Refresh()
	return r
}

type lineRenderer struct {
	line *line
	text *canvas.Text
}

func (r *lineRenderer) Destroy()                     {}
func (r *lineRenderer) Objects() []fyne.CanvasObject { return []fyne.CanvasObject{r.text} }
func (r *lineRenderer) MinSize() fyne.Size           { return fyne.NewSize(0, r.line.measure("M").Height) }

func (r *lineRenderer) Layout(size fyne.Size) {
	r.text.Text = r.line.fitted(size.Width)
	r.text.Resize(size)
}

func (r *lineRenderer) Refresh() {
	l := r.line
	r.text.Color = l.colour()
	r.text.TextSize = l.textSize()
	r.text.TextStyle.Bold = l.bold
	r.text.Alignment = l.align
	r.Layout(l.Size())
	r.text.Refresh()
}
