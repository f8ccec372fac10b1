// Package regression is the screen on which models are fitted to the study or to a table,
// and the compact live fit of the Records screen.
package regression

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/formula"
	"avacha/views/mend"
	"avacha/views/ui"
)

// selection is what the analyst has chosen to look at. Unlike the settings, it is not stored.
type selection struct {
	dataset dataset
	model   regress.Model
	// y is the column that is shown, or "" for the model's first.
	y                      string
	page                   page
	published, theoretical bool
	scenario               scenario
	gridChoice             gridChoice
}

// Screen has the controls on the left, a plot or a table in the middle, and the results on the right.
type Screen struct {
	selection
	host   views.Host
	state  views.State
	tables map[dataset]table.Source
	work   ui.Worker
	trials study.WindowCache
	cache  fitCache
	// latest is the job that was started last, and slow says that it is one which gives way to the next.
	latest *job
	slow   bool
	// shown is the latest outcome.
	shown outcome
	drawn drawnPage

	content  fyne.CanvasObject
	body     *fyne.Container
	editor   *formula.Editor
	controls *controls
	results  *results
	pages    *ui.Segmented
	plot     *ui.Plot
	grid     *ui.Table
	gridBar  *gridBar
	hints    *widget.Label
	lead     *mend.Lead
	halves   *halves
}

// New returns the screen, on the study's peaks.
func New(host views.Host) *Screen {
	s := &Screen{
		selection: selection{model: regress.Peak, scenario: scenario{site: regress.Rock}},
		host:      host,
		state:     views.State{Study: &study.Snapshot{Settings: settings.Default()}},
		tables:    map[dataset]table.Source{},
		work:      &ui.Latest{},
		plot:      ui.NewPlot(),
		grid:      ui.NewTable(),
		hints:     ui.Line(""),
	}
	s.halves = &halves{screen: s}
	s.controls = newControls(s)
	s.results = newResults(s)
	s.editor = newFormulaEditor(s)
	s.gridBar = newGridBar(s)
	s.pages = ui.NewSegmented(pageTitles(), func(i int) { s.turnTo(page(i)) })
	s.plot.OnTap = func(hit figure.Hit) { s.openRecord(fitfig.Records(hit)) }
	s.plot.OnAltTap = func(hit figure.Hit) { s.toggle(fitfig.Records(hit)) }
	s.grid.OnRow = s.tapRow
	s.grid.Hide()
	s.hints.SizeName = theme.SizeNameCaptionText

	const controlsWidth = 236
	plotOrTable := container.NewStack(s.plot, s.grid.Table)
	s.body = container.NewBorder(s.gridBar.content, nil, nil, nil, plotOrTable)
	s.lead = mend.NewLead(host)
	foot := container.NewBorder(nil, nil, nil, s.lead.Button, s.hints)
	middle := container.NewBorder(container.NewHScroll(s.pages.Container), foot, nil, nil, s.body)
	middle = container.NewBorder(s.editor.Content, nil, nil, nil, middle)
	withResults := container.NewBorder(nil, nil, nil, s.results.content, middle)
	s.content = ui.Beside(withResults, controlsWidth, s.controls.objects...)
	s.halves.build()
	return s
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.halves.content }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	changed := state.Study != s.state.Study || state.Current != s.state.Current
	s.state = state
	if changed {
		s.lead.ShowStudy(state)
		s.refresh()
	}
}

// Wait implements views.Screen.
func (s *Screen) Wait() { s.work.Wait() }

func (s *Screen) table() table.Source {
	if s.dataset == thisStudy {
		return s.state.Study.Flatfile()
	}
	return s.tables[s.dataset]
}

// refresh brings the controls into line at once, and the rest when the fit is done.
func (s *Screen) refresh() {
	j := job{selection: s.selection, study: s.state.Study, table: s.table(), trials: &s.trials, cache: &s.cache}
	if s.dataset == thisStudy {
		j.current = currentID(s.state)
	}
	j.choices, j.settings = s.dataset.choicesIn(j.study)
	if s.halves.onPublished {
		s.halves.show(j)
		return
	}
	s.controls.show(j)
	s.showFormula(&j)
	j.quick = true
	s.start(j)
}

