package sourcefig

import (
	"cmp"
	"fmt"
	"math"

	"avacha/processing/site"
	"avacha/views/figure"
)

// Site shows every station's mean response beside one station's ratios, whose IDs are their records' keys.
func Site(r *site.Result, station string) *figure.Figure {
	name := "site_" + string(r.Method)
	if len(r.Responses) == 0 {
		return figure.Empty(name, "No record gives a ratio by this method.")
	}
	quantity := map[site.Method]string{
		site.Residual: "Observed over model", site.Coda: "Coda over that of " + r.Reference,
		site.HV: "Horizontal over vertical", site.Borehole: "Surface over borehole",
	}[r.Method]
	all := figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: figure.Axis{Label: quantity, Log: true}}
	one, unity := all, figure.Marker{At: 1, Horizontal: true, Style: figure.Style{Color: figure.Muted, Dashed: true}}
	all.Add(unity)
	chosen := r.Find(station)
	station = cmp.Or(chosen.Station, r.Responses[0].Station)
	for i, response := range r.Responses {
		line := figure.Curve(response.Mean, figure.Style{Color: figure.Category(i), Width: 1.5})
		if line.ID, line.Hint = StationID+response.Station, response.Station; len(r.Responses) <= 14 {
			line.Style.Label, line.Style.Dashed = response.Station, i >= 7
		}
		if all.Add(line); response.Station == station {
			one.Title = fmt.Sprintf("%s, n = %d", station, len(response.Members))
			addMembers(&one, response, line.Style.Color)
		}
	}
	if one.Add(unity); r.Method == site.Coda {
		pga, pgv := site.CorrectionBands()
		one.Add(figure.Span{From: pgv.LowHz, To: pgv.HighHz, Style: figure.Style{Color: figure.Olive, Label: "PGV"}},
			figure.Span{From: pga.LowHz, To: pga.HighHz, Style: figure.Style{Color: figure.Purple, Label: "PGA"}})
	}
	return &figure.Figure{Name: name, Title: "Site response: " + quantity, Panels: []figure.Panel{all, one}, Columns: 2, Caption: r.Notes}
}

// StationID starts the ID of a station's mean curve.
const StationID = "station "

func addMembers(p *figure.Panel, response site.Response, color figure.Color) {
	spread := figure.Area{X: response.Mean.FHz, Style: figure.Style{Color: color, Label: "± deviation"}}
	for i, mean := range response.Mean.Values {
		factor := math.Pow(10, response.Deviation[i])
		spread.Low, spread.High = append(spread.Low, mean/factor), append(spread.High, mean*factor)
	}
	if len(response.Members) > 1 {
		p.Add(spread)
	}
	for _, m := range response.Members {
		line := figure.Curve(m.Ratio, figure.Style{Color: figure.Muted, Faint: true, Label: "records"})
		if line.ID, line.Hint = string(m.Entry.Key), m.Entry.Label(); m.Entry.Event != nil {
			line.Hint += ", " + m.Entry.Event.ID
		}
		p.Add(line)
	}
	p.Add(figure.Curve(response.Mean, figure.Style{Color: color, Width: 2.2, Label: "log mean"}))
}
