package columns

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/formats"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/ui"
)

// atOnce is a ui.Worker that does not leave the test's goroutine.
type atOnce struct{}

func (atOnce) Do(work ui.Work)      { work(context.Background())() }
func (atOnce) Instead(work ui.Work) { work(context.Background())() }
func (atOnce) Wait()                {}

// assigning is the dialog, and the answers that it has given for each file.
type assigning struct {
	*tableForm
	given map[string][]string
}

func written(t *testing.T, name, text string) Table {
	path := filepath.Join(t.TempDir(), name)
	err := os.WriteFile(path, []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return Table{Path: path, Pending: true}
}

func assign(t *testing.T, tables ...Table) assigning {
	test.NewTempApp(t)
	window := test.NewTempWindow(t, widget.NewLabel(""))
	window.Resize(fyne.NewSize(1280, 720))
	a := assigning{given: map[string][]string{}}
	read := func(paths, overrides []string) { a.given[paths[0]] = overrides }
	a.tableForm = &tableForm{window: window, tables: tables, base: settings.Default().Import, read: read,
		work: atOnce{}}
	a.show(0)
	return a
}

func (a assigning) choose(column int, label string) { a.list.lines[column].role.SetSelected(label) }

func (a assigning) firstRow() string { return strings.Split(table.TSV(a.latest.rows), "\n")[1] }

const foreign = "Wann;Y;X;Teufe (m);Stärke\n22.03.2020 06:24:03,8;45,9;15,5;10500;5,4\n"

func TestAssignedColumnsAreShownAtOnceAndReadAlikeLater(t *testing.T) {
	file := written(t, "beben.csv", foreign)
	a := assign(t, file)
	if !a.confirm.Disabled() || !strings.Contains(a.verdict.Text, "Origin time, Latitude, Longitude") {
		t.Fatalf("the dialog says %q", a.verdict.Text)
	}
	a.choose(0, "Origin time")
	a.choose(2, "Latitude")
	a.choose(1, "Latitude") // it leaves the column that had it
	if !strings.HasSuffix(a.verdict.Text, ": Longitude.") {
		t.Errorf("the dialog says %q", a.verdict.Text)
	}
	a.choose(2, "Longitude")
	a.choose(3, "Depth")
	a.choose(4, "ML")
	a.list.lines[0].unit.SetText("local")
	if !a.confirm.Disabled() || !strings.Contains(a.remarks.Text, `"local" is not known`) {
		t.Errorf("an unknown zone is told as %q", a.remarks.Text)
	}
	a.list.lines[0].unit.SetText("UTC+1")
	const want = "2020-03-22 05:24:03.80\t45.9\t15.5\t10.5\t5.4 ml\t\t"
	if a.firstRow() != want {
		t.Errorf("the row reads as %q", a.firstRow())
	}
	test.Tap(a.confirm)

	stored := settings.Default()
	err := stored.SetAll(a.given[file.Path]...)
	if err != nil {
		t.Fatal(err)
	}
	events := formats.ReadFile(file.Path, stored.Import)[0].Events
	if len(events) != 1 || events[0].Time.Hour() != 5 || events[0].DepthKm.V != 10.5 {
		t.Fatalf("%q give %+v", a.given, events)
	}

	again := assign(t, Table{Path: file.Path, Overrides: a.given[file.Path]})
	again.choose(4, "Mw")
	if again.firstRow() != strings.Replace(want, "ml", "mw", 1) {
		t.Errorf("opened again and changed, the row reads as %q", again.firstRow())
	}
}

func TestTablesShareOneDialogAndAnUnsureKindIsAskedFor(t *testing.T) {
	sites := written(t, "sites.csv", "name,lat,lon,date\nPET,53,158,2001-01-01 00:00\n")
	a := assign(t, sites, written(t, "beben.csv", foreign), written(t, "more.csv", foreign))
	if a.controls.kind.Selected != "" || !a.confirm.Disabled() || a.leave.Text != "Skip all 3" {
		t.Fatalf("the kind is %q, and the dialog says %q", a.controls.kind.Selected, a.verdict.Text)
	}
	a.controls.kind.SetSelected("Stations")
	a.choose(0, "Station code")
	test.Tap(a.confirm)
	overlays := a.window.Canvas().Overlays()
	if !slices.Contains(a.given[sites.Path], "table_kind=stations") || len(overlays.List()) != 1 ||
		a.leave.Text != "Skip all 2" {
		t.Errorf("%q, with %d dialogs", a.given, len(overlays.List()))
	}
	test.Tap(a.leave)
	if len(overlays.List()) != 0 || len(a.given) != 1 {
		t.Errorf("%q, with %d dialogs", a.given, len(overlays.List()))
	}
}

func TestDecisionsAreShownUnderTheirNewNames(t *testing.T) {
	file := written(t, "picks.csv", "Ort,Einsatz,gain\nPET,2020-03-22 09:00:01,stages\n")
	file.Use = settings.TableDecisions
	a := assign(t, file)
	a.choose(0, "Station code")
	a.choose(1, "P onset")
	a.list.lines[1].unit.SetText("JST")
	got := table.TSV(a.latest.rows)
	if got != "station\tp\tgain\nPET\t2020-03-22 00:00:01 UTC\tstages\n" {
		t.Errorf("%q", got)
	}
}
