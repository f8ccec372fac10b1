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
			records = append(records, quakes.Record{
				Station:   station,
				Event:     quakes.Event(id, day+1, 4+float64(day)),
				Km:        30 + 15*float64(i) + 7*float64(day),
				DurationS: 70,
				RateHz:    50,
				Unit:      seis.Acceleration,
			})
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
		set, ok := layer.(figure.Points)
		if ok {
			i := slices.IndexFunc(set.Points, func(p figure.Point) bool { return p.ID == id })
			if i >= 0 {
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
			line, ok := layer.(figure.Line)
			if ok && line.Style.Label == label {
				return true
			}
		}
	}
	return false
}

func write(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	err := os.WriteFile(path, []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAPointOpensItsRecordAndCanBeLeftOut(t *testing.T) {
	s, host := open(t, network(t))
	key := host.State.Study.Entries[4].Key
	s.plot.Tapped(pointOf(t, s.plot, string(key)))
	if host.State.Current.Key != key {
		t.Errorf("the click opened %s", host.State.Current.Label())
	}
	s.plot.TappedSecondary(pointOf(t, s.plot, string(key)))
	if !host.State.Current.Decision.LeftOut || s.shown.result.Count != 5 {
		t.Fatalf("%d points after leaving one of 6 out", s.shown.result.Count)
	}
	if !strings.Contains(s.results.remarks.Text, "1 "+regress.ByAnalyst) {
		t.Errorf("the remarks are %q", s.results.remarks.Text)
	}
	s.plot.TappedSecondary(pointOf(t, s.plot, string(key)))
	if s.shown.result.Count != 6 || len(host.Edits) != 2 {
		t.Errorf("%d points after the edits %q", s.shown.result.Count, host.Edits)
	}
}

func TestAFilterRefits(t *testing.T) {
	s, host := open(t, network(t))
	field := upperLimits(s)[1]
	test.Type(field, "63,5")
	field.FocusLost()
	got := s.shown.result.LeftOut()
	if got != "1 outside the filters" || host.State.Study.Settings.Fit.MaxDistanceKm.V != 63.5 {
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
				o := s.shown
				if o.rows == nil && len(o.figure.Panels) == 0 && o.figure.Message == "" {
					t.Errorf("%s, %s: page %d is blank", from.title(), o.model, o.page)
				}
			}
			text := s.results.estimates.Text + s.results.prediction.answer.Text
			if strings.Contains(text, "NaN") {
				t.Errorf("%s, %s: %s", from.title(), s.model, text)
			}
		}
	}
	width := s.Content().MinSize().Width
	if width > 1000 {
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
	r := s.shown.result
	if r.HingeMw != 6 || r.Count != before.Count-1 {
		t.Errorf("hinge %g and %d of %d points", r.HingeMw, r.Count, before.Count)
	}
	if host.State.Study.Settings != settings.Default() {
		t.Errorf("the study's own settings have changed; its hinge is %g", host.State.Study.Settings.Fit.HingeMw)
	}
	// As when the project is opened again.
	again, _ := open(t, host.State.Study)
	again.OpenBuiltIn("kamchatka1999")
	if again.shown.result.Sigma != s.shown.result.Sigma {
		t.Error("the choices were not stored")
	}
	// As after undo.
	again.Show(views.State{Study: empty()})
	if again.shown.result.Sigma != before.Sigma {
		t.Error("the choices outlast their Document")
	}
}

func TestATableWithAnotherRegionOverIt(t *testing.T) {
	s, host := open(t, empty())
	const peaks = "event,mw,rhyp_km,pga\n1,5,25,10\n2,6,25,100\n3,5,250,0.1\n4,7,250,10\n5,7,25,1000\n"
	s.OpenTable(write(t, "peaks.csv", peaks))
	c := s.shown.result.Term("c").Estimate
	if !(math.Abs(c-2) <= 1e-9) {
		t.Errorf("c is %g", c)
	}
	s.importOverlay(write(t, "Elsewhere.csv", "measure;a;b;c\npga;1,5;0,5;1,25\n"))
	if !drawn(s.plot.Figure(), "Elsewhere") {
		t.Fatal("the relation is not drawn")
	}
	c = s.shown.options.Relations[0].Term("c").Estimate
	if c != 1.25 {
		t.Errorf("its c is %g", c)
	}
	s.importOverlay(write(t, "Spectrum.csv", "f_hz,fsa\n1,3\n10,2\n"))
	s.OpenBuiltIn("kamchatka1999")
	s.turnTo(pageSpectra)
	if !drawn(s.plot.Figure(), "Spectrum") || len(host.Edits) != 2 {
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
	c := s.shown.options.Case
	if err != nil || len(fits) != 7 || fits[0].Predict(c) != s.shown.result.Predict(c) {
		t.Errorf("%d fits: %v", len(fits), err)
	}
	p := s.results.prediction
	p.magnitude.SetText("9")
	p.magnitude.FocusLost()
	if !strings.Contains(p.warning.Text, "magnitude 9 is outside") {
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
		got := show(entries)
		if !strings.Contains(got, want) {
			t.Errorf("%d records give %q, want %q in it", entries, got, want)
		}
	}
	show(6)
	isRing := func(layer figure.Layer) bool {
		points, ok := layer.(figure.Points)
		return ok && points.Glyph == figure.Ring
	}
	if !slices.ContainsFunc(live.Figure().Panels[0].Layers, isRing) {
		t.Error("the current record is not ringed")
	}
}

func TestLongerWindowsLengthenTrms(t *testing.T) {
	// The proposed f1 of white noise can lie above the band of Trms, which would leave the record out.
	s := network(t)
	banded := map[seis.RecordKey]seis.Decision{}
	for _, e := range s.Entries {
		banded[e.Key] = seis.Decision{F1Hz: seis.Some(0.2), Verdict: seis.Accepted}
	}
	s, err := s.With(banded).MeasureAll(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	trials, err := s.WindowTrials(t.Context(), &study.WindowCache{}, 5, nil)
	// One record's segment ends before its longest window does.
	if err != nil || len(trials) != 2 || trials[0].ToKm != 50 || trials[0].Count+trials[1].Count != 10 ||
		trials[1].Short != 2 {
		t.Fatalf("%+v, %v", trials, err)
	}
	for _, trial := range trials {
		if !slices.IsSorted(trial.TrmsS) {
			t.Errorf("from %g km Trms runs %v", trial.FromKm, trial.TrmsS)
		}
	}
}

func TestAStationNamedLikeATermIsListedApart(t *testing.T) {
	s, _ := open(t, empty())
	// log PGA = 1 + (M - 5) - 2 log(R/25), and 1 more at the station b.
	const peaks = "station,mw,rhyp_km,pga\nA,5,25,10\nA,6,25,100\nA,5,250,0.1\nb,7,250,100\nb,5,25,100\n"
	s.OpenTable(write(t, "peaks.csv", peaks))
	s.controls.set("stations", "b")
	if !strings.Contains(s.results.names.Text, "a\nb\nc\nstation_b\nσ") {
		t.Errorf("the terms are %q", s.results.names.Text)
	}
	p := s.results.prediction
	p.site.SetSelected("station_b")
	// The scenario follows the data: M 6 at 100 km.
	if !strings.HasPrefix(p.answer.Text, "PGA: 62.5 ") {
		t.Errorf("at b the answer is %q", p.answer.Text)
	}
}

func TestAPageExportsItsNumbers(t *testing.T) {
	s, _ := open(t, network(t))
	check := func(p page, name string) {
		t.Helper()
		s.turnTo(p)
		_, tables := s.Exports()
		last := tables[len(tables)-1]
		if last.Name != name || last.Table.Len() == 0 {
			t.Errorf("the last table is %s, with %d rows; want %s", last.Name, last.Table.Len(), name)
		}
	}
	s.controls.model.SetSelectedIndex(slices.Index(regress.Models(), regress.Duration))
	s.chooseY("trms_4_8")
	check(pageVertical, "vertical")
	check(pageWindow, "trms_against_k")
	s.OpenBuiltIn("kamchatka1999")
	check(pageSource, "source_spectrum")
}

// upperLimits returns the filters' "to" fields: magnitude, distance and depth.
func upperLimits(s *Screen) (fields []*ui.Field) {
	for _, object := range test.LaidOutObjects(s.Content()) {
		field, ok := object.(*ui.Field)
		if ok && field.PlaceHolder == "to" {
			fields = append(fields, field)
		}
	}
	return fields
}
