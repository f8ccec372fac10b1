package records

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/records/roster"
)

// listRow shows a record or a heading. It takes the tap itself, since the list would also take the keys.
type listRow struct {
	widget.BaseWidget
	onTap                func()
	ground               fyne.ThemeColorName
	icon                 *widget.Icon
	name, status, amount *line
}

func newListRow() *listRow {
	r := &listRow{
		icon: widget.NewIcon(nil), name: newLine(lineStyle{}), status: newLine(lineStyle{small: true}),
		amount: newLine(lineStyle{small: true, ink: quietInk, align: fyne.TextAlignTrailing}),
	}
	r.ExtendBaseWidget(r)
	return r
}

// quietInk is for text that only supports other text.
const quietInk = theme.ColorNamePlaceHolder

func (r *listRow) Tapped(*fyne.PointEvent) { r.onTap() }

func (r *listRow) showHeading(g roster.Group) {
	r.ground, r.name.bold, r.name.small = theme.ColorNameHeaderBackground, true, true
	r.icon.Resource = theme.MenuDropDownIcon()
	if g.Folded {
		r.icon.Resource = theme.MenuExpandIcon()
	}
	r.name.text, r.status.text, r.amount.text = g.Title, "", fmt.Sprintf("%d/%d", g.Reviewed, g.Count)
	r.Refresh()
}

// showRecord gives the magnitude too if the heading does not.
func (r *listRow) showRecord(e *study.Entry, current, withMagnitude bool) {
	r.ground, r.name.bold, r.name.small = "", false, false
	if current {
		r.ground = theme.ColorNameSelection
	}
	r.icon.Resource = verdictIcon(e.Decision.Verdict)
	r.name.text, r.amount.text = e.Label(), roster.Distance(e.DistanceKm())
	if m := e.Event.Magnitude(); withMagnitude && m.OK {
		r.amount.text = fmt.Sprintf("M%.1f  %s", m.V.Value, r.amount.text)
	}
	r.status.text, r.status.ink = statusOf(e)
	r.Refresh()
}

func verdictIcon(v seis.Verdict) fyne.Resource {
	switch v {
	case seis.Accepted:
		return theme.NewSuccessThemedResource(theme.ConfirmIcon())
	case seis.Rejected:
		return theme.NewErrorThemedResource(theme.CancelIcon())
	}
	return nil
}

// statusOf says in a word or two what the analyst should know before opening a record.
func statusOf(e *study.Entry) (string, fyne.ThemeColorName) {
	switch {
	case e.Problem != "":
		return "unreadable", theme.ColorNameError
	case e.Measures == nil:
		return "measuring…", quietInk
	}
	var words []string
	ink := quietInk
	for _, flag := range e.Flags() {
		// What matters most comes first, where it is not cut off.
		if flag.Disqualifies() {
			words, ink = slices.Insert(words, 0, flag.Label()), theme.ColorNameWarning
		} else {
			words = append(words, flag.Label())
		}
	}
	if e.Decision.LeftOut {
		words = append(words, "left out")
	}
	if e.Decision.Note != "" {
		words = append(words, "note")
	}
	return strings.Join(words, ", "), ink
}

func (r *listRow) CreateRenderer() fyne.WidgetRenderer {
	return &rowRenderer{row: r, ground: canvas.NewRectangle(nil)}
}

type rowRenderer struct {
	row    *listRow
	ground *canvas.Rectangle
}

func (r *rowRenderer) Destroy() {}

func (r *rowRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.ground, r.row.icon, r.row.name, r.row.status, r.row.amount}
}

func (r *rowRenderer) MinSize() fyne.Size { return fyne.NewSize(0, theme.TextSize()+8) }

func (r *rowRenderer) Layout(size fyne.Size) {
	const iconSize, gap, scrollBar = 16, 5, 6
	row := r.row
	place := func(o fyne.CanvasObject, x, width float32) {
		o.Move(fyne.NewPos(x, 0))
		o.Resize(fyne.NewSize(max(width, 0), size.Height))
	}
	r.ground.Resize(size)
	place(row.icon, 1, iconSize)
	amount := row.amount.measure(row.amount.text).Width
	left, right := float32(iconSize+3), size.Width-scrollBar-amount
	name := min(row.name.measure(row.name.text).Width, right-gap-left)
	place(row.amount, right, amount)
	place(row.name, left, name)
	place(row.status, left+name+gap, right-left-name-2*gap)
}

func (r *rowRenderer) Refresh() {
	r.ground.FillColor = nil
	if r.row.ground != "" {
		r.ground.FillColor = theme.Color(r.row.ground)
	}
	r.Layout(r.row.Size())
	for _, o := range r.Objects() {
		o.Refresh()
	}
}
