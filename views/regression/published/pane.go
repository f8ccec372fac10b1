// Package published is the half of the Regression screen in which the data are held against
// published ground-motion models.
package published

import (
	"context"
	"slices"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/gmm"
	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/ui"
	"avacha/views/words"
)

// Data is what the pane shows. Nothing in it is modified.
type Data struct {
	Table table.Source
	// OfStudy says that the table is the study's flatfile, whose records can be opened.
	OfStudy  bool
	Settings settings.Settings
	LeftOut  []string
	// Current is the ID of the record that is ringed, or "".
	Current string
	// Events names the events of a study.
	Events *words.Events
	// Fit gives the analyst's own fit of a column, or nil. It is called off the UI goroutine.
	Fit func(y string) *regress.Result
}

// Frame is what the screen around the pane gives it.
type Frame struct {
	Host views.Host
	// Configurer takes the settings, which may be a table's own.
	Configurer ui.Configurer
	Work       ui.Worker
	// Toggle takes a record out, or puts it back. whyOut says why it is out at present, or is "".
	Toggle func(id, whyOut string)
	// Top and Foot are controls for the two ends of the column on the left, and Rows are pairs of
	// a label and a control for its form.
	Top, Rows, Foot []fyne.CanvasObject
}

// ownFit is the name that the analyst's own fit has among the models.
const ownFit = "your fit"

// selection is what the analyst has chosen to look at. Unlike the settings, it is not stored.
type selection struct {
	// models are the names of the chosen ones, and shown is the one whose residuals are drawn.
	models   []string
	shown, y string
	page     page
	scenario scenario
}

// Pane has the controls on the left, a plot or a table in the middle, and the ranking on the right.
type Pane struct {
	selection
	frame Frame
	data  Data
	// analysis keeps what was computed for the present data and models. It is nil after either has changed.
	analysis *analysis
	outcome  outcome
	// slow says that the work in the background is going through all columns.
	slow atomic.Bool

	content, middle fyne.CanvasObject
	controls        *controls
	results         *results
	scenarioBar     *scenarioBar
	pages           *ui.Segmented
	plot            *ui.Plot
	grid            *ui.Table
	hints           *widget.Label
}

// New returns the pane, with the first of the models chosen.
func New(frame Frame) *Pane {
	p := &Pane{
		selection: selection{models: gmm.Names()[:1]},
		frame:     frame,
		plot:      ui.NewPlot(),
		grid:      ui.NewTable(),
		hints:     ui.Line(""),
	}
	bound := ui.NewSettings(frame.Configurer)
	p.controls = newControls(p, bound)
	p.results = newResults(p, bound)
	p.scenarioBar = newScenarioBar(p)
	p.pages = ui.NewSegmented(pageTitles(), func(i int) { p.turnTo(page(i)) })
	p.plot.OnTap = p.open
	p.plot.OnAltTap = p.toggle
	p.grid.OnRow = p.tapRow
	p.grid.Hide()
	p.hints.SizeName = theme.SizeNameCaptionText

	const controlsWidth = 236
	top := container.NewVBox(container.NewHScroll(p.pages.Container), p.scenarioBar.content)
	p.middle = container.NewBorder(top, p.hints, nil, nil, container.NewStack(p.plot, p.grid.Table))
	withResults := container.NewBorder(nil, nil, nil, p.results.content, p.middle)
	p.content = ui.Beside(withResults, controlsWidth, slices.Concat(frame.Top, p.controls.objects, frame.Foot)...)
	return p
}

// Content is what to put in the screen.
func (p *Pane) Content() fyne.CanvasObject { return p.content }

// Show takes new data or settings. It is quick.
func (p *Pane) Show(data Data) {
	p.data = data
	p.analysis = nil
	p.refresh()
}

// Forget drops what was chosen for one table before another is shown.
func (p *Pane) Forget() {
	p.y = ""
	p.scenario = scenario{}
	p.plot.Reset()
}

// refresh brings the controls into line at once, and the rest when the work is done.
func (p *Pane) refresh() {
	if p.data.Table == nil {
		return
	}
	p.controls.show()
	if p.analysis == nil {
		p.analysis = newAnalysis(p.data, p.models, &p.slow)
	}
	a, chosen := p.analysis, p.selection
	work := func(ctx context.Context) func() {
		o := a.outcome(ctx, chosen)
		return func() { p.show(o) }
	}
	if chosen.page.needsAllColumns() && chosen.page != p.outcome.page {
		p.showBody(figure.Empty("", "Splitting the residuals at every period…"), nil)
	}
	// Going through every period may be slow, and must give way to whatever is asked for next.
	if p.slow.Load() {
		p.frame.Work.Instead(work)
	} else {
		p.frame.Work.Do(work)
	}
}

func (p *Pane) show(o outcome) {
	p.outcome = o
	p.pages.Select(int(o.page))
	p.showBody(o.figure, o.rows)
	ui.SetText(p.hints, o.page.hints(o.data.OfStudy))
	p.controls.showOutcome(o)
	p.results.show(o)
	if p.scenarioBar.show(o) {
		p.middle.Refresh()
	}
}

// showBody shows the rows unless they are nil, and else the figure.
func (p *Pane) showBody(f *figure.Figure, rows table.Source) {
	ui.SetVisible(p.plot, rows == nil)
	ui.SetVisible(p.grid.Table, rows != nil)
	if rows != nil {
		p.grid.SetSource(rows)
	} else {
		p.plot.SetFigure(f)
	}
}

func (p *Pane) turnTo(next page) {
	ui.Unfocus(p.plot)
	p.page = next
	p.refresh()
}

// choose adds a model to those that are compared, and shows it, or takes it away.
func (p *Pane) choose(name string, on bool) {
	// The list is made anew, as the work in the background may hold the old one.
	p.models = slices.DeleteFunc(modelNames(), func(other string) bool {
		if other == name {
			return !on
		}
		return !slices.Contains(p.models, other)
	})
	if on {
		p.shown = name
	}
	p.analysis = nil
	p.refresh()
}

func modelNames() []string { return append(gmm.Names(), ownFit) }

// TurnPage goes on or back by so many pages.
func (p *Pane) TurnPage(by int) {
	pages := len(pageTitles())
	p.turnTo(page((int(p.outcome.page) + by + pages) % pages))
}

// StepColumn goes on or back by so many columns.
func (p *Pane) StepColumn(by int) {
	ys := p.outcome.ys
	if len(ys) > 0 {
		p.y = ys[(slices.Index(ys, p.outcome.y)+by+len(ys))%len(ys)]
		p.refresh()
	}
}

// NextModel shows the next of the chosen models.
func (p *Pane) NextModel() { ui.SelectNext(p.results.shown) }

// ResetView undoes the plot's zoom.
func (p *Pane) ResetView() { p.plot.Reset() }

// ToggleAtPointer takes the record under the pointer out, or puts it back.
func (p *Pane) ToggleAtPointer() {
	hit, _ := p.plot.Pointer()
	p.toggle(hit)
}

// Exports returns what is shown and then the rest, as views.Screen does.
func (p *Pane) Exports() ([]*figure.Figure, []table.Named) {
	figures, tables := p.outcome.exports()
	if p.outcome.rows != nil || p.outcome.figure == nil {
		return figures, tables
	}
	zoomed := new(*p.plot.Figure())
	zoomed.SharedX = false // its rows would be too low on a page
	figures = slices.DeleteFunc(figures, func(f *figure.Figure) bool { return f.Name == zoomed.Name })
	return slices.Insert(figures, 0, zoomed), tables
}
