package window

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/app/session"
)

// An edit of an event, a station, the channels or a setting makes all of a study's records anew, which takes a second
// among 100,000. In a large study such an edit runs off the UI goroutine. Meanwhile a box says so and takes all input,
// since another edit would be made from a view that is out of date.

// editPatience is how long the window waits for an edit before it goes on without it.
const editPatience = 80 * time.Millisecond

// These are variables for the tests, whose driver has no UI goroutine.
var (
	isLarge         = (*session.Session).IsLarge
	doOnUIGoroutine = fyne.Do
)

// longEdit is an edit that the window has stopped waiting for.
type longEdit struct {
	// ended is closed when it is made or has failed.
	ended chan struct{}
	box   *widget.PopUp
	// ifMade are called in order once it is made, and afterwards in any case.
	ifMade, afterwards []func()
}

// makeEdit calls edit and then show, which reports whether the edit is made. It returns that, or true if the edit
// takes so long that show comes later. brief says that the edit is quick in a study of any size.
func (w *Window) makeEdit(label string, brief bool, edit func() error, show func(error) bool) bool {
	if w.long != nil {
		w.status.say(label + ": not made, as another edit was under way.")
		return false
	}
	if brief || !isLarge(w.session) {
		return show(edit())
	}
	long := &longEdit{ended: make(chan struct{})}
	var err error
	w.jobs.Go(func() {
		defer close(long.ended)
		err = edit()
	})
	select {
	case <-long.ended:
		return show(err)
	case <-time.After(editPatience):
	}
	w.long = long
	w.jobs.Go(func() {
		// The box comes after the caller has closed its own dialog, which would take it along.
		doOnUIGoroutine(func() { w.showBusy(label) })
		<-long.ended
		doOnUIGoroutine(func() { w.endLongEdit(func() bool { return show(err) }) })
	})
	return true
}

// editAtLength is makeEdit for an edit that is not brief, and needs no message.
func (w *Window) editAtLength(label string, edit func() error) {
	w.makeEdit(label, false, edit, func(err error) bool {
		w.showEdit(err)
		return err == nil
	})
}

func (w *Window) showBusy(label string) {
	title := widget.NewLabelWithStyle(label+"…", fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
	about := widget.NewLabel("The study is being brought up to date, which takes a while with so many records.")
	w.long.box = widget.NewModalPopUp(container.NewPadded(container.NewVBox(title, about)), w.window.Canvas())
	w.long.box.Show()
}

func (w *Window) endLongEdit(show func() bool) {
	long := w.long
	w.long = nil
	long.box.Hide()
	calls := long.afterwards
	if show() {
		calls = append(long.ifMade, calls...)
	}
	for _, call := range calls {
		w.whenNotBusy(call)
	}
}

// AfterEdit implements views.SlowHost.
func (w *Window) AfterEdit(then func()) {
	if w.long == nil {
		then()
	} else {
		w.long.ifMade = append(w.long.ifMade, then)
	}
}

// whenNotBusy calls do now, or when the edit that is under way has ended.
func (w *Window) whenNotBusy(do func()) {
	if w.long == nil {
		do()
	} else {
		w.long.afterwards = append(w.long.afterwards, do)
	}
}
