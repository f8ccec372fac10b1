package records

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/records/recordlist"
	"avacha/views/remarks"
)

// listRow shows a record or a heading. It takes the tap itself, since the list would also take the keys.
type listRow struct {
	widget.BaseWidget
	onTap                func()
	look                 rowLook
	icon                 *widget.Icon
	name, status, amount *line
}

// rowLook is all that a row shows.
type rowLook struct {
	sign                  rowSign
	name, status, amount  string
	statusInk, background fyne.ThemeColorName
}

// rowSign is a row's icon.
type rowSign struct {
	heading, folded bool
	verdict         seis.Verdict
}

// quietInk is for text that only supports other text.
const quietInk = theme.ColorNamePlaceHolder

func newListRow() *listRow {
	r := &listRow{
		icon:   widget.NewIcon(nil),
		name:   newLine(lineStyle{}),
		status: newLine(lineStyle{small: true}),
		amount: newLine(lineStyle{small: true, ink: quietInk, align: fyne.TextAlignTrailing}),
	}
	r.ExtendBaseWidget(r)
	return r
}

func (r *listRow) Tapped(*fyne.PointEvent) { r.onTap() }

// show leaves an unchanged row alone: the list asks for every row at each step, and icons are slow to draw.
func (r *listRow) show(look rowLook) {
	if look == r.look {
		return
	}
	r.look = look
	r.icon.Resource = look.sign.icon()
	r.name.text = look.name
	r.name.bold = look.sign.heading
	r.name.small = look.sign.heading
	r.status.text = look.status
	r.status.ink = look.statusInk
	r.amount.text = look.amount
	r.Refresh()
}

func headingLook(g recordlist.Group) rowLook {
	return rowLook{
		sign:       rowSign{heading: true, folded: g.Folded},
		name:       g.Title,
		amount:     fmt.Sprintf("%d/%d", g.Reviewed, g.Count),
		background: theme.ColorNameHeaderBackground,
	}
}

// recordLook gives the magnitude too if the heading does not.
func recordLook(e *study.Entry, current, withMagnitude bool) rowLook {
	look := rowLook{
		sign:   rowSign{verdict: e.Decision.Verdict},
		name:   e.Label(),
		amount: recordlist.Distance(e.DistanceKm()),
	}
	if current {
		look.background = theme.ColorNameSelection
	}
	m := e.Event.Magnitude()
	if withMagnitude && m.OK {
		look.amount = fmt.Sprintf("M%.1f  %s", m.V.Value, look.amount)
	}
	look.status, look.statusInk = statusOf(e)
	return look
}

func (s rowSign) icon() fyne.Resource {
	switch {
	case s.folded:
		return theme.MenuExpandIcon()
	case s.heading:
		return theme.MenuDropDownIcon()
	case s.verdict == seis.Accepted:
		return theme.NewSuccessThemedResource(theme.ConfirmIcon())
	case s.verdict == seis.Rejected:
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
	// What matters most comes first, where it is not cut off.
	for i, flag := range recordlist.WorstFirst(e.Flags()) {
		words = append(words, flag.Label())
		if i == 0 {
			ink = remarks.Ink(flag.Severity())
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
	renderer := &rowRenderer{row: r, background: canvas.NewRectangle(nil)}
	renderer.Refresh()
	return renderer
}

type rowRenderer struct {
	row        *listRow
	background *canvas.Rectangle
}

func (r *rowRenderer) Destroy() {}

func (r *rowRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.background, r.row.icon, r.row.name, r.row.status, r.row.amount}
}

func (r *rowRenderer) MinSize() fyne.Size { return fyne.NewSize(0, theme.TextSize()+8) }

func (r *rowRenderer) Layout(size fyne.Size) {
	const iconSize, gap, scrollBar = 16, 5, 6
	row := r.row
	place := func(o fyne.CanvasObject, x, width float32) {
		o.Move(fyne.NewPos(x, 0))
		o.Resize(fyne.NewSize(max(width, 0), size.Height))
	}
	r.background.Resize(size)
	place(row.icon, 1, iconSize)
	// The amount gets all that it needs, then the name, and the status what is left between them.
	amountWidth := row.amount.measure(row.amount.text).Width
	left := float32(iconSize + 3)
	right := size.Width - scrollBar - amountWidth
	nameWidth := min(row.name.measure(row.name.text).Width, right-gap-left)
	place(row.amount, right, amountWidth)
	place(row.name, left, nameWidth)
	place(row.status, left+nameWidth+gap, right-left-nameWidth-2*gap)
}

func (r *rowRenderer) Refresh() {
	r.background.FillColor = nil
	if r.row.look.background != "" {
		r.background.FillColor = theme.Color(r.row.look.background)
	}
	r.Layout(r.row.Size())
	for _, o := range r.Objects() {
		o.Refresh()
	}
}
