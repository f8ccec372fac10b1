package regression

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/ui"
)

const openTable = "Open a table…"

// controls is the column on the left.
type controls struct {
	screen  *Screen
	objects []fyne.CanvasObject
	bound   *ui.Settings

	sources                              []source
	source, model, y, magnitude, against *ui.Choice
	// direction is the component for the models that only tell the horizontals from the vertical.
	direction              *ui.Choice
	published, theoretical *widget.Check
	form, overlays         *fyne.Container
	overlayNames           []string
	// only has the models that a control is for, unless it is for all.
	only map[fyne.CanvasObject][]regress.Model
}

func modelTitles() []string {
	return []string{"Peak motion", "Fourier spectrum", "Rms duration", "Kappa", "Source scaling"}
}

func newControls(s *Screen) *controls {
	c := &controls{screen: s, bound: ui.NewSettings(configurer{s}), form: ui.Form(), overlays: container.NewVBox(),
		only: map[fyne.CanvasObject][]regress.Model{}}
	c.source = ui.NewChoice(nil, func(string) {
		if i := c.source.SelectedIndex(); i < len(c.sources) {
			s.open(c.sources[i])
		} else {
			s.refresh()
			s.askForTable()
		}
	})
	c.model = ui.NewChoice(modelTitles(), func(string) {
		s.model, s.y = regress.Models()[c.model.SelectedIndex()], ""
		s.refresh()
	})
	c.y = ui.NewChoice(nil, s.chooseY)
	c.magnitude, c.against = c.choice("magnitude"), c.choice("against")
	c.direction = ui.NewChoice([]string{"horizontals", "vertical"}, func(string) {
		c.set("component", string([]settings.ComponentRule{settings.Larger, settings.Vertical}[c.direction.SelectedIndex()]))
	})
	c.published = ui.NewCheck("The papers' model", false, func(on bool) { s.published = on; s.refresh() })
	c.theoretical = ui.NewCheck("Theoretical spectrum", false, func(on bool) {
		if s.theoretical = on; on {
			s.page = pageSpectra
		}
		s.refresh()
	})
	c.only[c.theoretical] = []regress.Model{regress.FSA}
	c.fillForm()
	c.objects = []fyne.CanvasObject{
		ui.Heading("Data"), c.source, c.form,
		ui.Heading("Keep"), ui.Form(widget.NewLabel("Magnitude"), c.limit("magnitude"), widget.NewLabel("R, km"), c.limit("distance_km"),
			widget.NewLabel("Depth, km"), c.limit("depth_km")),
		ui.Heading("Compare with"), c.published, c.theoretical, c.overlays,
		&widget.Button{Text: "Another region…", Icon: theme.ContentAddIcon(), Importance: widget.LowImportance, Alignment: widget.ButtonAlignLeading, OnTapped: s.askForOverlay},
	}
	return c
}

func (c *controls) fillForm() {
	row := func(label string, control fyne.CanvasObject, models ...regress.Model) {
		name := widget.NewLabel(label)
		if c.form.Objects = append(c.form.Objects, name, control); len(models) > 0 {
			c.only[name], c.only[control] = models, models
		}
	}
	setting := func(label, key string, models ...regress.Model) { row(label, c.bound.Control(key), models...) }
	peak, fsa := regress.Peak, regress.FSA
	row("Model", c.model)
	row("Column", c.y)
	row("Against", c.against, regress.Scaling)
	setting("Component", "component", peak)
	row("Component", c.direction, fsa, regress.Duration, regress.Kappa)
	row("Magnitude", c.magnitude)
	setting("Method", "method", peak, fsa, regress.Duration, regress.Kappa)
	pick := &widget.Button{Icon: theme.ListIcon(), Importance: widget.LowImportance, OnTapped: c.pickStations}
	row("Stations", container.NewBorder(nil, nil, nil, pick, c.hinted("stations", "none")), peak, fsa)
	row("Reference", c.hinted("reference_station", "most records"), peak, fsa)
	row("Fixed, PGA", c.hinted("station_terms_pga", "code=log10, …"), peak)
	row("Fixed, PGV", c.hinted("station_terms_pgv", "code=log10, …"), peak)
	setting("Hinge Mw", "hinge_mw", fsa)
	setting("Q0", "q0", fsa)
	setting("Q exponent", "q_exponent", fsa)
	setting("Less source", "subtract_source", regress.Duration)
}

