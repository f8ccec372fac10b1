package recordfig

import (
	"slices"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

func doubted(t *testing.T) (*study.Entry, *measure.Analysis) {
	entry, a := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	at := func(fromS, toS float64) seis.Opt[seis.Span] { return seis.Some(seis.Span{FromS: fromS, ToS: toS}) }
	lowest := seis.Some(seis.Band{HighHz: 0.2})
	return quakes.Doubting(entry,
		seis.Doubt{Flag: seis.FlagEarlyEnd, Sentence: "It ends at 0.8 of its peak.", Time: at(65, 70)},
		seis.Doubt{Flag: seis.FlagDrift, Sentence: "Z drifts.", Component: "Z", Band: lowest},
		seis.Doubt{Sentence: "A spike on E was bridged.", Component: "E", Time: at(5, 5)},
		seis.Doubt{Flag: seis.FlagStationGain, Sentence: "The station is 10 times too weak."}), a
}

func bracketTexts(panel figure.Panel) (texts []string) {
	for _, b := range layersOf[figure.Bracket](panel) {
		texts = append(texts, b.Text)
	}
	return texts
}

func TestADoubtIsMarkedWhereItLies(t *testing.T) {
	entry, a := doubted(t)
	var tracer Tracer
	traces, _ := tracer.Traces(entry, a, View{Mode: Acc})
	for _, c := range []struct {
		plot  string
		panel figure.Panel
		want  []string
	}{
		{"N", traces.Panels[0], []string{"(1) early end"}},
		{"E", traces.Panels[1], []string{"", "(4) remark"}},
		{"Z", traces.Panels[2], []string{""}},
		{"the overview", tracer.Overview(entry, a, figure.Range{Min: 20, Max: 40}).Panels[0], []string{"1", "4"}},
		{"the spectrum", Spectrum(entry, a, Focus{}).Panels[0], []string{"(3) drift"}},
	} {
		if !slices.Equal(bracketTexts(c.panel), c.want) {
			t.Errorf("%s has the brackets %q, want %q", c.plot, bracketTexts(c.panel), c.want)
		}
	}
	east := layersOf[figure.Bracket](traces.Panels[1])
	if east[0].From != 65 || east[0].To != 70 || east[0].Glyph == east[1].Glyph {
		t.Errorf("on E: %+v", east)
	}
}

func TestTheSheetHasEveryDoubtAndChoice(t *testing.T) {
	entry, a := doubted(t)
	entry.Decision.Gain = seis.StatedGain
	caption := strings.Join(Sheet(entry, a).Caption, "\n")
	for _, want := range []string{
		"(2) station gain, serious: The station is 10 times too weak.", "(3) drift, caution: Z drifts.",
		"(4) remark: A spike on E was bridged.", "stated sensitivity",
	} {
		if !strings.Contains(caption, want) {
			t.Errorf("%q is missing from:\n%s", want, caption)
		}
	}
}

func TestAProposalDoesNotCoverTheAnalystsEndOfTheSpan(t *testing.T) {
	entry, a := doubted(t)
	windowEndS := a.Measures.SWindow.V.ToS
	entry.Decision, _ = edit.Seen(entry, a).Place(edit.SpanEnd, windowEndS)
	f, _ := new(Tracer).Traces(entry, a, View{Mode: Acc})
	layout := figure.Arrange(f, 800, 500)
	hit, _ := layout.At(layout.Panels[0].X.Pixel(windowEndS), layout.Panels[0].Y.Pixel(0))
	if hit.Handle != string(edit.SpanEnd) {
		t.Errorf("the pointer finds %q", hit.Handle)
	}
}

func TestF1CanBeReachedBelowTheSpectrumsStart(t *testing.T) {
	entry, a := doubted(t)
	signal := a.Signals[0].Signal
	f1Hz := signal.FHz[0] / 8
	entry.Decision.F1Hz = seis.Some(f1Hz)
	layout := figure.Arrange(Spectrum(entry, a, Focus{}), 300, 280)
	continues := func(l figure.Line) bool { return l.Style.Dashed && len(l.X) > 0 && l.X[0] < signal.FHz[0] }
	if !slices.ContainsFunc(layersOf[figure.Line](layout.Figure.Panels[0]), continues) {
		t.Error("no dashed curve continues the spectrum downwards")
	}
	panel := layout.Panels[0]
	hit, _ := layout.At(panel.X.Pixel(f1Hz), (panel.Y.From+panel.Y.To)/2)
	if hit.Handle != string(edit.F1) {
		t.Errorf("at %g Hz, in %v, the pointer finds %q", f1Hz, panel.X.Range, hit.Handle)
	}
}
