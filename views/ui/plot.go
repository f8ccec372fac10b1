package ui

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"avacha/views/figure"
)

// Plot shows a figure and lets it be explored: the wheel zooms about the pointer, a drag
// pans or moves a marker that has a handle, and the right button offers export and reset.
// It never takes the keyboard focus. Set its fields before it is shown.
type Plot struct {
	widget.BaseWidget

	// TimeAxis makes wheel and drag act on x alone, and Ctrl+wheel set the gain.
	TimeAxis bool
	// Fixed turns zooming and panning off. A drag then calls OnTap at each step.
	Fixed bool
	// Limits, if set, is the stretch of x that zooming and panning stay within.
	Limits figure.Range
	// MinimumSize is the least size that the plot asks for.
	MinimumSize fyne.Size

	// OnDrag follows a marker that is dragged to an x; done is set on release.
	OnDrag func(handle string, x float64, done bool)
	// OnTap gets every click in a panel. OnAltTap gets a right click, or one with Shift
	// or Ctrl, on a point or curve that has an ID.
	OnTap, OnAltTap func(figure.Hit)
	// OnPointer follows the pointer; inside is false when it leaves the panels.
	OnPointer func(hit figure.Hit, inside bool)
	// OnView is called when the user has zoomed, panned or reset the view.
	OnView func()
	// OnRegion gets the rectangle of a drag with Shift, or of any drag while Selecting is set.
	OnRegion  func(panel int, x, y figure.Range)
	Selecting bool

	figure   *figure.Figure
	zooms    map[int]zoom
	gain     float64
	layout   *figure.Layout
	arranger figure.Arranger
	// pointer is where the pointer is, if it is over the plot.
	pointer  fyne.Position
	hovering bool
	drag     drag

	raster  *canvas.Raster
	picture *image.RGBA
	tip     *canvas.Text
	tipBack *canvas.Rectangle
	readout *canvas.Text
	// band outlines the region that is being dragged over.
	band *canvas.Rectangle
	// unzoom shows while points may lie out of view. Traces have an overview for that.
	unzoom *widget.Button
}

// zoom is the ranges that the user has given a panel's axes. One that is not set is the figure's own.
type zoom struct{ x, y figure.Range }

// NewPlot returns an empty plot.
func NewPlot() *Plot {
	p := &Plot{figure: &figure.Figure{}, zooms: map[int]zoom{}, gain: 1, MinimumSize: fyne.NewSize(160, 110)}
	p.raster = canvas.NewRaster(p.draw)
	p.raster.ScaleMode = canvas.ImageScalePixels
	p.readout = canvas.NewText("", nil)
	p.tip = canvas.NewText("", nil)
	p.tipBack = canvas.NewRectangle(nil)
	p.tipBack.CornerRadius = 3
	p.tipBack.StrokeWidth = 1
	p.band = &canvas.Rectangle{StrokeWidth: 1}
	p.band.Hide()
	p.unzoom = widget.NewButton("Reset zoom", p.resetView)
	p.unzoom.Hide()
	p.showTip("")
	p.ExtendBaseWidget(p)
	return p
}

// SetFigure shows a figure. The zoom stays, unless the figure has another Name or the plot
// is told to Reset; a TimeAxis keeps it in any case.
func (p *Plot) SetFigure(f *figure.Figure) {
	if f.Name != p.figure.Name && !p.TimeAxis {
		clear(p.zooms)
	}
	p.figure = f
	p.redraw()
}

// Figure returns the figure as it is zoomed, for export.
func (p *Plot) Figure() *figure.Figure {
	return p.figure.WithPanels(func(i int, panel *figure.Panel) {
		x := p.zooms[p.xOwner(i)].x
		if x.Set() {
			panel.X.Range = x
		}
		y := p.zooms[i].y
		if y.Set() {
			panel.Y.Range = y
		}
		if panel.Y.Symmetric {
			panel.Y.Gain = p.gain
		}
	})
}

// xOwner is the panel that keeps the zoom of a panel's x axis: the top of its column, if the axis is shared.
func (p *Plot) xOwner(panel int) int {
	if p.figure.SharedX {
		return panel % max(p.figure.Columns, 1)
	}
	return panel
}

// Reset undoes zoom and gain.
func (p *Plot) Reset() {
	clear(p.zooms)
	p.gain = 1
	p.redraw()
}

// Gain is the factor that Ctrl+wheel has set. Symmetric y axes follow it by themselves.
func (p *Plot) Gain() float64 { return p.gain }

