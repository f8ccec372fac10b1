package sourcefig

import (
	"errors"
	"slices"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/table"
	"avacha/views/figure"
)

func TestKappaComesWithItsError(t *testing.T) {
	r := measure.SourceReading{Component: "N", Signal: seis.Curve{FHz: []float64{1, 30}, Values: []float64{1, 0.1}}}
	r.KappaS, r.Decay = 0.031, source.Decay{KappaS: 0.031, ErrorS: 0.0024}
	says := func(layer figure.Layer) bool {
		note, ok := layer.(figure.Note)
		return ok && note.Text == "N: κ = 0.0310 ± 0.0024 s"
	}
	if !slices.ContainsFunc(Kappa([]measure.SourceReading{r}).Panels[0].Layers, says) {
		t.Error("the plot does not give the error")
	}
	byLaw := r
	byLaw.KappaS = 0.04
	models := Models([]measure.SourceReading{r, byLaw}, Andrews)
	column := table.Index(models, "kappa_se")
	own, law := models.Cell(0, column).Number, models.Cell(1, column).Number
	if own != seis.Some(0.0024) || law.OK {
		t.Errorf("the record's own κ has the error %v, and the law's %v", own, law)
	}
}

func TestAKappaThatCannotBeMeasuredIsLeftEmpty(t *testing.T) {
	r := measure.SourceReading{Component: "N"}
	r.DecayErr = errors.New("the spectrum does not fall within the κ band")
	models := Models([]measure.SourceReading{r}, Andrews)
	kappaS := models.Cell(0, table.Index(models, "kappa_s")).Number
	if kappaS.OK {
		t.Errorf("κ is given as %g s", kappaS.V)
	}
}
