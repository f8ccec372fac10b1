package regression

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/views/ui"
	"avacha/views/words"
)

const openTable = "Open a table…"

// The choices of component for a model that only tells the horizontals from the vertical.
const (
	horizontals = "horizontals"
	vertical    = "vertical"
)

// controls is the column on the left.
type controls struct {
	screen  *Screen
	objects []fyne.CanvasObject
	bound   *ui.Settings

	datasets                                         []dataset
	dataset, model, y, magnitude, against, direction *ui.Choice
	component                                        *ui.Choice
	published, theoretical                           *widget.Check
	form, overlays                                   *fyne.Container
	overlayNames                                     []string
	conversion, removeSiteTerms, takeFromStudy       *widget.Button
	siteTerms                                        *widget.Label
	// shownFor says which models a control is for, unless it is for all.
	shownFor map[fyne.CanvasObject]modelTest
}

// modelTest tells from a model's definition whether something applies to it.
type modelTest func(*regress.Definition) bool

func modelTitles() []string {
	var titles []string
	for _, model := range regress.Models() {
		titles = append(titles, model.Definition().Title)
	}
	return titles
}

func newControls(s *Screen) *controls {
	c := &controls{
		screen:   s,
		bound:    ui.NewSettings(configurer{s}),
		form:     ui.Form(),
		overlays: container.NewVBox(),
		shownFor: map[fyne.CanvasObject]modelTest{},
	}
	c.dataset = ui.NewChoice(nil, func(string) { c.chooseDataset(c.dataset.SelectedIndex()) })
	c.model = ui.NewChoice(modelTitles(), func(string) {
		s.model = regress.Models()[c.model.SelectedIndex()]
		s.chooseY("")
	})
	c.y = ui.NewWordedChoice(words.Measure, s.chooseY)
	c.magnitude = c.choice("magnitude")
	c.against = c.choice("against")
	c.component = c.bound.Control("component").(*ui.Choice)
	c.direction = ui.NewChoice([]string{horizontals, vertical}, c.chooseDirection)
	c.published = ui.NewCheck("The papers' model", false, func(on bool) {
		s.published = on
		s.refresh()
	})
	c.theoretical = ui.NewCheck("Theoretical spectrum", false, func(on bool) {
		s.theoretical = on
		if on {
			s.page = pageSpectra
		}
		s.refresh()
	})
	c.shownFor[c.theoretical] = isSpectral
	c.conversion = &widget.Button{Alignment: widget.ButtonAlignLeading, OnTapped: s.showConversion}
	c.fillForm()
	path := c.pathControls()
	c.shownFor[path] = isSpectral

	addRegion := quietButton(theme.ContentAddIcon(), s.askForOverlay)
	addRegion.Text = "Another region…"
	addRegion.Alignment = widget.ButtonAlignLeading
	olyutorsky := ui.QuietButton("Olyutorsky relations…", s.showOlyutorsky)
	olyutorsky.Alignment = widget.ButtonAlignLeading
	c.objects = []fyne.CanvasObject{
		s.halves.newSwitch(), c.dataset, c.form,
		ui.Heading("Keep"), c.filters(),
		ui.Heading("Compare with"), c.published, c.theoretical, c.overlays, addRegion, olyutorsky,
		path,
	}
	return c
}

func quietButton(icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Icon: icon, Importance: widget.LowImportance, OnTapped: tapped}
}

func isSpectral(d *regress.Definition) bool { return d.Spectral }

func (c *controls) fillForm() {
	hasAbscissa := func(d *regress.Definition) bool { return d.Uses(regress.Abscissa) }
	takesAnyComponent := func(d *regress.Definition) bool { return d.Components == regress.AsChosen }
	takesMeanOrVertical := func(d *regress.Definition) bool { return d.Components == regress.MeanOrVertical }
	// An event term needs several points to an event.
	canHaveEventTerm := func(d *regress.Definition) bool { return !d.ByEvent || d.StationTerms }
	hasStationTerms := func(d *regress.Definition) bool { return d.StationTerms }
	hasGivenTerms := func(d *regress.Definition) bool { return d.GivenStationTerms }
	isHinged := func(d *regress.Definition) bool { return d.Hinged }
	isDuration := func(d *regress.Definition) bool { return d.RmsDuration }

	pick := quietButton(theme.ListIcon(), c.pickStations)
	stations := container.NewBorder(nil, nil, nil, pick, c.bound.Hinted("stations", "none"))
	label := c.bound.Label
	hinted := c.bound.Hinted
	for _, row := range []struct {
		label, control fyne.CanvasObject
		// shownFor is nil for a row that all models have.
		shownFor modelTest
	}{
		{ui.NewHelpLabel("Model", "One of the papers' equations, or a formula of your own."), c.model, nil},
		{ui.NewHelpLabel("Measure", "What is fitted. ↑ and ↓ go through the measures."), c.y, nil},
		{label("Against", "against"), c.against, hasAbscissa},
		{label("Component", "component"), c.component, takesAnyComponent},
		{label("Component", "component"), c.direction, takesMeanOrVertical},
		{label("Magnitude", "magnitude"), c.magnitude, nil},
		{label("To Mw", "mw_conversion"), c.conversion, nil},
		{label("Terms", "method"), c.bound.Control("method"), canHaveEventTerm},
		{label("Stations", "stations"), stations, hasStationTerms},
		{label("Reference", "reference_station"), hinted("reference_station", "most records"), hasStationTerms},
		{label("Given, PGA", "station_terms_pga"), hinted("station_terms_pga", "such as TLC=0.29"), hasGivenTerms},
		{label("Given, PGV", "station_terms_pgv"), hinted("station_terms_pgv", "such as TLC=0.38"), hasGivenTerms},
		{label("Site terms", "site_terms"), c.siteTermsControl(), isSpectral},
		{label("Hinge Mw", "hinge_mw"), c.bound.Control("hinge_mw"), isHinged},
		{label("Q0", "q0"), c.bound.Control("q0"), isSpectral},
		{label("Q exponent", "q_exponent"), c.bound.Control("q_exponent"), isSpectral},
		{label("Spreading n", "fsa_spreading"), c.bound.Control("fsa_spreading"), isSpectral},
		{label("Less source", "subtract_source"), c.bound.Control("subtract_source"), isDuration},
	} {
		c.form.Objects = append(c.form.Objects, row.label, row.control)
		if row.shownFor != nil {
			c.shownFor[row.label] = row.shownFor
			c.shownFor[row.control] = row.shownFor
		}
	}
}

