package window

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/app/session"
	"avacha/app/session/moved"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/ui"
)

const (
	movedCommand   = "What the new method moved"
	comparingLabel = "Comparing with the former measures"
)

// announceMoves tells, once, how a change of method moved the study's numbers.
func (w *Window) announceMoves(view session.View) {
	s := w.session
	if !view.Remeasured || w.announced == s {
		return
	}
	w.announced = s
	var report *moved.Report
	w.Run(comparingLabel, func(context.Context, study.Progress) (err error) {
		const untoldOnly = true
		report, err = s.Moved(view.Study, untoldOnly)
		return err
	}, func() {
		if w.session != s {
			return // another study was opened meanwhile
		}
		if !report.Empty() {
			w.showMovedReport(s, report)
			return
		}
		w.markTold(s, report)
		if report.Compared > 0 {
			w.Notify("The project was measured again by this version's method, and nothing moved by 1 % or more.")
		}
	})
}

// showMoves shows the comparison again.
func (w *Window) showMoves() {
	s := w.session
	var report *moved.Report
	w.whenMeasured(comparingLabel, func(_ context.Context, now *study.Snapshot, _ study.Progress) (err error) {
		const untoldOnly = false
		report, err = s.Moved(now, untoldOnly)
		return err
	}, func() {
		if w.session != s {
			return // another study was opened meanwhile
		}
		if report.Empty() {
			w.Notify("No change of method has moved this study's numbers.")
		} else {
			w.showMovedReport(s, report)
		}
	})
	w.announced = s
}

func (w *Window) markTold(s *session.Session, report *moved.Report) {
	err := s.MarkTold(report)
	if err != nil {
		w.Fail(err)
	}
}

// movedList is one of the dialog's lists, with the record of each row.
type movedList struct {
	title   string
	rows    table.Source
	entries []*study.Entry
}

func movedLists(report *moved.Report) []movedList {
	ofMoves := func(title string, moves []moved.Move) movedList {
		list := movedList{title: title, rows: moved.MovesTable(moves)}
		for _, move := range moves {
			list.entries = append(list.entries, move.Entry)
		}
		return list
	}
	ofDoubts := func(title string, entries []*study.Entry) movedList {
		return movedList{fmt.Sprintf("%s (%d)", title, len(entries)), moved.DoubtsTable(entries), entries}
	}
	lists := []movedList{ofMoves("Moved most", report.Largest())}
	for _, kind := range moved.Kinds() {
		lists = append(lists, ofMoves(kind, report.Of(kind)))
	}
	return append(lists,
		ofDoubts("No longer usable", report.Unusable),
		ofDoubts("Accepted, now doubted", report.Doubted),
		ofDoubts("Regrouped", report.Regrouped))
}

func (w *Window) showMovedReport(s *session.Session, report *moved.Report) {
	lists := movedLists(report)
	var titles []string
	for _, list := range lists {
		titles = append(titles, list.title)
	}
	rows := ui.NewTable()
	rows.SetSource(lists[0].rows)
	chooser := ui.NewSegmented(titles, func(i int) {
		rows.SetSource(lists[i].rows)
		rows.ScrollToTop()
	})
	save := widget.NewButton("Save the full list (CSV)…", func() { w.saveMovedReport(report) })
	hint := ui.Line("A click opens the record. Edit > " + movedCommand + " brings this list back.")
	top := container.NewVBox(ui.Paragraph(report.Summary()), container.NewHScroll(chooser.Container))
	bottom := container.NewBorder(nil, nil, nil, save, hint)
	content := container.NewBorder(top, bottom, nil, nil, rows.Table)
	box := ui.ShowLarge(w.window, "The method has changed, and numbers have moved", content)
	w.markTold(s, report)
	rows.OnRow = func(row int) {
		box.Hide()
		w.Open(lists[chooser.Selected].entries[row].Key)
	}
}

func (w *Window) saveMovedReport(report *moved.Report) {
	w.saveTable("Save the list of what moved", "moved.csv", "Writing the list",
		func() table.Source { return report.Table() })
}
