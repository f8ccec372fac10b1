package window

import (
	"context"

	"avacha/app/session"
	"avacha/processing/study"
)

// opener opens a study. It may return neither a session nor an error, if it has told the analyst why.
type opener func(context.Context) (*session.Session, error)

// switchTo opens another study in the background, and then calls then, which may be nil.
// The present study stays if opening fails or is cancelled.
func (w *Window) switchTo(label string, open opener, then func()) {
	w.confirmLeaving(func() {
		w.status.cancelAll()
		var next *session.Session
		w.Run(label, func(ctx context.Context, _ study.Progress) (err error) {
			next, err = w.openUnlessCancelled(ctx, open)
			return err
		}, func() {
			if next == nil {
				return
			}
			if len(w.session.Waiting()) > 0 {
				// Edits were made while the other study was opening, so the analyst must be asked again.
				w.discard(next)
				w.switchTo(label, open, then)
				return
			}
			w.replaceSession(next)
			if then != nil {
				then()
			} else {
				w.resumeTracing()
			}
		})
	})
}

// openUnlessCancelled returns at once when ctx is cancelled, however long a step of opening still takes.
func (w *Window) openUnlessCancelled(ctx context.Context, open opener) (*session.Session, error) {
	type outcome struct {
		session *session.Session
		err     error
	}
	opened := make(chan outcome)
	w.jobs.Go(func() {
		w.opening.Lock()
		defer w.opening.Unlock()
		if ctx.Err() != nil {
			return
		}
		s, err := open(ctx)
		select {
		case opened <- outcome{s, err}:
		case <-ctx.Done():
			w.discard(s)
		}
	})
	select {
	case o := <-opened:
		return o.session, o.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// discard closes a session that was never shown, on any goroutine.
func (w *Window) discard(s *session.Session) {
	if s != nil {
		_ = w.closeSession(s) // nothing was edited in it
	}
}

func (w *Window) replaceSession(next *session.Session) {
	w.dropFilm()
	old := w.session
	w.session = next
	w.messages = nil
	w.skippedTables = nil
	w.closeFormer(old)
	w.tabs.SelectIndex(recordsTab)
	w.projectChanged()
}

// closeFormer closes a large study in the background, as that may first finish its packs.
func (w *Window) closeFormer(s *session.Session) {
	if !isLarge(s) {
		err := w.closeSession(s)
		if err != nil {
			w.Fail(err)
		}
		return
	}
	w.jobs.Go(func() {
		w.opening.Lock()
		defer w.opening.Unlock()
		err := w.closeSession(s)
		w.onUIGoroutine(func() {
			w.listStudies()
			if err != nil {
				w.Fail(err)
			}
		})
	})
}

// projectChanged brings the recent projects, the start screen and the window up to date with another project file.
func (w *Window) projectChanged() {
	if !w.unnamed() {
		err := w.Home.Remember(w.session.Project().Path())
		if err != nil {
			w.Notify(err.Error())
		}
	}
	w.listStudies()
	w.showFrontPage()
}