// chooseDataset takes a place in the list, whose last entry is openTable.
func (c *controls) chooseDataset(i int) {
	if i < len(c.datasets) {
		c.screen.open(c.datasets[i])
		return
	}
	c.screen.refresh() // the list goes back to what is shown, in case no file is chosen
	c.screen.askForTable()
}

func (c *controls) chooseDirection(direction string) {
	rule := settings.Larger
	if direction == vertical {
		rule = settings.Vertical
	}
	c.set("component", string(rule))
}

func (c *controls) set(key, value string) {
	err := c.bound.Set("Set "+c.bound.Field(key).Label, key+"="+value)
	if err != nil {
		c.screen.host.Fail(err)
	}
}

// choice is a drop-down for a setting whose options depend on the table.
func (c *controls) choice(key string) *ui.Choice {
	return ui.NewWordedChoice(predictorName, func(value string) { c.set(key, value) })
}

// predictorName spells a column of magnitudes, or another that a scaling law is against.
func predictorName(column string) string {
	switch column {
	case "auto":
		return "Mw, or as listed"
	case "magnitude":
		return "as listed"
	}
	return words.Scale(words.Measure(column))
}

func (c *controls) filters() fyne.CanvasObject {
	return ui.Form(
		widget.NewLabel("Magnitude"), c.limit("magnitude"),
		widget.NewLabel("R, km"), c.limit("distance_km"),
		widget.NewLabel("Depth, km"), c.limit("depth_km"))
}

// limit is a pair of fields for a filter's ends, which are empty where there is no limit.
func (c *controls) limit(quantity string) fyne.CanvasObject {
	return container.NewGridWithColumns(2,
		c.bound.Hinted("min_"+quantity, "from"), c.bound.Hinted("max_"+quantity, "to"))
}

func (c *controls) show(j job) {
	c.bound.Show(j.settings)
	c.showDatasets(j)
	ui.SetChoice(c.model, modelTitles(), j.model.Definition().Title)
	direction := horizontals
	if j.settings.Fit.Component == settings.Vertical {
		direction = vertical
	}
	ui.SetChoice(c.direction, c.direction.Options, direction)
	c.showScales(j)
	c.showPath(j)
	c.showConversion(j)
	if c.published.Checked != j.published {
		c.published.Checked = j.published
		c.published.Refresh()
	}
	rowsChanged := c.showRowsFor(j.model.Definition())
	overlaysChanged := c.showOverlays(overlayNames(j.study.Documents))
	if rowsChanged || overlaysChanged {
		c.screen.content.Refresh()
	}
}

func (c *controls) showDatasets(j job) {
	c.datasets = datasetsIn(j.study, c.screen.tables)
	var titles []string
	for _, d := range c.datasets {
		title := d.title()
		if slices.Contains(titles, title) {
			title = string(d) // the whole path tells the two apart
		}
		titles = append(titles, title)
	}
	ui.SetChoice(c.dataset, append(titles, openTable), titles[slices.Index(c.datasets, j.dataset)])
}

// showScales offers the magnitudes that the table has.
func (c *controls) showScales(j job) {
	scales := regress.MagnitudeColumns(j.table)
	offered := []string{"auto"}
	if j.settings.Fit.MwConversion != "" && !slices.Contains(scales, "mw") {
		offered = append(offered, "mw")
	}
	ui.SetChoice(c.magnitude, append(offered, scales...), j.settings.Fit.Magnitude)
	against := []string{"f0_hz"}
	if slices.Contains(scales, "mw") {
		against = append(against, "catalogue_m0")
	}
	ui.SetChoice(c.against, append(against, scales...), j.settings.Fit.Against)
}

// showRowsFor shows a model's controls and hides the others, and reports whether any has changed.
func (c *controls) showRowsFor(d *regress.Definition) (changed bool) {
	for object, applies := range c.shownFor {
		visible := applies(d)
		changed = changed || object.Visible() != visible
		ui.SetVisible(object, visible)
	}
	return changed
}

func (c *controls) showOutcome(o outcome) {
	ui.SetChoice(c.y, o.ys, o.y)
	// A table of one component is fitted on that, whatever the setting says.
	if o.result != nil && o.result.Definition().Components == regress.AsChosen {
		inForce := c.bound.Field("component").InWords(string(o.result.Component))
		ui.SetChoice(c.component, c.component.Options, inForce)
	}
}

// showOverlays lists the other regions, each with a button that removes it, and reports whether they have changed.
func (c *controls) showOverlays(names []string) bool {
	if slices.Equal(names, c.overlayNames) {
		return false
	}
	c.overlayNames = names
	c.overlays.RemoveAll()
	for _, name := range names {
		remove := func() { c.screen.host.Store("Remove "+name, overlayPrefix+name, "") }
		c.overlays.Add(container.NewBorder(nil, nil, nil, quietButton(theme.CancelIcon(), remove), ui.Line(name)))
	}
	return true
}
