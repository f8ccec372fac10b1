package records

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/views"
	"avacha/views/records/roster"
	"avacha/views/ui"
)

// recordList is the list with its search, order and progress.
type recordList struct {
	host    views.Host
	roster  roster.Roster
	current seis.RecordKey

	content      fyne.CanvasObject
	search       *field
	class, order *ui.Choice
	reverse      *widget.Button
	reversed     bool
	rows         *widget.List
	progress     *line
}

func newRecordList(host views.Host) *recordList {
	l := &recordList{host: host, progress: newLine(lineStyle{small: true})}
	l.search = newField(host, "Station, event, M>5, R<100")
	l.search.OnChanged = func(string) { l.rearrange() }
	l.search.onEnter = l.openFirst
	l.search.onEscape = func() { l.search.SetText("") }
	var classes, orders []string
	for _, class := range roster.Classes() {
		classes = append(classes, class.Name)
	}
	for _, order := range roster.Orders() {
		orders = append(orders, "By "+string(order))
	}
	rearrange := func(string) { l.rearrange() }
	l.class, l.order = ui.NewChoice(classes, rearrange), ui.NewChoice(orders, rearrange)
	l.reverse = &widget.Button{Icon: theme.MoveDownIcon(), Importance: widget.LowImportance, OnTapped: l.turnOver}
	l.rows = widget.NewList(l.roster.Len, func() fyne.CanvasObject { return newListRow() }, l.fill)
	l.rows.HideSeparators = true
	arrangement := container.NewBorder(nil, nil, nil, l.reverse, container.NewGridWithColumns(2, l.class, l.order))
	l.content = container.NewBorder(container.NewVBox(l.search, arrangement), container.NewPadded(l.progress), nil, nil, l.rows)
	return l
}

func (l *recordList) fill(i widget.ListItemID, o fyne.CanvasObject) {
	shown, ok := o.(*listRow)
	if !ok || i >= l.roster.Len() {
		return
	}
	row := l.roster.Row(i)
	if row.Entry == nil {
		shown.onTap = func() {
			l.roster.Fold(row.Group.ID, !row.Group.Folded)
			l.rows.Refresh()
		}
		shown.show(headingLook(row.Group))
		return
	}
	shown.onTap = func() {
		l.host.Window().Canvas().Unfocus()
		l.host.Select(row.Entry.Key)
	}
	shown.show(recordLook(row.Entry, row.Entry.Key == l.current, !l.roster.View().Order.GroupsEvents()))
}

func (l *recordList) show(state views.State) {
	changed := l.roster.SetEntries(state.Study.Entries)
	var current seis.RecordKey
	if state.Current != nil {
		current = state.Current.Key
	}
	moved, row := current != l.current, -1
	if l.current = current; moved && state.Current != nil {
		row = l.roster.Reveal(state.Current)
	}
	if changed || moved {
		l.refresh()
	}
	if row >= 0 {
		// The neighbours show the heading above and what comes next.
		l.rows.ScrollTo(min(row+1, l.roster.Len()-1))
		l.rows.ScrollTo(max(row-1, 0))
	}
}

func (l *recordList) refresh() {
	l.rows.Refresh()
	p := l.roster.Progress()
	text := fmt.Sprintf("%d of %d reviewed", p.Reviewed, p.Total)
	if p.Shown < p.Total {
		text += fmt.Sprintf(", %d shown", p.Shown)
	}
	l.progress.setInked(text, "")
}

func (l *recordList) rearrange() {
	filter, err := roster.ParseFilter(l.search.Text, roster.Classes()[l.class.SelectedIndex()])
	if err != nil {
		l.progress.setInked(err.Error(), theme.ColorNameWarning)
		return
	}
	l.roster.SetView(roster.View{Order: roster.Orders()[l.order.SelectedIndex()], Reversed: l.reversed, Filter: filter})
	l.refresh()
	l.rows.ScrollToTop()
}

func (l *recordList) turnOver() {
	if l.reversed = !l.reversed; l.reversed {
		l.reverse.SetIcon(theme.MoveUpIcon())
	} else {
		l.reverse.SetIcon(theme.MoveDownIcon())
	}
	l.rearrange()
}

// openFirst selects the first record that was found, unless the current one is among them.
func (l *recordList) openFirst() {
	shown := l.roster.Shown()
	for _, e := range shown {
		if e.Key == l.current {
			return
		}
	}
	if len(shown) > 0 {
		l.host.Select(shown[0].Key)
	}
}
