package regression

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/ui"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func network(t *testing.T) *study.Snapshot {
	var records []quakes.Record
	for day, id := range []string{"first", "second"} {
		for i, station := range []string{"AAA", "BBB", "CCC"} {
			records = append(records, quakes.Record{Station: station, Event: quakes.Event(id, day+1, 4+float64(day)),
				Km: 30 + 15*float64(i) + 7*float64(day), DurationS: 70, RateHz: 50, Unit: seis.Acceleration})
		}
	}
	return quakes.Study(t, records...)
}

func empty() *study.Snapshot { return &study.Snapshot{Settings: settings.Default()} }

func open(t *testing.T, snapshot *study.Snapshot) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, snapshot)
	s := New(host)
	s.work = viewtest.AtOnce{}
	host.Attach(s)
	return s, host
}

// pointOf returns a click on the first point that the plot draws for a record.
func pointOf(t *testing.T, plot *ui.Plot, id string) *fyne.PointEvent {
	t.Helper()
	for _, layer := range plot.Figure().Panels[0].Layers {
		if set, ok := layer.(figure.Points); ok {
			if i := slices.IndexFunc(set.Points, func(p figure.Point) bool { return p.ID == id }); i >= 0 {
				return &fyne.PointEvent{Position: plot.PositionOf(0, set.Points[i].X, set.Points[i].Y)}
			}
		}
	}
	t.Fatalf("there is no point for %q", id)
	return nil
}

func drawn(f *figure.Figure, label string) bool {
	for _, p := range f.Panels {
		for _, layer := range p.Layers {
			if line, ok := layer.(figure.Line); ok && line.Style.Label == label {
				return true
			}
		}
	}
	return false
}

