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
	figure.Hit
	begun, inside, moved bool
}

// modifiers asks the driver, since scroll and tap events do not carry them.
func modifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// Unfocus hands the keyboard back to the window that holds an object.
func Unfocus(object fyne.CanvasObject) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(object); c != nil {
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
	p.pointer, p.hovering = event.Position, true
	p.pointed()
}

// MouseOut implements desktop.Hoverable.
func (p *Plot) MouseOut() {
	p.hovering = false
	p.pointed()
}

func (p *Plot) pointed() {
	hit, inside := p.Pointer()
	p.showReadout(hit, inside)
	if p.showTip(hit.Hint); p.OnPointer != nil {
		p.OnPointer(hit, inside)
	}
}

// Cursor implements desktop.Cursorable.
func (p *Plot) Cursor() desktop.Cursor {
	switch hit, inside := p.Pointer(); {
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
		p.begin(event.Position)
	}
}

// MouseUp implements desktop.Mouseable.
func (p *Plot) MouseUp(*desktop.MouseEvent) {
	if !p.drag.moved {
		p.drag = drag{}
	}
}

func (p *Plot) begin(at fyne.Position) {
	hit, inside := p.at(at)
	p.drag = drag{Hit: hit, begun: true, inside: inside}
}

// Dragged implements fyne.Draggable.
func (p *Plot) Dragged(event *fyne.DragEvent) {
	if !p.drag.begun {
		p.begin(event.Position.Subtract(event.Dragged))
	}
	panels := p.arranged().Panels
	if !p.drag.inside || p.drag.Panel >= len(panels) {
		return
	}
	x := panels[p.drag.Panel].X
	p.pointer, p.hovering, p.drag.moved = event.Position, true, true
	p.drag.X = x.Value(min(max(float64(event.Position.X), x.From), x.To))
	switch {
	case p.drag.Handle != "" && p.OnDrag != nil:
		p.redraw()
		p.OnDrag(p.drag.Handle, p.drag.X, false)
	case !p.Fixed:
		p.move(p.drag.Panel, 1, event.Dragged)
	case p.OnTap != nil:
		p.OnTap(p.drag.Hit)
	}
	p.pointed()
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
	p.pointer, p.hovering = event.Position, true
	// A notch of the wheel is 25 units; several may come at once.
	factor := math.Pow(1.25, min(max(-float64(event.Scrolled.DY)/25, -4), 4))
	if p.TimeAxis && modifiers()&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0 {
		p.SetGain(p.gain / factor)
		p.viewed()
		return
	}
	p.move(hit.Panel, factor, fyne.Delta{DX: event.Scrolled.DX})
	p.pointed()
}

// move zooms a panel about the pointer and shifts it.
func (p *Plot) move(panel int, factor float64, by fyne.Delta) {
	placed, owner := p.arranged().Panels[panel], p.xOwner(panel)
	p.views[owner] = view{p.limited(placed.X.Zoomed(float64(p.pointer.X), factor, float64(by.DX))), p.views[owner].y}
	if !p.TimeAxis {
		p.views[panel] = view{p.views[panel].x, placed.Y.Zoomed(float64(p.pointer.Y), factor, float64(by.DY))}
	}
	p.viewed()
}

func (p *Plot) resetView() {
	p.Reset()
	p.viewed()
}

func (p *Plot) viewed() {
	if p.redraw(); p.OnView != nil {
		p.OnView()
	}
}

// Tapped implements fyne.Tappable.
func (p *Plot) Tapped(event *fyne.PointEvent) {
	switch hit, inside := p.at(event.Position); {
	case hit.ID != "" && p.OnAltTap != nil && modifiers() != 0:
		p.OnAltTap(hit)
	case inside && p.OnTap != nil:
		p.showTip("")
		p.OnTap(hit)
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (p *Plot) TappedSecondary(event *fyne.PointEvent) {
	if hit, _ := p.at(event.Position); hit.ID != "" && p.OnAltTap != nil {
		p.OnAltTap(hit)
		return
	}
	if window := WindowOf(p); window != nil {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("",
			fyne.NewMenuItem("Reset the view", p.resetView),
			fyne.NewMenuItem("Export this plot…", func() { Export(window, []*figure.Figure{p.Figure()}, nil) }),
		), window.Canvas(), event.AbsolutePosition)
	}
}
