package project

import (
	"context"
	"errors"
	"time"
)

const (
	// editorBusyTimeout is how long SQLite waits for another program before it gives ErrHeld. It is short, as
	// the window stands still meanwhile.
	editorBusyTimeout = 25 * time.Millisecond
	// readerBusyTimeout is the same for a command, which has nothing else to do.
	readerBusyTimeout = 10 * time.Second
	// RetryInterval is the time between two looks at a project that is held.
	RetryInterval = 200 * time.Millisecond
)

// Probe returns ErrHeld if another program would keep an edit from being stored now. It changes nothing.
func (p *Project) Probe() error {
	_, err := p.db.Exec(`BEGIN EXCLUSIVE; ROLLBACK`)
	return explain(p.path, err)
}

// WhenFree calls try until that ends with anything but ErrHeld, or ctx is cancelled. It calls waiting,
// which may be nil, before it first waits.
func WhenFree(ctx context.Context, waiting func(), try func() error) error {
	for ctx.Err() == nil {
		err := try()
		if !errors.Is(err, ErrHeld) {
			return err
		}
		if waiting != nil {
			waiting()
			waiting = nil
		}
		select {
		case <-ctx.Done():
		case <-time.After(RetryInterval):
		}
	}
	return ctx.Err()
}

// readAfterEdit reads what an edit has just stored, and waits if another program holds the project.
// Its error is never ErrHeld, on which the caller would make the edit a second time.
func (p *Project) readAfterEdit(read func() error) error {
	ctx, cancel := context.WithTimeout(context.Background(), readerBusyTimeout)
	defer cancel()
	err := WhenFree(ctx, nil, read)
	if errors.Is(err, context.DeadlineExceeded) {
		return fileError{p.path, errors.New("another program has begun to write to the project; open it again")}
	}
	return err
}
