package records

import (
	"context"

	"avacha/processing/measure"
	"avacha/views/figure/recordfig"
	"avacha/views/remarks"
)

// drawnAnalysis is the record as the traces show it: rotated, if the analyst has asked for that and it can
// be. Otherwise it is as recorded, and whyNot says in a sentence why it is not rotated, or is "".
func (t *tracePanel) drawnAnalysis() (a *measure.Analysis, whyNot string) {
	if t.analysis == nil || !t.rotate.Checked {
		return t.analysis, ""
	}
	if t.view.Mode == recordfig.Raw {
		return t.analysis, "Raw traces are shown as recorded: only ground motion can be rotated."
	}
	depth := measure.Quick
	if t.view.Mode == recordfig.Bands {
		depth = measure.Enveloped
	}
	rotated, err := t.analysis.Rotated(context.Background(), depth)
	if err != nil {
		return t.analysis, "Shown as recorded: " + err.Error() + "."
	}
	return rotated, ""
}

// rotationRows say where R and T point, or why they are not shown.
func (t *tracePanel) rotationRows() []remarks.Row {
	a, whyNot := t.drawnAnalysis()
	switch {
	case whyNot != "":
		return []remarks.Row{remarks.OfRotationDoubt(whyNot)}
	case a == nil:
		return nil
	}
	return remarks.OfRotation(a)
}

func (t *tracePanel) toggleRotation() { t.rotate.SetChecked(!t.rotate.Checked) }

// followTraces gives the spectrum and the remarks the components that the traces show.
func (s *Screen) followTraces() {
	drawn, _ := s.traces.drawnAnalysis()
	s.spectrum.show(s.traces.entry, drawn)
	s.showRemarks()
}

// printedAnalysis is that of the record's page, which has the components on screen and their response spectra.
func (s *Screen) printedAnalysis() *measure.Analysis {
	a := s.editor.state.Analysis
	if !s.traces.rotate.Checked {
		return a
	}
	rotated, err := a.Rotated(context.Background(), measure.Full)
	if err != nil {
		return a
	}
	return rotated
}
