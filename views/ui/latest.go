package ui

import (
	"context"
	"sync"

	"fyne.io/fyne/v2"
)

// Latest runs work off the UI goroutine, one piece at a time, and skips requests that were
// overtaken while they waited. The zero value is ready for use.
type Latest struct {
	mu      sync.Mutex
	next    Work
	cancel  context.CancelFunc
	running sync.WaitGroup
}

// Work computes something and returns the function that shows it, which is called on the
// UI goroutine and may be nil.
type Work func(ctx context.Context) (show func())

// Do lets the running work finish first, so that a drag gets results however fast it moves.
func (l *Latest) Do(work Work) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.next = work; l.cancel == nil {
		l.cancel = func() {}
		l.running.Go(l.serve)
	}
}

// Instead cancels the running work, whose result is then not shown.
func (l *Latest) Instead(work Work) {
	l.mu.Lock()
	if l.cancel != nil {
		l.cancel()
	}
	l.mu.Unlock()
	l.Do(work)
}

// Wait returns when all work is done and handed over.
func (l *Latest) Wait() { l.running.Wait() }

func (l *Latest) serve() {
	for {
		l.mu.Lock()
		work := l.next
		if l.next = nil; work == nil {
			l.cancel = nil
			l.mu.Unlock()
			return
		}
		ctx, cancel := context.WithCancel(context.Background())
		l.cancel = cancel
		l.mu.Unlock()
		if show := work(ctx); show != nil && ctx.Err() == nil {
			fyne.Do(show)
		}
		cancel()
	}
}
