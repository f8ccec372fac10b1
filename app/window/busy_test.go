package window

import (
	"errors"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"avacha/app/session"
)

// slowWindow takes every study for a large one, and leaves what a long edit does on the UI goroutine to the test.
func slowWindow(t *testing.T) (w *Window, next func()) {
	calls := make(chan func(), 2)
	formerIsLarge, formerDo := isLarge, doOnUIGoroutine
	isLarge = func(*session.Session) bool { return true }
	doOnUIGoroutine = func(call func()) { calls <- call }
	app := test.NewTempApp(t)
	w = &Window{app: app, window: app.NewWindow("")}
	w.status = newStatusBar(w)
	t.Cleanup(func() { isLarge, doOnUIGoroutine = formerIsLarge, formerDo })
	return w, func() {
		select {
		case call := <-calls:
			call()
		case <-time.After(time.Minute):
			t.Fatal("the edit never came back")
		}
	}
}

func TestALongEditLeavesTheWindowAndTakesNoOtherInput(t *testing.T) {
	for _, failure := range []error{nil, errors.New("the disk is full")} {
		w, next := slowWindow(t)
		pressed := false
		w.keys = map[string]func(){"a": func() { pressed = true }}
		finish := make(chan error)
		var shown []error
		show := func(err error) bool {
			shown = append(shown, err)
			return err == nil
		}
		taken := w.makeEdit("Edit the event", false, func() error { return <-finish }, show)
		w.Notify("Stored.")
		jobEnded := false
		w.whenNotBusy(func() { jobEnded = true })
		w.press("a")
		next()
		w.typedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
		overlays := w.window.Canvas().Overlays()
		if !taken || pressed || jobEnded || w.status.message.Text != "" || overlays.Top() == nil {
			t.Errorf("taken %v, pressed %v, job %v, %q, box %v", taken, pressed, jobEnded, w.status.message.Text,
				overlays.Top())
		}
		if w.makeEdit("Accept", true, func() error { return nil }, show) {
			t.Error("a second edit was made from a view that is out of date")
		}
		finish <- failure
		next()
		told := w.status.message.Text == "Stored."
		if len(shown) != 1 || !errors.Is(shown[0], failure) || told != (failure == nil) || !jobEnded {
			t.Errorf("after %v: shown %v, told %v, job %v", failure, shown, told, jobEnded)
		}
		w.press("a")
		if !pressed || overlays.Top() != nil {
			t.Error("the window does not go on")
		}
	}
}
