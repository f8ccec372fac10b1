package regress_test

import (
	"math"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/table"
)

const conversion = "mw_conversion=ks=10:4 12:5 14:7, ml=3:3.5 5:5.5"

func mixedScales(t *testing.T) table.Source {
	return sheet(t, "event,magnitude,magnitude_type,mw,ks,rhyp_km,fsa_1",
		"true,4,ml,6.1,11,50,1",
		"trueInGeneral,6.2,Mww,,11,60,2",
		"class,4,ml,,13,70,3",
		"local,4,ml,,,80,4",
		"secondChoice,3,ml,,9,90,5",
		"beyond,6.75,ml from ks,,15,100,6",
		"other,4.4,mb,,,110,7")
}

func TestConvertedMagnitudesAreMarkedAndCounted(t *testing.T) {
	r := fit(t, mixedScales(t), regress.FSA, "fsa_1", conversion, "magnitude=mw")
	residuals := regress.Residuals([]*regress.Result{r})
	for row, want := range []struct {
		mw    float64
		scale string
	}{{6.1, "mw"}, {6.2, "mw"}, {6, "mw from ks"}, {4.5, "mw from ml"}, {3.5, "mw from ml"}} {
		near(t, "Mw of "+r.Points[row].Event, r.Points[row].Magnitude, want.mw, 1e-12)
		scale := residuals.Cell(row, table.Index(residuals, "magnitude_type")).Text
		if scale != want.scale {
			t.Errorf("%s is on %q", r.Points[row].Event, scale)
		}
	}
	const leftOut = "1 with ks beyond the conversion to Mw, 1 without a magnitude"
	counted := warns(r, "3 of the 5 records is converted by the table (1 from ks, 2 from ml)") &&
		warns(r, "are left out: there are 1.")
	if r.LeftOut() != leftOut || r.Scale != "mw" || !counted || warns(r, "several scales") {
		t.Errorf("left out: %s; the scale is %q; warnings: %q", r.LeftOut(), r.Scale, r.Warnings)
	}
}

func TestAConversionNeverFallsBackOnTheScaleThatItConverts(t *testing.T) {
	r := fit(t, mixedScales(t), regress.FSA, "fsa_1", conversion)
	if len(r.Excluded) != 1 || !math.IsNaN(r.Excluded[0].Magnitude) || !warns(r, "several scales (1 mb, 5 mw)") {
		t.Errorf("left out: %s; warnings: %q", r.LeftOut(), r.Warnings)
	}
}

func TestTheFiltersTakeTheConvertedMagnitudeAndANamedScaleDoesNot(t *testing.T) {
	r := read(t, mixedScales(t), regress.FSA, "fsa_1", conversion, "min_magnitude=5.9")
	near(t, "the events from Mw 5.9 up", float64(r.Count), 3, 0)
	r = read(t, mixedScales(t), regress.FSA, "fsa_1", conversion, "magnitude=ml")
	near(t, "ML", r.Points[0].Magnitude, 4, 0)
	if warns(r, "converted") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}
