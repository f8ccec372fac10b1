package keyless

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
)

func TestEveryClickAmongTheCellsChoosesOne(t *testing.T) {
	test.NewTempApp(t)
	table := NewTable(
		func() (int, int) { return 20, 20 },
		func() fyne.CanvasObject { return widget.NewLabel("cell") },
		func(widget.TableCellID, fyne.CanvasObject) {})
	var chosen []widget.TableCellID
	table.OnSelected = func(id widget.TableCellID) {
		table.UnselectAll()
		chosen = append(chosen, id)
	}
	test.NewTempWindow(t, table).Resize(fyne.NewSize(300, 300))
	const clicks = 120
	for at := range clicks {
		table.Tapped(&fyne.PointEvent{Position: fyne.NewSquareOffsetPos(float32(at))})
	}
	if len(chosen) != clicks {
		t.Fatalf("%d clicks chose %d cells", clicks, len(chosen))
	}
	for i := 1; i < clicks; i++ {
		if chosen[i].Row < chosen[i-1].Row || chosen[i].Col < chosen[i-1].Col {
			t.Fatalf("the click at %d chose %v, after %v", i, chosen[i], chosen[i-1])
		}
	}
}
