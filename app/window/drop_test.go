package window

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"

	"avacha/app/home"
)

// queuedApp hands fyne.Do's work to the test's goroutine, as the real driver hands it to the UI's.
type queuedApp struct {
	fyne.App
	queue chan func()
}

type queuedDriver struct {
	fyne.Driver
	queue chan func()
}

func (a queuedApp) Driver() fyne.Driver { return queuedDriver{a.App.Driver(), a.queue} }

func (d queuedDriver) DoFromGoroutine(work func(), _ bool) { d.queue <- work }

func (a queuedApp) runUntil(t *testing.T, done func() bool) {
	t.Helper()
	deadline := time.After(time.Minute)
	for !done() {
		select {
		case work := <-a.queue:
			work()
		case <-deadline:
			t.Fatal("the window did not get there")
		}
	}
}

func TestDroppedFilesAndFoldersJoinTheStudy(t *testing.T) {
	app := queuedApp{App: test.NewTempApp(t), queue: make(chan func(), 10000)}
	fyne.SetCurrentApp(app)
	w, err := New(app, Options{Home: home.Home{Dir: t.TempDir()}})
	if err != nil {
		t.Fatal(err)
	}
	record := func(folder, station string) string {
		text := "time_s,N (cm/s2)\n"
		for i := range 500 {
			text += fmt.Sprintf("%g,%g\n", float64(i)/100, math.Sin(float64(i*int(station[0]))))
		}
		path := filepath.Join(folder, station+".csv")
		err := errors.Join(os.MkdirAll(folder, 0o700), os.WriteFile(path, []byte(text), 0o600))
		if err != nil {
			t.Fatal(err)
		}
		return path
	}
	file := record(t.TempDir(), "A")
	folder := filepath.Dir(record(filepath.Join(t.TempDir(), "Камчатка 2006"), "B"))

	envelopes := w.pages[slices.IndexFunc(w.pages, func(p page) bool { return p.title == "Envelopes" })]
	if envelopes.screen.Content().Visible() || !envelopes.whileEmpty.Visible() {
		t.Error("an empty study does not say what to do")
	}
	w.openDropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(file), storage.NewFileURI(folder)})
	app.runUntil(t, func() bool { return len(w.shown.Study.Entries) > 0 })
	if len(w.shown.Study.Entries) != 2 || !envelopes.screen.Content().Visible() || envelopes.whileEmpty.Visible() {
		t.Errorf("the study has %d records, or is still shown as empty", len(w.shown.Study.Entries))
	}
	err = w.Close()
	if err != nil {
		t.Error(err)
	}
	w.jobs.Wait()
	for _, p := range w.pages {
		p.screen.Wait()
	}
}
