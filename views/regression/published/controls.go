package published

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/residual"
	"avacha/views/ui"
	"avacha/views/words"
)

// controls is the pane's part of the column on the left.
type controls struct {
	pane    *Pane
	objects []fyne.CanvasObject
	bound   *ui.Settings

	y *ui.Choice
	// unitRow is the label and the control of a foreign table's unit.
	unitRow []fyne.CanvasObject
	form    *fyne.Container
	models  map[string]*widget.Check
}

func newControls(p *Pane, bound *ui.Settings) *controls {
	c := &controls{pane: p, bound: bound, models: map[string]*widget.Check{}}
	c.y = ui.NewWordedChoice(words.Measure, func(y string) {
		p.y = y
		p.refresh()
	})
	c.unitRow = []fyne.CanvasObject{bound.Label("Table's unit", "gmm_table_unit"), bound.Control("gmm_table_unit")}
	own := []fyne.CanvasObject{
		ui.NewHelpLabel("Measure", "What is held against the models. ↑ and ↓ go through the measures."), c.y,
		bound.Label("Component", "gmm_component"), bound.Control("gmm_component"),
	}
	c.form = ui.Form(slices.Concat(own, p.frame.Rows, c.unitRow)...)

	// The boxes stand closer than others do, so that the filters stay in view.
	const overlap = -4
	list := container.New(layout.NewCustomPaddedVBoxLayout(overlap))
	for _, name := range modelNames() {
		choose := func(on bool) { p.choose(name, on) }
		c.models[name] = ui.NewCheck(words.Model(name), slices.Contains(p.models, name), choose)
		list.Add(c.models[name])
	}
	c.objects = []fyne.CanvasObject{c.form, ui.Heading("Models"), list}
	return c
}

func (c *controls) show() {
	data := c.pane.data
	c.bound.Show(data.Settings)
	needsUnit := residual.NeedsUnit(data.Table)
	if c.unitRow[0].Visible() != needsUnit {
		for _, object := range c.unitRow {
			ui.SetVisible(object, needsUnit)
		}
		c.pane.content.Refresh()
	}
}

func (c *controls) showOutcome(o outcome) { ui.SetChoice(c.y, o.ys, o.y) }
