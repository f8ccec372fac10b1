package glitch

import (
	"math"
	"testing"
)

func TestOneCountOfAWeakRecordIsNoSpike(t *testing.T) {
	const countCmS2, at = 0.48, 900
	for counts, want := range map[float64]int{1: 0, 8: 1} {
		x := make([]float64, 1000)
		for i := range 400 {
			x[i] = countCmS2 * math.Round(12*math.Sin(2*math.Pi*float64(i)/100))
		}
		x[at] = counts * countCmS2
		spikes := Spikes(x)
		if len(spikes) != want || want == 1 && spikes[0].Index != at {
			t.Errorf("%g counts: %+v", counts, spikes)
		}
	}
}
