package envelopefig

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/figure"
)

// layersOf returns a panel's layers of one kind, in their order.
func layersOf[L figure.Layer](panel figure.Panel) []L {
	var found []L
	for _, layer := range panel.Layers {
		l, ok := layer.(L)
		if ok {
			found = append(found, l)
		}
	}
	return found
}

// same fails on NaN.
func same(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("%s: %v, want %v", what, got, want)
	}
}

// peakingAt is an average of two envelopes, sampled at 0, tm and 2·tm.
func peakingAt(tmS float64) envelope.Average {
	return envelope.Average{
		Mean:      seis.Series{StepS: tmS, Values: []float64{1, 4, 2}},
		Deviation: []float64{1, 2, 1},
		Error:     []float64{0.5, 1, 0.5},
		Count:     []float64{2, 2, 1},
	}
}

// withDelays has an average in each band, with tm = (f/1.5 Hz)^gamma seconds.
func withDelays(gamma float64) *study.Envelopes {
	e := &study.Envelopes{}
	for i, band := range measure.Bands() {
		e.Averages[i] = peakingAt(math.Pow((band.LowHz+band.HighHz)/2/1.5, gamma))
	}
	return e
}

func TestAverageDrawsTheMeanItsBandsAndTheCurrentRecordOnTop(t *testing.T) {
	const band = 2
	e := &study.Envelopes{}
	e.Averages[band] = peakingAt(3)
	for i, key := range []seis.RecordKey{"current", "other"} {
		power := seis.Series{StepS: 3, Values: []float64{float64(i), 5}}
		entry := &study.Entry{RecordInfo: seis.RecordInfo{Key: key}}
		e.Members[band] = append(e.Members[band], study.Stretched{Entry: entry, Power: power})
	}
	f := Average(e, band, "current")
	if f.Title != "Average envelope, 2-4 Hz, of 2 horizontals" {
		t.Errorf("the title is %q", f.Title)
	}
	for _, panel := range f.Panels[:2] {
		lines := layersOf[figure.Line](panel)
		if len(lines) != 3 || lines[0].ID != "other" || lines[1].ID != "current" {
			t.Fatalf("the lines are %+v", lines)
		}
		if lines[0].Style.Color == figure.Highlight || lines[1].Style.Color != figure.Highlight {
			t.Error("the current record does not stand out")
		}
		same(t, "the current record", lines[1].Y, 0, 5)
		same(t, "times", lines[2].X, 0, 3, 6)
		same(t, "mean", lines[2].Y, 1, 4, 2)
		areas := layersOf[figure.Area](panel)
		same(t, "mean less scatter", areas[0].Low, 0, 2, 1)
		same(t, "mean plus scatter", areas[0].High, 2, 6, 3)
		same(t, "mean plus error", areas[1].High, 1.5, 5, 2.5)
		marker := layersOf[figure.Marker](panel)[0]
		if marker.At != 3 || marker.Text != "tm 3 s" {
			t.Errorf("the marker is %+v", marker)
		}
	}
	same(t, "count", layersOf[figure.Line](f.Panels[2])[0].Y, 2, 2, 1)
	if f.Panels[2].X.Label == "" || f.Panels[3].X.Label == "" {
		t.Error("the axis of time has no name")
	}
	if Average(e, 0, "").Message != None {
		t.Error("a band without envelopes does not say so")
	}
}

func TestShapesAreScaledAndTheDelaysGiveTheMedium(t *testing.T) {
	f := Shapes(withDelays(0.5), 1, seis.Some(300.0))
	lines := layersOf[figure.Line](f.Panels[0])
	var labels []string
	for _, line := range lines {
		labels = append(labels, line.Style.Label)
		peak := floats.MaxIdx(line.Y)
		same(t, line.Style.Label+", peak", []float64{line.X[peak], line.Y[peak]}, 1, 1)
	}
	want := []string{
		"0.5-1 Hz", "1-2 Hz", "2-4 Hz", "4-8 Hz", "8-16 Hz", "0.5-16 Hz",
		"Williamson", "with Qi 300 at 1-2 Hz", "Kolmogorov", "with Qi 300 at 1-2 Hz",
	}
	if !slices.Equal(labels, want) {
		t.Fatalf("the lines are %q", labels)
	}
	same(t, "a scaled average", lines[3].Y, 0.25, 1, 0.5)

	delays := f.Panels[1]
	if delays.Title != "γ = 0.5, α = 3.5, Cm = 0.045" || len(layersOf[figure.Note](delays)) > 0 {
		t.Errorf("the title is %q, with the notes %v", delays.Title, layersOf[figure.Note](delays))
	}
	scatters := layersOf[figure.Points](delays)
	published, observed := scatters[0].Points, scatters[1].Points
	if len(observed) != 5 {
		t.Fatalf("%d delays are drawn for five octaves", len(observed))
	}
	same(t, "the delay at 4-8 Hz", []float64{observed[3].X, observed[3].Y}, 6, 2)
	same(t, "the published one", []float64{published[3].X, published[3].Y}, 6, 3.6)
}

func TestShapesSayWhenTheMediumIsNotKnown(t *testing.T) {
	for want, e := range map[string]*study.Envelopes{
		"α is outside 3 to 4, so Cm is that of the nearer end":               withDelays(-0.5),
		"scattering needs the delay of the peak in two octave bands or more": {},
	} {
		notes := layersOf[figure.Note](Shapes(e, 0, seis.Opt[float64]{}).Panels[1])
		if len(notes) != 1 || notes[0].Text != want {
			t.Errorf("the notes are %v, want %q", notes, want)
		}
	}
}

