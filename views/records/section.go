package records

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/records/roster"
	"avacha/views/ui"
)

// openSection reads the records of the current event and shows them by distance.
func (s *Screen) openSection() {
	entry, ok := s.editor.entry()
	if !ok {
		return
	}
	if entry.Event == nil {
		s.host.Notify("This record has no event. Press o to give it one.")
		return
	}
	snapshot := s.editor.state.Study
	var strips []study.Digest[recordfig.Strip]
	s.host.Run("Reading the event's records", func(ctx context.Context, progress study.Progress) (err error) {
		job := study.Job[recordfig.Strip]{Entries: eventEntries(snapshot, entry), Depth: measure.Quick, Reduce: recordfig.StripOf, Progress: progress}
		strips, err = new(study.Digests[recordfig.Strip]).Gather(ctx, snapshot, job)
		return err
	}, func() { showSection(s.host, entry, strips) })
}

func showSection(host views.Host, entry *study.Entry, strips []study.Digest[recordfig.Strip]) {
	window, plot, view := host.Window(), ui.NewPlot(), recordfig.SectionView{Current: entry.Key}
	draw := func() {
		view.Gain = plot.Gain()
		plot.SetFigure(recordfig.Section(entry.Event, strips, view))
	}
	component := ui.NewSegmented([]string{"Horizontal", "Vertical"}, func(i int) { view.Vertical = i == 1; draw() })
	even := ui.NewCheck("Evenly spaced", false, func(on bool) { view.Even = on; draw() })
	hint := newLine(lineStyle{small: true, ink: quietInk, align: fyne.TextAlignTrailing})
	hint.set("Click a trace to open its record   ·   wheel: zoom   ·   Ctrl+wheel: gain")
	body := container.NewBorder(container.NewBorder(nil, nil, container.NewHBox(component.Container, even), nil, hint), nil, nil, nil, plot)
	box := dialog.NewCustomWithoutButtons("Record section: "+roster.EventTitle(entry.Event), body, window)
	box.SetButtons([]fyne.CanvasObject{
		widget.NewButton("Export…", func() { ui.Export(window, []*figure.Figure{plot.Figure()}, nil) }),
		widget.NewButton("Close", box.Hide),
	})
	plot.TimeAxis, plot.OnView = true, draw
	plot.OnTap = func(hit figure.Hit) {
		if hit.ID != "" {
			box.Hide()
			host.Open(seis.RecordKey(hit.ID))
		}
	}
	draw()
	box.Resize(window.Canvas().Size().SubtractWidthHeight(60, 40))
	box.Show()
}
