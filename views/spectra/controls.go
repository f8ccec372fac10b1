package spectra

import (
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/views/figure/recordfig"
	"avacha/views/figure/spectrumfig"
	"avacha/views/ui"
)

// controls is the column beside the plots.
type controls struct {
	screen *Screen
	column []fyne.CanvasObject

	settings                   *ui.Settings
	component, motion, company *ui.Choice
	dampings                   *ui.Field
	pin                        *widget.Button
	status                     *widget.Label
}

// choiceOf returns a drop-down list that sets a value.
func choiceOf[T ~string](s *Screen, value *T, options ...T) *ui.Choice {
	var names []string
	for _, option := range options {
		names = append(names, string(option))
	}
	return ui.NewChoice(names, func(name string) { *value = T(name); s.changed() })
}

func newControls(s *Screen) *controls {
	c := &controls{screen: s, settings: ui.NewSettings(s.host), status: ui.Line(""), pin: widget.NewButton("", s.togglePin)}
	c.component = choiceOf(s, &s.view.Component, spectrumfig.Components()...)
	c.company = choiceOf(s, &s.compare.company, pinned, sameEvent, sameStation)
	c.motion = ui.NewChoice([]string{"acceleration", "velocity", "displacement"}, func(string) {
		s.view.Motion = []seis.Unit{seis.Acceleration, seis.Velocity, seis.Displacement}[c.motion.SelectedIndex()]
		s.changed()
	})
	c.dampings = ui.NewField("", s.setDampings)
	c.dampings.OnError = func(err error) { s.host.Notify(err.Error()) }
	overlay := func(label string, on *bool) fyne.CanvasObject {
		return ui.NewCheck(label, false, func(checked bool) { *on = checked; s.changed() })
	}
	label := widget.NewLabel
	c.column = []fyne.CanvasObject{
		ui.Form(label("Component"), c.component),
		ui.Heading("Fourier spectrum"),
		ui.Form(label("Motion"), c.motion,
			label("Window"), choiceOf(s, &s.view.Window, spectrumfig.Windows()...),
			label("Against"), choiceOf(s, &s.view.Background, spectrumfig.Noise, spectrumfig.PCoda)),
		container.NewHBox(container.NewVBox(overlay("raw", &s.view.Raw), overlay("plain", &s.view.Plain)),
			container.NewVBox(overlay("prewhitened", &s.view.Prewhitened), overlay("Konno-Ohmachi", &s.view.KonnoOhmachi))),
		ui.Heading("Response spectrum"),
		ui.Form(label("Quantity"), choiceOf(s, &s.quantity, spectrumfig.PSA, spectrumfig.PSV, spectrumfig.SD), label("Damping, %"), c.dampings),
		ui.Heading("Lay over"), container.NewGridWithColumns(2, c.company, c.pin), c.status,
		ui.Heading("Settings of the whole study"),
		ui.Form(label("S window"), c.settings.Control("s_window"), label("K, in S–P times"), c.settings.Control("window_k"),
			label("Smoothing"), c.settings.Control("smoothing"), label("h, decades"), c.settings.Control("smoothing_half_width")),
	}
	return c
}

func (c *controls) show() {
	s := c.screen
	if s.state.Study == nil {
		return
	}
	c.settings.Show(s.state.Study.Settings)
	var percents []string
	for _, damping := range s.shownDampings() {
		percents = append(percents, recordfig.Number(100*damping))
	}
	c.dampings.SetValue(strings.Join(percents, ", "))
	text := "Pin this (k)"
	if entry := s.state.Current; entry != nil && s.compare.pins[entry.Key] {
		text = "Unpin this (k)"
	}
	if c.pin.Text != text {
		c.pin.SetText(text)
	}
	ui.SetText(c.status, s.compare.status())
}

// changed follows any of the controls.
func (s *Screen) changed() {
	if s.state.Study != nil {
		s.gatherOthers()
		s.controls.show()
		s.draw()
	}
}

func (s *Screen) setDampings(text string) error {
	dampings, err := parseDampings(text)
	if err != nil {
		return err
	}
	s.dampings, s.responses, s.driven = dampings, nil, nil
	s.changed()
	s.drive()
	return nil
}

// parseDampings reads per cents such as "2, 5, 10". A comma always separates two of them.
func parseDampings(text string) ([]float64, error) {
	const most = 5
	var dampings []float64
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;%", r) }) {
		percent, ok := ui.ParseNumber(word)
		if !ok || percent < 0.5 || percent > 50 || len(dampings) == most {
			return nil, errors.New("give up to five dampings from 0.5 to 50 %, such as 2, 5, 10")
		}
		if !slices.Contains(dampings, percent/100) {
			dampings = append(dampings, percent/100)
		}
	}
	return dampings, nil
}
