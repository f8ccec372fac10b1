package inversionfig

import (
	"fmt"
	"math"
	"strings"

	"avacha/processing/inversion"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
	"avacha/views/words"
)

// Sources shows event number i's source spectrum and its fit among the others, beside all moments and corners.
func Sources(r *inversion.Result, i int) *figure.Figure {
	return &figure.Figure{
		Name:    "inversion_source",
		Title:   "Source spectra, with path, sites and κ taken off",
		Panels:  []figure.Panel{spectraPanel(r, i), cornersPanel(r, i)},
		Columns: 2,
		Caption: SourceNotes(r, i),
	}
}

// SourceNotes are the doubts about event number i, and then the result's notes.
func SourceNotes(r *inversion.Result, i int) []string {
	e := r.Events[i]
	if len(e.Doubts) == 0 {
		return r.Notes
	}
	return append([]string{words.Event(e.Event) + ": " + strings.Join(e.Doubts, "; ") + "."}, r.Notes...)
}

// SourceText gives an event's values with their errors, as far as they are resolved.
func SourceText(e inversion.Event) string {
	mw := e.Mw()
	if !mw.OK {
		return words.Event(e.Event) + ": no source is resolved"
	}
	text := fmt.Sprintf("%s: Mw %.2f ± %.2f", words.Event(e.Event), mw.V.Value, mw.V.Error)
	if e.LogF0.OK {
		text += fmt.Sprintf(", f0 %.3g Hz, %.2g MPa", pow10(e.LogF0.V.Value), pow10(e.LogStressDrop.V.Value))
	}
	return text
}

func spectraPanel(r *inversion.Result, i int) figure.Panel {
	chosen := r.Events[i]
	p := figure.Panel{
		Title: SourceText(chosen),
		X:     frequencyAxis,
		Y:     figure.Axis{Label: "Moment rate spectrum, N m", Log: true},
	}
	var others []figure.Line
	for other, e := range r.Events {
		if other != i {
			others = append(others, quietLine(r, e.MomentRate.Values, "", EventID+e.ID, SourceText(e)))
		}
	}
	const mostLines = 30 // events of different sizes lie apart
	p.Add(figure.Others(others, "other events", mostLines)...)
	p.Add(errorBand(r, chosen.MomentRate), chosenLine(r, chosen.MomentRate.Values, ""))
	if !chosen.LogM0.OK {
		return p
	}
	fit := figure.Line{Style: figure.Style{Color: figure.Vermilion, Width: 1.6, Dashed: true, Label: "ω² fit"}}
	for k, fHz := range r.FHz {
		if chosen.MomentRate.Records[k] > 0 {
			fit.X = append(fit.X, fHz)
			fit.Y = append(fit.Y, chosen.ModelMomentRate(fHz))
		}
	}
	p.Add(fit)
	if chosen.LogF0.OK {
		p.Add(figure.Marker{At: chosen.Model.F0Hz, Text: "f0", Style: figure.Style{Color: figure.Vermilion}})
	}
	return p
}

func cornersPanel(r *inversion.Result, i int) figure.Panel {
	points := figure.Points{Glyph: figure.Square, Style: figure.Style{Color: figure.Blue, Label: "events ± error"}}
	cornerBars := figure.Line{Style: figure.Style{Color: figure.Blue, Faint: true}}
	corners := figure.Range{Min: math.Inf(1)}
	moments := figure.Range{Min: math.Inf(1)}
	var speedsKmS []float64
	for _, e := range r.Events {
		if !e.LogF0.OK {
			continue
		}
		speedsKmS = append(speedsKmS, e.Medium.VsKmS)
		f0Hz := e.Model.F0Hz
		m0Nm := e.Model.M0Nm
		f0Factor := pow10(e.LogF0.V.Error)
		m0Factor := pow10(e.LogM0.V.Error)
		points.Points = append(points.Points, figure.Point{
			X: f0Hz, Y: m0Nm, Low: m0Nm / m0Factor, High: m0Nm * m0Factor, ID: EventID + e.ID, Hint: SourceText(e),
		})
		cornerBars.X = append(cornerBars.X, f0Hz/f0Factor, f0Hz*f0Factor, math.NaN())
		cornerBars.Y = append(cornerBars.Y, m0Nm, m0Nm, math.NaN())
		corners = figure.Range{Min: min(corners.Min, f0Hz/2.2), Max: max(corners.Max, f0Hz*2.2)}
		moments = figure.Range{Min: min(moments.Min, m0Nm/4), Max: max(moments.Max, m0Nm*4)}
	}
	if len(points.Points) == 0 {
		return emptyPanel("No event's corner is resolved.")
	}
	p := figure.Panel{
		X: figure.Axis{Label: "f0, Hz", Log: true, Range: corners},
		Y: figure.Axis{Label: "M0, N m", Log: true, Range: moments},
	}
	if r.KappaS.OK {
		p.Title = fmt.Sprintf("All events share κ = %.4f ± %.4f s", r.KappaS.V.Value, r.KappaS.V.Error)
	}
	sourcefig.AddStressDrops(&p, speedsKmS...)
	p.Add(cornerBars, points)
	if r.Events[i].LogF0.OK {
		p.Add(ring(r.Events[i].Model.F0Hz, r.Events[i].Model.M0Nm))
	}
	return p
}