func (s *Screen) show(o outcome) {
	s.shown = o
	for i, button := range s.pages.Objects {
		ui.SetVisible(button, slices.Contains(o.pages, page(i)))
	}
	s.pages.Select(int(o.page))
	s.pages.Refresh()
	s.showPage(o)
	ui.SetText(s.hints, cmp.Or(o.hint, o.page.hints(o.dataset)))
	barChanged := s.gridBar.show(o)
	if barChanged {
		s.body.Refresh()
	}
	s.controls.showOutcome(o)
	s.results.show(o)
}

// showPage leaves a page as it was while it is being worked out again, and the hints then say so.
func (s *Screen) showPage(o outcome) {
	if o.pending && s.drawn == (drawnPage{o.dataset, o.model, o.page}) {
		return
	}
	s.drawn = drawnPage{o.dataset, o.model, o.page}
	ui.SetVisible(s.plot, o.rows == nil)
	ui.SetVisible(s.grid.Table, o.rows != nil)
	if o.rows != nil {
		s.grid.SetSource(o.rows)
	} else {
		s.plot.SetFigure(o.figure)
	}
}

// drawnPage is what the middle of the screen shows.
type drawnPage struct {
	dataset dataset
	model   regress.Model
	page    page
}

func (s *Screen) turnTo(p page) {
	ui.Unfocus(s.plot)
	s.page = p
	s.refresh()
}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	if s.halves.onPublished {
		return s.halves.pane.Exports()
	}
	o := s.whole()
	if o.result == nil {
		return nil, nil
	}
	var figures []*figure.Figure
	if o.rows == nil && !o.pending {
		figures = append(figures, s.plot.Figure())
	}
	for _, f := range fitfig.All(o.results, o.options) {
		if len(figures) == 0 || f.Name != figures[0].Name {
			figures = append(figures, f)
		}
	}
	tables := regress.Tables(o.results)
	tables = append(tables, table.Named{Name: "beside_published", Table: regress.Comparison(o.results)})
	if o.result.Fitted() && o.result.Check(o.options.Case) == nil {
		tables = append(tables, table.Named{Name: "prediction", Table: regress.Predictions(o.results, o.options.Case)})
	}
	if o.commonQ0.OK {
		tables = append(tables, table.Named{Name: "q0", Table: o.commonQ0.V.Table()})
	}
	return figures, append(tables, o.pageTables...)
}

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	const menu = "Regression"
	turnPage := func(by int) func() {
		return func() { s.turnTo(step(s.shown.pages, s.shown.page, by)) }
	}
	changeColumn := func(by int) func() {
		return func() { s.chooseY(step(s.shown.ys, s.shown.y, by)) }
	}
	return s.halves.commands([]views.Command{
		{Menu: menu, Label: "Fit a table…", Run: s.askForTable},
		{Menu: menu, Label: "Columns of this table…", Run: s.assignColumns},
		{Menu: menu, Label: "Conversion to Mw…", Run: s.showConversion},
		{Menu: menu, Label: "Lay another region over the fit…", Run: s.askForOverlay},
		{Menu: menu, Label: olyutorskyTitle + "…", Run: s.showOlyutorsky},
		{Menu: menu, Label: "Save the model…", Run: s.saveModel},
		{Menu: menu, Label: "Next plot", Keys: []string{"Right"}, Run: turnPage(1)},
		{Menu: menu, Label: "Previous plot", Keys: []string{"Left"}, Run: turnPage(-1)},
		{Menu: menu, Label: "Next measure", Keys: []string{"Down"}, Run: changeColumn(1)},
		{Menu: menu, Label: "Previous measure", Keys: []string{"Up"}, Run: changeColumn(-1)},
		{Menu: menu, Label: "Reset the view", Keys: []string{"w"}, Run: s.plot.Reset},
		{Menu: menu, Label: "Put all points back", Run: s.putAllBack},
		{Label: "Leave the point at the pointer out, or put it back", Keys: []string{"x"}, Run: func() {
			hit, _ := s.plot.Pointer()
			s.toggle(fitfig.Records(hit))
		}},
		{Label: "Leave a point out, or put it back", Keys: []string{"right click", "Shift+click"}},
		{Label: "Open a point's record", Keys: []string{"click"}},
	})
}

func (s *Screen) chooseY(y string) {
	s.y = y
	s.refresh()
}

func (s *Screen) askForTable() { ui.OpenFile(s.host.Window(), s.OpenTable) }

// step returns the item after or before one, going round at the ends.
func step[T comparable](items []T, from T, by int) T {
	if len(items) == 0 {
		return from
	}
	return items[(slices.Index(items, from)+by+len(items))%len(items)]
}
