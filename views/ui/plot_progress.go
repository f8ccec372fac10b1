package ui

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"

	"avacha/views/figure"
)

// waiting is the name of the figure that stands in while records are worked through.
const waiting = "waiting"

// Await says that the plot's figure is still being made.
func (p *Plot) Await() { p.SetFigure(figure.Empty(waiting, "Working through the records…")) }

// Counting returns a progress function, for any goroutine, that shows for as long as the plot Awaits.
func (p *Plot) Counting(ctx context.Context) func(done, total int) {
	const every = 25
	return func(done, total int) {
		if done%every != 0 {
			return
		}
		fyne.Do(func() {
			if p.figure.Name == waiting && ctx.Err() == nil {
				p.SetFigure(figure.Empty(waiting, fmt.Sprintf("Working through the records: %d of %d", done, total)))
			}
		})
	}
}
