package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/settings"
	"avacha/processing/table"
)

type configurer struct {
	edits    []settings.Settings
	failures []error
}

func (c *configurer) Configure(_ string, s settings.Settings) bool {
	c.edits = append(c.edits, s)
	return true
}

func (c *configurer) Fail(err error) { c.failures = append(c.failures, err) }

func TestASettingsFieldCommitsOnceAndRevertsWhatIsRefused(t *testing.T) {
	test.NewTempApp(t)
	host := &configurer{}
	controls := NewSettings(host)
	field := controls.Control("vs_kms").(*Field)
	window := open(t, field)
	enter := func(text string, key fyne.KeyName) {
		window.Canvas().Focus(field)
		field.SetText(text)
		field.TypedKey(&fyne.KeyEvent{Name: key})
	}
	enter("3,25", fyne.KeyReturn)
	if len(host.edits) != 1 || controls.Field("vs_kms").Get() != "3.25" || window.Canvas().Focused() != nil {
		t.Fatalf("%d edits, value %s, failures %v", len(host.edits), controls.Field("vs_kms").Get(), host.failures)
	}
	enter("-1", fyne.KeyReturn)
	enter("2", fyne.KeyEscape)
	if len(host.edits) != 1 || len(host.failures) != 1 || field.Text != "3.25" {
		t.Errorf("%d edits, failures %v, text %q", len(host.edits), host.failures, field.Text)
	}
}

func TestTidyRoundsNumbersAndLeavesGapsEmpty(t *testing.T) {
	for want, cell := range map[string]table.Cell{
		"0.1235":  table.Number(0.123456),
		"12346":   table.Number(12345.6),
		"3.2e+17": table.Number(3.2e17),
		"":        {},
		"007":     table.Text("007"),
	} {
		got := Tidy(cell)
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTableReportsTheSameRowTwice(t *testing.T) {
	test.NewTempApp(t)
	grid, taps := NewTable(), 0
	grid.OnRow = func(row int) { taps += row }
	open(t, grid.Table)
	grid.SetSource(peaks().Table)
	for range 2 {
		grid.Select(widget.TableCellID{Row: 1})
	}
	if taps != 2 {
		t.Errorf("row 1 was reported %d times", taps)
	}
}

func peaks() table.Named {
	rows := table.New("station", "pga")
	rows.Add(table.Text("KBG"), table.Number(12.5))
	rows.Add(table.Text("PET"))
	return table.Named{Name: "peaks", Table: rows}
}

func TestColumnsAreWordedWithTheirUnits(t *testing.T) {
	for column, want := range map[string]string{
		"stress_drop_mpa": "Stress drop, MPa",
		"m0_nm":           "M0, N m",
		"s":               "S",
		"pga_correction":  "PGA correction",
		"κ":               "κ",
		"":                "",
	} {
		got := Worded(column)
		if got != want {
			t.Errorf("%q is worded %q", column, got)
		}
	}
}
