package ui

import (
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/table"
	"avacha/views/figure"
)

func openExporter(t *testing.T) (e *exporter, dir string) {
	test.NewTempApp(t)
	titled := sample("two")
	titled.Title = "Second"
	figures := []*figure.Figure{sample("one"), figure.Empty("none", ""), titled}
	e = newExporter(open(t, widget.NewLabel("")), exportItems(figures, []table.Named{peaks()}))
	e.show()
	return e, t.TempDir()
}

func (e *exporter) writeTo(path string) {
	e.destination.Entry.SetText(path)
	e.write()
	e.writing.Wait()
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// press taps a button of the topmost dialog.
func press(t *testing.T, window fyne.Window, label string) {
	t.Helper()
	for _, object := range test.LaidOutObjects(window.Canvas().Overlays().Top()) {
		button, ok := object.(*widget.Button)
		if ok && button.Text == label {
			test.Tap(button)
			return
		}
	}
	t.Fatalf("no button says %q", label)
}

func TestExportWritesAFigureAtTheChosenSize(t *testing.T) {
	e, dir := openExporter(t)
	e.width.SetText("101,6")
	e.dpi.SetText("100")
	e.writeTo(filepath.Join(dir, "CI.CCC"))
	config, err := png.DecodeConfig(strings.NewReader(read(t, dir, "CI.CCC.png")))
	if err != nil || config.Width != 400 {
		t.Errorf("%d pixels wide, error %v", config.Width, err)
	}
}

func TestExportSaysWhatStopsIt(t *testing.T) {
	e, dir := openExporter(t)
	e.writeTo(" ")
	if e.status.Text != "give a path" {
		t.Errorf("without a path it says %q", e.status.Text)
	}
	e.width.SetText("5")
	e.writeTo(filepath.Join(dir, "small"))
	files, _ := os.ReadDir(dir)
	if len(files) > 0 || !strings.Contains(e.status.Text, "40 to 1000 mm") {
		t.Errorf("wrote %v and said %q", files, e.status.Text)
	}
}

func TestExportWritesAllFiguresWithOrWithoutTitles(t *testing.T) {
	e, dir := openExporter(t)
	e.which.SetSelected(allFigures)
	e.format.SetSelected("svg")
	e.titled.SetChecked(false)
	e.writeTo(filepath.Join(dir, "bare"))
	e.titled.SetChecked(true)
	e.writeTo(filepath.Join(dir, "titled"))
	files, _ := os.ReadDir(filepath.Join(dir, "bare"))
	if len(files) != 2 {
		t.Errorf("wrote %v, want the two figures that have panels", files)
	}
	bare, titled := read(t, dir, "bare", "two.svg"), read(t, dir, "titled", "two.svg")
	if strings.Contains(bare, "Second") || !strings.Contains(titled, "Second") {
		t.Error("the title does not follow the check box")
	}
}

func TestATableIsCopiedAndTakesATypedExtension(t *testing.T) {
	e, dir := openExporter(t)
	e.which.SetSelected("Table 1: peaks")
	test.Tap(e.copyButton)
	got := fyne.CurrentApp().Clipboard().Content()
	if got != "station\tpga\nKBG\t12.5\nPET\t\n" {
		t.Errorf("the clipboard holds %q", got)
	}
	e.writeTo(filepath.Join(dir, "peaks.tex"))
	if !strings.Contains(read(t, dir, "peaks.tex"), "tabular") {
		t.Error("peaks.tex is not LaTeX")
	}
}

func TestEscapeInADialogsFieldReachesTheWindow(t *testing.T) {
	e, _ := openExporter(t)
	var keys []fyne.KeyName
	e.window.Canvas().SetOnTypedKey(func(event *fyne.KeyEvent) { keys = append(keys, event.Name) })
	for _, key := range []fyne.KeyName{fyne.KeyLeft, fyne.KeyEscape} {
		e.window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key})
	}
	if len(keys) != 1 || keys[0] != fyne.KeyEscape {
		t.Errorf("the window got %v", keys)
	}
}

func TestSavingAsksBeforeItTouchesAFile(t *testing.T) {
	test.NewTempApp(t)
	window, path := open(t, widget.NewLabel("")), filepath.Join(t.TempDir(), "study.avacha")
	err := os.WriteFile(path, []byte("decisions"), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	for answer, want := range map[string]string{"No": "", "Yes": path} {
		written := ""
		SaveAs(window, "Save", "new.avacha", func(path string) { written = path })
		window.Canvas().Focused().(*Entry).SetText(strings.TrimSuffix(path, ".avacha"))
		press(t, window, "Save")
		press(t, window, answer)
		if written != want || read(t, path) != "decisions" {
			t.Errorf("after %s: told to write %q, and the file holds %q", answer, written, read(t, path))
		}
	}
}
