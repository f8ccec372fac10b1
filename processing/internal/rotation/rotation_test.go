package rotation

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/seis"
)

// The expected values are those of ObsPy's rotation from north and east, for the back azimuth b:
// r = e sin(b + 180°) + n cos(b + 180°), t = e cos(b + 180°) − n sin(b + 180°).
func TestAnySensorGivesObsPysRAndT(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		north := rapid.Float64Range(-9, 9).Draw(t, "north")
		east := rapid.Float64Range(-9, 9).Draw(t, "east")
		backAzimuthDeg := rapid.Float64Range(0, 360).Draw(t, "back azimuth")
		firstDeg := rapid.Float64Range(0, 360).Draw(t, "first")
		apartDeg := rapid.Float64Range(30, 150).Draw(t, "apart") * rapid.SampledFrom([]float64{1, -1}).Draw(t, "hand")
		sensor := Sensor{firstDeg, firstDeg + apartDeg}
		towards := func(azimuthDeg float64) (sum float64) {
			for i, weight := range sensor.Weights(azimuthDeg) {
				sin, cos := math.Sincos(sensor[i] * math.Pi / 180)
				sum += weight * (north*cos + east*sin)
			}
			return sum
		}
		r, tr := towards(RadialDeg(backAzimuthDeg)), towards(TransverseDeg(backAzimuthDeg))
		sin, cos := math.Sincos((backAzimuthDeg + 180) * math.Pi / 180)
		wantR, wantT := east*sin+north*cos, east*cos-north*sin
		if !(math.Hypot(r-wantR, tr-wantT) <= 1e-9) {
			t.Errorf("R and T are %g and %g, want %g and %g", r, tr, wantR, wantT)
		}
	})
}

func TestResamplingKeepsWhatTheGridCanHoldAndNothingElse(t *testing.T) {
	grid := Grid{StartS: 5.0037, StepS: 0.01, Count: 500}
	const offset = 1e6
	for _, c := range []struct{ rateHz, fHz, wantAmplitude float64 }{
		{100, 1, 1}, {100, 45, 1}, {200, 45, 1}, {250, 30, 1}, {100.03, 45, 1},
		{200, 55, 0}, {250, 90, 0},
	} {
		x := seis.Series{StepS: 1 / c.rateHz, Values: make([]float64, int(15*c.rateHz))}
		for i := range x.Values {
			x.Values[i] = offset + math.Sin(2*math.Pi*c.fHz*x.TimeS(i))
		}
		y := grid.Resample(x)
		var worst float64
		for i, v := range y.Values {
			worst = max(worst, math.Abs(v-offset-c.wantAmplitude*math.Sin(2*math.Pi*c.fHz*y.TimeS(i))))
		}
		if len(y.Values) != grid.Count || !(worst <= 1e-3) {
			t.Errorf("%g Hz at %g samples a second is %g off", c.fHz, c.rateHz, worst)
		}
	}
}
