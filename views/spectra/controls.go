package spectra

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/recordspectra"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/views/figure/recordfig"
	"avacha/views/ui"
)

// controls is the column beside the plots.
type controls struct {
	screen *Screen
	column []fyne.CanvasObject

	settings                     *ui.Settings
	component, motion, selection *ui.Choice
	background, window           *ui.Choice
	dampings                     *ui.Field
	pin, models                  *widget.Button
	status                       *widget.Label
	// codaRows take the place of sWindowRows while the late coda is shown.
	sWindowRows, codaRows fyne.CanvasObject
}

// choiceOf returns a drop-down list that sets a value.
func choiceOf[T ~string](s *Screen, value *T, options ...T) *ui.Choice {
	var names []string
	for _, option := range options {
		names = append(names, string(option))
	}
	return ui.NewChoice(names, func(name string) {
		*value = T(name)
		s.changed()
	})
}

// checkOf returns a check box that sets a value.
func checkOf(s *Screen, label string, value *bool) fyne.CanvasObject {
	return ui.NewCheck(label, false, func(checked bool) {
		*value = checked
		s.changed()
	})
}

func newControls(s *Screen) *controls {
	c := &controls{
		screen:     s,
		settings:   ui.NewSettings(s.host),
		component:  choiceOf(s, &s.view.Component, recordspectra.Components()...),
		background: choiceOf(s, &s.view.Background, recordspectra.Noise, recordspectra.PCoda),
		selection:  choiceOf(s, &s.compare.selection, pinned, sameEvent, sameStation),
		dampings:   ui.NewField("", s.setDampings),
		pin:        widget.NewButton("", s.togglePin),
		models:     &widget.Button{Alignment: widget.ButtonAlignLeading, OnTapped: s.askForModels},
		status:     ui.Line(""),
	}
	motions := []seis.Unit{seis.Acceleration, seis.Velocity, seis.Displacement}
	c.motion = ui.NewChoice([]string{"acceleration", "velocity", "displacement"}, func(string) {
		s.view.Motion = motions[c.motion.SelectedIndex()]
		s.changed()
	})
	c.window = ui.NewChoice(windowNames, func(string) {
		s.followCoda()
		s.changed()
	})
	c.dampings.OnError = func(err error) { s.host.Notify(err.Error()) }

	c.sWindowRows = ui.Form(
		c.settings.Label("S window", "s_window"), c.settings.Control("s_window"),
		c.settings.Label("S-P multiple", "window_k"), c.settings.Control("window_k"))
	c.codaRows = c.settings.Form("coda_delay_s", "coda_length_s")
	c.codaRows.Hide()

	label := widget.NewLabel
	c.column = []fyne.CanvasObject{
		ui.Form(label("Component"), c.component),

		ui.Heading("Fourier spectrum"),
		ui.Form(
			label("Motion"), c.motion,
			ui.NewHelpLabel("Window", windowHelp), c.window,
			ui.NewHelpLabel("Against", backgroundHelp), c.background,
		),
		container.NewHBox(
			container.NewVBox(
				checkOf(s, "raw", &s.view.Raw),
				checkOf(s, "plain", &s.view.Plain),
			),
			container.NewVBox(
				checkOf(s, "prewhitened", &s.view.Prewhitened),
				checkOf(s, "Konno-Ohmachi", &s.view.KonnoOhmachi),
			),
		),

		ui.Heading("Response spectrum"),
		ui.Form(
			label("Quantity"), choiceOf(s, &s.quantity, recordspectra.PSA, recordspectra.PSV, recordspectra.SD),
			ui.NewHelpLabel("Damping, %", dampingHelp), c.dampings,
			label("Models"), c.models,
		),

		ui.Heading("Lay over"),
		container.NewGridWithColumns(2, c.selection, c.pin),
		c.status,

		ui.Heading("Settings of the whole study"),
		c.sWindowRows,
		c.codaRows,
		ui.Form(
			c.settings.Label("Smoothing", "smoothing"), c.settings.Control("smoothing"),
			c.settings.Label("Half-width", "smoothing_half_width"), c.settings.Control("smoothing_half_width"),
			c.settings.Label("P coda test", "p_coda"), c.settings.Control("p_coda"),
		),
	}
	return c
}

const (
	backgroundHelp = "What the spectrum must stand above. The boxes below lay it over itself, unsmoothed or " +
		"smoothed in another way than the study's."
	dampingHelp = "One damping or several, such as 2, 5, 10, in per cent of critical. The study keeps them."
)

const lateCoda = "late coda"

var windowNames = []string{"S waves", "P waves", lateCoda, "early coda", "whole segment"}

const windowHelp = "The stretch that the spectrum is of. The late coda is that of the coda ratios under " +
	"Source and site, and follows their settings. A record that ends before it may hold the early coda, " +
	"which starts at twice the S travel time."

func (c *controls) chosenWindow(site settings.Site) recordspectra.Window {
	windows := []recordspectra.Window{
		recordspectra.SWindow, recordspectra.PWindow, recordspectra.LateCoda(site), recordspectra.CodaWindow,
		recordspectra.Segment,
	}
	return windows[c.window.SelectedIndex()]
}

func (c *controls) show() {
	s := c.screen
	if s.state.Study == nil {
		return
	}
	c.settings.Show(s.state.Study.Settings)
	ui.SetVisible(c.sWindowRows, c.window.Selected != lateCoda)
	ui.SetVisible(c.codaRows, c.window.Selected == lateCoda)
	var percents []string
	for _, damping := range s.shownDampings() {
		percents = append(percents, recordfig.Number(100*damping))
	}
	c.dampings.SetValue(strings.Join(percents, ", "))
	pinText := "Pin this (k)"
	if s.state.Current != nil && slices.Contains(s.compare.pins, s.state.Current.Key) {
		pinText = "Unpin this (k)"
	}
	if c.pin.Text != pinText {
		c.pin.SetText(pinText)
	}
	if c.models.Text != s.models.title() {
		c.models.SetText(s.models.title())
	}
	ui.SetText(c.status, s.compare.status())
}

// changed redraws the screen after any of its controls has changed.
func (s *Screen) changed() {
	if s.state.Study == nil {
		return
	}
	s.gatherOthers()
	s.controls.show()
	s.draw()
	s.computeResponses()
}
