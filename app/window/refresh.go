package window

import (
	"errors"
	"path/filepath"
	"sync/atomic"

	"fyne.io/fyne/v2"

	"avacha/app/session"
	"avacha/views"
	"avacha/views/ui"
)

// listener passes a session's news to the UI goroutine.
func (w *Window) listener() session.Listener {
	var failedBefore atomic.Bool
	return session.Listener{
		Changed:     w.queueRefresh,
		WaitsToOpen: w.sayWaitsToOpen,
		Freed:       func() { w.onUIGoroutine(w.storeWaiting) },
		Failed: func(err error) {
			// Every later batch of measures would fail alike, so only the first failure is shown.
			isFirst := failedBefore.CompareAndSwap(false, true)
			if isFirst {
				consequence := errors.New("measures cannot be stored, and will be made again next time")
				w.onUIGoroutine(func() { w.Fail(errors.Join(consequence, err)) })
			}
		},
	}
}

// queueRefresh may be called on any goroutine. Changes can come faster than frames, so one refresh serves all
// that come before it runs.
func (w *Window) queueRefresh() {
	isFirst := w.refreshQueued.CompareAndSwap(false, true)
	if isFirst {
		w.onUIGoroutine(func() {
			w.refreshQueued.Store(false)
			w.refresh()
		})
	}
}

// onUIGoroutine has do run there, later. It never blocks, and may be called on any goroutine.
func (w *Window) onUIGoroutine(do func()) { go fyne.Do(do) }

func (w *Window) frontPage() page {
	if w.film.inFront {
		return w.film.page
	}
	return w.pages[w.tabs.SelectedIndex()]
}

// showFrontPage gives the screen in front its commands and the latest view, after a change of tab or of study.
func (w *Window) showFrontPage() {
	w.window.Canvas().Unfocus()
	w.shown = session.View{}
	w.installCommands()
	w.refresh()
}

// refresh shows the session's latest state, if that is new.
func (w *Window) refresh() {
	if w.tabs == nil || w.long != nil {
		return
	}
	view := w.session.View()
	if view == w.shown {
		return
	}
	before := w.shown
	w.shown = view
	w.status.show(view)
	if !view.Held {
		w.closeHeldBox()
	}
	title := w.title(view)
	if title != w.window.Title() {
		w.window.SetTitle(title)
	}
	empty := len(view.Study.Entries) == 0
	if before.Study == nil || empty != w.start.Content.Visible() {
		for _, p := range w.pages {
			if p.whileEmpty != nil {
				ui.SetVisible(p.whileEmpty, empty)
				ui.SetVisible(p.screen.Content(), !empty)
			}
		}
	}
	w.frontPage().screen.Show(views.State{Study: view.Study, Current: view.Current, Analysis: view.Analysis})
	w.announceMoves(view)
}

func (w *Window) title(view session.View) string {
	name := filepath.Base(w.session.Project().Path())
	if w.unnamed() {
		name = "Unnamed study"
	}
	if view.Study.Synthetic {
		name += " (synthetic demo)"
	}
	return name + " - Avacha"
}
