package envelopefig

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/processing/seis"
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
		if marker.At != 3 || marker.Text != "tm 3.0 s" {
			t.Errorf("the marker is %+v", marker)
		}
	}
	same(t, "count", layersOf[figure.Line](f.Panels[2])[0].Y, 2, 2, 1)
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
	if delays.Title != "γ = 0.50, α = 3.50, Cm = 0.0450" || len(layersOf[figure.Note](delays)) > 0 {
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
		"α is outside 3 to 4, so Cm is that of the nearer end.":              withDelays(-0.5),
		"scattering needs the delay of the peak in two octave bands or more": {},
	} {
		notes := layersOf[figure.Note](Shapes(e, 0, seis.Opt[float64]{}).Panels[1])
		if len(notes) != 1 || notes[0].Text != want {
			t.Errorf("the notes are %v, want %q", notes, want)
		}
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
		if !slices.Equal(scatter.Points, want[scatter.Style.Label]) {
			t.Errorf("%s: %+v", scatter.Style.Label, scatter.Points)
		}
	}
	same(t, "the published frequencies", layersOf[figure.Line](panel)[0].X, 0.75, 1.5, 3, 6, 12)
}
