package window

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/ui"
)

// Window implements views.Host.
func (w *Window) Window() fyne.Window { return w.window }

// Select implements views.Host.
func (w *Window) Select(key seis.RecordKey) {
	w.session.Select(key)
	w.refresh()
}

// Open implements views.Host.
func (w *Window) Open(key seis.RecordKey) {
	w.LeaveFilm()
	w.Select(key)
	w.tabs.SelectIndex(recordsTab)
}

// List implements views.Host.
func (w *Window) List(name string, keys []seis.RecordKey) {
	w.tabs.SelectIndex(recordsTab)
	w.records.Narrow(name, keys)
}

// Preview implements views.Host.
func (w *Window) Preview(key seis.RecordKey, decision seis.Decision) {
	w.session.Preview(key, decision)
}

// Decide implements views.Host.
func (w *Window) Decide(label string, decisions map[seis.RecordKey]seis.Decision) bool {
	return w.submit(w.session.DecideRequest(label, decisions))
}

// Configure implements views.Host.
func (w *Window) Configure(label string, s settings.Settings) bool {
	return w.submit(w.session.ConfigureRequest(label, s))
}

// Store implements views.Host.
func (w *Window) Store(label, name, text string) bool {
	return w.submit(w.session.StoreRequest(label, name, text))
}

// Amend implements views.Host.
func (w *Window) Amend(label string, edits study.Edits, decisions map[seis.RecordKey]seis.Decision) bool {
	return w.submit(w.session.AmendRequest(label, edits, decisions))
}

// showEdit shows an edit at once, so that the next key already acts on its result, or why it failed.
func (w *Window) showEdit(err error) {
	w.refresh()
	if err != nil {
		w.Fail(err)
	}
}

// Notify implements views.Host.
func (w *Window) Notify(message string) { w.AfterEdit(func() { w.status.say(message) }) }

// Fail implements views.Host.
func (w *Window) Fail(err error) { ui.ShowError(w.window, err) }

// Run implements views.Host.
func (w *Window) Run(label string, work func(context.Context, study.Progress) error, done func()) {
	const progressInterval = 100 * time.Millisecond
	ctx, cancel := context.WithCancel(context.Background())
	j := w.status.begin(label, cancel)
	var lastShown time.Time
	progress := func(n, total int) {
		if time.Since(lastShown) > progressInterval {
			lastShown = time.Now()
			fyne.Do(func() { w.status.advance(j, n, total) })
		}
	}
	w.jobs.Go(func() {
		err := work(ctx, progress)
		cancel()
		end := func() {
			w.status.end(j)
			w.refresh()
			switch {
			case errors.Is(err, context.Canceled):
				w.Notify(label + ": cancelled.")
			case err != nil:
				w.Fail(err)
			case done != nil:
				done()
			}
		}
		fyne.Do(func() { w.whenNotBusy(end) })
	})
}

// whenMeasured runs a job on the study once every record is measured, so that nothing stale is written.
// work may be nil.
func (w *Window) whenMeasured(
	label string, work func(context.Context, *study.Snapshot, study.Progress) error, done func(),
) {
	s := w.session
	w.Run(label, func(ctx context.Context, progress study.Progress) error {
		snapshot, err := s.WaitUntilMeasured(ctx, progress)
		if err != nil || work == nil {
			return err
		}
		return work(ctx, snapshot, progress)
	}, done)
}
