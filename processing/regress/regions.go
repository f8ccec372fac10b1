package regress

import (
	"cmp"
	"slices"

	"avacha/processing/internal/selection"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// RegionsCredit says whose the RegionalPeaks are, and what they stand for.
const RegionsCredit = "Horizontal peaks at 25 km from ML 5, Mw 5, MS 4.4 or MJMA 4.6, as Chubarova et al. (2010) " +
	"quote them. The paper gives no decay with distance for the other regions."

// RegionalPeak is the horizontal PGA or PGV that a region's relation gives for RegionsCase.
type RegionalPeak struct {
	// Y is pga or pgv, and Value is in cm/s² or cm/s.
	Y     string
	Value float64
	// Source is the work that the relation is from.
	Region, Ground, Source string
}

// RegionsCase is the earthquake for which Chubarova et al. (2010) compare regions.
func RegionsCase() Case { return Case{Magnitude: 5, DistanceKm: 25} }

// RegionalPeaks are the values in the Discussion of Chubarova et al. (2010), with its own for Koryakia.
func RegionalPeaks() []RegionalPeak {
	var peaks []RegionalPeak
	rows := selection.NewReader(PublishedTable("olyutorsky2010_regions"))
	for rows.Next() {
		peaks = append(peaks, RegionalPeak{
			Y:      rows.Text("measure"),
			Value:  rows.Number("value"),
			Region: rows.Text("region"),
			Ground: rows.Text("ground"),
			Source: rows.Text("source"),
		})
	}
	return peaks
}

// ComparesWithRegions reports whether a fit is of what the RegionalPeaks are: horizontal PGA or PGV.
func ComparesWithRegions(fit *Result) bool {
	return fit.Model == Peak && (fit.Y == "pga" || fit.Y == "pgv") && fit.Component != settings.Vertical
}

// Regions returns the RegionalPeaks as a table. Before those of its measure stands what each of the fits gives at its
// reference site, if it can be compared, with a remark where that is an extrapolation. A fit must be in cm and s.
func Regions(fits []*Result) *table.Rows {
	t := table.New("y", "region", "value", "unit", "ground", "source", "remark")
	add := func(p RegionalPeak, remark string) {
		t.Add(table.Text(p.Y), table.Text(p.Region), table.Number(p.Value), table.Text(peakUnit(p.Y)),
			table.Text(p.Ground), table.Text(p.Source), table.Text(remark))
	}
	c := RegionsCase()
	for _, fit := range fits {
		// Without both terms a fit cannot be taken to another magnitude and distance.
		if !ComparesWithRegions(fit) || !fit.Resolves(Magnitude) || !fit.Resolves(Distance) {
			continue
		}
		own := RegionalPeak{Y: fit.Y, Value: fit.Predict(c), Region: "This fit", Ground: "all stations"}
		if len(fit.Sites()) > 0 {
			own.Ground = "reference site"
		}
		add(own, fit.Outside(c))
	}
	for _, p := range RegionalPeaks() {
		add(p, "")
	}
	slices.SortStableFunc(t.Cells, func(a, b []table.Cell) int { return cmp.Compare(a[0].Text, b[0].Text) })
	return t
}
