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

// Counting returns a progress function, for any goroutine, that shows in each of the plots for as long as it Awaits.
func Counting(ctx context.Context, plots ...*Plot) func(done, total int) {
	const every = 10
	return func(done, total int) {
		if done != 1 && done%every != 0 {
			return
		}
		count := figure.Empty(waiting, fmt.Sprintf("Working through the records: %d of %d", done, total))
		fyne.Do(func() {
			for _, p := range plots {
				if p.figure.Name == waiting && ctx.Err() == nil {
					p.SetFigure(count)
				}
			}
		})
	}
}
