package window

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/app/session"
	"avacha/views/ui"
	"avacha/views/words"
)

// submit makes an edit, and reports whether it is stored. While another program holds the project, the
// edit waits and the window goes on.
func (w *Window) submit(request session.Request) bool {
	s := w.session
	return w.makeEdit(request.Label, request.Brief, func() error { return s.Submit(request) }, func(err error) bool {
		if !errors.Is(err, session.ErrWaiting) {
			w.showEdit(err)
			return err == nil
		}
		w.refresh()
		w.Notify(request.Label + ": not made yet. It will be once the project is free.")
		return false
	})
}

// storeWaiting makes the edits that waited, now that the project is free again.
func (w *Window) storeWaiting() {
	if w.long != nil {
		return // the session calls again for as long as edits wait
	}
	s := w.session
	var made int
	store := func() (err error) {
		made, err = s.StoreWaiting()
		return err
	}
	w.makeEdit("Making the edits that waited", false, store, func(err error) bool {
		w.showEdit(err)
		if made > 0 {
			w.Notify("The project is free again: " + words.Count(made, "waiting edit") + " made and stored.")
		}
		return err == nil
	})
}

// heldText is what the status bar says while another program holds the project.
func heldText(view session.View) string {
	if view.Waiting == 0 {
		return "Waiting for another program to free the project…"
	}
	return "Another program holds the project: " + words.Count(view.Waiting, "edit") + " not stored…"
}

func (w *Window) explainHeld() { w.showHeld("Give up the edits", func() {}) }

// confirmLeaving calls then, which ends the session. If edits still wait, it first asks whether to give them up.
func (w *Window) confirmLeaving(then func()) {
	w.whenNotBusy(func() {
		w.settleFilm()
		w.whenNotBusy(func() {
			if len(w.session.Waiting()) == 0 {
				then()
				return
			}
			w.showHeld("Give up the edits and go on", then)
		})
	})
}

func (w *Window) quit() { w.confirmLeaving(w.window.Close) }

// showHeld lists the edits that wait, and offers to give them up or to go on in a copy of the project.
func (w *Window) showHeld(giveUpLabel string, afterGivingUp func()) {
	waiting := w.session.Waiting()
	text := fmt.Sprintf("Another program is reading or writing %s. Nothing can be stored until it has finished.",
		filepath.Base(w.session.Project().Path()))
	if len(waiting) > 0 {
		const most = 8
		text += "\n\nThese edits are not stored yet, and will be made then:\n"
		text += "•  " + strings.Join(waiting[:min(len(waiting), most)], "\n•  ")
		if len(waiting) > most {
			text += fmt.Sprintf("\nand %d more.", len(waiting)-most)
		}
	}
	box := dialog.NewCustomWithoutButtons("The project is held by another program",
		ui.Wide(620, ui.Paragraph(text+"\n")), w.window)
	var buttons []fyne.CanvasObject
	if len(waiting) > 0 {
		buttons = append(buttons, widget.NewButton(giveUpLabel, func() {
			box.Hide()
			w.session.GiveUp(len(waiting))
			w.refresh()
			afterGivingUp()
		}))
	}
	goOnInCopy := widget.NewButton("Go on in a copy…", func() {
		box.Hide()
		w.saveAs()
	})
	wait := &widget.Button{Text: "Keep waiting", Importance: widget.HighImportance, OnTapped: box.Hide}
	box.SetButtons(append(buttons, goOnInCopy, wait))
	box.Show()
	w.heldBox = box
}

// closeHeldBox takes away an explanation that is no longer true.
func (w *Window) closeHeldBox() {
	if w.heldBox != nil {
		w.heldBox.Hide()
		w.heldBox = nil
	}
}
