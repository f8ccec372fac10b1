package sourcefig

import (
	"math"
	"slices"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/sourcestudy"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

func TestEachMediumHasItsLinesAndEachPairIsJoined(t *testing.T) {
	s := quakes.Small(t)
	s.Settings.Source.Layers.InUse = true
	s.Entries[0].Event.DepthKm = seis.Some(107.0)
	kushiro := sourcestudy.CornerPair{Entries: s.Entries[:1]}
	kushiro.Low = source.Model{M0Nm: 2.5e20, F0Hz: 0.1}
	kushiro.High = source.Model{M0Nm: 7.5e18, F0Hz: 1.1}
	second := sourcestudy.SecondCorners{Events: []sourcestudy.CornerPair{kushiro}}
	p := Scaling(s, sourcestudy.Summarise(s), second, "").Panels[0]

	var lines []figure.Line
	for _, layer := range p.Layers {
		line, isLine := layer.(figure.Line)
		if isLine {
			lines = append(lines, line)
		}
	}
	for hint, betaMS := range map[string]float64{"10 MPa at β 3.5 km/s": 3500, "10 MPa at β 4.5 km/s": 4500} {
		isRight := func(line figure.Line) bool {
			radiusM := 2.34 * betaMS / (2 * math.Pi * line.X[0])
			return line.Hint == hint && math.Abs(7*line.Y[0]/(16*radiusM*radiusM*radiusM)/1e7-1) < 1e-9
		}
		if !slices.ContainsFunc(lines, isRight) {
			t.Errorf("there is no line of %s", hint)
		}
	}
	joins := func(line figure.Line) bool {
		return slices.Equal(line.X, []float64{0.1, 1.1}) && slices.Equal(line.Y, []float64{2.5e20, 7.5e18})
	}
	if !slices.ContainsFunc(lines, joins) || !(p.X.Range.Min < 0.1 && p.Y.Range.Max > 2.5e20) {
		t.Errorf("the pair is not joined, or is outside %v and %v", p.X.Range, p.Y.Range)
	}
}
