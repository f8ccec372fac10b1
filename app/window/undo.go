package window

// undo takes back the latest edit, which may be one that still waits.
func (w *Window) undo() {
	if w.takeBackClick() {
		return
	}
	waiting := w.session.Waiting()
	if len(waiting) > 0 {
		w.session.GiveUp(1)
		w.refresh()
		w.Notify("Given up: " + waiting[len(waiting)-1])
		return
	}
	s := w.session
	label, brief := s.NextUndo()
	w.replay("Undo: "+label, brief, func() (string, error) {
		// A failure to look is met again by Undo, which says why.
		wouldEmpty, _ := s.Project().UndoWouldEmpty()
		if wouldEmpty {
			return "There is nothing more to undo: the study is as it was when its files were opened.", nil
		}
		undone, err := s.Undo()
		if undone == "" {
			return "There is nothing to undo.", err
		}
		return "Undone: " + undone, err
	})
}

func (w *Window) redo() {
	s := w.session
	label, brief := s.NextRedo()
	w.replay("Redo: "+label, brief, func() (string, error) {
		redone, err := s.Redo()
		if redone == "" {
			return "There is nothing to redo.", err
		}
		return "Redone: " + redone, err
	})
}

// replay takes a step through the history, which returns what to tell the analyst.
func (w *Window) replay(label string, brief bool, step func() (message string, err error)) {
	var message string
	edit := func() (err error) {
		message, err = step()
		return err
	}
	w.makeEdit(label, brief, edit, func(err error) bool {
		w.showEdit(err)
		if err == nil {
			w.Notify(message)
		}
		return err == nil
	})
}
