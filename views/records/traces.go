package records

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/ui"
)

// displayFilters are the bands that the traces can be shown in, the first being none.
func displayFilters() []seis.Band {
	return []seis.Band{{}, {LowHz: 1}, {LowHz: 0.5, HighHz: 2}, {LowHz: 1, HighHz: 10}, {LowHz: 4, HighHz: 16}}
}

// tracePanel is the traces with their controls and the overview strip.
type tracePanel struct {
	editor *editor
	view   recordfig.View
	tracer recordfig.Tracer
	// entry and analysis are those that are drawn, which stay until the next record has loaded.
	entry    *study.Entry
	analysis *measure.Analysis
	readings []recordfig.Reading
	// closeUp is the onset that z has zoomed in on, or "".
	closeUp edit.Mark
	// ownMode is the analyst's while a doubt is shown in another, or "".
	ownMode recordfig.Mode
	// onComponents is called when the traces may have gone from the recorded components to R and T, or back.
	onComponents func()

	controls          fyne.CanvasObject
	modes             *ui.Segmented
	filter, component *ui.Choice
	rotate            *widget.Check
	plot, overview    *ui.Plot
	readout           *line
}

func newTracePanel(e *editor, readout *line) *tracePanel {
	t := &tracePanel{
		editor: e, view: recordfig.View{Mode: recordfig.Acc},
		plot: ui.NewPlot(), overview: ui.NewPlot(), readout: readout,
		onComponents: func() {},
	}
	t.rotate = ui.NewCheck("R, T", false, func(bool) {
		t.draw()
		t.onComponents()
	})
	var modes, filters []string
	for _, mode := range recordfig.Modes() {
		modes = append(modes, string(mode))
	}
	for _, band := range displayFilters()[1:] {
		filters = append(filters, recordfig.BandText(band))
	}
	t.modes = ui.NewSegmented(modes, func(i int) { t.setMode(recordfig.Modes()[i]) })
	t.filter = ui.NewChoice(slices.Insert(filters, 0, "No filter"), func(string) {
		t.view.Filter = displayFilters()[t.filter.SelectedIndex()]
		t.draw()
	})
	t.component = ui.NewChoice(nil, func(string) {
		t.view.Component = max(t.component.SelectedIndex(), 0)
		t.draw()
	})
	t.controls = container.NewHBox(t.modes.Container, t.rotate, ui.Wide(122, container.NewStack(t.filter, t.component)))
	t.setMode(recordfig.Acc)

	t.plot.TimeAxis = true
	t.plot.OnView = t.viewChanged
	t.plot.OnPointer = func(hit figure.Hit, inside bool) {
		e.pointed = edit.Mark(hit.Handle)
		t.showReadout(hit, inside)
	}
	t.plot.OnDrag = func(handle string, timeS float64, done bool) {
		reachedS := e.drag(edit.Mark(handle), timeS, done)
		t.plot.HoldAt(reachedS)
	}
	t.plot.OnTap = func(hit figure.Hit) { e.tap(hit, false) }
	t.overview.Fixed = true
	t.overview.MinimumSize = fyne.NewSize(160, 40)
	t.overview.OnTap = func(hit figure.Hit) { t.centre(hit.X, t.width()) }
	return t
}

func (t *tracePanel) show(entry *study.Entry, a *measure.Analysis) {
	if entry == t.entry && a == t.analysis {
		return
	}
	opened := keyOf(entry) != keyOf(t.entry) || !entry.Start.Equal(t.entry.Start)
	t.entry, t.analysis = entry, a
	t.plot.Limits = figure.Range{Max: entry.DurationS()}
	t.draw()
	if opened {
		t.returnMode()
		t.firstView()
	}
}

// showMessage takes the traces away and says why.
func (t *tracePanel) showMessage(message string) {
	t.entry, t.analysis, t.readings = nil, nil, nil
	t.plot.SetFigure(figure.Empty("traces", message))
	t.overview.SetFigure(figure.Empty("overview", ""))
}

func (t *tracePanel) draw() {
	if t.analysis == nil {
		return
	}
	a, _ := t.drawnAnalysis()
	var names []string
	for _, c := range a.Record.Components {
		names = append(names, "Component "+c.Name)
	}
	t.view.Component = min(t.view.Component, len(names)-1)
	ui.SetChoice(t.component, names, names[t.view.Component])
	t.view.Focus = t.editor.focus()
	var f *figure.Figure
	f, t.readings = t.tracer.Traces(t.entry, a, t.view)
	t.plot.SetFigure(f)
	t.viewChanged()
}

// viewChanged follows a change of zoom or gain.
func (t *tracePanel) viewChanged() {
	if t.analysis == nil {
		return
	}
	const leastSamples = 8
	leastS := leastSamples / t.entry.RateHz
	r := t.plot.XRange()
	if r.Max-r.Min < 0.99*leastS {
		t.plot.SetXRange(figure.Range{Min: (r.Min + r.Max - leastS) / 2, Max: (r.Min + r.Max + leastS) / 2})
	}
	t.overview.SetFigure(t.tracer.Overview(t.entry, t.analysis, t.plot.XRange()))
	hit, inside := t.plot.Pointer()
	if inside {
		t.showReadout(hit, true)
	}
}

// showReadout gives the time and the sample under the pointer.
func (t *tracePanel) showReadout(hit figure.Hit, inside bool) {
	if !inside || hit.Panel >= len(t.readings) {
		t.readout.set("")
		return
	}
	text := fmt.Sprintf("t = %.3f s", hit.X)
	if seis.Dated(t.entry.Start) {
		text += "   " + t.entry.At(hit.X).UTC().Format("15:04:05.000") + " UTC"
	}
	r := t.readings[hit.Panel]
	i := r.Series.Index(hit.X)
	if i < len(r.Series.Values) && hit.X >= r.Series.StartS {
		text += "   " + r.Name + ": " + recordfig.Number(r.Series.Values[i]) + " " + r.Unit
	}
	gain := t.plot.Gain()
	if gain != 1 {
		text += "   gain ×" + recordfig.Number(gain)
	}
	t.readout.set(text)
}

func (t *tracePanel) setMode(mode recordfig.Mode) {
	t.view.Mode = mode
	t.ownMode = ""
	t.modes.Select(slices.Index(recordfig.Modes(), mode))
	if mode == recordfig.Bands {
		t.filter.Hide()
		t.component.Show()
	} else {
		t.component.Hide()
		t.filter.Show()
	}
	t.draw()
	if t.rotate.Checked {
		t.onComponents()
	}
}

func (t *tracePanel) nextMode() {
	modes := recordfig.Modes()
	t.setMode(modes[(t.modes.Selected+1)%len(modes)])
}

func (t *tracePanel) nextFilter() {
	if t.view.Mode == recordfig.Bands {
		t.editor.host.Notify("The bands have their own filters.")
		return
	}
	ui.SelectNext(t.filter)
}

// nextComponent shows the bands, or the next component's if they are shown.
func (t *tracePanel) nextComponent() {
	if t.view.Mode != recordfig.Bands {
		t.setMode(recordfig.Bands)
		return
	}
	ui.SelectNext(t.component)
}
