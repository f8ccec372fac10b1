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
	err := w.session.Submit(request)
	if !errors.Is(err, session.ErrWaiting) {
		return w.edited(err)
	}
	w.refresh()
	w.Notify(request.Label + ": not made yet. It will be once the project is free.")
	return false
}

// storeWaiting follows the news that the project is free again.
func (w *Window) storeWaiting() {
	made, err := w.session.StoreWaiting()
	w.edited(err)
	if made > 0 {
		w.Notify("The project is free again: " + words.Count(made, "waiting edit") + " made and stored.")
	}
}

// undo takes back the latest edit, which may be one that still waits.
func (w *Window) undo() {
	waiting := w.session.Waiting()
	if len(waiting) == 0 {
		w.travel("undo", w.session.Undo)
		return
	}
	w.session.GiveUp(1)
	w.refresh()
	w.Notify("Given up: " + waiting[len(waiting)-1])
}

func heldText(view session.View) string {
	if view.Waiting == 0 {
		return "Waiting for another program to free the project…"
	}
	return "Another program holds the project: " + words.Count(view.Waiting, "edit") + " not stored…"
}

func (w *Window) explainHeld() { w.showHeld("Give up the edits", func() {}) }

// leave goes on with something that ends the session, but not at the cost of edits unless the analyst says so.
func (w *Window) leave(then func()) {
	if len(w.session.Waiting()) == 0 {
		then()
		return
	}
	w.showHeld("Give up the edits and go on", then)
}

func (w *Window) quit() { w.leave(w.window.Close) }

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
