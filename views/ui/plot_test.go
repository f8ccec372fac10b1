package ui

import (
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/views/figure"
)

func open(t *testing.T, content fyne.CanvasObject) fyne.Window {
	test.NewTempApp(t).Settings().SetTheme(Theme{Variant: "light"})
	window := test.NewTempWindow(t, content)
	window.Resize(fyne.NewSize(900, 700))
	return window
}

func sample(name string) *figure.Figure {
	return figure.Single(name, "", figure.Panel{
		X: figure.Axis{Range: figure.Range{Max: 100}}, Y: figure.Axis{Range: figure.Range{Max: 10}},
		Layers: []figure.Layer{
			figure.Points{Points: []figure.Point{{X: 70, Y: 5, ID: "kbg", Hint: "KBG, 80 km"}}},
			figure.Marker{At: 20, Handle: "p"},
		}})
}

func openPlot(t *testing.T) (*Plot, fyne.Window) {
	test.NewTempApp(t)
	p := NewPlot()
	p.SetFigure(sample("one"))
	return p, open(t, p)
}

func mouse(at fyne.Position) *desktop.MouseEvent {
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}, Button: desktop.MouseButtonPrimary}
}

// dragThrough presses at the first position and releases at the last.
func dragThrough(p *Plot, path ...fyne.Position) {
	p.MouseDown(mouse(path[0]))
	for i, at := range path[1:] {
		step := fyne.NewDelta(at.X-path[i].X, at.Y-path[i].Y)
		p.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: at}, Dragged: step})
	}
	p.MouseUp(mouse(path[len(path)-1]))
	p.DragEnd()
}

func wheel(p *Plot, at fyne.Position, notches float32) {
	p.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: at}, Scrolled: fyne.Delta{DY: 25 * notches}})
}

func wantRange(t *testing.T, got figure.Range, low, high float64) {
	t.Helper()
	if !(math.Abs(got.Min-low) <= 1e-3) || !(math.Abs(got.Max-high) <= 1e-3) {
		t.Errorf("range %v, want %g to %g", got, low, high)
	}
}

func TestWheelZoomsAboutThePointerAndDragPans(t *testing.T) {
	p, _ := openPlot(t)
	views := 0
	p.OnView = func() { views++ }
	wheel(p, p.PositionOf(0, 50, 5), 1)
	wantRange(t, p.XRange(), 10, 90)
	wantRange(t, p.Figure().Panels[0].Y.Range, 1, 9)
	dragThrough(p, p.PositionOf(0, 50, 3), p.PositionOf(0, 45, 3))
	wantRange(t, p.XRange(), 15, 95)
	if views != 2 {
		t.Errorf("OnView was called %d times, want 2", views)
	}
}

func TestTimeAxisMovesOnlyXAndWithinItsLimits(t *testing.T) {
	p, _ := openPlot(t)
	p.TimeAxis, p.Limits = true, figure.Range{Max: 100}
	wheel(p, p.PositionOf(0, 50, 5), 1)
	dragThrough(p, p.PositionOf(0, 80, 2), p.PositionOf(0, 30, 8))
	wantRange(t, p.XRange(), 20, 100)
	wantRange(t, p.Figure().Panels[0].Y.Range, 0, 10)
	wheel(p, p.PositionOf(0, 50, 5), -4)
	wantRange(t, p.XRange(), 0, 100)
}

func TestZoomLastsWhileTheFigureKeepsItsName(t *testing.T) {
	p, _ := openPlot(t)
	p.SetXRange(figure.Range{Min: 30, Max: 40})
	p.SetFigure(sample("one"))
	wantRange(t, p.XRange(), 30, 40)
	p.SetFigure(sample("two"))
	wantRange(t, p.XRange(), 0, 100)
}

func TestDraggingAHandleReportsEachStepAndTheRelease(t *testing.T) {
	p, _ := openPlot(t)
	var xs []float64
	var released []bool
	p.OnDrag = func(_ string, x float64, done bool) {
		xs, released = append(xs, math.Round(x)), append(released, done)
		if x > 60 {
			p.HoldAt(60)
		}
	}
	p.MouseMoved(mouse(p.PositionOf(0, 20, 2)))
	if p.Cursor() != desktop.HResizeCursor {
		t.Error("no resize cursor over the handle")
	}
	dragThrough(p, p.PositionOf(0, 20, 2), p.PositionOf(0, 35, 2), p.PositionOf(0, 500, 2))
	if !slices.Equal(xs, []float64{35, 100, 60}) || !slices.Equal(released, []bool{false, false, true}) {
		t.Errorf("reported %v, %v", xs, released)
	}
	wantRange(t, p.XRange(), 0, 100)
}

func TestPointsAreNamedAndTapped(t *testing.T) {
	p, _ := openPlot(t)
	var tapped, alternate string
	p.OnTap, p.OnAltTap = func(h figure.Hit) { tapped = h.ID }, func(h figure.Hit) { alternate = h.ID }
	at := p.PositionOf(0, 70, 5)
	p.MouseMoved(mouse(at))
	if !p.tip.Visible() || p.tip.Text != "KBG, 80 km" {
		t.Errorf("the tip says %q", p.tip.Text)
	}
	if p.readout.Text != "70.0,  5.00" {
		t.Errorf("the readout says %q", p.readout.Text)
	}
	p.MouseOut()
	if p.tip.Visible() || p.readout.Text != "" {
		t.Error("the tip outlasts the pointer")
	}
	p.Tapped(&fyne.PointEvent{Position: at})
	p.TappedSecondary(&fyne.PointEvent{Position: at})
	if tapped != "kbg" || alternate != "kbg" {
		t.Errorf("tapped %q, then %q", tapped, alternate)
	}
}

func TestPressingAPlotGivesTheKeyboardBack(t *testing.T) {
	p, window := openPlot(t)
	entry := widget.NewEntry()
	window.SetContent(container.NewBorder(entry, nil, nil, nil, p))
	window.Canvas().Focus(entry)
	p.MouseDown(mouse(fyne.NewPos(300, 300)))
	if window.Canvas().Focused() != nil {
		t.Error("the entry keeps the focus")
	}
}

func TestPlotIsDrawnInDevicePixelsOnTheThemesGround(t *testing.T) {
	p, _ := openPlot(t)
	p.Resize(fyne.NewSize(401, 803))
	for variant, palette := range map[string]figure.Palette{"light": figure.Light(), "dark": figure.Dark()} {
		fyne.CurrentApp().Settings().SetTheme(Theme{Variant: variant})
		// At a scale of 1.3 the driver rounds each side up by itself.
		picture := p.draw(522, 1044)
		size := picture.Bounds().Size()
		if size.X != 522 || size.Y != 1044 {
			t.Errorf("the picture is %v, and would be stretched", size)
		}
		red, _, _, _ := picture.At(0, 0).RGBA()
		if uint8(red) != palette.Ground.R {
			t.Errorf("the %s ground has red %d", variant, uint8(red))
		}
	}
}

func TestAZoomedPlotOffersTheWayBack(t *testing.T) {
	p, _ := openPlot(t)
	before := p.unzoom.Visible()
	wheel(p, p.PositionOf(0, 50, 5), 2)
	if before || !p.unzoom.Visible() {
		t.Error("the button does not follow the zoom")
	}
	test.Tap(p.unzoom)
	if p.unzoom.Visible() {
		t.Error("the button stayed")
	}
	wantRange(t, p.XRange(), 0, 100)
}
