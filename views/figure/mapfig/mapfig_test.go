package mapfig

import (
	"math"
	"testing"

	"avacha/processing/seis"
	"avacha/views/figure"
)

func station(network string, latDeg, lonDeg float64) seis.Station {
	place := seis.Place{LatDeg: latDeg, LonDeg: lonDeg}
	return seis.Station{Network: network, Code: "STA", Place: seis.Some(place)}
}

func TestAMapSpansTheDateLineInOnePiece(t *testing.T) {
	m := Map{Stations: []seis.Station{station("A", 60, 179), station("B", 60, -179)}}
	f := m.Draw().Figure(nil)
	x := f.Panels[0].X.Range
	if !(x.Max-x.Min <= 4 && math.Abs(f.Panels[0].Aspect-2) <= 1e-9) {
		t.Errorf("longitudes %v at aspect %g", x, f.Panels[0].Aspect)
	}
	coast := f.Panels[0].Layers[0].(figure.Line)
	if len(coast.X) < 100 {
		t.Fatalf("the Bering Sea has %d points of coast", len(coast.X))
	}
	for i := 1; i < len(coast.X); i++ {
		isBreak := math.IsNaN(coast.X[i]) != math.IsNaN(coast.X[i-1]) // one NaN breaks the line
		if !isBreak && !(math.Abs(coast.X[i]-coast.X[i-1]) <= 5) {
			t.Fatalf("the coast jumps from %g to %g", coast.X[i-1], coast.X[i])
		}
	}
	l := figure.Arrange(f, 800, 600)
	hit, _ := l.At(l.Panels[0].X.Pixel(181), l.Panels[0].Y.Pixel(60))
	if hit.ID != StationID(m.Stations[1]) || hit.ID == StationID(m.Stations[0]) {
		t.Errorf("at 179° W lies %q", hit.ID)
	}
}

func TestAMapWithoutPlacesSaysWhatToAdd(t *testing.T) {
	f := Map{}.Draw().Figure(nil)
	if len(f.Panels) > 0 || f.Message == "" {
		t.Errorf("got %+v", f)
	}
}
