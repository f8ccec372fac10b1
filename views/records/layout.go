package records

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// columns lays objects side by side at these widths. One width may be 0, and takes the rest.
type columns []float32

func (c columns) fixed() float32 {
	total := theme.Padding() * float32(len(c)+1)
	for _, width := range c {
		total += width
	}
	return total
}

func (c columns) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	x := theme.Padding()
	for i, o := range objects {
		width := c[i]
		if width == 0 {
			width = max(size.Width-c.fixed(), 0)
		}
		o.Move(fyne.NewPos(x, 0))
		o.Resize(fyne.NewSize(width, size.Height))
		x += width + theme.Padding()
	}
}

func (c columns) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var height float32
	for _, o := range objects {
		height = max(height, o.MinSize().Height)
	}
	return fyne.NewSize(c.fixed(), height+theme.Padding())
}
