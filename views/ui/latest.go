package ui

import (
	"context"
	"sync"

	"fyne.io/fyne/v2"
)

// Worker runs a screen's work. It is a Latest, except in tests.
type Worker interface {
	Do(Work)
	Instead(Work)
	Wait()
}

// Latest runs work off the UI goroutine, one piece at a time, and skips requests that were
// overtaken while they waited. The zero value is ready for use.
type Latest struct {
	mu      sync.Mutex
	next    Work
	serving bool
	// wanted covers all work since the last Instead, up to the moment when it is shown.
	wanted  context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
}

// Work computes something and returns the function that shows it, which is called on the
// UI goroutine and may be nil.
type Work func(ctx context.Context) (show func())

// Do lets the running work finish first, so that a drag gets results however fast it moves.
func (l *Latest) Do(work Work) { l.request(work, false) }

// Instead cancels all earlier work, whose results are then not shown.
func (l *Latest) Instead(work Work) { l.request(work, true) }

func (l *Latest) request(work Work, cancelEarlier bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if cancelEarlier && l.wanted != nil {
		l.cancel()
	}
	if cancelEarlier || l.wanted == nil {
		l.wanted, l.cancel = context.WithCancel(context.Background())
	}
	l.next = work
	if !l.serving {
		l.serving = true
		l.running.Go(l.serve)
	}
}

// Wait returns when all work is done and handed over.
func (l *Latest) Wait() { l.running.Wait() }

func (l *Latest) take() (context.Context, Work) {
	l.mu.Lock()
	defer l.mu.Unlock()
	work := l.next
	l.next = nil
	l.serving = work != nil
	return l.wanted, work
}

func (l *Latest) serve() {
	for {
		ctx, work := l.take()
		if work == nil {
			return
		}
		show := work(ctx)
		if show == nil {
			continue
		}
		fyne.Do(func() {
			if ctx.Err() == nil {
				show()
			}
		})
	}
}
