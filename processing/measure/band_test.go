package measure

import (
	"math"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

func TestANarrowRunInLongPeriodNoiseDoesNotHideTheEarthquake(t *testing.T) {
	// Long-period noise stands higher than the earthquake, whose peak is at 5 Hz.
	signal := seis.Curve{FHz: dsp.LogSpaced(0.025, 40, pointsPerDecade)}
	for _, f := range signal.FHz {
		signal.Values = append(signal.Values, 1/(f*f)+f*math.Exp(-f/5))
	}
	chance := seis.Band{LowHz: 0.05, HighHz: 0.06}
	atPeak := seis.Band{LowHz: 0.05, HighHz: 0.5}
	cases := map[string]struct {
		clear []seis.Band
		want  seis.Band
	}{
		"a wide run":          {[]seis.Band{chance, {LowHz: 2, HighHz: 30}}, seis.Band{LowHz: 2, HighHz: 30}},
		"only narrow runs":    {[]seis.Band{chance, {LowHz: 4, HighHz: 9}}, seis.Band{LowHz: 4, HighHz: 9}},
		"the peak's own run":  {[]seis.Band{atPeak, {LowHz: 1.5, HighHz: 30}}, atPeak},
		"the chance run only": {[]seis.Band{chance}, chance},
	}
	for name, c := range cases {
		aboveNoise := make([]bool, len(signal.FHz))
		for i, f := range signal.FHz {
			for _, band := range c.clear {
				aboveNoise[i] = aboveNoise[i] || f >= band.LowHz && f <= band.HighHz
			}
		}
		from, to, found := bestRun(signal, aboveNoise)
		lowHz, highHz := signal.FHz[from], signal.FHz[to]
		if !found || !(math.Abs(lowHz/c.want.LowHz-1) <= 0.1 && math.Abs(highHz/c.want.HighHz-1) <= 0.1) {
			t.Errorf("%s: the run is %.3g to %.3g Hz, want %v", name, lowHz, highHz, c.want)
		}
	}
}
