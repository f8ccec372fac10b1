package ui

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"avacha/views/figure"
)

// drag is a drag in progress; its Hit is where it started, with X following a handle.
type drag struct {
	// xRange is what its panel showed at the start.
	xRange figure.Range
	figure.Hit
	begun, inside, moved bool
	// from is where it started, and selects says that it marks out a region.
	from    fyne.Position
	selects bool
}

// modifiers asks the driver, since scroll and tap events do not carry them.
func modifiers() fyne.KeyModifier {
	driver, isDesktop := fyne.CurrentApp().Driver().(desktop.Driver)
	if isDesktop {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// Unfocus hands the keyboard back to the window that holds an object.
func Unfocus(object fyne.CanvasObject) {
	c := fyne.CurrentApp().Driver().CanvasForObject(object)
	if c != nil {
		c.Unfocus()
	}
}

// WindowOf returns the window that holds an object, or nil.
func WindowOf(object fyne.CanvasObject) fyne.Window {
	driver := fyne.CurrentApp().Driver()
	for _, window := range driver.AllWindows() {
		if window.Canvas() == driver.CanvasForObject(object) {
			return window
		}
	}
	return nil
}

// MouseIn implements desktop.Hoverable.
func (p *Plot) MouseIn(event *desktop.MouseEvent) { p.MouseMoved(event) }

// MouseMoved implements desktop.Hoverable.
func (p *Plot) MouseMoved(event *desktop.MouseEvent) {
	p.hoverAt(event.Position)
	p.pointerMoved()
}

// MouseOut implements desktop.Hoverable.
func (p *Plot) MouseOut() {
	p.hovering = false
	p.pointerMoved()
}

func (p *Plot) hoverAt(position fyne.Position) {
	p.pointer = position
	p.hovering = true
}

func (p *Plot) pointerMoved() {
	hit, inside := p.Pointer()
	p.showReadout(hit, inside)
	if p.drag.selects {
		hit.Hint = "" // it would cover the region
	}
	p.showTip(hit.Hint)
	if p.OnPointer != nil {
		p.OnPointer(hit, inside)
	}
}

// Cursor implements desktop.Cursorable.
func (p *Plot) Cursor() desktop.Cursor {
	hit, inside := p.Pointer()
	switch {
	case hit.Handle != "" || p.drag.Handle != "":
		return desktop.HResizeCursor
	case hit.ID != "":
		return desktop.PointerCursor
	case inside:
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}

// MouseDown notes what was pressed: by the first drag event the pointer may have left it.
func (p *Plot) MouseDown(event *desktop.MouseEvent) {
	Unfocus(p)
	if event.Button == desktop.MouseButtonPrimary {
		p.begin(event.Position, event.Modifier)
	}
}

// MouseUp implements desktop.Mouseable.
func (p *Plot) MouseUp(*desktop.MouseEvent) {
	if !p.drag.moved {
		p.drag = drag{}
	}
}

func (p *Plot) begin(at fyne.Position, held fyne.KeyModifier) {
	hit, inside := p.at(at)
	selects := p.OnRegion != nil && (p.Selecting || held&fyne.KeyModifierShift != 0)
	p.drag = drag{Hit: hit, begun: true, inside: inside, from: at, selects: selects}
	if inside {
		p.drag.xRange = p.arranged().Panels[hit.Panel].X.Range
	}
}

// Dragged implements fyne.Draggable.
func (p *Plot) Dragged(event *fyne.DragEvent) {
	if !p.drag.begun {
		p.begin(event.Position.Subtract(event.Dragged), modifiers())
	}
	panels := p.arranged().Panels
	if !p.drag.inside || p.drag.Panel >= len(panels) {
		return
	}
	x := panels[p.drag.Panel].X
	p.hoverAt(event.Position)
	p.drag.moved = true
	pixelOnAxis := min(max(float64(event.Position.X), x.From), x.To)
	p.drag.X = x.Value(pixelOnAxis)
	switch {
	case p.drag.selects:
		p.showBand()
	case p.drag.Handle != "" && p.OnDrag != nil:
		p.redraw()
		p.OnDrag(p.drag.Handle, p.drag.X, false)
	case !p.Fixed:
		p.move(p.drag.Panel, 1, event.Dragged)
	case p.OnTap != nil:
		p.OnTap(p.drag.Hit)
	}
	p.pointerMoved()
}

// HoldAt keeps the marker that is being dragged at x. OnDrag calls it to stop a marker at a limit.
func (p *Plot) HoldAt(x float64) {
	p.drag.X = x
	p.redraw()
}

// DragEnd implements fyne.Draggable.
func (p *Plot) DragEnd() {
	ended := p.drag
	p.drag = drag{}
	if ended.moved && ended.selects {
		p.endRegion(ended)
		return
	}
	if ended.moved && ended.Handle != "" && p.OnDrag != nil {
		p.OnDrag(ended.Handle, ended.X, true)
		p.redraw()
	}
}

// Scrolled implements fyne.Scrollable.
func (p *Plot) Scrolled(event *fyne.ScrollEvent) {
	hit, inside := p.at(event.Position)
	if !inside || p.Fixed {
		return
	}
	p.hoverAt(event.Position)
	// Several notches of the wheel may come at once.
	const unitsPerNotch, mostNotches, factorPerNotch = 25, 4, 1.25
	notches := min(max(-float64(event.Scrolled.DY)/unitsPerNotch, -mostNotches), mostNotches)
	factor := math.Pow(factorPerNotch, notches)
	if p.TimeAxis && modifiers()&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0 {
		p.SetGain(p.gain / factor)
		p.viewChanged()
		return
	}
	p.move(hit.Panel, factor, fyne.Delta{DX: event.Scrolled.DX})
	p.pointerMoved()
}

// move zooms a panel about the pointer and shifts it.
func (p *Plot) move(panel int, factor float64, by fyne.Delta) {
	placed := p.arranged().Panels[panel]
	x := placed.X.Zoomed(float64(p.pointer.X), factor, float64(by.DX))
	y := placed.Y.Zoomed(float64(p.pointer.Y), factor, float64(by.DY))
	if placed.Y.Mercator && leavesTheEarth(placed, x, y) {
		return
	}
	p.zoomX(p.xOwner(panel), x)
	if !p.TimeAxis {
		p.zooms[panel] = zoom{x: p.zooms[panel].x, y: y}
	}
	p.viewChanged()
}

func (p *Plot) resetView() {
	p.Reset()
	p.viewChanged()
}

func (p *Plot) viewChanged() {
	p.redraw()
	if p.OnView != nil {
		p.OnView()
	}
}

// Tapped implements fyne.Tappable.
func (p *Plot) Tapped(event *fyne.PointEvent) {
	hit, inside := p.at(event.Position)
	switch {
	case hit.ID != "" && p.OnAltTap != nil && modifiers() != 0:
		p.OnAltTap(hit)
	case inside && p.OnTap != nil:
		p.showTip("")
		p.OnTap(hit)
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (p *Plot) TappedSecondary(event *fyne.PointEvent) {
	hit, _ := p.at(event.Position)
	if hit.ID != "" && p.OnAltTap != nil {
		p.OnAltTap(hit)
		return
	}
	window := WindowOf(p)
	if window == nil {
		return
	}
	menu := fyne.NewMenu("",
		fyne.NewMenuItem("Reset the view", p.resetView),
		fyne.NewMenuItem("Export this plot…", func() { Export(window, []*figure.Figure{p.Figure()}, nil) }))
	widget.ShowPopUpMenuAtPosition(menu, window.Canvas(), event.AbsolutePosition)
}
