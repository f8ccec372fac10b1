package sourcesite

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/views/figure"
	"avacha/views/figure/inversionfig"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

// openInversion shows four events at four stations.
func openInversion(t *testing.T) (*inversionPage, *viewtest.Host) {
	var records []quakes.Record
	for i := range 4 {
		event := quakes.Event(fmt.Sprint("ev", i), 1+i, 4+0.3*float64(i))
		for j, station := range []string{"A", "B", "C", "D"} {
			km := float64(30 + 17*((i+1)*(j+2)%5) + j)
			records = append(records, quakes.Record{
				Station: station, Event: event, Km: km, DurationS: 90, RateHz: 50, Unit: seis.Acceleration,
			})
		}
	}
	s, h := open(t, quakes.Study(t, records...))
	h.Press("v", "v", "v")
	if !s.inversion.result.Solved() {
		t.Fatalf("nothing is solved: %+v", s.inversion.result)
	}
	return s.inversion, h
}

func TestTheInversionFollowsEdits(t *testing.T) {
	p, h := openInversion(t)
	records := len(p.result.Records)
	h.Decide("Reject", map[seis.RecordKey]seis.Decision{p.result.Records[0].Entry.Key: {Verdict: seis.Rejected}})
	if len(p.result.Records) != records-1 {
		t.Errorf("%d of %d records are left", len(p.result.Records), records)
	}

	h.Press("m", "m")
	p.tapped(figure.Hit{ID: inversionfig.StationID + "B"})
	test.Tap(p.controls.isReference)
	references := h.State.Study.Settings.Inversion.References
	if references != "A,C,D" || p.result.Sites[1].Reference || p.controls.isReference.Checked {
		t.Errorf("the references are %q", references)
	}
}

func TestAResidualLeadsToItsRecord(t *testing.T) {
	p, h := openInversion(t)
	h.Press("m", "m", "m", "Left")
	if !(p.fHz < inversionfig.UsualHz) {
		t.Errorf("the frequency is %g Hz", p.fHz)
	}
	var points []figure.Point
	for _, layer := range p.plot.Figure().Panels[0].Layers {
		scatter, isScatter := layer.(figure.Points)
		if isScatter && len(points) == 0 {
			points = scatter.Points
		}
	}
	last := points[len(points)-1]
	test.TapAt(p.plot, p.plot.PositionOf(0, last.X, last.Y))
	if string(h.State.Current.Key) != last.ID {
		t.Errorf("a click on %s opened %s", last.ID, h.State.Current.Key)
	}
	p.list.OnRow(0)
	if h.State.Current.Key != p.result.WorstFirst()[0].Entry.Key {
		t.Errorf("the first row opened %s", h.State.Current.Key)
	}
}

func TestOneEditHandsTheInversionOverAndOneTakesItOut(t *testing.T) {
	p, h := openInversion(t)
	test.Tap(p.controls.use)
	if len(h.Edits) != 1 || len(h.State.Study.Settings.SiteTerms.Stations()) != 4 || !p.controls.use.Disabled() {
		t.Fatalf("the edits are %q, and the settings %q", h.Edits, h.State.Study.Settings.Changed())
	}
	h.Decide("Reject", map[seis.RecordKey]seis.Decision{p.result.Records[0].Entry.Key: {Verdict: seis.Rejected}})
	if !strings.Contains(p.controls.status.Text, "another solution") || p.controls.use.Disabled() {
		t.Errorf("after an edit the page says %q", p.controls.status.Text)
	}
	test.Tap(p.controls.remove)
	if h.State.Study.Settings != settings.Default() {
		t.Errorf("%q are left", h.State.Study.Settings.Changed())
	}
}

func TestASmallStudySaysWhyItHasNoInversion(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("v", "v", "v", "m", "Right")
	s.inversion.controls.handOver()
	if !strings.Contains(s.inversion.plot.Figure().Message, "Nothing can be solved") || len(h.Edits) > 0 {
		t.Errorf("the page says %q, and the edits are %q", s.inversion.plot.Figure().Message, h.Edits)
	}
}

func TestTablesNameEventsAndMarkWhatIsShown(t *testing.T) {
	p, h := openInversion(t)
	h.Press("Right")
	shown := readable(p.result.EventTable(), p.solved)
	if shown.Cell(1, 0).Text != "M4.3 2021-03-02 05:00" || p.chooser.Selected != shown.Cell(p.list.Marked(), 0).Text {
		t.Errorf("%q is shown, row %d is marked, and row 1 is %q",
			p.chooser.Selected, p.list.Marked(), shown.Cell(1, 0).Text)
	}
	h.Press("m")
	if p.list.Marked() != -1 {
		t.Errorf("row %d of the laws is marked", p.list.Marked())
	}
}
