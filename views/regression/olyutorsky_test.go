package regression

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/table"
	"avacha/views/figure"
)

func TestTheOlyutorskyRelationsNeedNoStudy(t *testing.T) {
	s, _ := open(t, empty())
	s.scenario.distanceKm = seis.Some(25.0)
	p := s.newOlyutorskyPanel()
	p.site.SetSelectedIndex(1)
	p.scale.SetSelected("mb")
	// Table 3 has 17 cm/s² for mb 5 at 25 km on the ground of TLC.
	pga := p.predictions.Cell(0, table.Index(p.predictions, "median")).Number.V
	if !(math.Abs(pga-17) < 0.5) || p.predictions.Len() != 4 || !strings.Contains(p.warnings.Text, "25 km is outside") {
		t.Errorf("PGA is %g, of %d rows, with the warnings %q", pga, p.predictions.Len(), p.warnings.Text)
	}
	p.c.Magnitude = 70
	p.predict()
	if p.predictions.Len() > 0 || !strings.Contains(p.warnings.Text, "magnitude is from") {
		t.Errorf("M 70 gives %d rows and %q", p.predictions.Len(), p.warnings.Text)
	}
}

func TestThePapersValuesStandBesideAPeakFit(t *testing.T) {
	s, _ := open(t, network(t))
	marks := func() (points []figure.Point) {
		for _, panel := range s.plot.Figure().Panels {
			for _, layer := range panel.Layers {
				set, isPoints := layer.(figure.Points)
				if isPoints {
					points = append(points, set.Points...)
				}
			}
		}
		return slices.DeleteFunc(points, func(p figure.Point) bool { return !strings.HasPrefix(p.Hint, "California") })
	}
	if len(marks()) > 0 || strings.Contains(s.results.prediction.answer.Text, "Olyutorsky") {
		t.Error("the paper is shown unasked")
	}
	s.scenario.magnitude = seis.Some(5.0)
	s.scenario.distanceKm = seis.Some(25.0)
	s.controls.published.SetChecked(true)
	got := marks()
	if len(got) != 2 || got[0].X != 5 || got[1].X != 25 || got[0].Y != 57 {
		t.Errorf("California is marked at %+v", got)
	}
	p := s.results.prediction
	warned := strings.Contains(p.warning.Text, "taken as ML")
	if !strings.Contains(p.answer.Text, "ML 5: 9.23 cm/s², σ 0.25") || !warned {
		t.Errorf("the prediction is %q, with %q", p.answer.Text, p.warning.Text)
	}
	if s.newOlyutorskyPanel().regions.Cell(0, 1).Text != "This fit" {
		t.Error("the fit is not among the regions")
	}
}
