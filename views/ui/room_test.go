package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/table"
	"avacha/views/figure"
)

func TestAShortTableLeavesItsRoomToThePlotUntilTheDividerIsMoved(t *testing.T) {
	test.NewTempApp(t)
	list := NewTable()
	whole := AboveTable(NewPlot(), list, 0.6).(*fyne.Container)
	open(t, whole).Resize(fyne.NewSize(800, 800))
	split := whole.Objects[0].(*container.Split)
	show := func(count int) float64 {
		rows := table.New("n")
		for range count {
			rows.Add(table.Number(1))
		}
		list.SetSource(rows)
		return split.Offset
	}
	if !(show(2) > 0.8) || show(100) != 0.6 {
		t.Errorf("the plot has %g over two rows, and %g over a hundred", show(2), show(100))
	}
	split.SetOffset(0.3)
	if show(2) != 0.3 {
		t.Error("the divider left the place that the user gave it")
	}
}

func TestTheFormsOfAColumnLineUp(t *testing.T) {
	test.NewTempApp(t)
	first, second := widget.NewEntry(), widget.NewEntry()
	short, long := Form(widget.NewLabel("Q"), first), Form(widget.NewLabel("Hinge"), second)
	open(t, Beside(NewPlot(), 250, short, container.NewVBox(long)))
	if first.Position().X == 0 || first.Position().X != second.Position().X {
		t.Errorf("the controls start at %g and %g", first.Position().X, second.Position().X)
	}
}

func TestAWordedChoiceReportsValuesEvenIfTheirWordsAreAlike(t *testing.T) {
	test.NewTempApp(t)
	chosen := ""
	choice := NewWordedChoice(strings.ToUpper, func(value string) { chosen = value })
	SetChoice(choice, []string{"pgv", "pga", "Pga"}, "pga")
	if choice.Selected != "PGA" {
		t.Errorf("it shows %q", choice.Selected)
	}
	choice.SetSelectedIndex(2)
	if chosen != "Pga" {
		t.Errorf("it reports %q", chosen)
	}
}

func TestEveryWaitingPlotCountsFromTheFirstRecord(t *testing.T) {
	test.NewTempApp(t)
	front, behind, done := NewPlot(), NewPlot(), NewPlot()
	front.Await()
	behind.Await()
	done.SetFigure(figure.Empty("done", "done"))
	Counting(t.Context(), front, behind, done)(1, 368)
	if !strings.HasSuffix(behind.Figure().Message, "1 of 368") || done.Figure().Message != "done" {
		t.Errorf("they say %q and %q", behind.Figure().Message, done.Figure().Message)
	}
}

func TestTheAxisHoldsStillUnderADraggedMarker(t *testing.T) {
	p, _ := openPlot(t)
	from := func(low float64) *figure.Figure {
		panel := figure.Panel{X: figure.Axis{Range: figure.Range{Min: low, Max: 10}}}
		panel.Add(figure.Marker{At: 5, Handle: "f1"})
		return figure.Single("band", "", panel)
	}
	p.SetFigure(from(0))
	p.OnDrag = func(string, float64, bool) { p.SetFigure(from(-10)) }
	at := fyne.NewPos(float32(p.arranged().Panels[0].X.Pixel(5)), 100)
	p.MouseDown(mouse(at))
	p.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: at.AddXY(-30, 0)}, Dragged: fyne.NewDelta(-30, 0)})
	wantRange(t, p.arranged().Panels[0].X.Range, 0, 10)
	p.DragEnd()
	wantRange(t, p.arranged().Panels[0].X.Range, -10, 10)
}

func TestRowsMakeWayForATextThatGrows(t *testing.T) {
	test.NewTempApp(t)
	text, below := widget.NewLabel("one"), widget.NewLabel("below")
	content := Beside(NewPlot(), 250, text, below)
	open(t, content)
	parent := func(child fyne.CanvasObject) *fyne.Container {
		for _, object := range test.LaidOutObjects(content) {
			group, isGroup := object.(*fyne.Container)
			if isGroup && slices.Contains(group.Objects, child) {
				return group
			}
		}
		return nil
	}
	around := parent(parent(text))
	text.SetText("one\ntwo\nthree")
	// The driver may lay out no more than the container around the rows.
	around.Layout.Layout(around.Objects, around.Size())
	if below.Position().Y < text.MinSize().Height {
		t.Errorf("a row starts at %g, within a text that is %g high", below.Position().Y, text.MinSize().Height)
	}
}

func TestHelpGivesTheDefaultThatANewStudyHas(t *testing.T) {
	test.NewTempApp(t)
	help := NewSettings(nil).Label("Terms", "method").Help
	if !strings.Contains(help, "By default: event.") {
		t.Errorf("it says %q", help)
	}
}
