package window

import (
	"context"
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/app/session"
	"avacha/views/ui"
	"avacha/views/words"
)

// statusBar shows messages, the work under way, and what needs the user's attention.
type statusBar struct {
	content fyne.CanvasObject
	window  *Window

	message               *widget.Label
	said                  int
	work                  *fyne.Container
	bar                   *widget.ProgressBar
	stop, lost, synthetic *widget.Button
	name, held            *widget.Button
	jobs                  []*job
	view                  session.View
}

type job struct {
	label       string
	cancel      context.CancelFunc
	done, total int
}

func newStatusBar(w *Window) *statusBar {
	b := &statusBar{window: w, message: ui.Line(""), bar: widget.NewProgressBar()}
	b.stop = widget.NewButton("Cancel", b.stopTapped)
	b.work = container.NewHBox(ui.Wide(300, b.bar), b.stop)
	b.lost = &widget.Button{Importance: widget.WarningImportance, OnTapped: w.showFiles}
	b.held = &widget.Button{Importance: widget.WarningImportance, OnTapped: w.explainHeld}
	b.synthetic = &widget.Button{Text: "Synthetic data", Importance: widget.WarningImportance, OnTapped: w.explainDemo}
	b.name = &widget.Button{Text: "Name this study…", Importance: widget.LowImportance, OnTapped: w.saveAs}
	help := &widget.Button{Text: "Keys (?)", Importance: widget.LowImportance, OnTapped: w.showKeys}
	right := container.NewHBox(b.work, b.held, b.lost, b.synthetic, b.name, help)
	b.content = container.NewVBox(widget.NewSeparator(), container.NewBorder(nil, nil, nil, right, b.message))
	return b
}

// say shows a message for a while.
func (b *statusBar) say(message string) {
	b.message.SetText(message)
	b.said++
	said := b.said
	time.AfterFunc(10*time.Second, func() {
		fyne.Do(func() {
			if b.said == said {
				b.message.SetText("")
			}
		})
	})
}

func (b *statusBar) show(view session.View) {
	b.view = view
	if text := words.Count(view.Lost, "file") + " missing or changed…"; text != b.lost.Text {
		b.lost.SetText(text)
	}
	ui.SetVisible(b.lost, view.Lost > 0)
	if b.held.Text != heldText(view) {
		b.held.SetText(heldText(view))
	}
	ui.SetVisible(b.held, view.Held)
	ui.SetVisible(b.synthetic, view.Study.Synthetic)
	ui.SetVisible(b.name, len(view.Study.Entries) > 0 && b.window.unnamed())
	b.showWork()
}

// showWork shows the latest job or, without one, the measuring of records.
func (b *statusBar) showWork() {
	total := len(b.view.Study.Entries)
	j, action := job{label: "Measuring", done: total - b.view.Pending, total: total}, map[bool]string{true: "Resume", false: "Pause"}[b.view.Paused]
	if len(b.jobs) > 0 {
		j, action = *b.jobs[len(b.jobs)-1], "Cancel"
	}
	// The current record alone is measured too quickly to be worth a bar.
	if ui.SetVisible(b.work, len(b.jobs) > 0 || b.view.Pending > 1); !b.work.Visible() {
		return
	}
	b.bar.TextFormatter = func() string {
		if j.total == 0 {
			return j.label + "…"
		}
		return fmt.Sprintf("%s: %d of %d", j.label, j.done, j.total)
	}
	b.bar.SetValue(float64(j.done) / float64(max(j.total, 1)))
	b.stop.SetText(action)
}

func (b *statusBar) stopTapped() {
	if len(b.jobs) > 0 {
		b.jobs[len(b.jobs)-1].cancel()
	} else {
		b.window.session.Pause(!b.view.Paused)
	}
}

func (b *statusBar) begin(label string, cancel context.CancelFunc) *job {
	j := &job{label: label, cancel: cancel}
	b.jobs = append(b.jobs, j)
	b.showWork()
	return j
}

func (b *statusBar) advance(j *job, done, total int) {
	j.done, j.total = done, total
	b.showWork()
}

// relabel renames the latest job.
func (b *statusBar) relabel(label string) {
	if len(b.jobs) > 0 {
		b.jobs[len(b.jobs)-1].label = label
		b.showWork()
	}
}

func (b *statusBar) end(j *job) {
	b.jobs = slices.DeleteFunc(b.jobs, func(other *job) bool { return other == j })
	b.showWork()
}

func (b *statusBar) cancelAll() {
	for _, j := range b.jobs {
		j.cancel()
	}
}
