package sourcefig

import (
	"cmp"
	"fmt"
	"math"

	"avacha/processing/regress"
	"avacha/processing/site"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
)

// Scaling shows moment against corner, magnitude and the catalogue's moment, and κ against
// distance, and returns the fits' coefficients. current is the key of the record to ring.
func Scaling(s *study.Snapshot, current string) (*figure.Figure, *table.Rows) {
	f := &figure.Figure{Name: "source_scaling", Title: "Source scaling and κ", Columns: 2}
	flatfile, coefficients := s.Flatfile(), table.New("against", "y", "term", "estimate", "se")
	for _, against := range []string{"f0_hz", "magnitude", "catalogue_m0", "rhyp_km"} {
		request := regress.Request{Model: regress.Scaling, Y: "m0_nm", Options: s.Settings.Fit}
		if request.Options.Against = against; against == "rhyp_km" {
			request.Model, request.Y = regress.Kappa, "kappa_s"
		}
		result, err := regress.Fit(flatfile, request)
		if result == nil || len(result.Points) == 0 {
			f.Panels = append(f.Panels, figure.Panel{Message: fmt.Sprintf("No usable record has both %s and %s.", request.Y, against)})
			continue
		}
		f.Panels = append(f.Panels, fitfig.Panel(result, fitfig.Options{Current: current, Medium: s.Settings.Source}))
		if err == nil {
			f.Panels[len(f.Panels)-1].Title = fitfig.Summary(result)
			for _, row := range regress.Coefficients([]*regress.Result{result}).Cells {
				coefficients.Add(append([]table.Cell{table.Text(against)}, row...)...)
			}
		}
	}
	return f, coefficients
}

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
			one.Title = fmt.Sprintf("%s, %d records", station, len(response.Members))
			addMembers(&one, response, line.Style.Color)
		}
	}
	one.Add(unity)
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
	p.Add(spread)
	for _, m := range response.Members {
		line := figure.Curve(m.Ratio, figure.Style{Color: figure.Muted, Faint: true, Label: "records"})
		if line.ID, line.Hint = string(m.Entry.Key), m.Entry.Label(); m.Entry.Event != nil {
			line.Hint += ", " + m.Entry.Event.ID
		}
		p.Add(line)
	}
	p.Add(figure.Curve(response.Mean, figure.Style{Color: color, Width: 2.2, Label: "log mean"}))
}
