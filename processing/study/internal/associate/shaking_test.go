package associate

import (
	"math"
	"testing"
	"time"

	"avacha/processing/seis"
)

var origin = time.Date(2021, 3, 4, 5, 0, 0, 0, time.UTC)

// below returns what an earthquake does to a station right above it.
func below(depthKm, magnitude float64) shaking {
	place := seis.Some(seis.Place{LatDeg: 53, LonDeg: 158})
	event := &seis.Event{
		Time:       origin,
		Place:      place,
		DepthKm:    seis.Some(depthKm),
		Magnitudes: []seis.Magnitude{{Value: magnitude, Type: "mw"}},
	}
	return expectShaking(event, place)
}

func secondsOf(t time.Time) float64 { return t.Sub(origin).Seconds() }

func TestTheRulesGiveTheValuesOfTheirFormulas(t *testing.T) {
	// At M 5.7 the rupture is 10 km long, and at R = 95 km log(R + 5) is 2.
	near, far := below(95, 5.7), below(350, 5.7)
	day := 24 * time.Hour
	nearCut := cutAround(origin.Add(-day), origin.Add(day), []shaking{near})[0]
	farCut := cutAround(origin.Add(-day), origin.Add(day), []shaking{far})[0]
	for name, c := range map[string]struct{ got, want float64 }{
		"log PGA":                  {near.logPGA, 3.99 - 2.8 - 0.095},
		"the earliest P":           {secondsOf(near.start), 95 / 8.2},
		"the end of shaking":       {secondsOf(near.end), (1.5*95+10)/3.5 + 5},
		"the start of a cut":       {secondsOf(nearCut.start), 95/8.2 - 60},
		"the end of a near cut":    {secondsOf(nearCut.end), 120 + 120},
		"the end of a distant cut": {secondsOf(farCut.end), 2*100 + 120},
	} {
		if !(math.Abs(c.got-c.want) <= 1e-5) {
			t.Errorf("%s is %g, want %g", name, c.got, c.want)
		}
	}
}

func TestAnEventBelowTheNoiseGetsNoCut(t *testing.T) {
	cuts := cutAround(origin, origin.Add(5*time.Hour), []shaking{below(600, 1)})
	if len(cuts) != 3 {
		t.Fatalf("%d cuts of five hours", len(cuts))
	}
	for _, c := range cuts {
		if c.event != nil || c.end.Sub(c.start) != 100*time.Minute {
			t.Errorf("%+v", c)
		}
	}
}