func (c *controls) set(key, value string) {
	if err := c.bound.Set("Set "+key, key+"="+value); err != nil {
		c.screen.host.Fail(err)
	}
}

// choice is a drop-down for a setting whose options depend on the table.
func (c *controls) choice(key string) *ui.Choice {
	return ui.NewChoice(nil, func(value string) { c.set(key, value) })
}

// limit is a pair of fields for a filter's ends, which are empty where there is no limit.
func (c *controls) limit(quantity string) fyne.CanvasObject {
	return container.NewGridWithColumns(2, c.hinted("min_"+quantity, "from"), c.hinted("max_"+quantity, "to"))
}

// hinted is a setting's field, which shows a hint while it is empty.
func (c *controls) hinted(key, hint string) *ui.Field {
	field := c.bound.Control(key).(*ui.Field)
	field.PlaceHolder = hint
	return field
}

func (c *controls) show(j job) {
	c.bound.Show(j.settings)
	c.sources = sourcesIn(j.study, c.screen.tables)
	var titles []string
	for _, s := range c.sources {
		if title := s.title(); slices.Contains(titles, title) {
			titles = append(titles, string(s))
		} else {
			titles = append(titles, title)
		}
	}
	ui.SetChoice(c.source, append(titles, openTable), titles[slices.Index(c.sources, j.source)])
	ui.SetChoice(c.model, modelTitles(), modelTitles()[slices.Index(regress.Models(), j.model)])
	direction := c.direction.Options[0]
	if j.settings.Fit.Component == settings.Vertical {
		direction = c.direction.Options[1]
	}
	ui.SetChoice(c.direction, c.direction.Options, direction)
	scales := regress.MagnitudeColumns(j.table)
	ui.SetChoice(c.magnitude, append([]string{"auto"}, scales...), j.settings.Fit.Magnitude)
	against := []string{"f0_hz"}
	if slices.Contains(scales, "mw") {
		against = append(against, "catalogue_m0")
	}
	ui.SetChoice(c.against, append(against, scales...), j.settings.Fit.Against)
	if c.published.Checked != j.published {
		c.published.Checked = j.published
		c.published.Refresh()
	}
	changed := false
	for object, models := range c.only {
		changed = changed || object.Visible() != slices.Contains(models, j.model)
		ui.SetVisible(object, slices.Contains(models, j.model))
	}
	if c.showOverlays(overlayNames(j.study.Documents)) || changed {
		c.screen.content.Refresh()
	}
}

func (c *controls) showOutcome(o outcome) { ui.SetChoice(c.y, o.ys, o.y) }

// showOverlays lists the other regions, each with a button that removes it, and reports whether they have changed.
func (c *controls) showOverlays(names []string) bool {
	if slices.Equal(names, c.overlayNames) {
		return false
	}
	c.overlayNames = names
	c.overlays.RemoveAll()
	for _, name := range names {
		remove := func() { c.screen.host.Store("Remove "+name, overlayPrefix+name, "") }
		c.overlays.Add(container.NewBorder(nil, nil, nil, &widget.Button{Icon: theme.CancelIcon(), Importance: widget.LowImportance, OnTapped: remove}, ui.Line(name)))
	}
	return true
}

// pickStations offers the table's stations to tick.
func (c *controls) pickStations() {
	t := c.screen.table()
	var codes []string
	for row, column := 0, table.Index(t, "station"); row < t.Len(); row++ {
		codes = append(codes, t.Cell(row, column).String())
	}
	slices.Sort(codes)
	codes = slices.DeleteFunc(slices.Compact(codes), func(code string) bool { return code == "" })
	group := widget.NewCheckGroup(codes, nil)
	if group.Selected = settings.List(c.bound.Field("stations").Get()); slices.Equal(group.Selected, []string{"all"}) {
		group.Selected = slices.Clone(codes)
	}
	list := container.NewVScroll(group)
	list.SetMinSize(fyne.NewSize(300, min(group.MinSize().Height, 380)))
	dialog.ShowCustomConfirm("Stations with a term of their own", "Fit", "Cancel", list, func(ok bool) {
		chosen := slices.DeleteFunc(slices.Clone(codes), func(code string) bool { return !slices.Contains(group.Selected, code) })
		if ok && len(chosen) == len(codes) && len(codes) > 0 {
			c.set("stations", "all")
		} else if ok {
			c.set("stations", strings.Join(chosen, ","))
		}
	}, c.screen.host.Window())
}
