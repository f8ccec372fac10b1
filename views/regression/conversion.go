package regression

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/mwtable"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/ui"
	"avacha/views/words"
)

// conversionTitle is what the button of the conversion to Mw says.
func conversionTitle(conversion settings.MwConversion) string {
	rules := conversion.Rules()
	switch len(rules) {
	case 0:
		return "none…"
	case 1:
		return "from " + words.Scale(rules[0].Scale) + "…"
	}
	return "from " + words.Scale(rules[0].Scale) + " etc.…"
}

func (c *controls) showConversion(j job) {
	title := conversionTitle(j.settings.Fit.MwConversion)
	if c.conversion.Text != title {
		c.conversion.SetText(title)
	}
}

// showConversion shows the present data's conversion to Mw, and offers to load or remove it.
func (s *Screen) showConversion() {
	const about = "A table with the column mw, and a column for each scale to convert, such as ks or ml, the " +
		"preferred one first. It is interpolated, and a record beyond its ends is left out. A true Mw always wins."
	own, _ := s.dataset.choicesIn(s.state.Study)
	conversion := own.Options.MwConversion
	content := container.NewBorder(ui.Paragraph(about), nil, nil, nil)
	size := fyne.NewSize(480, 220)
	if conversion != "" {
		pairs := ui.NewTable()
		pairs.SetSource(conversionRows(conversion))
		content.Add(pairs.Table)
		size.Height = 480
	}
	box := dialog.NewCustomWithoutButtons("Conversion to Mw: "+s.dataset.title(), content, s.host.Window())
	closingButton := func(label string, then func()) *widget.Button {
		return widget.NewButton(label, func() {
			box.Hide()
			then()
		})
	}
	remove := closingButton("Remove", func() { s.setConversion("Remove the conversion to Mw", "") })
	ui.SetEnabled(remove, conversion != "")
	load := closingButton("Load a table…", s.askForConversion)
	box.SetButtons([]fyne.CanvasObject{load, remove, widget.NewButton("Close", box.Hide)})
	box.Resize(size)
	box.Show()
}

func conversionRows(conversion settings.MwConversion) table.Source {
	t := table.New("scale", "value", "mw")
	for _, rule := range conversion.Rules() {
		for i, value := range rule.Values {
			t.Add(table.Text(words.Scale(rule.Scale)), table.Number(value), table.Number(rule.Mw[i]))
		}
	}
	return t
}

func (s *Screen) askForConversion() { ui.OpenFile(s.host.Window(), s.loadConversion) }

func (s *Screen) loadConversion(path string) {
	conversion, notes, err := mwtable.ReadFile(path, s.state.Study.Settings.Import.Tables)
	if err != nil {
		s.host.Fail(err)
		return
	}
	name := filepath.Base(path)
	s.setConversion("Convert magnitudes by "+name, conversion)
	if len(notes) > 0 {
		s.host.Notify(strings.ReplaceAll(strings.Join(notes, "  "), path, name))
	}
}

func (s *Screen) setConversion(label string, conversion settings.MwConversion) {
	err := s.controls.bound.Set(label, "mw_conversion="+string(conversion))
	if err != nil {
		s.host.Fail(err)
	}
}
