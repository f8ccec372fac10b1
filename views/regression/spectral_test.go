package regression

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/table"
)

func TestTheTableOfPredictionsFollowsItsFields(t *testing.T) {
	s, _ := open(t, empty())
	s.open(kamchatka)
	s.turnTo(pagePredictions)
	if s.shown.rows.Len() != 16 || s.gridBar.distances.Text != "25 50 100 200" {
		t.Fatalf("there are %d rows, at %s km", s.shown.rows.Len(), s.gridBar.distances.Text)
	}
	s.gridBar.model.SetSelected(ofKamchatka)
	s.gridBar.magnitudes.SetText("6,5 8")
	s.gridBar.magnitudes.FocusLost()
	_, tables := s.Exports()
	exported := tables[len(tables)-1].Table
	const atHingeAnd100Km = 4
	got := exported.Cell(atHingeAnd100Km, table.Index(exported, "fsa_1")).Number.V
	if exported.Len() != 8 || !(math.Abs(math.Log10(got)-0.66) < 1e-9) {
		t.Errorf("there are %d rows, and the published c0 gives %g", exported.Len(), got)
	}
	if !strings.Contains(s.results.q0.Text, "Q0 from 7 frequencies") {
		t.Errorf("the screen says %q", s.results.q0.Text)
	}
	s.turnTo(pageCoverage)
	if !drawn(s.plot.Figure(), "R = 2 Ls: 2 nearer") || s.gridBar.content.Visible() {
		t.Error("the coverage lacks its near-source limit, or has the table's fields")
	}
}

func TestListsAreReadAsTheyAreTyped(t *testing.T) {
	for text, want := range map[string][]float64{
		"5 5.5": {5, 5.5}, "5, 6": {5, 6}, "5,5; 6": {5.5, 6}, "25,50,100": {25, 50, 100}, "5.5,6": {5.5, 6}, "": nil,
	} {
		got, err := parseList(text)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestATableHasTheStudysSiteTermsOnlyIfItTakesThem(t *testing.T) {
	snapshot := empty()
	err := snapshot.Settings.SetAll("site_terms=MSN=0.5:2 16:2", "fsa_spreading=1.1")
	if err != nil {
		t.Fatal(err)
	}
	s, _ := open(t, snapshot)
	s.open(kamchatka)
	if slices.Contains(s.results.prediction.site.Options, "MSN") {
		t.Error("the table has the study's site terms")
	}
	s.controls.takeFromStudy.OnTapped()
	offered := slices.Contains(s.results.prediction.site.Options, "MSN")
	if !offered || s.shown.result.Attenuation.Spreading.Exponent != 1.1 {
		t.Errorf("the sites are %q, and the path %+v", s.shown.result.Sites(), s.shown.result.Attenuation)
	}
	s.controls.removeSiteTerms.OnTapped()
	if s.shown.result.SiteTerms != "" || s.state.Study.Settings.SiteTerms == "" {
		t.Error("the terms are not removed from the table alone")
	}
}

func TestTheStudysFitTakesItsSiteTermsAndKeepsItsConversion(t *testing.T) {
	snapshot := network(t)
	snapshot.Settings.SiteTerms = "AAA=0.5:2 16:2"
	s, host := open(t, snapshot)
	s.controls.model.SetSelectedIndex(slices.Index(regress.Models(), regress.FSA))
	if !slices.Contains(s.shown.result.Sites(), "AAA") {
		t.Errorf("the sites are %q", s.shown.result.Sites())
	}
	s.loadConversion(write(t, "mw.csv", "ML,Mw\n3,3.3\n6,6\n"))
	if host.State.Study.Settings.Fit.MwConversion != "ml=3:3.3 6:6" || s.controls.conversion.Text != "from ML…" {
		t.Errorf("the study has %q", host.State.Study.Settings.Fit.MwConversion)
	}
}
