package recordfig

import (
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// Sheet is the page by which a record is checked: for each component its three motions, its
// spectrum and, from a Full analysis, its response spectrum; below them the verdict and doubts.
func Sheet(entry *study.Entry, a *measure.Analysis) *figure.Figure {
	f := &figure.Figure{
		Name: string(entry.Key) + RotatedSuffix(a), Title: DatedTitle(entry) + RotationText(a.Rotation),
		Columns: len(a.Signals), Caption: caption(entry, a),
	}
	var t Tracer
	t.cache.nextFigure()
	k := marksOf(entry, a, Focus{})
	k.printed = true
	modes := []Mode{Acc, Vel, Disp}
	if !a.Measures.Band.OK {
		modes = []Mode{Raw}
	}
	for row, mode := range modes {
		for i := range a.Signals {
			panel, _ := t.componentPanel(a, k, View{Mode: mode}, i, false)
			// The upper rows are close enough to check the picks; the displacement shows any drift.
			panel.X = figure.Axis{Label: "Time, s", Range: figure.Range{Max: entry.DurationS()}}
			if mode != Disp {
				panel.X.Range = FirstView(a)
			}
			if row == 0 && i == 0 {
				panel.Add(k.timeMarkers(true)...)
			}
			f.Panels = append(f.Panels, panel)
		}
	}
	if !a.Measures.Band.OK {
		return f
	}
	f.RowWeights = []float64{1.2, 1, 1, 1.5, 1.3}
	for i := range a.Signals {
		panel := withSpectra(k.spectrumPanel(a, a.Record.Components[i].Name), a, i)
		panel.Y.Label = "FSA, cm/s"
		f.Panels = append(f.Panels, panel)
	}
	if a.Depth == measure.Full {
		for i := range a.Signals {
			f.Panels = append(f.Panels, responsePanel(a, i))
		}
	}
	return f
}

func responsePanel(a *measure.Analysis, component int) figure.Panel {
	line := figure.Line{Style: figure.Style{Color: componentColour(a, component), Width: 1.6}}
	for p, psa := range a.Measures.Components[component].PSA {
		if psa.OK {
			line.X = append(line.X, measure.PeriodsS()[p])
			line.Y = append(line.Y, psa.V)
		}
	}
	panel := figure.Panel{
		X: figure.Axis{Label: "Period, s", Log: true},
		Y: figure.Axis{Label: "PSA, cm/s²", Log: true},
	}
	for _, span := range PeriodShading(a.Measures, figure.Range{Max: offScale}) {
		span.Style.Label = "" // the caption explains it
		panel.Add(span)
	}
	damping := Number(100*a.Options.Processing.Damping) + " % damping"
	panel.Add(line, figure.Note{Text: damping, Corner: figure.BottomLeft, Color: figure.Muted})
	return panel
}

func caption(entry *study.Entry, a *measure.Analysis) []string {
	about := "Verdict: " + entry.Decision.Verdict.String() + "."
	if entry.Event != nil {
		about += " Event " + entry.Event.ID + "."
	}
	if seis.Dated(entry.Start) {
		about += " Time counts from " + seis.FormatTime(entry.Start) + "."
	}
	chosen := strings.TrimSpace(GainText(entry.Decision.Gain) + " " + SpikesText(entry.Decision.Spikes))
	if chosen != "" {
		about += " The analyst's choice: " + chosen
	}
	if entry.Decision.Note != "" {
		about += " Note: " + entry.Decision.Note
	}
	const key = "Dashed lines are proposals, solid ones the analyst's. " +
		"Blue shading is the noise window, orange the S window; grey lies outside the span or the band."
	lines := append([]string{about, Summary(a), key}, RotationCaption(a)...)
	for _, doubt := range Doubts(entry, a) {
		lines = append(lines, doubt.Text())
	}
	notes := Notes(a.Measures)
	if notes != "" {
		lines = append(lines, notes)
	}
	return lines
}
