package fitfig

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"avacha/views/figure"
)

func TestTermsAreRankedIfMostLackAnXAndOnlyTheLargestAreNamed(t *testing.T) {
	var terms []Term
	for i := range 20 {
		terms = append(terms, Term{Estimate: 9.25 - float64(i), SE: 0.5, X: math.NaN(), Name: fmt.Sprint("S", i)})
	}
	terms[0].X = 760
	p, ranked := TermPanel(terms, "station", figure.Axis{Log: true}, figure.Axis{}, figure.Blue)
	dots := p.Layers[1].(figure.Points).Points
	var names []string
	for _, dot := range dots {
		if dot.Text != "" {
			names = append(names, dot.Text)
		}
	}
	if !ranked || p.X.Log || dots[0].X != 1 || dots[0].Low != -10.25 {
		t.Errorf("the lowest term is drawn as %+v", dots[0])
	}
	if !slices.Equal(names, []string{"S19", "S18", "S0"}) {
		t.Errorf("%q are named", names)
	}

	p, ranked = TermPanel(terms[:2], "station", figure.Axis{Log: true}, figure.Axis{}, figure.Blue)
	if ranked || p.Layers[3].(figure.Note).Text != "Unknown for 1 station" {
		t.Errorf("with one of two known, the layers are %+v", p.Layers)
	}
}
