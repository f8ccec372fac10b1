package inversionfig

import (
	"fmt"

	"avacha/processing/inversion"
	"avacha/views/figure"
)

// Sites shows station number j's response among the others, beside what each of its records says of it.
func Sites(r *inversion.Result, j int) *figure.Figure {
	chosen := r.Sites[j]
	ratioAxis := figure.Axis{Label: "Response over the references' mean", Log: true}
	all := figure.Panel{Title: chosen.Station, X: frequencyAxis, Y: ratioAxis}
	if chosen.Reference {
		all.Title += ", a reference station"
	}
	all.Add(level(1))
	var others []figure.Line
	for other, site := range r.Sites {
		if other != j {
			others = append(others, quietLine(r, site.Ratio.Values, "", StationID+site.Station, site.Station))
		}
	}
	all.Add(figure.Others(others, "other stations", figure.FewCurves)...)
	all.Add(errorBand(r, chosen.Ratio), chosenLine(r, chosen.Ratio.Values, ""))

	title := fmt.Sprintf("Its %d events, with source and path taken off", chosen.Events)
	one := figure.Panel{Title: title, X: frequencyAxis, Y: ratioAxis}
	one.Add(level(1))
	for _, record := range r.Records {
		if record.Station != chosen.Station {
			continue
		}
		ratios := make([]float64, len(r.FHz))
		for k, residual := range record.LogResiduals {
			ratios[k] = chosen.Ratio.Values[k] * pow10(residual)
		}
		one.Add(quietLine(r, ratios, "records", string(record.Entry.Key), recordHint(record)))
	}
	one.Add(chosenLine(r, chosen.Ratio.Values, "response"))
	return &figure.Figure{
		Name:    "inversion_site",
		Title:   "Site response of " + chosen.Station + " from the inversion",
		Panels:  []figure.Panel{all, one},
		Columns: 2,
		Caption: r.Notes,
	}
}
