// Package inversionfig draws the inversion for source, path and site. Each figure shows the
// chosen event, station or frequency against a quiet picture of the rest.
package inversionfig

import (
	"fmt"
	"math"

	"avacha/processing/inversion"
	"avacha/processing/safefile"
	"avacha/views/figure"
	"avacha/views/words"
)

// EventID and StationID start the IDs of an event's and a station's marks, and FrequencyID is that
// of any frequency's. A record's ID is its key.
const (
	EventID     = "event "
	StationID   = "station "
	FrequencyID = "frequency"
)

var frequencyAxis = figure.Axis{Label: "Frequency, Hz", Log: true}

// All returns the figures of a result, at the frequency nearest 5 Hz and for each event and station.
func All(r *inversion.Result) []*figure.Figure {
	k := r.Nearest(UsualHz)
	figures := []*figure.Figure{Path(r, k, ""), Residuals(r, k, "")}
	for i, e := range r.Events {
		picture := Sources(r, i)
		picture.Name += "_" + safefile.Name(e.ID)
		figures = append(figures, picture)
	}
	for j, site := range r.Sites {
		picture := Sites(r, j)
		picture.Name += "_" + safefile.Name(site.Station)
		figures = append(figures, picture)
	}
	return figures
}

// UsualHz is the frequency that is shown until another is chosen.
const UsualHz = 5

// FrequencyName names the result's frequency number k: "5.01 Hz".
func FrequencyName(r *inversion.Result, k int) string { return fmt.Sprintf("%.3g Hz", r.FHz[k]) }

func pow10(v float64) float64 { return math.Pow(10, v) }

func quietLine(r *inversion.Result, values []float64, label, id, hint string) figure.Line {
	style := figure.Style{Color: figure.Muted, Faint: true, Label: label}
	return figure.Line{X: r.FHz, Y: values, Style: style, ID: id, Hint: hint}
}

// errorBand is one standard error on each side of a spectrum.
func errorBand(r *inversion.Result, s inversion.Spectrum) figure.Area {
	band := figure.Area{X: r.FHz, Style: figure.Style{Color: figure.Blue, Label: "± error"}}
	for k, value := range s.Values {
		band.Low = append(band.Low, value/pow10(s.LogErrors[k]))
		band.High = append(band.High, value*pow10(s.LogErrors[k]))
	}
	return band
}

func chosenLine(r *inversion.Result, values []float64, label string) figure.Line {
	return figure.Line{X: r.FHz, Y: values, Style: figure.Style{Color: figure.Blue, Width: 2.2, Label: label}}
}

func level(at float64) figure.Marker {
	return figure.Marker{At: at, Horizontal: true, Style: figure.Style{Color: figure.Muted, Dashed: true}}
}

func ring(x, y float64) figure.Points {
	point := figure.Point{X: x, Y: y, Radius: 8}
	return figure.Points{Points: []figure.Point{point}, Glyph: figure.Ring, Style: figure.Style{Width: 2}}
}

func recordHint(record inversion.Record) string {
	return fmt.Sprintf("%s, %s, %.3g km", record.Entry.Label(), words.Event(record.Entry.Event), record.Km)
}

// addRecords draws a point for each record that has one, and rings that of the current record.
func addRecords(p *figure.Panel, r *inversion.Result, current string, at func(inversion.Record) (x, y float64)) {
	points := figure.Points{Style: figure.Style{Color: figure.Muted, Faint: true}}
	var rings []figure.Layer
	for _, record := range r.Records {
		x, y := at(record)
		if math.IsNaN(x + y) {
			continue
		}
		key := string(record.Entry.Key)
		points.Points = append(points.Points, figure.Point{X: x, Y: y, Radius: 3, ID: key, Hint: recordHint(record)})
		if key == current {
			rings = append(rings, ring(x, y))
		}
	}
	p.Add(points)
	p.Add(rings...)
}

// emptyPanel has only a message.
func emptyPanel(message string) figure.Panel {
	hidden := figure.Axis{Hidden: true}
	return figure.Panel{X: hidden, Y: hidden, Message: message}
}
