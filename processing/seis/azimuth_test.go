package seis_test

import (
	"math"
	"testing"

	"avacha/processing/seis"
)

func TestAzimuthMatchesKnownGeodesics(t *testing.T) {
	degrees := func(d, m, s float64) float64 { return d + m/60 + s/3600 }
	// The worked example of the Geocentric Datum of Australia's manual.
	flindersPeak := seis.Place{LatDeg: -degrees(37, 57, 3.72030), LonDeg: degrees(144, 25, 29.52440)}
	buninyong := seis.Place{LatDeg: -degrees(37, 39, 10.15610), LonDeg: degrees(143, 55, 35.38390)}
	for _, c := range []struct {
		from, to seis.Place
		wantDeg  float64
	}{
		{flindersPeak, buninyong, degrees(306, 52, 5.37)},
		{buninyong, flindersPeak, degrees(127, 10, 25.07)},
		{seis.Place{LatDeg: 53, LonDeg: 158}, seis.Place{LatDeg: 55, LonDeg: 158}, 0},
		{seis.Place{LatDeg: 53, LonDeg: 158}, seis.Place{LatDeg: -5, LonDeg: 158}, 180},
		{seis.Place{LonDeg: 179.5}, seis.Place{LonDeg: -179.5}, 90},
		{seis.Place{LonDeg: -179.5}, seis.Place{LonDeg: 179.5}, 270},
	} {
		got := c.from.AzimuthDeg(c.to)
		if !(math.Abs(got-c.wantDeg) <= 1e-4) {
			t.Errorf("from %v to %v is %.6f°, want %.6f°", c.from, c.to, got, c.wantDeg)
		}
	}
}
