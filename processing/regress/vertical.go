package regress

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Paired returns, for each record that has both, the mean Trms of the horizontals as Value
// and the vertical's as X, in log seconds. Petukhin and Gusev (2003) compare the two.
func Paired(t table.Source, request Request) []Point {
	request.Model = Duration
	request.Options.Component = settings.Vertical
	verticals := map[string]float64{}
	for _, p := range newPointReader(t, request).points() {
		if p.Why == "" {
			verticals[p.IDs[0]] = p.Value
		}
	}
	request.Options.Component = settings.Both
	var pairs []Point
	for _, p := range newPointReader(t, request).points() {
		vertical, found := verticals[p.IDs[0]]
		if found && p.Why == "" {
			p.X = vertical
			p.Site = p.Station
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// Correlation is Pearson's, between the logarithms that Paired returns. It is missing for fewer
// than three pairs, and where one of the two does not vary.
func Correlation(pairs []Point) seis.Opt[float64] {
	if len(pairs) < 3 {
		return seis.Opt[float64]{}
	}
	var horizontals, verticals []float64
	for _, p := range pairs {
		horizontals = append(horizontals, p.Value)
		verticals = append(verticals, p.X)
	}
	return seis.Finite(stat.Correlation(horizontals, verticals, nil))
}

// PairTable returns the pairs of the results' columns, in seconds, each with its column's Correlation.
// t and request are what the results were fitted with.
func PairTable(t table.Source, request Request, results []*Result) *table.Rows {
	rows := table.New("y", "event", "station", "rhyp_km", "horizontal_s", "vertical_s", "correlation", "record")
	for _, r := range results {
		request.Y = r.Y
		pairs := Paired(t, request)
		correlation := Correlation(pairs)
		for _, p := range pairs {
			rows.Add(table.Text(r.Y), table.Text(p.Event), table.Text(p.Station), table.Number(p.DistanceKm),
				table.Number(math.Pow(10, p.Value)), table.Number(math.Pow(10, p.X)),
				table.Optional(correlation), table.Text(p.IDs[0]))
		}
	}
	return rows
}
