package sourcefig

import (
	"cmp"
	"fmt"
	"math"

	"avacha/processing/site"
	"avacha/views/figure"
)

// StationID starts the ID of a station's mean curve.
const StationID = "station "

// Site shows every station's mean response beside one station's ratios, whose IDs are their
// records' keys. If that station has no response, the first is shown.
func Site(r *site.Result, station string) *figure.Figure {
	name := "site_" + string(r.Method)
	if len(r.Responses) == 0 {
		return figure.Empty(name, "No record gives a ratio by this method.")
	}
	station = cmp.Or(r.Find(station).Station, r.Responses[0].Station)
	quantity := quantityOf(r)
	frequencyAxis := figure.Axis{Label: "Frequency, Hz", Log: true}
	ratioAxis := figure.Axis{Label: quantity, Log: true}
	unity := figure.Marker{At: 1, Horizontal: true, Style: figure.Style{Color: figure.Muted, Dashed: true}}

	all := figure.Panel{X: frequencyAxis, Y: ratioAxis}
	one := figure.Panel{X: frequencyAxis, Y: ratioAxis}
	all.Add(unity)
	for i, response := range r.Responses {
		line := meanLine(response, i, len(r.Responses))
		all.Add(line)
		if response.Station == station {
			one.Title = fmt.Sprintf("%s, n = %d", station, len(response.Members))
			addMembers(&one, response, line.Style.Color)
		}
	}
	one.Add(unity)
	if r.Method == site.Coda {
		pga, pgv := site.CorrectionBands()
		one.Add(figure.Span{From: pgv.LowHz, To: pgv.HighHz, Style: figure.Style{Color: figure.Olive, Label: "PGV"}})
		one.Add(figure.Span{From: pga.LowHz, To: pga.HighHz, Style: figure.Style{Color: figure.Purple, Label: "PGA"}})
	}
	return &figure.Figure{
		Name:    name,
		Title:   "Site response: " + quantity,
		Panels:  []figure.Panel{all, one},
		Columns: 2,
		Caption: r.Notes,
	}
}

func quantityOf(r *site.Result) string {
	switch r.Method {
	case site.Residual:
		return "Observed over model"
	case site.Coda:
		return "Coda over that of " + r.Reference
	case site.HV:
		return "Horizontal over vertical"
	case site.Borehole:
		return "Surface over borehole"
	}
	return ""
}

// meanLine is the mean of the ith of count stations. The legend names them while each colour,
// solid or dashed, serves only one.
func meanLine(response site.Response, i, count int) figure.Line {
	const distinctColors = 7
	line := figure.Curve(response.Mean, figure.Style{Color: figure.Category(i), Width: 1.5})
	line.ID = StationID + response.Station
	line.Hint = response.Station
	if count <= 2*distinctColors {
		line.Style.Label = response.Station
		line.Style.Dashed = i >= distinctColors
	}
	return line
}

// addMembers draws a station's ratios, with their mean and one deviation about it.
func addMembers(p *figure.Panel, response site.Response, color figure.Color) {
	if len(response.Members) > 1 {
		spread := figure.Area{X: response.Mean.FHz, Style: figure.Style{Color: color, Label: "± deviation"}}
		for i, mean := range response.Mean.Values {
			factor := math.Pow(10, response.Deviation[i])
			spread.Low = append(spread.Low, mean/factor)
			spread.High = append(spread.High, mean*factor)
		}
		p.Add(spread)
	}
	for _, m := range response.Members {
		line := figure.Curve(m.Ratio, figure.Style{Color: figure.Muted, Faint: true, Label: "records"})
		line.ID = string(m.Entry.Key)
		line.Hint = m.Entry.Label()
		if m.Entry.Event != nil {
			line.Hint += ", " + m.Entry.Event.ID
		}
		p.Add(line)
	}
	p.Add(figure.Curve(response.Mean, figure.Style{Color: color, Width: 2.2, Label: "log mean"}))
}
