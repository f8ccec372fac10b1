package ui

import (
	"math"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"avacha/views/figure"
)

// showReadout writes where the pointer is in the corner that the x axis's label leaves free.
// A screen that follows the pointer itself has its own readout.
func (p *Plot) showReadout(hit figure.Hit, inside bool) {
	const leastWidth = 440
	text := ""
	if roomy := p.Size().Width >= leastWidth*float32(max(p.figure.Columns, 1)); inside && roomy && p.OnPointer == nil && len(p.figure.Panels[hit.Panel].Layers) > 0 {
		placed := p.arranged().Panels[hit.Panel]
		pixel := placed.X.Value(float64(p.pointer.X)+1) - hit.X
		if p.figure.Panels[hit.Panel].X.Degrees {
			hit.X = math.Remainder(hit.X, 360)
		}
		text = toPixel(hit.X, pixel) + ",  " + toPixel(hit.Y, placed.Y.Value(float64(p.pointer.Y)-1)-hit.Y)
	}
	if text == p.readout.Text {
		return
	}
	p.readout.Text, p.readout.Color, p.readout.TextSize = text, theme.Color(theme.ColorNameDisabled), theme.TextSize()-1.5
	size := p.readout.MinSize()
	p.readout.Resize(size)
	p.readout.Move(fyne.NewPos(p.Size().Width-size.Width-12, p.Size().Height-size.Height-2))
	p.readout.Refresh()
}

// toPixel spells a value with the digits that a pixel of that size can tell apart.
func toPixel(v, pixel float64) string {
	if !(math.Abs(v) > pixel/2) {
		return "0"
	}
	last := math.Floor(math.Log10(pixel))
	if size := math.Abs(v); size >= 1e-3 && size < 1e6 {
		return strconv.FormatFloat(v, 'f', int(min(max(-last, 0), 12)), 64)
	}
	return strconv.FormatFloat(v, 'e', int(min(max(math.Floor(math.Log10(math.Abs(v)))-last, 0), 12)), 64)
}

func (p *Plot) showTip(text string) {
	if text == "" {
		p.tip.Hide()
		p.tipBack.Hide()
		return
	}
	p.tip.Text, p.tip.Color, p.tip.TextSize = text, theme.Color(theme.ColorNameForeground), theme.TextSize()-1
	p.tipBack.FillColor, p.tipBack.StrokeColor = theme.Color(theme.ColorNameBackground), theme.Color(theme.ColorNameDisabled)
	for letters := []rune(text); len(letters) > 8 && p.tip.MinSize().Width+10 > p.Size().Width; {
		letters = letters[:len(letters)*9/10]
		p.tip.Text = string(letters) + "…"
	}
	size := p.tip.MinSize().AddWidthHeight(10, 4)
	at := fyne.NewPos(max(min(p.pointer.X+12, p.Size().Width-size.Width), 0), max(p.pointer.Y-size.Height-8, 0))
	p.tipBack.Resize(size)
	p.tipBack.Move(at)
	p.tip.Resize(p.tip.MinSize())
	p.tip.Move(at.AddXY(5, 2))
	for _, object := range []fyne.CanvasObject{p.tipBack, p.tip} {
		object.Show()
		object.Refresh()
	}
}
