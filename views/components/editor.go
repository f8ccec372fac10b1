package components

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/study"
	"avacha/views"
	"avacha/views/ui"
	"avacha/views/words"
)

const help = "To join channels into one record, or to split some off, tick them. The other fields say what the files " +
	"leave out or have wrong. Your picks and verdicts follow the channels, and no file is changed."

// editor is the dialog around a draft.
type editor struct {
	host   views.Host
	draft  draft
	others []*study.Entry

	box                      *dialog.CustomDialog
	list                     *fyne.Container
	add                      *ui.Choice
	status                   *widget.Label
	join, split, reset, save *widget.Button
}

// Edit opens the editor on a record, with the others of its station and time.
func Edit(host views.Host, s *study.Snapshot, entry *study.Entry) { newEditor(host, s, entry).show() }

func newEditor(host views.Host, s *study.Snapshot, entry *study.Entry) *editor {
	// A large structure's other records can be added one by one.
	const mostAtFirst = 12
	e := &editor{host: host, draft: draft{study: s}, others: nearby(s, entry), list: container.NewVBox()}
	e.draft.take(entry.Key)
	for _, other := range e.others {
		if remoteness(other, entry) == sameStation && len(e.draft.records) < mostAtFirst {
			e.draft.take(other.Key)
		}
	}
	gather := func() {
		e.draft.gather()
		e.rebuild()
	}
	e.join = widget.NewButton("Join the ticked channels", gather)
	e.split = widget.NewButton("Split them off", gather)
	e.add = ui.NewChoice(nil, func(string) {
		e.draft.take(e.others[e.add.SelectedIndex()].Key)
		e.rebuild()
	})
	e.add.PlaceHolder = "Add another record of this time…"
	e.status = ui.Paragraph("")
	e.reset = widget.NewButton("Back to automatic", func() {
		e.store("Channels back to automatic", s.Unassigned(e.draft.channels()))
	})
	e.save = ui.MainButton("Apply", func() {
		e.store("Edit the channels of "+entry.Label(), s.Reassigned(e.draft.channels()))
	})

	tools := container.NewBorder(nil, nil, container.NewHBox(e.join, e.split), nil, e.add)
	top := container.NewVBox(ui.Paragraph(help), tools, headings())
	body := container.NewBorder(top, e.status, nil, nil, container.NewVScroll(e.list))
	e.box = dialog.NewCustomWithoutButtons("Channels of "+entry.Label(), body, host.Window())
	e.box.SetButtons([]fyne.CanvasObject{e.reset, widget.NewButton("Cancel", e.box.Hide), e.save})
	e.box.SetOnClosed(host.Window().Canvas().Unfocus)
	e.rebuild()
	return e
}

func (e *editor) show() {
	e.box.Resize(e.host.Window().Canvas().Size().SubtractWidthHeight(60, 40).Min(fyne.NewSize(1100, 760)))
	e.box.Show()
}

// rebuild lays the records out again, after channels have moved.
func (e *editor) rebuild() {
	const mostOffered = 100
	e.list.Objects = nil
	for _, r := range e.draft.records {
		e.list.Objects = append(e.list.Objects, widget.NewSeparator(), recordFields(r, e.refresh))
		for _, row := range r.rows {
			e.list.Objects = append(e.list.Objects, rowFields(row, e.refresh))
		}
	}
	e.list.Refresh()

	isTaken := func(other *study.Entry) bool { return slices.Contains(e.draft.taken, other.Key) }
	e.others = slices.DeleteFunc(e.others, isTaken)
	var offered []string
	for i, other := range e.others[:min(len(e.others), mostOffered)] {
		offered = append(offered, fmt.Sprintf("%d.  %s  (%s)", i+1, other.Label(), filepath.Base(other.Files[0])))
	}
	ui.SetChoice(e.add, offered, "")
	ui.SetVisible(e.add, len(offered) > 0)
	e.refresh()
}

// refresh says what the draft would make, or why it cannot be applied.
func (e *editor) refresh() {
	err := e.draft.check()
	ui.SetEnabled(e.join, e.draft.canJoin())
	ui.SetEnabled(e.split, e.draft.canSplit())
	ui.SetEnabled(e.reset, slices.ContainsFunc(e.draft.channels(), study.Channel.Assigned))
	ui.SetEnabled(e.save, err == nil)
	if err != nil {
		e.status.Importance = widget.DangerImportance
		e.status.SetText(err.Error() + ".")
		return
	}
	e.status.Importance = widget.MediumImportance
	count := words.Count(len(e.draft.records), "record")
	e.status.SetText(fmt.Sprintf("This makes %s:  %.200s", count, e.draft.summary()))
}

func (e *editor) store(label string, assignments study.Assignments) {
	stored := Store(e.host, label, assignments)
	if stored {
		e.box.Hide()
	}
}

// Store makes a study's assignments one edit, and reports whether that worked.
func Store(host views.Host, label string, assignments study.Assignments) bool {
	text, err := assignments.Text()
	if err != nil {
		host.Fail(err)
		return false
	}
	stored := host.Store(label, study.AssignmentsDocument, text)
	if stored {
		host.Notify("Done: " + strings.ToLower(label[:1]) + label[1:] + ". Ctrl+Z takes it back.")
	}
	return stored
}