func TestEstimatesAreSpelledToTheirErrorsSecondDigit(t *testing.T) {
	for want, e := range map[string]envelope.Estimate{
		"0.146 ± 0.050": {Value: seis.Some(0.1463), Error: seis.Some(0.0502)},
		"4292 ± 312":    {Value: seis.Some(4292.2), Error: seis.Some(312.4)},
		"":              {},
	} {
		if PlusMinus(e) != want {
			t.Errorf("%q, want %q", PlusMinus(e), want)
		}
	}
}

func TestFreePathsAreDrawnByDistanceOrSayWhyNot(t *testing.T) {
	options := settings.Envelope{VsKmS: 3, IntrinsicQ: seis.Some(1500 * math.Pi)}
	panels := FreePaths(withDelays(0.5).Estimates(), options).Panels
	// At 6 Hz tm is 2 s, so l(200) = 0.045·200²/(3·2) = 300 km, and Qs = 1200π.
	at6Hz := func(panel, set int) float64 { return layersOf[figure.Points](panels[panel])[set].Points[3].Y }
	same(t, "l at 200 and 50 km, R/l and B", []float64{at6Hz(0, 0), at6Hz(0, 2), at6Hz(1, 0), at6Hz(2, 0)},
		300, 75, 2.0/3, 15.0/27)
	same(t, "the published l(100)", layersOf[figure.Line](panels[0])[1].Y, 144, 122, 96, 91, 100)

	panels = FreePaths(withDelays(0.5).Estimates(), settings.Envelope{VsKmS: 3}).Panels
	if len(panels) != 2 || !strings.Contains(layersOf[figure.Note](panels[1])[0].Text, "intrinsic Q") {
		t.Error("an albedo without an intrinsic Q does not say what it needs")
	}
	empty := FreePaths(envelope.Scattering{Why: "too few"}, options)
	if len(empty.Panels) > 0 || empty.Message != "There is no mean free path: too few." {
		t.Errorf("without a medium it says %q", empty.Message)
	}
}

func TestT100MarksWarningsAndFailures(t *testing.T) {
	f := T100([]patheffect.T100{
		{Band: seis.Band{LowHz: 1, HighHz: 2}, EstimateS: 5, Warnings: "Mind this."},
		{Band: seis.Band{LowHz: 8, HighHz: 16}, Vertical: true, Why: "no rows"},
	})
	want := []string{"T100 at 1-2 Hz horizontal: Mind this.", "T100 at 8-16 Hz vertical: Not fitted: no rows."}
	scatters, notes := layersOf[figure.Points](f.Panels[0]), layersOf[figure.Note](f.Panels[0])
	if !slices.Equal(f.Caption, want) || scatters[0].Points[0].Text != "!" || len(scatters[1].Points) > 0 ||
		len(notes) != 2 || notes[1].Text != "not fitted: 8-16 Hz vertical" {
		t.Errorf("the caption is %q, with %v and %v", f.Caption, scatters, notes)
	}
}

func TestT100KeepsTheComponentsApart(t *testing.T) {
	panel := T100([]patheffect.T100{
		{Band: seis.Band{LowHz: 1, HighHz: 2}, EstimateS: 5, LowS: 4, HighS: 6},
		{Band: seis.Band{LowHz: 2, HighHz: 4}, Vertical: true, EstimateS: 8, LowS: 7, HighS: 9},
	}).Panels[0]
	want := map[string][]figure.Point{
		"horizontal": {{X: 1.5, Y: 5, Low: 4, High: 6}},
		"vertical":   {{X: 3, Y: 8, Low: 7, High: 9}},
	}
	scatters := layersOf[figure.Points](panel)
	if len(scatters) != len(want) {
		t.Fatalf("%d sets of points", len(scatters))
	}
	for _, scatter := range scatters {
		scatter.Points[0].Hint = ""
		if !slices.Equal(scatter.Points, want[scatter.Style.Label]) {
			t.Errorf("%s: %+v", scatter.Style.Label, scatter.Points)
		}
	}
	same(t, "the published frequencies", layersOf[figure.Line](panel)[0].X, 0.75, 1.5, 3, 6, 12)
}

func TestManyEnvelopesAreTheirSpreadAndTheFarthestOff(t *testing.T) {
	const band = 2
	e := &study.Envelopes{}
	e.Averages[band] = peakingAt(3)
	for level := 1; level <= 20; level++ {
		power := seis.Series{StepS: 3, Values: []float64{1, float64(level), 2}}
		entry := &study.Entry{RecordInfo: seis.RecordInfo{Key: seis.RecordKey(strconv.Itoa(level))}}
		e.Members[band] = append(e.Members[band], study.Stretched{Entry: entry, Power: power})
	}
	records := func(f *figure.Figure) (keys []string) {
		for _, l := range layersOf[figure.Line](f.Panels[0]) {
			if l.ID != "" {
				keys = append(keys, l.ID)
			}
		}
		return keys
	}
	f := Average(e, band, "5")
	spread := layersOf[figure.Area](f.Panels[0])[0]
	same(t, "the 10th percentile", spread.Low, 1, 2, 2)
	same(t, "the 90th percentile", spread.High, 1, 18, 2)
	if !slices.Equal(records(f), []string{"18", "19", "20", "5"}) {
		t.Errorf("the curves are of %q", records(f))
	}
	all := records(AverageAmongAll(e, band, "5"))
	if len(all) != 20 {
		t.Errorf("with every curve, they are of %q", all)
	}
}