// SetGain sets that factor, within limits.
func (p *Plot) SetGain(gain float64) {
	p.gain = min(max(gain, 0.1), 1e5)
	p.redraw()
}

// XRange returns the first panel's x range as it is shown.
func (p *Plot) XRange() figure.Range {
	panels := p.arranged().Panels
	if len(panels) > 0 {
		return panels[0].X.Range
	}
	return p.zooms[0].x
}

// SetXRange zooms the first panel, and those that share its x axis.
func (p *Plot) SetXRange(r figure.Range) {
	p.zoomX(0, r)
	p.redraw()
}

// zoomX gives a panel's x axis a range, shifted and if need be narrowed to lie within the Limits.
func (p *Plot) zoomX(panel int, r figure.Range) {
	if p.Limits.Set() {
		width := min(r.Max-r.Min, p.Limits.Max-p.Limits.Min)
		r.Min = min(max(r.Min, p.Limits.Min), p.Limits.Max-width)
		r.Max = r.Min + width
	}
	p.zooms[panel] = zoom{x: r, y: p.zooms[panel].y}
}

// Pointer returns what lies under the pointer, and whether that is in a panel.
func (p *Plot) Pointer() (figure.Hit, bool) {
	if !p.hovering {
		return figure.Hit{}, false
	}
	return p.at(p.pointer)
}

// PositionOf returns where in the widget a panel shows a point.
func (p *Plot) PositionOf(panel int, x, y float64) fyne.Position {
	placed := p.arranged().Panels[panel]
	return fyne.NewPos(float32(placed.X.Pixel(x)), float32(placed.Y.Pixel(y)))
}

func (p *Plot) at(position fyne.Position) (figure.Hit, bool) {
	return p.arranged().At(float64(position.X), float64(position.Y))
}

func (p *Plot) arranged() *figure.Layout {
	size := wholeUnits(p.Size())
	width, height := float64(size.Width), float64(size.Height)
	if p.layout == nil || p.layout.Width != width || p.layout.Height != height {
		p.layout = p.arranger.Arrange(p.Figure().WithPanels(p.followDrag), width, height)
	}
	return p.layout
}

// followDrag keeps a dragged marker under the pointer while its record is recomputed.
// Its axis holds still, or the marker would run away from the pointer.
func (p *Plot) followDrag(at int, panel *figure.Panel) {
	if !p.drag.moved || p.drag.Handle == "" {
		return
	}
	sharesAxis := p.figure.SharedX && p.figure.Columns <= 1
	if at == p.drag.Panel || sharesAxis {
		panel.X.Range = p.drag.xRange
	}
	for i, layer := range panel.Layers {
		marker, isMarker := layer.(figure.Marker)
		if isMarker && marker.Handle == p.drag.Handle {
			marker.At = p.drag.X
			panel.Layers = slices.Clone(panel.Layers)
			panel.Layers[i] = marker
		}
	}
}

func (p *Plot) redraw() {
	p.layout = nil
	SetVisible(p.unzoom, len(p.zooms) > 0 && !p.TimeAxis && !p.Fixed)
	p.raster.Refresh()
}

// draw is given the size in device pixels.
func (p *Plot) draw(width, height int) image.Image {
	bounds := image.Rect(0, 0, max(width, 1), max(height, 1))
	if p.picture == nil || p.picture.Rect != bounds {
		p.picture = image.NewRGBA(bounds)
	}
	layout := p.arranged()
	layout.Draw(p.picture, float64(p.picture.Rect.Dx())/max(layout.Width, 1), Palette())
	return p.picture
}

// CreateRenderer implements fyne.Widget.
func (p *Plot) CreateRenderer() fyne.WidgetRenderer { return plotRenderer{p} }

type plotRenderer struct{ *Plot }

// Layout keeps to whole units, as a fraction would double or drop a row of pixels.
func (r plotRenderer) Layout(size fyne.Size) {
	r.raster.Resize(wholeUnits(size))
	r.unzoom.Resize(r.unzoom.MinSize().SubtractWidthHeight(0, 9))
	r.unzoom.Move(fyne.NewPos(2, size.Height-r.unzoom.Size().Height-1))
}

func wholeUnits(size fyne.Size) fyne.Size {
	return fyne.NewSize(float32(int(size.Width)), float32(int(size.Height)))
}

func (r plotRenderer) MinSize() fyne.Size { return r.MinimumSize }
func (r plotRenderer) Refresh()           { r.redraw() }
func (r plotRenderer) Destroy()           {}
func (r plotRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.raster, r.band, r.readout, r.unzoom, r.tipBack, r.tip}
}
