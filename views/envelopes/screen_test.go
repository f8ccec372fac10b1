package envelopes

import (
	"slices"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/envelopefig"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func open(t *testing.T, snapshot *study.Snapshot) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, snapshot)
	s := New(host)
	s.work = viewtest.AtOnce{}
	host.Attach(s)
	return s, host
}

func TestACurveOpensItsRecordAndRejectingItChangesTheAverage(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	band := s.band.SelectedIndex()
	before := s.envelopes
	if len(before.Members[band]) != 8 {
		t.Fatalf("%d curves of four records with ground motion", len(before.Members[band]))
	}
	key := before.Members[band][5].Entry.Key
	s.average.OnTap(figure.Hit{ID: string(key)})
	if h.State.Current.Key != key {
		t.Error("the click did not open the record")
	}
	s.average.OnAltTap(figure.Hit{ID: string(key)})
	after := s.envelopes
	if h.State.Current.Decision.Verdict != seis.Rejected || after.Averages[band].Count[0] != 6 ||
		slices.Equal(after.Averages[band].Mean.Values, before.Averages[band].Mean.Values) {
		t.Errorf("after the rejection the average is of %g curves", after.Averages[band].Count[0])
	}
	h.Press("x")
	if len(h.Edits) != 1 || !strings.Contains(h.Said(), "Point at a curve") {
		t.Errorf("with no curve at the pointer: %v, %q", h.Edits, h.Said())
	}
}

func TestTheFiltersChooseTheRecords(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	if !strings.Contains(s.warnings.Text, "above magnitude 4.5") || strings.Contains(s.warnings.Text, "_") {
		t.Errorf("the caution is %q", s.warnings.Text)
	}
	next := h.State.Study.Settings
	err := next.Set("max_magnitude", "4.5")
	if err != nil {
		t.Fatal(err)
	}
	h.Configure("filter", next)
	if !strings.HasPrefix(s.notes.Text, "4 horizontals") || s.warnings.Visible() {
		t.Errorf("the screen says %q", s.notes.Text)
	}
}

func TestKeptAveragesAreAnEnvelopeFile(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("Keep the averages for the simulator", "c", "v")
	_, err := simulate.UnmarshalPaths([]byte(h.State.Study.Documents[views.EnvelopesDocument]))
	if err != nil {
		t.Error(err)
	}
	figures, tables := s.Exports()
	if figures[0].Name != "scattering" || figures[1].Name != "envelopes_4-8 Hz" {
		t.Errorf("the exports begin with %s and %s", figures[0].Name, figures[1].Name)
	}
	var names []string
	for _, named := range tables {
		if named.Table.Len() > 0 {
			names = append(names, named.Name)
		}
	}
	if !slices.Equal(names, []string{"scattering", "envelopes", "t100", "shapes"}) {
		t.Errorf("the exported tables with rows are %q", names)
	}
}

func TestTooFewEventsGiveNoNumberAndSaySoOnEveryPage(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("v", "v")
	figures, tables := s.Exports()
	if figures[0].Name != "free_path" || !strings.Contains(figures[0].Message, "γ needs tm in 3 octaves") {
		t.Errorf("%s says %q", figures[0].Name, figures[0].Message)
	}
	if !strings.Contains(s.notes.Text, "No tm: needs 5 events") {
		t.Errorf("the screen says %q", s.notes.Text)
	}
	rows := tables[0].Table
	cell := func(column string) table.Cell { return rows.Cell(2, table.Index(rows, column)) }
	if cell("tm_200km_s").Number.OK || cell("alpha").Number.OK || !strings.Contains(cell("note").Text, "5 events") {
		t.Errorf("the table has tm %v and α %v, and says %q", cell("tm_200km_s"), cell("alpha"), cell("note").Text)
	}
}

func TestAnEmptyStudySaysWhatIsNeeded(t *testing.T) {
	s, _ := open(t, &study.Snapshot{Settings: settings.Default()})
	if s.average.Figure().Message != envelopefig.None {
		t.Errorf("it says %q", s.average.Figure().Message)
	}
}

func TestEachRecordIsAnalysedOnceForAllBandsAndPages(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	s.band.SetSelectedIndex(0)
	s.Exports()
	analysed := h.Analysed()
	usable := len(h.State.Study.Usable())
	if analysed != usable {
		t.Errorf("%d of %d usable records were analysed", analysed, usable)
	}
}

func TestAnotherBandOrRecordDoesNotAverageAgain(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	averaged, drawn := s.envelopes, s.average.Figure()
	s.work = nil // the same study asks for no work
	s.Show(h.State)
	s.work = viewtest.AtOnce{}
	h.Select(h.State.Study.Entries[2].Key)
	h.Press("c", "e")
	if s.envelopes != averaged || s.average.Figure().Name == drawn.Name || !s.asked.everyCurve {
		t.Errorf("it shows %s; of the same averages: %v", s.average.Figure().Name, s.envelopes == averaged)
	}
}
