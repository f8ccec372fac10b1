package inversionfig

import (
	"fmt"
	"math"

	"avacha/processing/inversion"
	"avacha/views/figure"
)

// Residuals shows the records' residuals against distance at frequency number k, and
// against frequency. current is the key of the record to bring out.
func Residuals(r *inversion.Result, k int, current string) *figure.Figure {
	residualAxis := figure.Axis{Label: "log10 of observed over solved", Symmetric: true}

	byDistance := figure.Panel{X: figure.Axis{Label: "Hypocentral distance, km", Log: true}, Y: residualAxis}
	byDistance.Title = FrequencyName(r, k)
	sigma := r.Path.At[k].LogSigma
	if sigma.OK {
		byDistance.Title += fmt.Sprintf(": σ = %.3f", sigma.V)
	} else {
		byDistance.Message = "No records to spare at this frequency."
	}
	byDistance.Add(level(0))
	addRecords(&byDistance, r, current, func(record inversion.Record) (km, residual float64) {
		return record.Km, record.LogResiduals[k]
	})

	byFrequency := figure.Panel{X: frequencyAxis, Y: residualAxis, Title: "Each record's curve"}
	addCurves(&byFrequency, r, current)
	byFrequency.Add(level(0), figure.Marker{At: r.FHz[k], Style: figure.Style{Color: figure.Muted, Dashed: true}})
	return &figure.Figure{
		Name:    "inversion_residuals",
		Title:   "Residuals of the inversion",
		Panels:  []figure.Panel{byDistance, byFrequency},
		Columns: 2,
		Caption: r.Notes,
	}
}

// addCurves draws the scatter as a band, and over it the worst records and the current one.
func addCurves(p *figure.Panel, r *inversion.Result, current string) {
	const worst = 12
	scatter := figure.Area{X: r.FHz, Style: figure.Style{Color: figure.Blue, Label: "± σ"}}
	for _, at := range r.Path.At {
		sigma := at.LogSigma.Or(math.NaN())
		scatter.Low = append(scatter.Low, -sigma)
		scatter.High = append(scatter.High, sigma)
	}
	p.Add(scatter)
	records := r.WorstFirst()
	for _, record := range records[:min(worst, len(records))] {
		p.Add(quietLine(r, record.LogResiduals, "worst records", string(record.Entry.Key), recordHint(record)))
	}
	for _, record := range records {
		if string(record.Entry.Key) == current {
			line := figure.Line{X: r.FHz, Y: record.LogResiduals, ID: current, Hint: recordHint(record)}
			line.Style = figure.Style{Color: figure.Highlight, Width: 2, Label: record.Entry.Label()}
			p.Add(line)
		}
	}
}
