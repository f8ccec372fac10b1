package sourcefig

import (
	"slices"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/views/figure"
)

func TestKappaComesWithItsError(t *testing.T) {
	r := measure.SourceReading{Component: "N", Signal: seis.Curve{FHz: []float64{1, 30}, Values: []float64{1, 0.1}}}
	r.KappaS = 0.031
	r.Decay = source.Decay{KappaS: 0.031, ErrorS: 0.0024}
	says := func(layer figure.Layer) bool {
		note, ok := layer.(figure.Note)
		return ok && note.Text == "N: κ = 0.0310 ± 0.0024 s"
	}
	if !slices.ContainsFunc(Kappa([]measure.SourceReading{r}).Panels[0].Layers, says) {
		t.Error("the plot does not give the error")
	}
}
