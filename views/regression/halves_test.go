package regression

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/ui"
)

// visible returns the objects of a type that the window shows.
func visible[T fyne.CanvasObject](root fyne.CanvasObject) (found []T) {
	if root == nil || !root.Visible() {
		return nil
	}
	own, isWanted := root.(T)
	if isWanted {
		return []T{own}
	}
	var children []fyne.CanvasObject
	switch parent := root.(type) {
	case *fyne.Container:
		children = parent.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(parent).Objects()
	}
	for _, child := range children {
		found = append(found, visible[T](child)...)
	}
	return found
}

func textOf(root fyne.CanvasObject) string {
	text := ""
	for _, label := range visible[*widget.Label](root) {
		text += label.Text + "\n"
	}
	for _, warnings := range visible[*ui.Warnings](root) {
		text += warnings.Text + "\n"
	}
	return text
}

func tick(t *testing.T, s *Screen, name string) {
	t.Helper()
	checks := visible[*widget.Check](s.Content())
	at := slices.IndexFunc(checks, func(c *widget.Check) bool { return c.Text == name })
	if at < 0 {
		t.Fatalf("there is no box %q", name)
	}
	checks[at].SetChecked(!checks[at].Checked)
}

func shows(t *testing.T, root fyne.CanvasObject, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(textOf(root), want) {
			t.Errorf("%q is not shown in:\n%s", want, textOf(root))
		}
	}
}

func TestAResidualOpensItsRecordAndCanBeLeftOut(t *testing.T) {
	s, host := open(t, network(t))
	host.Press("g")
	shows(t, s.Content(), "against Boore 2014", "N 6", "Vs30 is taken as 760 m/s (all 6 records)")
	plot := visible[*ui.Plot](s.Content())[0]
	key := host.State.Study.Entries[4].Key
	plot.Tapped(pointOf(t, plot, "record:"+string(key)))
	plot.TappedSecondary(pointOf(t, plot, "record:"+string(key)))
	if host.State.Current.Key != key || !host.State.Current.Decision.LeftOut {
		t.Errorf("the clicks led to %s", host.State.Current.Label())
	}
	shows(t, s.Content(), "N 5", "1 taken out by hand")
	host.Press("g")
	if s.shown.result.Count != 5 {
		t.Errorf("the fit has %d points", s.shown.result.Count)
	}
}

func spectraTable(t *testing.T) string {
	text := "event,station,component,mw,rhyp_km,vs30_ms,pga,psa_0.3,psa_1\n"
	for i := range 20 {
		vs30 := strings.TrimPrefix(fmt.Sprint(200*(i%5)), "0")
		pga := (1 + i%4*(i%4)*5) * (30 - i + i%3)
		text += fmt.Sprintf("E%d,S%d,rotd50,%d,%d,%s,%d,%d,%d\n", i%4, i%5, 4+i%4, 20+7*i, vs30, pga, 2*pga+i, pga/2)
	}
	return write(t, "spectra.csv", text)
}

func TestATablesPointsOpenTheirEventAndLine(t *testing.T) {
	s, host := open(t, empty())
	s.OpenTable(spectraTable(t))
	host.Press("g")
	overlays := host.Window().Canvas().Overlays()
	plot := visible[*ui.Plot](s.Content())[0]
	plot.Tapped(pointOf(t, plot, "record:E3/S2///69"))
	shows(t, overlays.Top(), "Line 9 of the file")
	overlays.Top().Hide()
	host.Press("Right")
	plot.Tapped(pointOf(t, plot, "event:E2"))
	shows(t, overlays.Top(), "Event E2", "from 5 records")
}

func TestEveryPageShowsTheChosenModelsAndExports(t *testing.T) {
	s, host := open(t, empty())
	s.OpenTable(spectraTable(t))
	host.Press("g")
	tick(t, s, "your fit")
	tick(t, s, "Akkar 2014")
	shows(t, s.Content(), "The best first", "(4 of 20 records)")
	tick(t, s, "Leave such records out")
	shows(t, s.Content(), "whose Vs30 is unknown")
	if host.State.Study.Settings.Fit.GMM.CompleteOnly {
		t.Error("a table's choice has changed the study's settings")
	}
	tick(t, s, "Leave such records out")
	for _, name := range []string{"residuals", "terms", "periods", "data", "models"} {
		figures, _ := s.Exports()
		if !strings.HasPrefix(figures[0].Name, name) || len(figures[0].Panels) == 0 {
			t.Errorf("the first figure is %q, want %s", figures[0].Name, name)
		}
		hasCurves := slices.Contains([]string{"periods", "data", "models"}, name)
		hasBoth := drawn(figures[0], "Boore 2014") && drawn(figures[0], "your fit")
		if hasCurves && !hasBoth {
			t.Errorf("%s lacks a model", name)
		}
		host.Press("Right")
	}
	_, tables := s.Exports()
	scores := tables[slices.IndexFunc(tables, func(n table.Named) bool { return n.Name == "scores" })].Table
	if scores.Len() != 9 {
		t.Errorf("the ranking has %d rows, want three models at three columns", scores.Len())
	}
}

func TestModelsCanBeComparedWithoutAnyData(t *testing.T) {
	s, host := open(t, empty())
	host.Press("g")
	tick(t, s, "your fit")
	for range 7 {
		host.Press("Right", "Down", "m", "x")
		figures, _ := s.Exports()
		hasModels := func(f *figure.Figure) bool { return drawn(f, "Boore 2014") }
		if !slices.ContainsFunc(figures, hasModels) {
			t.Error("the models' curves are not offered")
		}
	}
}

func TestAStationsTermLeadsToItsRecords(t *testing.T) {
	s, host := open(t, network(t))
	host.Press("g", "Right")
	plot := visible[*ui.Plot](s.Content())[0]
	plot.OnTap(figure.Hit{ID: "station:BBB"})
	box := host.Window().Canvas().Overlays().Top()
	shows(t, box, "Station BBB", "from 2 records")
	visible[*widget.Button](box)[0].OnTapped()
	if len(host.Listed) != 2 || host.State.Study.Find(host.Listed[1]).Station.Code != "BBB" {
		t.Errorf("Records lists %v", host.Listed)
	}
}
