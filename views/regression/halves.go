package regression

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/views"
	"avacha/views/regression/published"
	"avacha/views/ui"
)

// halves switches the screen between the analyst's own fit and the published models. Both have the
// same data, magnitudes and filters.
type halves struct {
	screen  *Screen
	content *fyne.Container
	// onPublished says that the published models are in front.
	onPublished bool
	switches    []*ui.Segmented

	pane *published.Pane
	// shared are the pane's copies of the controls that both halves have.
	shared *controls
	// dataset is the one that the pane was shown last.
	dataset dataset
}

// newSwitch returns the switch for the top of a half's controls.
func (h *halves) newSwitch() fyne.CanvasObject {
	choice := ui.NewSegmented([]string{"Your fit", "Published models"}, func(i int) { h.turnTo(i == 1) })
	h.switches = append(h.switches, choice)
	return choice.Container
}

// build puts the published models behind the screen's own content.
func (h *halves) build() {
	s := h.screen
	c := &controls{screen: s, bound: ui.NewSettings(configurer{s})}
	c.dataset = ui.NewChoice(nil, func(string) { c.chooseDataset(c.dataset.SelectedIndex()) })
	c.magnitude, c.against = c.choice("magnitude"), c.choice("against")
	c.conversion = &widget.Button{Alignment: widget.ButtonAlignLeading, OnTapped: s.showConversion}
	h.shared = c
	inRange := c.bound.Control("gmm_in_range_only").(*widget.Check)
	inRange.Text = "Within the models' ranges"
	rows := []fyne.CanvasObject{widget.NewLabel("Magnitude"), c.magnitude, widget.NewLabel("To Mw"), c.conversion}
	h.pane = published.New(published.Frame{
		Host:       s.host,
		Configurer: configurer{s},
		Work:       screenWork{s},
		Toggle:     func(id, whyOut string) { s.toggleOut([]string{id}, whyOut) },
		Top:        []fyne.CanvasObject{h.newSwitch(), c.dataset},
		Rows:       rows,
		Foot:       []fyne.CanvasObject{ui.Heading("Keep"), c.filters(), inRange},
	})
	h.pane.Content().Hide()
	h.content = container.NewStack(s.content, h.pane.Content())
}

// screenWork hands the pane's work to the screen's worker, so that Wait covers both.
type screenWork struct{ screen *Screen }

func (w screenWork) Do(work ui.Work)      { w.screen.work.Do(work) }
func (w screenWork) Instead(work ui.Work) { w.screen.work.Instead(work) }
func (w screenWork) Wait()                { w.screen.work.Wait() }

func (h *halves) turnTo(onPublished bool) {
	h.onPublished = onPublished
	for _, choice := range h.switches {
		choice.Select(0)
		if onPublished {
			choice.Select(1)
		}
	}
	ui.Unfocus(h.content)
	ui.SetVisible(h.screen.content, !onPublished)
	ui.SetVisible(h.pane.Content(), onPublished)
	// What the other half is still working out is of no use now.
	h.screen.work.Instead(func(context.Context) func() { return nil })
	h.screen.refresh()
}

// show gives the pane what a refit would get.
func (h *halves) show(j job) {
	if j.dataset != h.dataset {
		h.dataset = j.dataset
		h.pane.Forget()
	}
	c := h.shared
	c.bound.Show(j.settings)
	c.showDatasets(j)
	c.showScales(j)
	c.showConversion(j)
	h.pane.Show(published.Data{
		Table:    j.table,
		OfStudy:  j.dataset == thisStudy,
		Settings: j.settings,
		LeftOut:  j.choices.LeftOut,
		Current:  j.current,
		Events:   j.events(),
		Fit:      j.fitMotion,
	})
}

// fitMotion fits a column of peaks or response spectra with the chosen model or, if that is of other things, peak.
func (j job) fitMotion(y string) *regress.Result {
	if !j.model.Definition().AnyMeasure {
		j.model = regress.Peak
	}
	fit, _ := regress.Fit(j.table, j.request(y)) // the other half shows why a fit fails
	return fit
}

// commands makes the screen's commands serve whichever half is in front.
func (h *halves) commands(own []views.Command) []views.Command {
	byKey := map[string]func(){
		"Right": func() { h.pane.TurnPage(1) },
		"Left":  func() { h.pane.TurnPage(-1) },
		"Down":  func() { h.pane.StepColumn(1) },
		"Up":    func() { h.pane.StepColumn(-1) },
		"w":     h.pane.ResetView,
		"x":     h.pane.ToggleAtPointer,
	}
	forBoth := []string{
		"Fit a table…", "Columns of this table…", "Conversion to Mw…", olyutorskyTitle + "…", "Put all points back",
	}
	for i, command := range own {
		if command.Run == nil || slices.Contains(forBoth, command.Label) {
			continue
		}
		inPane := func() {
			h.turnTo(false)
			h.screen.host.Notify("That command is for your own fit, which is now shown. Give it again.")
		}
		if len(command.Keys) > 0 && byKey[command.Keys[0]] != nil {
			inPane = byKey[command.Keys[0]]
		}
		own[i].Run = h.either(command.Run, inPane)
	}
	const menu = "Regression"
	swap := func() { h.turnTo(!h.onPublished) }
	nextModel := h.either(swap, h.pane.NextModel)
	return append(own,
		views.Command{Menu: menu, Label: "Published models, or your fit", Keys: []string{"g"}, Run: swap},
		views.Command{Menu: menu, Label: "Next published model", Keys: []string{"m"}, Run: nextModel})
}

func (h *halves) either(onFit, onPublished func()) func() {
	return func() {
		if h.onPublished {
			onPublished()
		} else {
			onFit()
		}
	}
}
