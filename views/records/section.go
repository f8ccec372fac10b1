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
	"avacha/views/ui"
	"avacha/views/words"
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
		job := study.Job[recordfig.Strip]{
			Entries:  entriesOf(snapshot, entry.Event),
			Depth:    measure.Quick,
			Reduce:   recordfig.StripOf,
			Progress: progress,
		}
		strips, err = new(study.Digests[recordfig.Strip]).Gather(ctx, snapshot, job)
		return err
	}, func() { showSection(s.host, entry, strips) })
}

// entriesOf returns an event's records.
func entriesOf(snapshot *study.Snapshot, event *seis.Event) []*study.Entry {
	var entries []*study.Entry
	for _, e := range snapshot.Entries {
		if e.Event != nil && e.Event.ID == event.ID {
			entries = append(entries, e)
		}
	}
	return entries
}

func showSection(host views.Host, entry *study.Entry, strips []study.Digest[recordfig.Strip]) {
	window := host.Window()
	plot := ui.NewPlot()
	view := recordfig.SectionView{Current: entry.Key}
	draw := func() {
		view.Gain = plot.Gain()
		plot.SetFigure(recordfig.Section(entry.Event, strips, view))
	}
	component := ui.NewSegmented([]string{"Horizontal", "Vertical"}, func(i int) {
		view.Vertical = i == 1
		draw()
	})
	even := ui.NewCheck("Evenly spaced", false, func(on bool) {
		view.Even = on
		draw()
	})
	hint := newLine(lineStyle{small: true, ink: quietInk, align: fyne.TextAlignTrailing})
	hint.set("Click a trace to open its record   ·   wheel: zoom   ·   Ctrl+wheel: gain")
	controls := container.NewBorder(nil, nil, container.NewHBox(component.Container, even), nil, hint)
	body := container.NewBorder(controls, nil, nil, nil, plot)
	box := dialog.NewCustomWithoutButtons("Record section: "+words.Event(entry.Event), body, window)
	box.SetButtons([]fyne.CanvasObject{
		widget.NewButton("Export…", func() { ui.Export(window, []*figure.Figure{plot.Figure()}, nil) }),
		widget.NewButton("Close", box.Hide),
	})
	plot.TimeAxis = true
	plot.OnView = draw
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
