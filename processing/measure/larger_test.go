package measure

import (
	"testing"

	"avacha/processing/seis"
)

func TestLargerHorizontalIsChosenForEachMotion(t *testing.T) {
	m := Measures{Components: []Values{
		{Component: "Z", Vertical: true, PGA: seis.Some(900.0), PGV: seis.Some(90.0), PGD: seis.Some(9.0)},
		{Component: "N", PGA: seis.Some(300.0), PGV: seis.Some(20.0)},
		{Component: "E", PGA: seis.Some(200.0), PGV: seis.Some(30.0)},
	}}
	for motion, want := range map[seis.Unit]string{seis.Acceleration: "N", seis.Velocity: "E", seis.Displacement: "Z"} {
		got := m.LargerHorizontal(motion)
		if got == nil || got.Component != want {
			t.Errorf("in %s it is %+v, want %s", motion, got, want)
		}
	}
	m.Components = m.Components[1:]
	got := m.LargerHorizontal(seis.Displacement)
	if got != nil {
		t.Errorf("without any PGD it is %s", got.Component)
	}
}
