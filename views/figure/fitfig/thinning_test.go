package fitfig

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/views/figure"
)

func TestThinningKeepsLonePointsAndTheCurrentOneAndSaysSo(t *testing.T) {
	const count, outlier, current = 100_000, "99998", "99999"
	random := rand.New(rand.NewPCG(1, 2))
	r := &regress.Result{Model: regress.Peak}
	for i := range count {
		p := regress.Point{IDs: []string{fmt.Sprint(i)}, Station: fmt.Sprint(i % 50), Residual: random.NormFloat64()}
		p.DistanceKm = 10 + 100*random.Float64()
		r.Points = append(r.Points, p)
	}
	r.Points[count-2].Residual = 6
	r.Points[count-1].Residual, r.Points[count-1].DistanceKm = r.Points[0].Residual, r.Points[0].DistanceKm
	place := func(p regress.Point) (x, y float64) { return p.DistanceKm, p.Residual }
	drawn := func(r *regress.Result) (ids map[string]bool, note string) {
		ids = map[string]bool{}
		for _, layer := range (Options{Current: current}).scatter(r, shading{}, place) {
			points, _ := layer.(figure.Points)
			for _, p := range points.Points {
				ids[p.ID] = true
			}
			said, _ := layer.(figure.Note)
			note += said.Text
		}
		return ids, note
	}
	ids, note := drawn(r)
	if !ids[outlier] || !ids[current] || len(ids) > count/4 || !strings.HasSuffix(note, fmt.Sprint(" of ", count)) {
		t.Errorf("%d are drawn, the outlier %v, the current one %v: %q", len(ids), ids[outlier], ids[current], note)
	}
	r.Points = r.Points[:20_000]
	ids, note = drawn(r)
	if len(ids) != len(r.Points) || note != "" {
		t.Errorf("%d of %d are drawn: %q", len(ids), len(r.Points), note)
	}
}
