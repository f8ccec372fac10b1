package sourcesite

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"gonum.org/v1/gonum/floats"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/site"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
	"avacha/views/viewtest/quakes"
)

func accelerogramAt(station string, event seis.Event, km float64) quakes.Record {
	return quakes.Record{Station: station, Event: event, Km: km, DurationS: 60, RateHz: 50, Unit: seis.Acceleration}
}

func TestDraggingACodaBand(t *testing.T) {
	event := quakes.Event("a", 1, 5)
	s, h := open(t, quakes.Study(t, accelerogramAt("NEAR", event, 20), accelerogramAt("FAR", event, 25)))
	h.Press("v", "v", "m")
	page := s.sites
	page.set("window", "coda_delay_s=5", "coda_length_s=10", "reference_station=NEAR")
	h.Press("Use the coda corrections in the peak regression")
	drag := func(fromHz, toHz float64) {
		const stationPanel = 1
		from := page.plot.PositionOf(stationPanel, fromHz, 1)
		to := page.plot.PositionOf(stationPanel, toHz, 1)
		press := desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: from}, Button: desktop.MouseButtonPrimary}
		page.plot.MouseDown(&press)
		step := fyne.NewDelta(to.X-from.X, 0)
		page.plot.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: step})
	}
	edits := len(h.Edits)
	drag(2.5, 6)
	moved := seis.Band{LowHz: 1.5, HighHz: 6}
	const pgaColumn = 4
	want := page.result.Find("FAR").LogMean(moved)
	if len(h.Edits) != edits || !want.OK || page.summaryTable().Cell(0, pgaColumn).Number != want {
		t.Errorf("during the drag: the edits %v, and %v for %v", h.Edits, page.summaryTable().Cell(0, pgaColumn), want)
	}
	page.plot.DragEnd()
	stale := strings.Contains(page.notes.Text, "are not these corrections")
	if len(h.Edits) != edits+1 || h.State.Study.Settings.Site.PGABand != moved || !stale {
		t.Errorf("after it: the edits %v, %+v, and the notes %q", h.Edits, h.State.Study.Settings.Site, page.notes.Text)
	}
	drag(1.5, 12)
	page.plot.DragEnd()
	band := h.State.Study.Settings.Site.PGABand
	if band != (seis.Band{LowHz: 4.8, HighHz: 6}) {
		t.Errorf("one edge pushed past the other gives %+v", band)
	}
	page.paperBands.OnTapped()
	if h.State.Study.Settings.Site.PGABand != settings.Default().Site.PGABand || page.paperBands.Visible() {
		t.Error("the paper's bands did not come back")
	}
}

func TestTwoSensors(t *testing.T) {
	var contents []formats.Content
	for day, id := range []string{"a", "b"} {
		for station, gain := range map[string]float64{"GOOD": 1, "OFF": -1.5} {
			record := accelerogramAt(station, quakes.Event(id, day+1, 5), 30)
			second := record.Content()
			for i := range second.Traces {
				second.Traces[i].ID.Location = "10"
				floats.Scale(gain, second.Traces[i].Samples)
				second.Traces[i].Samples[0] = 0 // or equal traces would be counted once
			}
			contents = append(contents, record.Content(), second)
		}
	}
	index := study.NewIndex([]*study.Source{study.InMemory("two", contents)}, settings.Default())
	snapshot, err := index.Snapshot(nil, settings.Default()).MeasureAll(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	s, h := open(t, snapshot)
	h.Press("v", "v", "m", "m", "m", "m")
	v := s.sites.sensors
	v.summary.OnRow(0)
	if !strings.HasSuffix(v.verdict.Text, "XX.GOOD agree.") {
		t.Errorf("the first row gives %q: %s", v.verdict.Text, v.findings.Text)
	}
	v.summary.OnRow(3)
	if !strings.HasSuffix(v.verdict.Text, "XX.OFF disagree.") || !strings.Contains(v.findings.Text, "reversed") {
		t.Errorf("the fourth row gives %q: %s", v.verdict.Text, v.findings.Text)
	}
	h.Select(v.result.Pairs[0].Events[1].Reference.Key)
	figures, tables := s.Exports()
	if !strings.Contains(figures[0].Title, "GOOD") || !strings.HasPrefix(figures[1].Panels[0].Title, "b, ") {
		t.Errorf("the current record gives %q, with the traces of %q", figures[0].Title, figures[1].Panels[0].Title)
	}
	if tables[0].Table.Len() != 6 || tables[1].Table.Len() != 12 {
		t.Errorf("%d components, and %d by event", tables[0].Table.Len(), tables[1].Table.Len())
	}
	h.Press("m")
	if v.body.Visible() || v.controls.Visible() || s.sites.result == nil {
		t.Error("the residuals did not come back")
	}
}

func TestManyStationsAreDrawnAsTheirRange(t *testing.T) {
	result := &site.Result{Method: site.HV}
	for i := range 22 {
		level := float64(i + 1)
		mean := seis.Curve{FHz: []float64{1, 10}, Values: []float64{level, level}}
		result.Responses = append(result.Responses, site.Response{Station: string(rune('A' + i)), Mean: mean})
	}
	at3Hz := func(fHz, values []float64) float64 { return spectrum.At(seis.Curve{FHz: fHz, Values: values}, 3) }
	var levels []float64
	for _, layer := range sourcefig.Site(result, "V").Panels[0].Layers {
		switch layer := layer.(type) {
		case figure.Area:
			levels = append(levels, at3Hz(layer.X, layer.Low), at3Hz(layer.X, layer.High))
		case figure.Line:
			levels = append(levels, at3Hz(layer.X, layer.Y))
		}
	}
	// The 10th and 90th percentiles of the 21 others, their median, and the chosen station.
	want := []float64{3, 19, 11, 22}
	if !slices.EqualFunc(levels, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("the levels are %v", levels)
	}
}