func write(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAPointOpensItsRecordAndCanBeLeftOut(t *testing.T) {
	s, host := open(t, network(t))
	key := host.State.Study.Entries[4].Key
	if s.plot.Tapped(pointOf(t, s.plot, string(key))); host.State.Current.Key != key {
		t.Errorf("the click opened %s", host.State.Current.Label())
	}
	if s.plot.TappedSecondary(pointOf(t, s.plot, string(key))); !host.State.Current.Decision.LeftOut || s.shown.result.Count != 5 {
		t.Fatalf("%d points after leaving one of 6 out", s.shown.result.Count)
	}
	if !strings.Contains(s.results.remarks.Text, "1 "+regress.ByAnalyst) {
		t.Errorf("the remarks are %q", s.results.remarks.Text)
	}
	if s.plot.TappedSecondary(pointOf(t, s.plot, string(key))); s.shown.result.Count != 6 || len(host.Edits) != 2 {
		t.Errorf("%d points after the edits %q", s.shown.result.Count, host.Edits)
	}
}

func TestAFilterRefits(t *testing.T) {
	s, host := open(t, network(t))
	field := upperLimits(s)[1]
	test.Type(field, "63,5")
	field.FocusLost()
	if got := s.shown.result.LeftOut(); got != "1 outside the filters" || host.State.Study.Settings.Fit.MaxDistanceKm.V != 63.5 {
		t.Errorf("left out: %q", got)
	}
}

func TestEveryPageOfEveryModelShowsSomething(t *testing.T) {
	s, host := open(t, network(t))
	for _, from := range []dataset{thisStudy, kamchatka, hokkaido} {
		s.open(from)
		for i := range regress.Models() {
			s.controls.model.SetSelectedIndex(i)
			for range s.shown.pages {
				host.Press("Right")
				if o := s.shown; o.rows == nil && len(o.figure.Panels) == 0 && o.figure.Message == "" {
					t.Errorf("%s, %s: page %d is blank", from.title(), o.model, o.page)
				}
			}
			if text := s.results.estimates.Text + s.results.prediction.answer.Text; strings.Contains(text, "NaN") {
				t.Errorf("%s, %s: %s", from.title(), s.model, text)
			}
		}
	}
	if width := s.Content().MinSize().Width; width > 1000 {
		t.Errorf("the screen asks for a width of %g", width)
	}
}

func TestABuiltInStudyKeepsItsOwnChoices(t *testing.T) {
	s, host := open(t, empty())
	s.OpenBuiltIn("kamchatka1999")
	if !strings.Contains(s.results.published.Text, "0.97 ± 0.16") || !s.shown.result.Has("KBG") {
		t.Fatalf("the published column is %q", s.results.published.Text)
	}
	before := s.shown.result
	s.controls.set("hinge_mw", "6")
	group := before.Points[slices.IndexFunc(before.Points, func(p regress.Point) bool { return len(p.IDs) > 1 })]
	s.toggle(group.IDs)
	if r := s.shown.result; r.HingeMw != 6 || r.Count != before.Count-1 || host.State.Study.Settings != settings.Default() {
		t.Errorf("hinge %g and %d of %d points; the study's own hinge is %g", r.HingeMw, r.Count, before.Count, host.State.Study.Settings.Fit.HingeMw)
	}
	// As when the project is opened again.
	again, _ := open(t, host.State.Study)
	if again.OpenBuiltIn("kamchatka1999"); again.shown.result.Sigma != s.shown.result.Sigma {
		t.Error("the choices were not stored")
	}
	// As after undo.
	if again.Show(views.State{Study: empty()}); again.shown.result.Sigma != before.Sigma {
		t.Error("the choices outlast their Document")
	}
}

func TestATableWithAnotherRegionOverIt(t *testing.T) {
	s, host := open(t, empty())
	s.OpenTable(write(t, "peaks.csv", "event,mw,rhyp_km,pga\n1,5,25,10\n2,6,25,100\n3,5,250,0.1\n4,7,250,10\n5,7,25,1000\n"))
	if c := s.shown.result.Term("c").Estimate; math.Abs(c-2) > 1e-9 {
		t.Errorf("c is %g", c)
	}
	if s.importOverlay(write(t, "Elsewhere.csv", "measure;a;b;c\npga;1,5;0,5;1,25\n")); !drawn(s.plot.Figure(), "Elsewhere") {
		t.Fatal("the relation is not drawn")
	}
	if c := s.shown.options.Relations[0].Term("c").Estimate; c != 1.25 {
		t.Errorf("its c is %g", c)
	}
	s.importOverlay(write(t, "Spectrum.csv", "f_hz,fsa\n1,3\n10,2\n"))
	s.OpenBuiltIn("kamchatka1999")
	if s.turnTo(pageSpectra); !drawn(s.plot.Figure(), "Spectrum") || len(host.Edits) != 2 {
		t.Errorf("the spectrum is not drawn, after the edits %q", host.Edits)
	}
}

func TestTheSavedModelPredictsAsTheScreenDoes(t *testing.T) {
	s, host := open(t, empty())
	s.OpenBuiltIn("kamchatka1999")
	path := filepath.Join(t.TempDir(), "model.json")
	s.writeModel(path)
	data, err := os.ReadFile(path)
	if err != nil || string(data) != host.State.Study.Documents["model/fsa"] {
		t.Fatalf("the file and the study's model differ: %v", err)
	}
	fits, err := regress.Unmarshal(data)
	if c := s.shown.options.Case; err != nil || len(fits) != 7 || fits[0].Predict(c) != s.shown.result.Predict(c) {
		t.Errorf("%d fits: %v", len(fits), err)
	}
	p := s.results.prediction
	p.magnitude.SetText("9")
	if p.magnitude.FocusLost(); !strings.Contains(p.warning.Text, "magnitude 9 is outside") {
		t.Errorf("Mw 9 gives the warning %q", p.warning.Text)
	}
}

func TestLiveFollowsTheStudy(t *testing.T) {
	snapshot := network(t)
	live := NewLive(viewtest.New(t, snapshot))
	live.work = viewtest.AtOnce{}
	show := func(entries int) string {
		part := *snapshot
		part.Entries = snapshot.Entries[:entries]
		live.Show(views.State{Study: &part, Current: snapshot.Entries[0]})
		return live.summary.Text + live.Figure().Message
	}
	for entries, want := range map[int]string{0: "appear here", 1: "Too few", 3: "N 3", 6: "b "} {
		if got := show(entries); !strings.Contains(got, want) {
			t.Errorf("%d records give %q, want %q in it", entries, got, want)
		}
	}
	show(6)
	if !slices.ContainsFunc(live.Figure().Panels[0].Layers, func(l figure.Layer) bool { p, ok := l.(figure.Points); return ok && p.Glyph == figure.Ring }) {
		t.Error("the current record is not ringed")
	}
}

func TestLongerWindowsLengthenTrms(t *testing.T) {
	// The proposed f1 of white noise can lie above the band of Trms, which would leave the record out.
	s, banded := network(t), map[seis.RecordKey]seis.Decision{}
	for _, e := range s.Entries {
		banded[e.Key] = seis.Decision{F1Hz: seis.Some(0.2), Verdict: seis.Accepted}
	}
	s, err := s.With(banded).MeasureAll(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	trials, err := s.WindowTrials(t.Context(), &study.WindowCache{}, 5, nil)
	if err != nil || len(trials) != 2 || trials[0].ToKm != 50 || trials[0].Count+trials[1].Count != 12 {
		t.Fatalf("%+v, %v", trials, err)
	}
	for _, trial := range trials {
		if !slices.IsSorted(trial.TrmsS) {
			t.Errorf("from %g km Trms runs %v", trial.FromKm, trial.TrmsS)
		}
	}
}

// upperLimits returns the filters' "to" fields: magnitude, distance and depth.
func upperLimits(s *Screen) (fields []*ui.Field) {
	for _, object := range test.LaidOutObjects(s.Content()) {
		if field, ok := object.(*ui.Field); ok && field.PlaceHolder == "to" {
			fields = append(fields, field)
		}
	}
	return fields
}
