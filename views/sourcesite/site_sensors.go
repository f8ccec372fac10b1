package sourcesite

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/colocated"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

// sensorsView is what the Site response page shows under Two sensors: the calibration check.
type sensorsView struct {
	page *sitePage
	// body takes the place of the page's plot and table, and controls stand in its side column.
	body, controls          fyne.CanvasObject
	choices                 fyne.CanvasObject
	pairChoice, eventChoice *ui.Choice
	verdict, findings       *widget.Label
	plot, traces            *ui.Plot
	summary                 *ui.Table
	checker                 colocated.Checker

	// result is nil until there is one, which is then of study.
	result *colocated.Result
	study  *study.Snapshot
	// chosen is a record of the pair and the event that are shown, and chosenPair tells apart the pairs that it is in.
	chosen     seis.RecordKey
	chosenPair string
	// pair and event are their places in the result.
	pair, event int
}

func newSensorsView(page *sitePage) *sensorsView {
	v := &sensorsView{
		page:     page,
		verdict:  ui.Paragraph(""),
		findings: ui.Paragraph(""),
		plot:     ui.NewPlot(),
		traces:   ui.NewPlot(),
		summary:  ui.NewTable(),
	}
	v.verdict.TextStyle.Bold = true
	v.pairChoice = ui.NewChoice(nil, func(string) { v.choosePair(v.pairChoice.SelectedIndex()) })
	v.eventChoice = ui.NewChoice(nil, func(string) { v.choose(v.pair, v.eventChoice.SelectedIndex()) })
	v.summary.OnRow = v.tappedRow
	v.plot.OnTap = func(hit figure.Hit) { v.follow(seis.RecordKey(hit.ID)) }
	v.plot.OnAltTap = func(hit figure.Hit) { page.host.Open(seis.RecordKey(hit.ID)) }
	v.traces.TimeAxis = true
	v.body = ui.AboveTable(container.NewGridWithColumns(2, v.plot, v.traces), v.summary, 0.78)
	v.choices = ui.Form(widget.NewLabel("Pair"), v.pairChoice, widget.NewLabel("Traces"), v.eventChoice)
	v.controls = container.NewVBox(
		page.settings.Form("sensor_tolerance_percent", "least_snr"), v.choices, v.verdict, v.findings)
	return v
}

// check compares the study's sensors, unless the page has moved on by then.
func (v *sensorsView) check(s *study.Snapshot) {
	if v.result == nil {
		v.plot.Await()
	}
	v.page.work.Instead(func(ctx context.Context) func() {
		result, err := v.checker.Check(ctx, s, ui.Counting(ctx, v.plot))
		if err != nil {
			return nil // overtaken
		}
		return func() {
			if s == v.page.requested && v.page.comparesSensors() {
				v.showResult(s, result)
			}
		}
	})
}

// forget drops a result that may no longer be the study's.
func (v *sensorsView) forget() {
	v.result = nil
	v.traces.SetFigure(figure.Empty("", ""))
	v.summary.SetSource(table.New())
	v.showWords(nil)
}

func (v *sensorsView) showResult(s *study.Snapshot, result *colocated.Result) {
	v.study = s
	v.result = result
	v.summary.SetSource(result.Summary())
	if len(result.Pairs) == 0 {
		v.showWords(nil)
		const none = "No two sensors side by side can be compared. " +
			"It takes a station with two, such as an accelerometer and a seismometer, that recorded one event."
		v.plot.SetFigure(figure.Empty("site_sensors", none))
		v.traces.SetFigure(figure.Empty("", ""))
		return
	}
	pair, event, found := v.find(v.chosen)
	if !found {
		v.choosePair(0)
		return
	}
	v.choose(pair, event)
}

// find looks for a record among the pairs, in the chosen one first.
func (v *sensorsView) find(key seis.RecordKey) (pair, event int, found bool) {
	holds := func(e colocated.Event) bool { return e.Sensor.Key == key || e.Reference.Key == key }
	for i, p := range v.result.Pairs {
		j := slices.IndexFunc(p.Events, holds)
		if j >= 0 && (!found || p.Name() == v.chosenPair) {
			pair, event, found = i, j, true
		}
	}
	return pair, event, found
}

// follow shows a record's pair and event, if it has any, now or when there is a result.
func (v *sensorsView) follow(key seis.RecordKey) {
	if v.result == nil {
		v.chosen = key
		v.chosenPair = ""
		return
	}
	pair, event, found := v.find(key)
	if found {
		v.choose(pair, event)
	}
}

// tappedRow shows the pair of a row of the summary, which has one for each component.
func (v *sensorsView) tappedRow(row int) {
	for i, pair := range v.result.Pairs {
		if row < len(pair.Components) {
			v.choosePair(i)
			return
		}
		row -= len(pair.Components)
	}
}

func (v *sensorsView) choosePair(i int) { v.choose(i, v.result.Pairs[i].Clearest()) }

// choose shows a pair with the traces of one of its events, which are read for that.
func (v *sensorsView) choose(pairIndex, eventIndex int) {
	s, result := v.study, v.result
	pair := &result.Pairs[pairIndex]
	event := &pair.Events[eventIndex]
	if event.Sensor.Key != v.chosen || pair.Name() != v.chosenPair {
		// Another event's traces must not stand beside these spectra, nor its zoom stay.
		v.traces.Await()
		v.traces.Reset()
	}
	v.pair, v.event = pairIndex, eventIndex
	v.chosen = event.Sensor.Key
	v.chosenPair = pair.Name()
	v.showWords(pair)
	v.plot.SetFigure(sourcefig.SensorSpectra(pair, eventIndex, result.Tolerance))
	v.page.traceWork.Instead(func(ctx context.Context) func() {
		overlay, err := event.Overlay(ctx, s)
		return func() {
			switch {
			case v.result != result:
			case err != nil:
				v.traces.SetFigure(figure.Empty("", err.Error()))
			default:
				v.traces.Limits = figure.Range{Min: event.Window.FromS, Max: event.Window.ToS}
				v.traces.SetFigure(sourcefig.SensorTraces(pair, eventIndex, overlay))
			}
		}
	})
}

// showWords fills the side column for a pair, or empties it for nil.
func (v *sensorsView) showWords(pair *colocated.Pair) {
	var notes []string
	if v.result != nil {
		notes = v.result.Notes
	}
	for _, object := range []fyne.CanvasObject{v.choices, v.verdict, v.findings} {
		ui.SetVisible(object, pair != nil)
	}
	if pair == nil {
		v.page.notes.Set(notes...)
		return
	}
	var pairs, events []string
	for _, p := range v.result.Pairs {
		pairs = append(pairs, p.Name())
	}
	for _, e := range pair.Events {
		events = append(events, e.Name())
	}
	ui.SetChoice(v.pairChoice, pairs, pairs[v.pair])
	ui.SetChoice(v.eventChoice, events, events[v.event])
	v.verdict.Importance = widget.MediumImportance
	if pair.Verdict == colocated.Disagree {
		v.verdict.Importance = widget.DangerImportance
	}
	v.verdict.SetText(pair.Summary())
	ui.SetText(v.findings, strings.Join(pair.Findings, "\n"))
	v.page.notes.Set(slices.Concat(pair.Remarks, notes)...)
}

func (v *sensorsView) exports() ([]*figure.Figure, []table.Named) {
	if v.result == nil || len(v.result.Pairs) == 0 {
		return nil, nil
	}
	return []*figure.Figure{v.plot.Figure(), v.traces.Figure()}, v.result.Tables()
}
