package regression

import (
	"slices"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/ui"
	"avacha/views/viewtest/quakes"
	"avacha/views/words"
)

// withAGrossError has one record that is flagged, and a million times too strong.
func withAGrossError(t *testing.T) *study.Snapshot {
	s := network(t)
	e := quakes.Doubting(s.Entries[1], seis.Doubt{Flag: seis.FlagLowSNR})
	e.Measures.Components = slices.Clone(e.Measures.Components)
	for i := range e.Measures.Components {
		e.Measures.Components[i].PGA.V *= 1e6
	}
	s.Entries[1] = e
	return s
}

func TestTheScreenHasWordsForFlagsMeasuresAndEvents(t *testing.T) {
	s, host := open(t, withAGrossError(t))
	shows(t, s.Content(), "Left out: 1 flagged and unreviewed (1 low SNR).")
	if s.controls.y.Selected != "PGA" {
		t.Errorf("the measure is %q", s.controls.y.Selected)
	}
	when := words.When(host.State.Study.Entries[1].Event)
	s.turnTo(pageLeftOut)
	rows := s.shown.rows
	if rows.Cell(0, 0).Text != "flagged: low SNR" || rows.Cell(0, table.Index(rows, "event")).Text != when {
		t.Errorf("the row has %v and %v", rows.Cell(0, 0), rows.Cell(0, table.Index(rows, "event")))
	}
	host.Press("g")
	shows(t, s.Content(), "Left out: 1 flagged and unreviewed (1 low SNR).")
}

func TestARecordThatIsLeftOutDoesNotStretchThePublishedResiduals(t *testing.T) {
	s, host := open(t, withAGrossError(t))
	host.Press("g")
	next := host.State.Study.Settings
	next.Fit.GMM.Component = settings.Larger
	host.Configure("Take the larger horizontal", next)
	panels := figure.Arrange(visible[*ui.Plot](s.Content())[0].Figure(), 800, 600).Panels
	// The records differ in neither depth nor Vs30.
	if len(panels) != 2 || !(panels[0].Y.Range.Max < 3) {
		t.Errorf("%d panels, and residuals up to %g", len(panels), panels[0].Y.Range.Max)
	}
}
