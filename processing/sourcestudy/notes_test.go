package sourcestudy

import (
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

func TestWhatIsDividedOutIsSaidAndNotRemovedTwiceInSilence(t *testing.T) {
	const q, term = "path_q0=250 ", "site_terms=A=1:2 "
	// This is the kind of law that the inversion hands over.
	const remaining = "kappa=law kappa_slope_skm=0 sediment_kappa_slope_skm=0 sediment_kappa0_s=0.029"
	for _, test := range []struct{ settings, dividedOut, says, twice string }{
		{"kappa=law", "", "", ""},
		{"kappa=law spreading=1.2", "path", "R^-1.2", ""},
		{q, "path", "Q = 250 f^0.8", ""},
		{q + "kappa=law", "path", "Q = 250 f^0.8", "absorption is removed twice"},
		{term + "kappa=law", "site term", "site term", "holds the ground's κ"},
		{q + term + remaining, "path and site term", "site term", ""},
	} {
		s := atDepth(t, seis.Some(0.0), strings.Fields(test.settings)...)
		summary := Summarise(s)
		records := readAll(t, s)
		models := StudyModelTable(records)
		for _, got := range []string{
			cell(models, 0, "divided_out").Text,
			cell(summary.Tables[1].Table, 0, "divided_out").Text,
			cell(s.Flatfile(), 0, "source_divided_out").Text,
		} {
			if got != test.dividedOut {
				t.Errorf("with %s a table says that %q is divided out", test.settings, got)
			}
		}
		holds := func(sentences []string, want string) {
			text := strings.Join(sentences, " ")
			if !strings.Contains(text, want) || (text == "") != (want == "") {
				t.Errorf("with %s it says %q, want %q", test.settings, text, want)
			}
		}
		holds(summary.Notes, test.says)
		holds(RecordNotes(records[0].Value, measure.OptionsOf(s.Settings)), test.says)
		holds(summary.Warnings, test.twice)
		marked := strings.Contains(cell(s.Flatfile(), 0, "source_doubt").Text, "removed twice")
		if marked != (test.twice != "") {
			t.Errorf("with %s the flatfile's doubt is %q", test.settings, cell(s.Flatfile(), 0, "source_doubt"))
		}
	}
}

func TestAKappaLawInDoubtSaysWhy(t *testing.T) {
	s := twoGrounds(t)
	setKappa := func(of func(i int, km float64) float64) KappaLaws {
		for i, e := range s.Entries {
			e.Measures.Components[0].KappaS = seis.Some(of(i, e.DistanceKm().V))
			e.Measures.Components[1].KappaS = e.Measures.Components[0].KappaS
		}
		return FitKappaLaws(s)
	}
	scatterS := func(i int) float64 { return 0.006 * float64(i/2%2*2-1) }

	sound := setKappa(func(i int, km float64) float64 { return 0.04 + 0.0004*km + scatterS(i) })
	if len(sound.Doubts(s)) > 0 || sound.Refusal(s.Settings) != nil || !strings.Contains(sound.Sentences()[0], " ± ") {
		t.Errorf("%q are doubted: %q", sound.Sentences(), sound.Doubts(s))
	}
	for _, pair := range []string{"path_q0=250", "site_terms=R50=1:2"} {
		corrected := s.Settings
		err := corrected.SetAll(pair)
		if err != nil || sound.Refusal(corrected) == nil {
			t.Errorf("the laws are not refused with %s: %v", pair, err)
		}
	}
	if !strings.Contains(strings.Join(sound[:1].Doubts(s), " "), "On sediment too few") {
		t.Errorf("ground without a law gives %q", sound[:1].Doubts(s))
	}

	for want, kappaS := range map[string]func(int, float64) float64{
		"κ0 is not resolved":        func(i int, km float64) float64 { return 0.008 + 0.0004*km + scatterS(i) },
		"The slope is not resolved": func(i int, _ float64) float64 { return 0.04 + scatterS(i) },
	} {
		laws := setKappa(kappaS)
		doubts := laws.Doubts(s)
		tabled := cell(laws.Table(), 1, "remarks").Text
		if len(doubts) != 2 || !strings.Contains(doubts[0], want) || !strings.Contains(tabled, want) {
			t.Errorf("%q give %q", laws.Sentences(), doubts)
		}
	}
}
